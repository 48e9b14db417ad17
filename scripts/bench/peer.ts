import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { peerPython } from "../setup/python.js";

/** Sends a line to a peer, and gives the JSON of the line that it answers with. */
export type Ask = <Answer = number>(question: string) => Promise<Answer>;

/** Runs `work` beside a Python script of this folder. The script waits for each question, so the two sides take turns. */
export async function withPeer(script: string, work: (ask: Ask) => Promise<void>): Promise<void> {
  const env = { ...process.env, PYTHONPATH: "tests/reference", MPLBACKEND: "svg" };
  const python = spawn(await peerPython(), [`scripts/bench/${script}`], { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface(python.stdout)[Symbol.asyncIterator]();
  try {
    await work(async (question) => {
      python.stdin.write(`${question}\n`);
      const answer = await answers.next();
      if (answer.done) throw new Error(`${script} stopped.`);
      return JSON.parse(answer.value);
    });
  } finally {
    python.stdin.end();
  }
}
