// A program that calls everything in `dripstone`. `answers.json` holds what it gave under the release.

export const POLICIES = ["fr:7", "dpr:3", "dpr-tapered:4", "rpr:2", "gsnr:3,3", "crpr:20"];
export const ARRAYS = [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array];
export const BIG_ARRAYS = [BigInt64Array, BigUint64Array];

const upTo = (length) => Array.from({ length }, (_, index) => index);
const pick = (object, keys) => Object.fromEntries(keys.split(" ").map((key) => [key, object[key]]));

function thrown(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

function policies({ Policy, catalogue }) {
  const queries = (policy) => ({
    text: [policy.spelling, String(policy), JSON.stringify(policy), policy.toPython()],
    facts: [policy.family.name, policy.arguments, policy.maxDepth, policy.sizeCap, policy.switches()],
    sets: [policy.retained(100), policy.retainedIn(30, 90, 100), policy.dropped(96), policy.count(1e9)],
    places: [policy.countBelow(50, 100), policy.rankAt(2, 100), policy.indexOf(64, 100), policy.droppedAt(12)],
    gaps: [policy.gap(33, 100), policy.worstGap(1e9), policy.worstRelativeGap(1e9), policy.inForce(1e6)],
    bounds: [policy.sizeBound(1e9), policy.gapBound(1e9 - 500, 1e9), policy.relativeGapBound(1e9)],
  });
  const family = (entry) => ({
    ...pick(entry, "name title sizeOrder gapOrder hstrat examples"),
    sentences: [typeof entry.summary, typeof entry.tradeOff],
    parameters: entry.parameters.map((parameter) => pick(parameter, "name hstrat min max default raisesSize")),
  });
  const named = [Policy.fixed(7), Policy.depthProportional(3), Policy.taperedDepthProportional(4)];
  named.push(Policy.recencyProportional(2), Policy.geometric(3, 3), Policy.geometric(5), Policy.curbed(20));
  return {
    queries: named.map(queries),
    parsed: [Policy.parse(" CRPR : 64 "), Policy.parse(named[0]), Policy.parse(structuredClone(named[1]))],
    catalogue: catalogue().slice(0, 6).map(family),
  };
}

function curators({ Curator }) {
  return POLICIES.map((policy) => {
    const drops = [];
    const log = new Curator(policy, { onDrop: (value, rank) => drops.push(`${value} ${rank} ${log.depth} ${log.size}`) });
    for (const rank of upTo(40)) log.push(`#${rank}`);
    log.pushAll(upTo(30).map((offset) => `#${40 + offset}`));
    const copy = log.clone({ onDrop: undefined });
    copy.pushAll(new Set(["a", "b"]));
    copy.pushAll({ length: 2, 0: "c", 1: "d" });
    const typed = Curator.typed(policy, Int16Array, {});
    typed.pushAll(Int16Array.from(upTo(90)));
    return {
      drops: drops.join(),
      state: [log.policy, log.depth, log.size, log.ranks(), log.values(), [...copy]],
      lookups: [log.get(0), log.get(1), log.atOrBefore(33), log.range(10, 60), log.range(60)],
      saved: [log.toJSON(), typed.toJSON(), typed.toBytes(), typed.values().constructor.name],
      restored: [Curator.fromJSON(log.toJSON(), {}).values(), Curator.fromBytes(typed.toBytes().slice().buffer, {}).values()],
    };
  });
}

function columns({ Column, mrcaBounds }) {
  return POLICIES.map((policy, index) => {
    const bits = [1, 3, 8, 13, 32, 64][index];
    const founder = new Column(policy, { bits, seed: index });
    for (let generation = 0; generation < 30; generation++) founder.deposit();
    founder.deposit(70);
    const [a, b] = [founder.descendant(), founder.descendant().descendant()];
    founder.deposit(3);
    a.deposit(20);
    const population = Column.populationToRecords([a, b], { ranks: false });
    const restored = [
      Column.fromPacket(a.toPacket(), policy, { bits, seed: 7 }),
      Column.fromRecords(b.toRecords(), { seed: 8 }),
      ...Column.populationFromRecords(population, { seed: 9 }),
    ];
    for (const column of restored) column.deposit(5);
    return {
      state: [a.policy, a.bits, a.depth, a.size, a.ranks(), a.fingerprints()],
      saved: [JSON.stringify(founder), JSON.stringify(b.toRecords({ ranks: false })), JSON.stringify(population)],
      restored: restored.map((column) => Buffer.from(column.toPacket()).toString("hex")),
      bounds: [mrcaBounds(a, b), mrcaBounds(a, founder, { confidence: 0.5 })],
    };
  });
}

function choices({ choose }) {
  const answer = (demands) => choose(demands).map((choice) => pick(choice, "policy sizeBound relativeGapBound"));
  const [best] = choose({ maxSize: 100, depth: 1e9, favor: "even" });
  return [
    answer({ maxSize: 100, depth: 1e9, favor: "recent" }),
    answer({ maxSize: 64, depth: 1e9, favor: "recent" }),
    answer({ maxSize: 500, depth: 1e6, favor: "even", maxGap: 1e5, maxRelativeGap: 0.5 }),
    [best.policy, best.gapBound, typeof best.tradeOff],
    thrown(() => choose({ maxSize: 100, depth: 1e9, favor: "even", maxGap: 1e6 })).relax,
  ];
}

function rest({ Column, Curator, Policy, formatCount, parseCount }) {
  const mistakes = [
    () => Policy.parse("crpr:5"),
    () => Policy.parse(5),
    () => Policy.fixed(1).count(-1),
    () => new Curator("fr:1", { onDrip: 1 }),
    () => Curator.typed("fr:1", Uint8Array).push(256),
    () => Curator.fromBytes(new Uint8Array(30)),
    () => Column.fromPacket(Uint8Array.of(0, 0, 0, 2, 1, 2, 3), "fr:1", { bits: 8 }),
    () => Column.fromRecords({ policy_algo: 5 }),
  ];
  return {
    counts: [parseCount("2^30"), parseCount("10k", "depth"), formatCount(1.2e9), formatCount(1.2e9, { exact: true })],
    errors: mistakes.map((mistake) => thrown(mistake).name),
  };
}

/** Plain JSON, in which typed arrays, big integers and infinities are spelled out. */
export function answers(api) {
  const spelled = (_, value) => {
    if (ArrayBuffer.isView(value)) return `${value.constructor.name} ${value.join()}`;
    return value === Infinity || value === undefined ? String(value) : value;
  };
  const parts = [policies, curators, columns, choices, rest].map((part) => [part.name, part(api)]);
  return JSON.parse(JSON.stringify(Object.fromEntries(parts), spelled));
}
