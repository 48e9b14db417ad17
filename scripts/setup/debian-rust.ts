// A wasm32 compiler for machines that reach package registries only: Debian's `rustc-web`, unpacked
// rather than installed (it conflicts with rustup), with a standard library built from its source.
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ask, run, withPath, type Environment } from "../shell.js";

export const TARGET = "wasm32-unknown-unknown";

const WRAPPER = `#!/bin/sh
root=$(dirname "$0")/..
for lib in "$root"/usr/lib/*-linux-gnu* "$root/usr/lib"; do
  LD_LIBRARY_PATH=$lib\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
done
export LD_LIBRARY_PATH
exec "$root/usr/bin/rustc" "$@"
`;

export function debianRustEnvironment(root: string): Environment {
  return { ...withPath(process.env, join(root, "bin")), RUSTC: join(root, "bin/rustc") };
}

export function buildDebianRust(root: string): void {
  const work = join(root, "work");
  unpackCompiler(root, work);
  mkdirSync(join(root, "bin"));
  writeFileSync(join(root, "bin/rustc"), WRAPPER, { mode: 0o755 });
  // The linker finds its LLVM relative to its own place, so it is called there and not copied.
  const linker = `#!/bin/sh\nexec '${join(ask("rustc", ["--print", "target-libdir"]) ?? "", "../bin/rust-lld")}' "$@"\n`;
  writeFileSync(join(root, "bin/rust-lld"), linker, { mode: 0o755 });
  buildStandardLibrary(root, join(work, "empty"));
  rmSync(work, { recursive: true });
}

function unpackCompiler(root: string, work: string): void {
  // Package lists of our own: refreshing the system's would need root.
  mkdirSync(join(work, "lists/partial"), { recursive: true });
  const apt = ["-o", `Dir::State::lists=${work}/lists`, "-o", `Dir::Cache=${work}`, "-o", "Debug::NoLocking=1"];
  run("apt-get", [...apt, "-qq", "update"]);
  const needs = (name: string): string[] => {
    const listing = ask("apt-cache", [...apt, "depends", name], { env: { ...process.env, LC_ALL: "C" } }) ?? "";
    return [...listing.matchAll(/Depends: (lib\S+)/g)].map((match) => match[1]!);
  };
  const packages = new Set(["rustc-web", "rust-web-src", "libstd-rust-web-dev"]);
  for (const name of packages) {
    for (const needed of needs(name)) {
      const installed = ask("dpkg-query", ["-W", "-f=${db:Status-Status}", needed])?.startsWith("installed");
      if (!installed || needed.includes("rust-web")) packages.add(needed);
    }
  }
  run("apt-get", [...apt, "-qq", "download", ...packages], { cwd: work });
  for (const file of readdirSync(work).filter((name) => name.endsWith(".deb"))) run("dpkg", ["-x", join(work, file), root]);
}

function buildStandardLibrary(root: string, crate: string): void {
  mkdirSync(join(crate, "src"), { recursive: true });
  writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n');
  writeFileSync(join(crate, "src/lib.rs"), "");
  const env = {
    ...debianRustEnvironment(root),
    RUSTC_BOOTSTRAP: "1",
    RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes",
    CARGO_TARGET_DIR: join(crate, "target"),
  };
  run("cargo", ["build", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort,test"], { cwd: crate, env });
  const built = join(crate, "target", TARGET, "release/deps");
  const library = join(root, "usr/lib/rustlib", TARGET, "lib");
  mkdirSync(library, { recursive: true });
  for (const file of readdirSync(built)) {
    if (/\.(rlib|rmeta)$/.test(file) && !file.startsWith("libempty-")) copyFileSync(join(built, file), join(library, file));
  }
}
