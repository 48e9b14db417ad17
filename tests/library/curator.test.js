import { Curator, Policy } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { range, reference, sample } from "../support/files.js";
import { seeded } from "../support/random.js";

const SPELLINGS = [
  "fr:1",
  "fr:32",
  "dpr:8",
  "dpr-tapered:8",
  "dpr-tapered:200",
  "rpr:4",
  "gsnr:6",
  "crpr:20",
  "recent:300",
  "steady:8",
  "stretched:32",
  "tilted:512",
  "hybrid:64",
];

/** For a curator that was given each rank as its value. */
function assertWhole(log, depth) {
  assert.deepEqual([log.depth, log.size, [...log.values()]], [depth, log.policy.count(depth), [...log.policy.retained(depth)]]);
}

test("one push at a time keeps what hstrat keeps, with many curators taking turns", () => {
  const cases = reference("retained")
    .filter(({ depth }) => depth < 10_000)
    .sort((a, b) => a.depth - b.depth);
  const logs = {};
  for (const { policy, depth, retained } of cases) {
    const log = (logs[policy] ??= new Curator(policy));
    while (log.depth < depth) log.push(`#${log.depth}`);
    assert.deepEqual(
      [...log],
      retained.map((rank) => [rank, `#${rank}`]),
    );
  }
});

test("push and every sort of pushAll mix", () => {
  for (const log of SPELLINGS.flatMap((spelling) => [new Curator(spelling), Curator.typed(spelling, Uint32Array)])) {
    let depth = 0;
    for (const length of [0, 1, 5, 300, 2, 1000]) {
      for (const as of [(list) => list, (list) => Float64Array.from(list), (list) => new Set(list), (list) => list.values()]) {
        log.pushAll(as(range(length, depth)));
        log.push(depth + length);
        assertWhole(log, (depth += length + 1));
      }
    }
  }
});

test("short batches and single pushes mix in a large room, and any rank can be read between them", () => {
  const below = seeded(5);
  for (const spelling of [
    "fr:3",
    "dpr:900",
    "dpr-tapered:900",
    "rpr:200",
    "gsnr:9,150",
    "crpr:2000",
    "recent:2000",
    "tilted:2048",
    "hybrid:2048",
  ]) {
    for (const [log, valueOf] of [
      [new Curator(spelling), Number],
      [new Curator(spelling), (rank) => (rank % 4000 < 3000 ? rank : { rank })],
      [Curator.typed(spelling, BigInt64Array), BigInt],
    ]) {
      while (log.depth < 12_000) {
        log.pushAll(range(below(100), log.depth).map(valueOf));
        log.push(valueOf(log.depth));
        const [from, to] = [below(log.depth), below(log.depth + 9)];
        const ranks = [...log.policy.retainedIn(from, Math.min(to, from + 50), log.depth)];
        assert.deepEqual(
          log.range(from, Math.min(to, from + 50)),
          ranks.map((rank) => [rank, valueOf(rank)]),
        );
      }
      assert.deepEqual([...log.values()], Array.from(log.ranks(), valueOf));
    }
  }
});

test("onDrop hears of each push's drops in order before it returns, and may push in turn", () => {
  for (const spelling of SPELLINGS) {
    let heard = [];
    const log = new Curator(spelling, { onDrop: (value, rank) => heard.push([value, rank, log.depth]) });
    for (let depth = 0; depth < 2000; depth++, heard = []) {
      log.push(depth);
      assert.deepEqual(
        heard,
        Array.from(log.policy.dropped(depth), (rank) => [rank, rank, depth + 1]),
      );
    }
    const onDrop = (value, rank) => heard.push([value, rank]) % 3 || feeding.push(feeding.depth);
    const feeding = new Curator(spelling, { onDrop });
    while (feeding.depth < 2000) feeding.push(feeding.depth);
    assertWhole(feeding, feeding.depth);
    assert.ok(heard.length === feeding.depth - feeding.size && heard.every(([value, rank]) => value === rank));
  }
});

test("pushAll reads only the survivors", () => {
  const [log, read] = [new Curator("crpr:64"), []];
  log.pushAll(new Proxy({ length: 1e12 }, { get: (target, key) => target[key] ?? (read.push(Number(key)), Number(key)) }));
  assertWhole(log, 1e12);
  assert.deepEqual(read, log.values());
});

test("values are found by rank", () => {
  const log = new Curator("fr:4");
  assert.equal(log.atOrBefore(3), undefined);
  log.pushAll([..."abcdefghij"]);
  assert.deepEqual([log.get(4), log.get(5), log.get(99)], ["e", undefined, undefined]);
  assert.deepEqual([log.atOrBefore(7), log.atOrBefore(8), log.atOrBefore(2 ** 53 - 1)].join(" "), "4,e 8,i 9,j");
  assert.deepEqual([log.range(1, 9).join(" "), log.range(9, 1).join(" ")], ["4,e 8,i", ""]);
});

test("a clone and a copy of the values go their own ways", () => {
  const log = new Curator("rpr:1", { onDrop: () => assert.equal(log.depth > 2, true) });
  log.pushAll(range(2));
  const clone = log.clone();
  log.values().fill(-1);
  clone.pushAll(range(98, 2));
  assertWhole(log, 2);
  assertWhole(clone, 100);
});

test("onDrop sees each value that is not kept exactly once, even if it throws", () => {
  for (const spelling of SPELLINGS) {
    const seen = [];
    const onDrop = (value, rank) => {
      seen.push([value, rank]);
      if (rank % 7 === 0) throw new Error("disk full");
    };
    const log = new Curator(spelling, { onDrop });
    while (log.depth < 2000) {
      try {
        log.pushAll(range(2000 - log.depth, log.depth));
      } catch (error) {
        assert.equal(error.message, "disk full");
      }
      assertWhole(log, log.depth);
    }
    assert.deepEqual(
      [...seen, ...log].sort((a, b) => a[0] - b[0]),
      range(2000).map((rank) => [rank, rank]),
    );
  }
});

test("a failed push leaves a consistent curator", () => {
  const log = new Curator("gsnr:3");
  const failing = function* () {
    yield* range(50);
    throw new Error("unplugged");
  };
  assert.throws(() => log.pushAll(failing()), /unplugged/);
  assert.throws(() => log.pushAll(Object.defineProperty(range(9), 8, { get: () => assert.fail("unreadable") })), /unreadable/);
  assertWhole(log, 50);

  const { maxDepth } = log.policy;
  log.pushAll(new Proxy({ length: maxDepth - 53 }, { get: (target, key) => target[key] ?? 50 + Number(key) }));
  assert.throws(() => log.pushAll(range(4)), /maxDepth/);
  assert.throws(() => range(4, log.depth).forEach((value) => log.push(value)), /maxDepth/);
  assertWhole(log, maxDepth);
});

test("pushAll takes all or none of anything with a length", () => {
  const bytes = Curator.typed("fr:1", Uint8Array);
  const asArguments = function () {
    return arguments;
  };
  const asLinkedList = (...values) => ({ length: values.length, [Symbol.iterator]: () => values.values() });
  for (const listOf of [asArguments, asLinkedList]) {
    assert.throws(() => bytes.pushAll(listOf(7, 256)), /cannot hold 256/);
    bytes.pushAll(listOf(1, 2));
  }
  assert.deepEqual([...bytes.values()], [1, 2, 1, 2]);
});

test("a curator refuses to hold more than it could save", () => {
  const log = Curator.typed("fr:1", Uint8Array);
  for (let rank = 0; rank < 2 ** 26 - 2; rank++) log.push(0);
  assert.throws(() => log.pushAll([1, 2, 3]), /2\^26/);
  assert.throws(() => range(3).forEach((value) => log.push(value)), /2\^26/);
  assert.deepEqual([log.size, log.get(2 ** 26 - 1)], [2 ** 26, 1]);
});

test("a typed array refuses what it would wrap or round away", () => {
  const bytes = Curator.typed("fr:1", Uint8Array);
  for (const value of [256, -1, 0.5, NaN]) assert.throws(() => bytes.pushAll([1, value]), RangeError);
  assert.throws(() => bytes.push("1"), TypeError);
  assert.throws(() => Curator.typed("fr:1", Float32Array).push(1e39), RangeError);
  assert.deepEqual(bytes.values(), new Uint8Array());
});

test("a restored curator of any type goes on as the original would", () => {
  for (const type of [
    Int8Array,
    Uint8Array,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    BigInt64Array,
    BigUint64Array,
    Float32Array,
    Float64Array,
  ]) {
    const values = type.from(range(500), (rank) => (type.name.startsWith("Big") ? BigInt(rank) << 55n : rank * 1.7));
    const log = Curator.typed("crpr:20", type);
    log.pushAll(values);
    const unaligned = Buffer.concat([Buffer.of(0), log.toBytes()]).subarray(1);
    const all = [Curator.fromBytes(unaligned), Curator.fromJSON(JSON.parse(JSON.stringify(log))), log.clone(), log];
    for (const each of all) values.forEach((value) => each.push(value));
    for (const each of all) assert.deepEqual([each.depth, each.values()], [1000, log.values()]);
  }
});

test("the samples that Rust reads and writes open here, and are written again", () => {
  const halves = Curator.fromBytes(sample("curator-v1.bin"));
  assert.deepEqual(
    halves.values(),
    Float32Array.from(Policy.curbed(20).retained(1000), (rank) => rank / 2),
  );
  assert.deepEqual(Buffer.from(halves.toBytes()), sample("curator-v1.bin"));
  const [texts, floats] = ["curator-v1.json", "curator-typed-v1.json"].map((name) => {
    const log = Curator.fromJSON(JSON.parse(sample(name)));
    assert.equal(`${JSON.stringify(log)}\n`, String(sample(name)));
    return log;
  });
  assert.deepEqual([texts.get(99), floats.values()], ["état 99", Float64Array.of(0.1, NaN, Infinity, -Infinity, -0)]);
});

test("damaged or newer data is refused with the reason", () => {
  const [bytes, json] = [sample("curator-v1.bin"), JSON.parse(sample("curator-v1.json"))];
  assert.throws(() => Curator.fromBytes(bytes.subarray(0, -1)), /truncated/);
  assert.throws(() => Curator.fromBytes(bytes.with(30, 1)), /checksum/);
  assert.throws(() => Curator.fromBytes(bytes.with(4, 3)), /version 3 is newer/);
  assert.throws(() => Curator.fromJSON({ ...json, version: 3, values: {} }), /version 3 is newer/);
  assert.throws(() => Curator.fromJSON({ ...json, policy: "fr:1", depth: 2 ** 50 }), /but there are/);
  assert.throws(() => Curator.fromJSON({ ...json, policy: "fr:1", depth: json.values.length }), /checksum/);
  assert.throws(() => Curator.fromJSON({ ...json, type: "constructor" }), /unknown value type/);
  const log = new Curator("fr:1");
  log.push(NaN);
  assert.throws(() => JSON.stringify(log), /JSON cannot hold NaN, the value of rank 0/);
});
