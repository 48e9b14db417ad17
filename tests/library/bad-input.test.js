import { choose, Column, Curator, fewest, formatCount, mrcaBounds, parseCount, Policy, Series } from "dripstone";
import { draw, layout, parseFigure, toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import test from "node:test";
import { inspect } from "node:util";

const policy = Policy.parse("rpr:4");
const log = new Curator(policy);
const column = new Column(policy, { bits: 8 });
const demands = { maxSize: 9, depth: 9, favor: "even" };
const figure = { policy, depth: 9 };
const methods = (object, names, ...rest) => names.split(" ").map((name) => (x) => object[name](x, ...rest));

test("every whole number is checked", () => {
  const required = [
    ...methods(Policy, "fixed depthProportional taperedDepthProportional recencyProportional geometric curbed recent"),
    ...methods(policy, "retained count dropped droppedAt sizeBound relativeGapBound worstGap worstRelativeGap inForce"),
    ...methods(policy, "rankAt indexOf countBelow gap gapBound retainedIn", 9, 9),
    ...["rankAt", "indexOf", "countBelow", "gap", "gapBound"].map((name) => (x) => policy[name](0, x)),
    ...methods(log, "get atOrBefore range"),
    (x) => log.pushAll({ length: x }),
    (x) => Curator.fromJSON({ ...log.toJSON(), depth: x }),
    (x) => choose({ ...demands, maxSize: x }),
    (x) => choose({ ...demands, depth: x }),
    (x) => new Column(policy, { bits: x }),
    (x) => Column.fromPacket(column.toPacket(), policy, { bits: x }),
    (x) => Column.fromRecords({ ...column.toRecords(), num_strata_deposited: x }),
    (x) => toSvg({ policy, depth: x }),
    (x) => layout({ ...figure, ranks: [0, x] }),
    (x) => fewest({ depth: x }),
    formatCount,
  ];
  const optional = [
    (x) => Policy.geometric(2, x),
    (x) => log.range(0, x),
    (x) => choose({ ...demands, maxGap: x }),
    (x) => new Column(policy, { bits: 1, seed: x }),
    (x) => column.deposit(x),
    (x) => column.toPacket({ depthBytes: x }),
    (x) => fewest({ depth: 9, maxGap: x }),
    (x) => toSvg({ ...figure, width: x }),
  ];
  for (const call of [...required, ...optional]) {
    for (const bad of [NaN, 1.5, -1, Infinity, 2 ** 53, 1e300]) assert.throws(() => call(bad), RangeError, `${call} with ${bad}`);
    for (const bad of ["8", null, 8n, {}, ...(required.includes(call) ? [undefined] : [])]) {
      assert.throws(() => call(bad), { name: /^(Type|Range)Error$/, message: /must be|missing/ }, `${call} with ${inspect(bad)}`);
    }
  }
  assert.deepEqual([policy.count(1000), log.depth, column.depth], [41, 0, 1]);
});

test("every other argument is checked", () => {
  const calls = [
    ...methods(Policy, "parse"),
    ...methods(Curator, "fromJSON fromBytes"),
    ...methods(Column, "fromRecords populationFromRecords populationToRecords"),
    ...methods(Series, "fromJSON fromBytes"),
    (x) => new Series(x),
    (x) => new Curator(x),
    (x) => Curator.typed(policy, x),
    (x) => log.pushAll(x),
    (x) => new Column(policy, x),
    (x) => Column.fromPacket(x, policy, { bits: 8 }),
    (x) => mrcaBounds(column, x),
    (x) => draw(x, figure),
    choose,
    fewest,
    toSvg,
    parseCount,
    parseFigure,
  ];
  for (const call of calls) {
    for (const bad of [undefined, null, 7, "seven", Symbol.iterator]) {
      assert.throws(
        () => call(bad),
        { name: /^(Type|Range)Error$/, message: /got |unknown policy/ },
        `${call} with ${inspect(bad)}`,
      );
    }
  }
});

test("messages name the value, the rule and the fix", () => {
  assert.throws(() => Policy.curbed(5), { name: "RangeError", message: "crpr: the size cap must be at least 8, got 5" });
  assert.throws(() => policy.count("9"), { name: "TypeError", message: /the depth must be a whole number .*, got "9"/ });
  assert.throws(() => choose({ ...demands, maxgap: 1 }), { name: "TypeError", message: /unknown option "maxgap"; use .*maxGap/ });
  assert.throws(() => choose({ ...demands, maxRelativeGap: -0.5 }), /at least 0, got -0.5/);
  assert.throws(() => mrcaBounds(column, column, { confidence: 95 }), /less than 1, got 95/);
  assert.throws(() => toSvg({ ...figure, titel: "x" }), { name: "TypeError", message: /did you mean "title"/ });
});
