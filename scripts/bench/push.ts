import { Curator, Policy } from "dripstone";
import { withPeer } from "./peer.js";
import { asyncRounds, each, heading, POLICIES, rounds, row, timed } from "./table.js";

const DEPOSITS = 5e6;

function pushTime(policy: string, from = 0): number {
  const log = new Curator<number>(policy);
  log.pushAll(new Proxy({ length: from }, { get: (target, key) => (key === "length" ? target.length : 0) }) as ArrayLike<number>);
  return each(DEPOSITS, () => {
    for (let value = 0; value < DEPOSITS; value++) log.push(value);
  });
}

export async function push(): Promise<void> {
  await withPeer("hstrat_peer.py", async (ask) => {
    heading("JavaScript `push`", "hstrat", "Dripstone");
    for (const policy of POLICIES) {
      const turns = await asyncRounds(async () => [await ask(`deposit ${policy}`), pushTime(policy)] as const);
      row(policy, turns, { atLeast: 150 });
    }
  });

  heading("JavaScript `push` at depth", "from 10^12", "from 10^6");
  for (const policy of POLICIES.filter((policy) => Policy.parse(policy).count(1e12) < 1000)) {
    const turns = rounds(() => [pushTime(policy, 1e12), pushTime(policy, 1e6)] as const);
    row(policy, turns, { atMost: 1.5 });
  }

  heading("JavaScript `pushAll` of 10^7 values", "copying them", "Dripstone");
  const values = Float64Array.from({ length: 1e7 }, (_, index) => index);
  for (const policy of POLICIES.filter((policy) => Policy.parse(policy).sizeCap < Infinity)) {
    const turns = rounds(() => [timed(() => values.slice()), timed(() => new Curator(policy).pushAll(values))] as const);
    row(policy, turns, { atLeast: 100 });
  }
}
