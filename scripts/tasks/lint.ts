import { basename, extname } from "node:path";
import { buildLibrary, buildTypes } from "../build/library.js";
import { run, say } from "../shell.js";

function check(command: string, line: string, env: NodeJS.ProcessEnv = {}): void {
  say(`${command} ${line}`);
  run(command, line.split(" "), { env: { ...process.env, ...env } });
}

/** By its script, because on Windows `npx` is a batch file, which only a shell can start. */
function checkWithNode(script: string, line: string): void {
  say(`${basename(script, extname(script))} ${line}`);
  run(process.execPath, [`node_modules/${script}`, ...line.split(" ")]);
}

// The source is checked against the generated bindings, and the explorer against the package's own types.
await buildLibrary();
await buildTypes();

check("cargo", "fmt --all --check");
check("cargo", "clippy --locked --workspace --all-targets --all-features -- -D warnings");
check("cargo", "doc --locked --no-deps --all-features -p dripstone-slots -p dripstone -p dripstone-plot", {
  RUSTDOCFLAGS: "-D warnings",
});
// Without the patch, cargo verifies against the first copy of this version that it ever unpacked.
const ownSlots = '--config patch.crates-io.dripstone-slots.path="crates/slots"';
check("cargo", `package --locked --allow-dirty -p dripstone-slots -p dripstone ${ownSlots}`);
check("cargo", "fmt --manifest-path crates/slots/firmware/Cargo.toml --check");
check(
  "cargo",
  "clippy --locked --release --manifest-path crates/slots/firmware/Cargo.toml --target-dir target/firmware -- -D warnings",
);
check("cargo", "fmt --manifest-path fuzz/Cargo.toml --check");
check("cargo", "clippy --locked --manifest-path fuzz/Cargo.toml --target-dir target -- -D warnings");
check("cargo", "fmt --manifest-path tests/no-std/Cargo.toml --check");
check("cargo", "clippy --locked --manifest-path tests/no-std/Cargo.toml --target-dir target -- -D warnings");
checkWithNode("prettier/bin/prettier.cjs", "--check --log-level warn .");
checkWithNode("eslint/bin/eslint.js", "--max-warnings 0 .");
checkWithNode("typescript/bin/tsc", "-p .");
