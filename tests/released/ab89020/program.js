// A program that calls what this release added to `dripstone`. `answers.json` holds what it gave under the release.

export const POLICIES = ["recent:12", "steady:8", "stretched:8", "tilted:8", "hybrid:16"];
export const START = Date.UTC(2024, 2, 1, 0, 0, 30);

const upTo = (length) => Array.from({ length }, (_, index) => index);
const pick = (object, keys) => Object.fromEntries(keys.split(" ").map((key) => [key, object[key]]));

/** In quarters, so that sums are exact in any order. */
export const valueOf = (index) => ((index * 37) % 101) / 4 - 5;
/** Two readings a minute, with an outage of three hours after the first 60. */
export const timeOf = (index) => START + index * 30_000 + (index < 60 ? 0 : 3 * 3_600_000);

/** The series that `stored` holds, each after `count` values. */
export function seriesAfter({ Series }, count) {
  const ranked = new Series("recent:12");
  const timed = new Series("crpr:20", { every: "1m", maxJump: "2d" });
  const anchored = new Series("dpr:3", { every: 90_000, origin: new Date(Date.UTC(2024, 1, 29)) });
  for (const index of upTo(count)) {
    ranked.add(valueOf(index));
    timed.add(valueOf(index), new Date(timeOf(index)));
  }
  anchored.addAll(Float64Array.from(upTo(count), valueOf), upTo(count).map(timeOf));
  return { ranked, timed, anchored };
}

export const stateOf = (series) => ({
  ...pick(series, "policy every maxJump origin depth size"),
  bins: pick(series.bins(), "start end count min mean max"),
});

function thrown(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

function policies({ Policy, catalogue }) {
  const queries = (policy) => ({
    facts: [policy.spelling, policy.family.name, policy.arguments, policy.maxDepth, policy.sizeCap],
    sets: [policy.retained(100), policy.dropped(96), policy.droppedAt(13), policy.worstGap(100)],
    bounds: [policy.sizeBound(200), policy.gapBound(150, 200), policy.relativeGapBound(200)],
  });
  const family = (entry) => ({
    ...pick(entry, "name title origin hstrat examples"),
    parameters: entry.parameters.map((parameter) => pick(parameter, "name min max default raisesSize powersOfTwo")),
  });
  const slotted = [Policy.steady(8), Policy.stretched(8), Policy.tilted(8), Policy.hybrid(16)];
  return {
    queries: [Policy.recent(12), ...slotted].map(queries),
    slots: slotted.map((policy) => [
      upTo(40)
        .map((rank) => policy.slot(rank))
        .join(),
      policy.slotRanks(5),
      policy.slotRanks(100),
    ]),
    catalogue: catalogue().slice(0, 11).map(family),
  };
}

function curators({ Curator, Policy }) {
  const sums = new Curator("recent:12", { merge: (older, newer) => older + newer });
  sums.pushAll(upTo(200));
  const words = new Curator("rpr:1", { merge: (older, newer) => older + newer });
  for (const letter of "abcdefghijklmnopqrstuvwxyz") words.push(letter);
  const typed = Curator.typed("dpr:2", Float32Array, { merge: Math.max });
  typed.pushAll(upTo(50).map(valueOf));
  const dump = Policy.tilted(8).slotRanks(100);
  return {
    merged: [[...sums], [...words], typed.values(), words.clone().values()],
    dumps: [
      Curator.fromSlots("tilted:8", 100, Uint16Array.from(dump)).values(),
      [...Curator.fromSlots("tilted:8", 100, [...dump], {})],
    ],
  };
}

function columns({ Column }) {
  const column = new Column("recent:12", { bits: 8, seed: 3 });
  column.deposit(300);
  const format = { depthBytes: 2, byteOrder: "little" };
  const packet = column.toPacket(format);
  const padded = Uint8Array.of(...packet, 0, 0, 0);
  const restored = Column.fromPacket(padded, "recent:12", { bits: 8, ...format, trailing: true });
  return [packet, column.toPacket({ depthBytes: 8, byteOrder: "big" }), restored.depth, restored.fingerprints()];
}

function series(api) {
  const late = new api.Series("recent:12", { every: "1m" });
  late.addAll([1, 2, 3], [START, START + 600_000, new Date(START + 60_000)]);
  late.add(4, START + 120_000);
  const weekly = new api.Series("recent:12", { every: "1w" });
  weekly.add(1, START);
  const twelfths = new api.Series("recent:12", { every: "1mo" });
  const all = [...Object.values(seriesAfter(api, 150)), late, weekly, twelfths, new api.Series(api.Policy.recent(12))];
  return all.map(stateOf);
}

function choices({ choose, fewest }) {
  const answer = (demands) => choose(demands).map((choice) => pick(choice, "policy sizeBound gapBound fewest outgrowsAt"));
  return [
    answer({ maxSize: 100, depth: 1e9, favor: "recent", families: "all" }),
    answer({ maxSize: 64, depth: 1e6, favor: "even", families: ["steady", "dpr"] }),
    [fewest({ depth: 1e6, maxGap: 999 }), fewest({ depth: 1e9, maxRelativeGap: 0.25 })],
    fewest({ depth: 1e6, maxGap: 50_000, maxRelativeGap: 0.5 }),
  ];
}

function rest({ Curator, Policy, Series, formatDuration, parseBytes, parseDuration }) {
  const timed = () => new Series("recent:12", { every: "1m", maxJump: "1h", origin: START });
  const mistakes = [
    () => Policy.steady(9),
    () => Policy.recent(12).slot(0),
    () => Curator.fromSlots("tilted:8", 100, [1, 2]),
    () => new Series("tilted:8"),
    () => new Series("recent:12").add("1"),
    () => timed().add(1, START + 7_200_000),
    () => Series.fromBytes(new Uint8Array(60)),
    () => parseDuration("soon", "every"),
  ];
  return {
    durations: ["250ms", "10s", "5m", "1.5h", "2d", "1w", "1mo", "2y"].map((text) => parseDuration(text)),
    sizes: [parseBytes("4KiB"), parseBytes("2MB", "memory")],
    spelled: [formatDuration(90_000), formatDuration(3 * 86_400_000)],
    errors: mistakes.map((mistake) => thrown(mistake).name),
  };
}

/** Plain JSON, in which typed arrays and infinities are spelled out. */
export function answers(api) {
  const spelled = (_, value) => {
    if (ArrayBuffer.isView(value)) return `${value.constructor.name} ${value.join()}`;
    return value === Infinity || value === undefined ? String(value) : value;
  };
  const parts = [policies, curators, columns, series, choices, rest].map((part) => [part.name, part(api)]);
  return JSON.parse(JSON.stringify(Object.fromEntries(parts), spelled));
}
