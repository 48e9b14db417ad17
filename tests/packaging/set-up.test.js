import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { NODE, nodeWillDo } from "../../scripts/setup/minimums.js";
import { output, range, root, run, scratch } from "../support/files.js";
import { host, hosts } from "./install.js";

const semver = host("semver");
const locked = (folder) => JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8")).packages;

test("the versions of Node that are let through are those that the locked packages allow", () => {
  const { "node_modules/vite": vite, ...others } = locked(root);
  const all = [vite, ...Object.values(others), ...Object.values(locked(hosts))].filter(({ optional }) => !optional);
  for (const version of range(10, 18).flatMap((major) => range(25).map((minor) => `${major}.${minor}.0`))) {
    const allows = ({ engines }) => semver.satisfies(version, engines?.node ?? "*");
    assert.equal(nodeWillDo(version, NODE.building), allows(vite), version);
    assert.equal(nodeWillDo(version, NODE.checking), all.every(allows), version);
  }
});

test("no locked crate needs a later Rust than the workspace states", () => {
  const [, platform] = /^host: (.+)/m.exec(output("rustc", ["-vV"]));
  const flags = ["--locked", "--format-version=1", `--filter-platform=${platform}`, "--filter-platform=wasm32-unknown-unknown"];
  const { packages } = JSON.parse(output("cargo", ["metadata", ...flags], { cwd: root }));
  const needs = ({ rust_version }) => semver.coerce(rust_version ?? "1");
  const stated = needs(packages.find(({ name }) => name === "dripstone"));
  assert.deepEqual(
    packages.filter((crate) => semver.gt(needs(crate), stated)).map(({ name }) => name),
    [],
  );
});

test("a machine that lacks something is told before anything is installed", () => {
  const refusal = (task, programs) => {
    const bin = scratch(
      Object.fromEntries(Object.entries(programs).map(([name, version]) => [name, `#!/bin/sh\necho ${name} ${version}\n`])),
    );
    for (const name of Object.keys(programs)) chmodSync(join(bin, name), 0o755);
    const { status, stderr } = run(process.execPath, [join(root, "scripts/run.js"), task], { env: { PATH: bin } });
    assert.equal(status, 1);
    return stderr.trim();
  };
  assert.match(refusal("start", {}), /^Rust is missing.*\n.*cc, which is missing/);
  assert.match(
    refusal("start", { rustc: "1.9.0", cc: "12.2.0" }),
    /^npm run start needs Rust 1\.88 or later, and this is 1\.9\.0/,
  );
  assert.match(
    refusal("test", { rustc: "1.90.0", cc: "12.2.0" }),
    /^npm run test needs Rust 1\.91 or later to compile wasm-pack/,
  );
});
