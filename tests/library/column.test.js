import { Column, mrcaBounds } from "dripstone";
import assert from "node:assert/strict";
import test from "node:test";
import { reference } from "../support/files.js";

const hex = (column) => Buffer.from(column.toPacket()).toString("hex");
const unpack = (packet, policy, bits) => Column.fromPacket(Buffer.from(packet, "hex"), policy, { bits });

test("packets and records are hstrat's, byte for byte and both ways", () => {
  for (const { form, policy, bits, strata, packet, records } of reference("columns")) {
    for (const column of [unpack(packet, policy, bits), Column.fromRecords({ ...records, policy: "raise SystemExit" })]) {
      assert.deepEqual(
        Array.from(column.ranks(), (rank, index) => [rank, String(column.fingerprints()[index])]),
        strata,
      );
      assert.deepEqual([String(column.policy), hex(column)], [policy, packet]);
      if (form === "usual" || form === "unranked")
        assert.equal(JSON.stringify(column.toRecords({ ranks: form === "usual" })), JSON.stringify(records));
    }
  }
  for (const { packets, records } of reference("populations")) {
    const columns = Column.populationFromRecords(records);
    assert.deepEqual([columns.map(hex), JSON.stringify(Column.populationToRecords(columns))], [packets, JSON.stringify(records)]);
  }
});

test("packets of every format are hstrat's, alone or followed by other data", () => {
  for (const { policy, bits, depthBytes, byteOrder, packet, buffer, strata } of reference("packets")) {
    const read = (text, more) => Column.fromPacket(Buffer.from(text, "hex"), policy, { bits, depthBytes, byteOrder, ...more });
    for (const column of [read(packet), read(buffer, { trailing: true })]) {
      assert.deepEqual(
        Array.from(column.fingerprints(), String),
        strata.map(([, fingerprint]) => fingerprint),
      );
      assert.equal(Buffer.from(column.toPacket({ depthBytes, byteOrder })).toString("hex"), packet);
    }
    assert.throws(() => read(buffer), /the packet ends after .* trailing data/);
    assert.throws(
      () => read(packet.slice(0, -2)),
      new RegExp(`with depthBytes ${depthBytes} and byteOrder ${byteOrder} the depth`),
    );
  }
  const column = new Column("rpr:1", { bits: 8 });
  column.deposit(255);
  assert.throws(() => column.toPacket({ depthBytes: 1 }), /at most 255, got 256; raise depthBytes/);
  assert.throws(() => column.toPacket({ depthBytes: 9 }), /from 1 to 8/);
  assert.throws(() => column.toPacket({ byteOrder: "middle" }), /"big" or "little"/);
});

test("recent has packets, but nothing that names a policy of hstrat", () => {
  const column = new Column("recent:20", { bits: 3 });
  column.deposit(1000);
  assert.deepEqual(unpack(hex(column), "recent:20", 3), column);
  for (const write of [() => column.policy.toPython(), () => column.toRecords(), () => Column.populationToRecords([column])])
    assert.throws(write, { name: "RangeError", message: /^recent:20: hstrat has no such policy/ });
});

test("ancestor bounds are hstrat's", () => {
  for (const { policies, bits, packets, confidence, bounds } of reference("ancestors")) {
    const [a, b] = packets.map((packet, index) => unpack(packet, policies[index], bits));
    assert.deepEqual(confidence === 0.95 ? mrcaBounds(a, b) : mrcaBounds(a, b, { confidence }), bounds);
  }
});

test("what cannot be read or written is refused by name", () => {
  for (const { reason, records } of reference("refused")) assert.throws(() => Column.fromRecords(records), new RegExp(reason));
  const [a, b] = ["rpr:1", "rpr:2"].map((policy) => new Column(policy, { bits: 8 }));
  assert.throws(() => Column.fromRecords({ ...a.toRecords(), stratum_deposition_ranks: [1] }), /listed ranks disagree/);
  assert.throws(() => Column.populationToRecords([a, b]), /one policy and width/);
  assert.throws(() => unpack(hex(a), "rpr:1", 16), /wrong length/);
  a.deposit(2 ** 32 - 1);
  assert.throws(() => a.toPacket(), /at most 4294967295/);
  assert.throws(() => a.deposit(2 ** 53 - 1), /maxDepth/);
  assert.deepEqual(Column.fromRecords(JSON.parse(JSON.stringify(a))).fingerprints(), a.fingerprints());
});

test("siblings and columns restored from the same bytes part ways", () => {
  const parent = new Column("fr:1", { bits: 64, seed: 1 });
  const twins = Column.populationFromRecords(Column.populationToRecords([parent, parent]), { seed: 1 });
  const family = [
    parent.descendant(),
    parent.descendant(),
    unpack(hex(parent), "fr:1", 64),
    unpack(hex(parent), "fr:1", 64),
    ...twins,
    parent,
  ];
  for (const column of family) column.deposit(50 - column.depth);
  assert.equal(new Set(family.flatMap((column) => [...column.fingerprints()])).size, 1 + 49 * family.length);
});

test("a seed repeats a run", () => {
  const [first, again, other] = [7, 7, 8].map((seed) => hex(new Column("rpr:2", { bits: 32, seed }).descendant().descendant()));
  assert.equal(first, again);
  assert.notEqual(first, other);
});
