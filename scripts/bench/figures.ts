import { Series } from "dripstone";
import { toSvg, type Figure } from "dripstone/plot";
import { withPeer } from "./peer.js";
import { asyncRounds, heading, POLICIES, rounds, row, timed, type Rounds } from "./table.js";

const FRAME_NS = 16e6;

function cost(figure: Figure): number {
  return timed(() => toSvg(figure));
}

function compared(first: Figure, second: Figure): Rounds {
  return rounds(() => [cost(first), cost(second)]);
}

function filled(room: number): Figure {
  const series = new Series(`recent:${room}`);
  series.addAll(Float64Array.from({ length: 1e6 }, (_, rank) => Math.sin(rank / 5e4) + Math.sin(rank)));
  return { kind: "series", series: series.toJSON() };
}

export async function figures(): Promise<void> {
  const drip = (policy: string, depth = 1e12): Figure => ({ policy, depth });
  await withPeer("hstrat_peer.py", async (ask) => {
    heading("A drip plot at depth 1,024, as SVG", "hstrat", "Dripstone");
    for (const policy of ["rpr:4", "crpr:64"]) {
      const turns = await asyncRounds(async () => [await ask(`plot ${policy}`), cost(drip(policy, 1024))] as const, 3);
      row(policy, turns, { atLeast: 1000 });
    }
  });

  heading("A drip plot at depth", "10^12", "10^3");
  for (const policy of POLICIES) row(policy, compared(drip(policy), drip(policy, 1e3)), { atMost: 3 });

  heading("A drip plot of a slot policy, as SVG", "first", "second");
  row("`tilted:64` at depth 10^12, and at 10^3", compared(drip("tilted:64"), drip("tilted:64", 1e3)), { atMost: 3 });
  row("`tilted:64` and `recent:64`, at 10^12", compared(drip("tilted:64"), drip("recent:64")), { atMost: 3 });
  // At 10^7 the largest buffer is in its early stages, where it has the most runs.
  for (const power of [12, 7]) {
    const [largest, usual] = [65_536, 1024].map((size) => drip(`tilted:${size}`, 10 ** power)) as [Figure, Figure];
    row(`\`tilted:65536\` and \`tilted:1024\`, at 10^${power}`, compared(largest, usual), { atMost: 20 });
  }

  heading("Other figures, as SVG", "time", "a frame");
  const others: [string, Figure][] = [
    ["the frontier at depth 10^9", { kind: "frontier", depth: 1e9 }],
    ["the slots of `tilted:64` at 10^12", { kind: "slots", policy: "tilted:64", depth: 1e12 }],
    ["a series in room for 1,000", filled(1000)],
    ["a series in room for 100,000", filled(100_000)],
  ];
  for (const [name, figure] of others) {
    row(
      name,
      rounds(() => [cost(figure), FRAME_NS]),
    );
  }
}
