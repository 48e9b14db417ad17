import assert from "node:assert/strict";
import { existsSync, lstatSync, readdirSync, renameSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { dripstone, eventually, sample, scratch, started } from "../support/files.js";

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

test("a rename that is refused for a moment is tried again", () => {
  const cwd = scratch({
    "busy.mjs": `import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      const [rename, codes] = [fs.renameSync, process.env.CODES.split(",")];
      fs.renameSync = (...paths) => {
        if (codes.length === 0) return rename(...paths);
        throw Object.assign(new Error("refused"), { code: codes.shift() });
      };
      syncBuiltinESMExports();`,
  });
  const NODE_OPTIONS = `--import ${pathToFileURL(join(cwd, "busy.mjs"))}`;
  const statusWith = (CODES) =>
    dripstone("curate fr:1 --state state", { cwd, env: { ...process.env, NODE_OPTIONS, CODES } }).status;
  assert.deepEqual([statusWith("EIO"), readdirSync(cwd)], [2, ["busy.mjs"]]);
  assert.deepEqual([statusWith("EPERM,EBUSY,EACCES"), readdirSync(cwd)], [0, ["busy.mjs", "state"]]);
});

test("a list of figures that is not JSON is refused with the line", () => {
  const cwd = scratch({ "comma.json": sample("inputs/trailing-comma.json"), "word.json": '[\r\n{\r\n"depth": nine }]' });
  assert.match(dripstone("figures comma.json", { cwd }).stderr, /line 2: JSON allows no comma before \]/);
  assert.match(dripstone("figures word.json", { cwd }).stderr, /line 3: not valid JSON/);
});
