import { Curator, Policy } from "dripstone";
import { toSvg } from "dripstone/plot";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { peerPython } from "../setup/python.js";
import { heading, POLICIES, rounds, row, timed, type Rounds } from "./table.js";

const DEPOSITS = 1e7;

function pushTime(policy: string, from = 0): number {
  const log = new Curator<number>(policy);
  log.pushAll(new Proxy({ length: from }, { get: (target, key) => (key === "length" ? target.length : 0) }) as ArrayLike<number>);
  const start = performance.now();
  for (let value = 0; value < DEPOSITS; value++) log.push(value);
  return ((performance.now() - start) * 1e6) / DEPOSITS;
}

export async function javascript(): Promise<void> {
  const env = { ...process.env, PYTHONPATH: "tests/reference", MPLBACKEND: "svg" };
  const python = spawn(await peerPython(), ["scripts/bench/hstrat_peer.py"], { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface(python.stdout)[Symbol.asyncIterator]();
  /** The two sides take turns. */
  const besideHstrat = async (work: string, policy: string, ours: () => number, count = 5): Promise<Rounds> => {
    const results: Rounds = [];
    ours();
    while (results.length < count) {
      python.stdin.write(`${work} ${policy}\n`);
      const answer = await answers.next();
      if (answer.done) throw new Error("hstrat stopped.");
      results.push([Number(answer.value), ours()]);
    }
    return results;
  };

  heading("JavaScript `push`", "hstrat", "Dripstone");
  for (const policy of POLICIES) row(policy, await besideHstrat("deposit", policy, () => pushTime(policy)), { atLeast: 150 });

  heading("JavaScript `push` at depth", "from 10^12", "from 10^6");
  for (const policy of POLICIES.filter((policy) => Policy.parse(policy).count(1e12) < 1000)) {
    row(
      policy,
      rounds(() => [pushTime(policy, 1e12), pushTime(policy, 1e6)] as const),
      { atMost: 1.5 },
    );
  }

  heading("JavaScript `pushAll` of 10^7 values", "copying them", "Dripstone");
  const values = Float64Array.from({ length: DEPOSITS }, (_, index) => index);
  for (const policy of POLICIES.filter((policy) => Policy.parse(policy).sizeCap < Infinity)) {
    row(
      policy,
      rounds(() => [timed(() => values.slice()), timed(() => new Curator(policy).pushAll(values))] as const),
      { atLeast: 100 },
    );
  }

  const plotTime = (policy: string, depth: number): number => timed(() => toSvg({ policy, depth }));
  heading("A drip plot at depth 1,024, as SVG", "hstrat", "Dripstone");
  for (const policy of POLICIES)
    row(policy, await besideHstrat("plot", policy, () => plotTime(policy, 1024), 3), { atLeast: 1000 });
  python.stdin.end();

  heading("A drip plot at depth", "10^12", "10^3");
  for (const policy of POLICIES)
    row(
      policy,
      rounds(() => [plotTime(policy, 1e12), plotTime(policy, 1e3)] as const),
      { atMost: 3 },
    );
}
