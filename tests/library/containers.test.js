import { Column, Curator, mrcaBounds, Policy, Series, Timeline } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { inspect } from "node:util";
import { range } from "../support/files.js";

/** Each makes an object, moves it on by some steps, and saves it. */
const KINDS = {
  Curator: [() => new Curator("recent:16"), (log, steps) => steps.forEach((step) => log.push(`#${step}`))],
  typed: [() => Curator.typed("recent:16", Float32Array), (log, steps) => log.pushAll(steps)],
  Column: [() => new Column("crpr:16", { bits: 8, seed: 1 }), (column, steps) => steps.forEach(() => column.deposit())],
  Series: [
    () => new Series("recent:16", { every: "1s" }),
    (series, steps) => steps.forEach((step) => series.add(step, 1e3 * step)),
  ],
  Timeline: [
    () => new Timeline("recent:16", { every: "1s" }),
    (kept, steps) => steps.forEach((step) => kept.add(`#${step}`, 700 * step)),
  ],
};

function grown([make, advance], wrap = (object) => object) {
  const object = wrap(make());
  advance(object, range(700));
  return object;
}

test("everything works behind a proxy", () => {
  const proxied = (object) => new Proxy(object, {});
  for (const kind of Object.values(KINDS)) assert.equal(JSON.stringify(grown(kind, proxied)), JSON.stringify(grown(kind)));
  const [policy, column] = [proxied(Policy.recent(16)), grown(KINDS.Column, proxied)];
  assert.deepEqual([policy.count(99), new Curator(policy).size, mrcaBounds(column, column.descendant())[1]], [16, 0, 701]);
});

test("reading writes nothing", () => {
  const readOnly = (object) =>
    typeof object !== "object" || !object || ArrayBuffer.isView(object) || Object.isFrozen(object)
      ? object
      : new Proxy(object, { get: (...given) => readOnly(Reflect.get(...given)), set: (_, key) => assert.fail(`wrote ${key}`) });
  for (const kind of Object.values(KINDS)) {
    assert.equal(JSON.stringify(readOnly(grown(kind))), JSON.stringify(grown(kind)));
    assert.equal(JSON.stringify(grown(kind, Object.freeze)), JSON.stringify(grown(kind)));
  }
});

test("deep equality goes by what is held, however it came to be", () => {
  for (const kind of Object.values(KINDS)) {
    const [make, advance] = kind;
    const inParts = make();
    for (const part of [range(1), range(399, 1), range(300, 400)]) JSON.stringify((advance(inParts, part), inParts));
    assert.deepEqual(inParts, grown(kind));
    assert.notDeepEqual(grown(kind), make());
  }
  const [a, b] = ["a", "b"].map((value) => grown([() => new Curator("fr:9"), (log) => log.push(value)]));
  assert.notDeepEqual(a, b);
  const seriesWith = (options) => new Series("fr:9", { every: "1s", origin: 0, ...options });
  for (const options of [{ origin: 1000 }, { maxJump: "1h" }]) assert.notDeepEqual(seriesWith(options), seriesWith({}));
});

test("a console shows the name and what is held", () => {
  assert.match(inspect(grown(KINDS.Curator)), /^Curator \{\s+policy: 'recent:16',\s+depth: 700,.*'#699'/s);
  assert.match(inspect(grown(KINDS.Column)), /^Column \{.*fingerprints: BigUint64Array/s);
  assert.match(inspect(grown(KINDS.Series)), /^Series \{.*max: Float64Array.*699/s);
  assert.equal(inspect(Policy.recent(16)), "Policy { spelling: 'recent:16' }");
});
