import assert from "node:assert/strict";
import { existsSync, lstatSync, readdirSync, renameSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { dripstone, eventually, sample, scratch, started, write } from "../support/files.js";

const ticketIn = (cwd) => readdirSync(cwd).find((name) => name.includes(".lock-"));

function ageTicket(cwd) {
  const longAgo = new Date(Date.now() - 120_000);
  utimesSync(join(cwd, ticketIn(cwd)), longAgo, longAgo);
}

async function holder(t, cwd) {
  const job = started("curate fr:1 --state state --save-every 0.05", { cwd });
  t.after(() => job.child.kill("SIGKILL"));
  job.child.stdin.write("a\n");
  await eventually(() => existsSync(join(cwd, "state")));
  return job;
}

test("a state behind links to nothing is made where they lead", () => {
  const cwd = scratch();
  symlinkSync("second", join(cwd, "first"));
  symlinkSync("kept/state", join(cwd, "second"));
  dripstone("curate fr:1 --state first", { cwd, input: "a\n" });
  assert.ok(["first", "second"].every((link) => lstatSync(join(cwd, link)).isSymbolicLink()));
  assert.equal(dripstone("curate fr:1 --state kept/state", { cwd, input: "b\n" }).stdout, "a\nb\n");
  symlinkSync("loop", join(cwd, "loop"));
  assert.match(dripstone("curate fr:1 --state loop", { cwd }).stderr, /cannot lock loop: too many symbolic links/);
});

test("a suspended run keeps its lock, however old", { skip: process.platform === "win32" }, async (t) => {
  const cwd = scratch();
  const first = await holder(t, cwd);
  first.child.kill("SIGSTOP");
  ageTicket(cwd);
  const second = started("curate fr:1 --state state", { cwd });
  second.child.stdin.end("c\n");
  await eventually(() => second.stderr.includes(`waiting for process ${first.child.pid}`));
  first.child.kill("SIGCONT");
  first.child.stdin.end("b\n");
  assert.deepEqual([await first.status, await second.status, second.stdout], [0, 0, "a\nb\nc\n"]);
});

test("a dead run's lock is not held by another process with its number", { skip: process.platform !== "linux" }, async (t) => {
  const cwd = scratch();
  const job = await holder(t, cwd);
  job.child.kill("SIGKILL");
  await job.status;
  ageTicket(cwd);
  renameSync(join(cwd, ticketIn(cwd)), join(cwd, ticketIn(cwd).replace(`-${job.child.pid}-`, `-${process.pid}-`)));
  assert.equal(dripstone("curate fr:1 --state state", { cwd, input: "b\n", timeout: 30_000 }).stdout, "a\nb\n");
});

/** The options for a command that first runs this code, which may replace what `fs` has. */
function patched(cwd, code) {
  const imports = 'import fs from "node:fs"; import { syncBuiltinESMExports } from "node:module";';
  write(cwd, { "patch.mjs": `${imports} ${code} syncBuiltinESMExports();` });
  return { cwd, env: { ...process.env, NODE_OPTIONS: `--import ${pathToFileURL(join(cwd, "patch.mjs"))}` } };
}

test(
  "a run in a container, which sees no process outside it, waits for a fresh lock",
  { skip: process.platform !== "linux" },
  async (t) => {
    const cwd = scratch();
    const outside = await holder(t, cwd);
    const container = `const { readFileSync, readlinkSync } = fs;
    fs.readlinkSync = (path) => (path === "/proc/self/ns/pid" ? "pid:[7]" : readlinkSync(path));
    fs.readFileSync = (path, ...rest) => readFileSync(path === "/proc/${outside.child.pid}/stat" ? "" : path, ...rest);
    process.kill = () => { throw Object.assign(new Error("no such process"), { code: "ESRCH" }); };`;
    const inside = started("curate fr:1 --state state", patched(cwd, container));
    inside.child.stdin.end("c\n");
    await eventually(() => inside.stderr.includes("waiting for process") || inside.child.exitCode !== null);
    outside.child.stdin.end("b\n");
    assert.deepEqual([await outside.status, await inside.status, inside.stdout], [0, 0, "a\nb\nc\n"]);
  },
);

test("a state is synced, then renamed, and then its folder is synced", { skip: process.platform === "win32" }, () => {
  const spy = `const { fsyncSync, renameSync } = fs;
    fs.fsyncSync = (file) => (console.error(fs.fstatSync(file).isDirectory() ? "folder" : "file"), fsyncSync(file));
    fs.renameSync = (...paths) => (console.error("rename"), renameSync(...paths));`;
  assert.equal(dripstone("curate fr:1 --state state -q", patched(scratch(), spy)).stderr, "file\nrename\nfolder\n");
});

test("a rename that is refused for a moment is tried again", () => {
  const cwd = scratch();
  const busy = (codes) => `const [rename, codes] = [fs.renameSync, ${JSON.stringify(codes)}];
    fs.renameSync = (...paths) => {
      if (codes.length === 0) return rename(...paths);
      throw Object.assign(new Error("refused"), { code: codes.shift() });
    };`;
  const statusWith = (...codes) => dripstone("curate fr:1 --state state", patched(cwd, busy(codes))).status;
  assert.deepEqual([statusWith("EIO"), readdirSync(cwd)], [2, ["patch.mjs"]]);
  assert.deepEqual([statusWith("EPERM", "EBUSY", "EACCES"), readdirSync(cwd)], [0, ["patch.mjs", "state"]]);
});

test("a list of figures that is not JSON is refused with the line", () => {
  const cwd = scratch({ "comma.json": sample("inputs/trailing-comma.json"), "word.json": '[\r\n{\r\n"depth": nine }]' });
  assert.match(dripstone("figures comma.json", { cwd }).stderr, /line 2: JSON allows no comma before \]/);
  assert.match(dripstone("figures word.json", { cwd }).stderr, /line 3: not valid JSON/);
});
