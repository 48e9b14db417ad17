import { catalogue, choose, Column, Curator, Policy, Series } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { range, reference } from "../support/files.js";

const FAMILIES = ["steady", "stretched", "tilted", "hybrid"];

test("slots, and the ranks in them, are downstream's", () => {
  for (const { policy: spelling, maxDepth, written, slots, held } of reference("slots")) {
    const policy = Policy.parse(spelling);
    assert.equal(policy.maxDepth, maxDepth);
    for (const [rank, slot] of written) assert.equal(policy.slot(rank), slot);
    for (const [depth, expected] of held) {
      const ranks = policy.slotRanks(depth);
      assert.deepEqual(
        slots.map((slot) => ranks[slot]),
        expected,
      );
      assert.deepEqual(policy.retained(depth), ranks.filter((rank) => rank >= 0).sort());
    }
  }
});

test("a curator holds what a buffer holds, and reports what the buffer loses or never stores", () => {
  for (const policy of FAMILIES.map((name) => Policy.parse(`${name}:32`))) {
    const [buffer, heard] = [Array(32).fill(null), []];
    const log = new Curator(policy, { onDrop: (value, rank) => heard.push([value, rank]) });
    for (const rank of range(700)) {
      assert.deepEqual([...Curator.fromSlots(policy, rank, buffer)], [...log]);
      const [slot, value] = [policy.slot(rank), { rank }];
      const lost = slot < 0 ? value : buffer[slot];
      if (slot >= 0) buffer[slot] = value;
      log.push(value);
      assert.deepEqual(heard.splice(0), lost ? [[lost, lost.rank]] : []);
      assert.deepEqual([...policy.dropped(rank)], lost ? [lost.rank] : []);
      if (lost) assert.equal(policy.droppedAt(lost.rank), rank + 1);
    }
  }
});

test("a stretch missing at either end is a gap like any other", () => {
  const policy = Policy.steady(8);
  const log = Curator.fromSlots(policy, 100, policy.slotRanks(100));
  assert.deepEqual([...log.ranks()], [7, 15, 31, 47, 55, 63, 79, 95]);
  assert.deepEqual([policy.gap(0, 100), policy.gap(99, 100), policy.worstRelativeGap(100)], [7, 4, 4]);
  assert.deepEqual([log.atOrBefore(6), log.atOrBefore(99), log.get(0), log.get(99)], [undefined, [95, 95], undefined, undefined]);
});

test("a typed buffer gives a typed curator, which saves and goes on", () => {
  const policy = Policy.hybrid(65_536);
  const read = Curator.fromSlots(policy, 1e12, policy.slotRanks(1e12));
  for (const log of [read, Curator.fromBytes(read.toBytes()), Curator.fromJSON(JSON.parse(JSON.stringify(read)))]) {
    for (const rank of range(300, 1e12)) log.push(rank);
    assert.deepEqual(log.values(), policy.retained(1e12 + 300));
  }
  assert.deepEqual(Curator.fromSlots("tilted:8", 3, Buffer.from([1, 2, 0, 0, 0, 3, 0, 0])).values(), Uint8Array.of(1, 2, 3));
  assert.deepEqual(Curator.fromSlots("steady:8", 1, new BigInt64Array(8)).values(), BigInt64Array.of(0n));
});

test("what needs both ends refuses the slot policies, with the reason", () => {
  const merge = (a, b) => a + b;
  for (const spelling of FAMILIES.map((name) => `${name}:64`)) {
    const uses = [
      () => new Curator(spelling, { merge }),
      () => new Curator(spelling).clone({ merge }),
      () => Curator.fromSlots(spelling, 0, range(64), { merge }),
      () => new Series(spelling),
      () => new Series(spelling, { every: "1s" }),
      () => new Column(spelling, { bits: 8 }),
      () => Column.fromPacket(Uint8Array.of(0, 0, 0, 1, 7), spelling, { bits: 8 }),
    ];
    for (const use of uses)
      assert.throws(use, { name: "RangeError", message: /needs the first and the newest rank.*recent:64$/ });
  }
});

test("bad sizes, buffers and policies are named", () => {
  for (const [use, name, message] of [
    [() => Policy.tilted(100), "RangeError", /power of two from 8 to 65536, got 100; use 64 or 128$/],
    [() => Policy.steady("64"), "TypeError", /^steady: the size/],
    [() => Policy.recent(64).slot(0), "RangeError", /^recent:64 has no slots/],
    [() => Policy.fixed(1).slotRanks(1e9), "RangeError", /^fr:1 has no slots/],
    [() => Policy.tilted(8).slot(255), "RangeError", /maxDepth, 255/],
    [() => Policy.tilted(8).slot(-1), "RangeError", /the rank/],
    [() => Policy.tilted(8).slotRanks(256), "RangeError", /maxDepth, 255/],
    [() => Curator.fromSlots("crpr:8", 8, range(8)), "RangeError", /^crpr:8 has no slots/],
    [() => Curator.fromSlots("tilted:8", 3, range(3)), "RangeError", /has 8 slots, but there are 3 values/],
    [() => Curator.fromSlots("tilted:8", 2 ** 32 - 1, range(8)), "RangeError", /maxDepth/],
    [() => Curator.fromSlots("tilted:8", 3n, range(8)), "TypeError", /the depth .* got 3n/],
    [() => Curator.fromSlots("tilted:8", 3, new ArrayBuffer(8)), "TypeError", /wrap bytes in their type/],
    [() => Curator.fromSlots("tilted:8", 3, new DataView(new ArrayBuffer(8))), "TypeError", /Int8Array, Uint8Array/],
  ])
    assert.throws(use, { name, message });
});

test("the catalogue says which sizes are allowed, and choose keeps to them", () => {
  const stepped = catalogue().filter(({ parameters }) => parameters.some(({ powersOfTwo }) => powersOfTwo));
  assert.deepEqual(
    stepped.map(({ name, origin }) => [name, origin]),
    FAMILIES.map((name) => [name, "downstream"]),
  );
  const demands = { maxSize: 1000, depth: 1e9, favor: "recent", families: FAMILIES };
  assert.equal(
    choose(demands)
      .map(({ policy }) => policy)
      .join(" "),
    "tilted:512 hybrid:512 steady:512 stretched:512",
  );
  assert.throws(() => choose({ ...demands, maxSize: 31, families: ["tilted"] }), { relax: { maxSize: 32 } });
});
