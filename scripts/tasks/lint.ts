import { buildLibrary, buildTypes } from "../build/library.js";
import { run, say } from "../shell.js";

function check(command: string, line: string, env: NodeJS.ProcessEnv = {}): void {
  say(`${command} ${line}`);
  run(command, line.split(" "), { env: { ...process.env, ...env } });
}

// The source is checked against the generated bindings, and the explorer against the package's own types.
await buildLibrary();
await buildTypes();

check("cargo", "fmt --all --check");
check("cargo", "clippy --locked --workspace --all-targets --all-features -- -D warnings");
check("cargo", "doc --locked --no-deps --all-features -p dripstone-slots -p dripstone -p dripstone-plot", {
  RUSTDOCFLAGS: "-D warnings",
});
check("cargo", "package --locked --allow-dirty -p dripstone-slots -p dripstone");
check("cargo", "fmt --manifest-path fuzz/Cargo.toml --check");
check("cargo", "clippy --locked --manifest-path fuzz/Cargo.toml --target-dir target -- -D warnings");
check("cargo", "fmt --manifest-path tests/no-std/Cargo.toml --check");
check("cargo", "clippy --locked --manifest-path tests/no-std/Cargo.toml --target-dir target -- -D warnings");
check("npx", "prettier --check --log-level warn .");
check("npx", "eslint --max-warnings 0 .");
check("npx", "tsc -p .");
