import { ask } from "../shell.js";
import { heading, POLICIES, row, type Rounds } from "./table.js";

export function rust(): void {
  const printed = ask("cargo", ["bench", "--quiet", "--locked", "-p", "dripstone", "--bench", "push", "--", ...POLICIES], {
    stdio: ["ignore", "pipe", 2],
  });
  if (!printed) throw new Error("The Rust benchmark failed.");
  const results = printed.split("\n").map((line) => JSON.parse(line) as { work: string; policy: string; rounds: Rounds });

  heading("Rust `push`", "Dripstone", "downstream");
  for (const { work, policy, rounds } of results.filter(({ work }) => work !== "depth")) {
    row(policy.startsWith(`${work}:`) ? policy : `${policy}, as ${work}`, rounds, { atMost: work === "gsnr" ? 10 : 2 });
  }
  heading("Rust `push` at depth", "from 10^12", "from 10^6");
  for (const { policy, rounds } of results.filter(({ work }) => work === "depth")) row(policy, rounds, { atMost: 1.5 });
}
