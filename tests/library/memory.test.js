import assert from "node:assert/strict";
import test from "node:test";
import { output, root } from "../support/files.js";

/** Runs a script with the package loaded, and `wasmBytes()` to see the size of its WebAssembly memories. */
function measured(script) {
  const prelude = `
    const memories = [];
    WebAssembly.Instance = class extends WebAssembly.Instance {
      constructor(...given) { super(...given); memories.push(this.exports.memory); }
    };
    const wasmBytes = () => memories.reduce((sum, memory) => sum + memory.buffer.byteLength, 0);
    const { Policy, Curator, Column, Series } = require("dripstone");`;
  return JSON.parse(output(process.execPath, ["--expose-gc", "-e", prelude + script], { cwd: root }));
}

test("a million policies and curators, and a long list, do not grow WebAssembly's memory", () => {
  const [before, after] = measured(`
    const churn = (count) => { for (let i = 0; i < count; i++) new Curator(Policy.curbed(8 + i)).push(i); };
    churn(1000);
    const before = wasmBytes();
    churn(1e6);
    Policy.fixed(1).retained(1e7);
    console.log([before, wasmBytes()]);`);
  assert.ok(before > 0);
  assert.equal(after, before);
});

test("a push that drops a million values does not grow WebAssembly's memory", () => {
  const [before, after, heard] = measured(`
    const saved = new Curator("dpr:1000000");
    saved.pushAll(new Float64Array(1_999_990));
    let heard = 0;
    const [log, before] = [saved.clone({ onDrop: () => heard++ }), wasmBytes()];
    for (let i = 0; i < 20; i++) log.push(i);
    console.log([before, wasmBytes(), heard]);`);
  assert.ok(heard > 999_000 && after - before < 200_000, `${heard} dropped, and it grew by ${after - before}`);
});

test("series that are fed slowly, and read, take under 3 times their bins", () => {
  const perSeries = measured(`
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    const fed = () => {
      const series = new Series("recent:200", { every: "1s" });
      for (let second = 0; second < 2000; second++) series.add(second, 1000 * second);
      series.bins();
      return series;
    };
    Array.from({ length: 20 }, fed);
    const [before, all] = [used(), Array.from({ length: 500 }, fed)];
    console.log((used() - before) / all.length);`);
  assert.ok(perSeries > 8000 && perSeries < 3 * 8000, `${perSeries} bytes`);
});

test("a million live columns fit in 200 MB", () => {
  const [bytes, count] = measured(`
    const founder = new Column("crpr:64", { bits: 1 });
    founder.deposit(500_000);
    const columns = Array.from({ length: 1e6 }, () => founder.descendant());
    gc();
    const { heapUsed, external } = process.memoryUsage();
    console.log([heapUsed + external, columns.length]);`);
  assert.ok(count === 1e6 && bytes < 200e6, `${bytes} bytes`);
});

test("a dropped object is let go of at once", () => {
  const [alive, size] = measured(`
    const [log, pushed] = [new Curator("recent:64"), []];
    const object = () => { const made = {}; pushed.push(new WeakRef(made)); return made; };
    log.pushAll(Array.from({ length: 500 }, object));
    for (let i = 0; i < 500; i++) i % 2 ? log.push(i) : log.pushAll([object(), object()]);
    setTimeout(() => { gc(); console.log([pushed.filter((ref) => ref.deref()).length, log.values().filter((value) => typeof value === "object").length]); });`);
  assert.ok(size > 20);
  assert.equal(alive, size);
});
