// That JavaScript's costs do not depend on how much is held.
import { Column, Curator, Policy, type CuratorOptions } from "dripstone";
import { bytesEach } from "./memory.js";
import { bytes, each, heading, POLICIES, quantile, rounds, row, timed } from "./table.js";

/** Enough for a room of a million to settle many times. */
const DEPOSITS = 3e6;
const FULL = 1e6;
const ZEROS = new Uint8Array(FULL);

/** A policy of each family that takes any size, with about this much room. */
function capped(room: number): string[] {
  const degree = Math.min(Math.max(Math.floor(room / 2048), 16), Math.floor(room / 6));
  const interspersal = Math.min(Math.floor(room / 2 / degree) - 1, 1024);
  return [`dpr:${room / 2}`, `dpr-tapered:${room / 2}`, `gsnr:${degree},${interspersal}`, `crpr:${room}`, `recent:${room}`];
}

/** Each capped family at its largest room up to `room`, beside the same at about 100. */
function pairs(room: number): [string, string][] {
  const slotted = ["steady", "stretched", "tilted", "hybrid"].map((name): [string, string] => [`${name}:65536`, `${name}:128`]);
  const tiers = (size: number): string => `tiers:${size / 2}x1,${size / 4}x60,${size / 4}x3600`;
  return [
    ...capped(room).map((large, index): [string, string] => [large, capped(100)[index]!]),
    ...slotted,
    [tiers(room), tiers(100)],
  ];
}

function filled(policy: string, options: CuratorOptions<number> = {}): Curator<number> {
  const log = new Curator<number>(policy);
  log.pushAll(ZEROS);
  return log.clone(options);
}

function pushes(logs: Curator<number>[]): number {
  return each(DEPOSITS, () => {
    for (let value = 0; value < DEPOSITS / logs.length; value++) for (const log of logs) log.push(value);
  });
}

function deposits(policy: string, from: number, count: number): number {
  const column = new Column(policy, { bits: 64 });
  column.deposit(from);
  column.toPacket();
  return each(count, () => {
    for (let deposit = 0; deposit < count; deposit++) column.deposit();
    column.toPacket();
  });
}

function curatorBytes(policy: string, array: string): number {
  const room = Policy.parse(policy).sizeCap;
  return bytesEach(Math.ceil(2e6 / room), `Curator.typed("${policy}", ${array})`, 4 * room, "holder.push(step % 8)");
}

export function rooms(): void {
  const few = <T>(round: () => T): T[] => rounds(round, 3);
  const callbacks: Record<string, CuratorOptions<number>> = { "": {}, ", with onDrop": { onDrop: () => {} } };

  heading("JavaScript `push` at a room of", "10^6, or 65,536 slots", "about 100");
  for (const [large, small] of pairs(1e6)) {
    for (const [note, options] of Object.entries(callbacks))
      row(
        large + note,
        few(() => [pushes([filled(large, options)]), pushes([filled(small, options)])] as const),
        { atMost: 3 },
      );
  }

  heading("JavaScript `push` across interleaved curators of two policies", "1,000", "each alone");
  for (const two of [
    ["crpr:64", "dpr-tapered:32"],
    ["recent:100", "gsnr:6"],
  ]) {
    for (const [note, options] of Object.entries(callbacks)) {
      const many = (): number => pushes(Array.from({ length: 1000 }, (_, index) => filled(two[index % 2]!, options)));
      const alone = (): number => (pushes([filled(two[0]!, options)]) + pushes([filled(two[1]!, options)])) / 2;
      row(
        two.join(" and ") + note,
        few(() => [many(), alone()] as const),
        { atMost: 1.5 },
      );
    }
  }

  heading("JavaScript `Column.deposit` with strata numbering", "10^5", "10^2");
  // Both double their strata. The smaller is too short to time once.
  const short = (): number => quantile(rounds(() => deposits("fr:1", 100, 100), 1000));
  row(
    "fr:1",
    few(() => [deposits("fr:1", 1e5, 1e5), short()] as const),
    { atMost: 3 },
  );
  for (const [large, small] of pairs(1e5).slice(0, 5))
    row(
      large,
      few(() => [deposits(large, FULL, DEPOSITS), deposits(small, FULL, DEPOSITS)] as const),
      { atMost: 3 },
    );

  heading("Memory of a full typed curator", "all of it", "its values");
  for (const [policy, array] of [
    ["recent:1000", Float64Array],
    ["recent:1000", Float32Array],
    ["recent:1000", Uint8Array],
    ["recent:100000", Float32Array],
  ] as const) {
    const values = Policy.parse(policy).sizeCap * array.BYTES_PER_ELEMENT;
    row(`${policy}, ${array.name}`, [[curatorBytes(policy, array.name), values]], { atMost: 2 }, bytes);
  }

  heading("JavaScript `retained` near depth 10^6, a new depth each time", "`retained`", "allocating its array");
  for (const policy of [...POLICIES, "recent:64", "recent:1000"].map((spelling) => Policy.parse(spelling))) {
    // The set last asked for is remembered, so the depth takes turns.
    let turn = 0;
    const count = policy.count(1e6);
    row(
      String(policy),
      rounds(() => [timed(() => policy.retained(1e6 - (turn ^= 1))), timed(() => new Float64Array(count))] as const),
      { atMost: 1.5 },
    );
  }
}
