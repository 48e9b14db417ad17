import { ask } from "../shell.js";
import { heading, row, type Rounds } from "./table.js";

/** A line that a Rust benchmark prints: the start of a table, or a row of it. */
type Line = { title: string; sides: [string, string] } | { case: string; atMost: number; rounds: Rounds };

export function cargoBench(crate: string, bench: string): void {
  const printed = ask("cargo", ["bench", "--quiet", "--locked", "-p", crate, "--bench", bench], { stdio: ["ignore", "pipe", 2] });
  if (!printed) throw new Error("The Rust benchmark failed.");
  for (const line of printed.split("\n").map((text) => JSON.parse(text) as Line)) {
    if ("title" in line) heading(line.title, ...line.sides);
    else row(line.case, line.rounds, { atMost: line.atMost });
  }
}

export function rust(): void {
  cargoBench("dripstone", "push");
}
