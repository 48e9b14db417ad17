// Builds the example firmware for this machine, and runs the manual's recipe on the bytes that it sends.
import { Curator } from "dripstone";
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { output, project, root, run, scratch, write } from "../support/files.js";

const FIRMWARE = join(root, "crates/slots/firmware");
const read = (...path) => readFileSync(join(...path), "utf8");
const manual = read(root, "docs/slots.md");
const blocks = (language) => [...manual.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(([, code]) => code);

const cargo = (command, ...rest) => [command, "--quiet", "--locked", "--release", ...rest];
const dump = (features) =>
  output("cargo", cargo("run", "--target-dir", join(root, "target/firmware"), "--features", features), {
    cwd: FIRMWARE,
    encoding: "buffer",
  });

/** What the simulated sensor reads at each rank. */
const sawtooth = (rank) => (Math.floor(rank / 100) % 3000) - 1000;

test("firmware of each policy links with no allocator and no panics, and its dump gives each reading its rank", () => {
  for (const name of ["steady", "stretched", "tilted", "hybrid"]) {
    const { buffer } = new Uint8Array(dump(name === "tilted" ? "" : name));
    const log = Curator.fromSlots(`${name}:256`, Number(new BigUint64Array(buffer, 0, 1)[0]), new Int16Array(buffer, 8));
    assert.deepEqual([log.depth, log.size], [1e6, 256]);
    assert.deepEqual(log.values(), Int16Array.from(log.ranks(), sawtooth));
  }
});

test("it would not link if it allocated, or could panic", () => {
  const source = read(FIRMWARE, "src/main.rs");
  for (const [line, complaint] of [
    ["extern crate alloc; board::send(&alloc::vec![1; log.len()]);", /no global memory allocator/],
    ["assert!(log.slots()[7] != 7);", /the_firmware_can_panic/],
  ]) {
    const cwd = scratch();
    cpSync(FIRMWARE, cwd, { recursive: true, filter: (path) => path !== join(FIRMWARE, "target") });
    write(cwd, {
      "Cargo.toml": read(FIRMWARE, "Cargo.toml").replace('".."', JSON.stringify(join(FIRMWARE, ".."))),
      "src/main.rs": source.replace("    dump(log);", `${line} dump(log);`),
    });
    assert.match(run("cargo", cargo("build"), { cwd }).stderr, complaint);
  }
});

test("the manual's recipe goes from the firmware's bytes to a chart", () => {
  for (const excerpt of blocks("rust")) assert.ok(read(FIRMWARE, "src/main.rs").includes(excerpt), excerpt);
  const report = "console.log(JSON.stringify([...log]));";
  const cwd = project({ "dump.bin": dump(""), "recipe.mjs": blocks("mjs").join("") + report });
  const readings = JSON.parse(output(process.execPath, ["recipe.mjs"], { cwd }));
  assert.deepEqual([readings.length, readings.at(-1)], [256, [999_999, sawtooth(999_999)]]);
  const drawn = /points="([^"]*)"/.exec(read(cwd, "readings.svg"))[1].split(" ");
  assert.deepEqual(
    drawn.map((point) => -point.split(",")[1] || 0),
    readings.map(([rank]) => sawtooth(rank)),
  );
});
