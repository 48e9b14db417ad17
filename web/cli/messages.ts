// What `curate` and `summarize` say on stderr: one line on the result, and then the warnings.
import type { Policy } from "dripstone";
import { depthLimit } from "../advice/sentences.js";
import type { Note } from "../reader/notes.js";
import { tell } from "./output.js";
import { withFlags, type ReadingFlags } from "./reading-flags.js";

/** A depth limit is in sight once this share of it is used. */
const IN_SIGHT = 1 / 4;

export class Messages {
  /** Lines wait here for the result's line, which comes first. */
  #held: string[] | undefined = [];
  #hasWarnedOfLimit = false;

  constructor(private readonly flags: Pick<ReadingFlags, "quiet" | "verbose">) {}

  /** Progress would fill a log, so it is shown only to someone who is watching or has asked. */
  get showsProgress(): boolean {
    return !this.flags.quiet && (this.flags.verbose ?? process.stderr.isTTY);
  }

  readonly note = (note: Note): void => {
    if (note.detail ? this.flags.verbose : !this.flags.quiet) this.#print(`${note.detail ? "" : "warning: "}${withFlags(note)}`);
  };

  warn(text: string): void {
    this.note({ text, settings: [] });
  }

  detail(text: string): void {
    this.note({ text, settings: [], detail: true });
  }

  /** A warning that `--quiet` does not hide, for the harm that a scheduled job can do to its state. */
  insist(note: Note): void {
    this.#print(`warning: ${withFlags(note)}`);
  }

  /** `every` is a tick in milliseconds. */
  checkDepth(policy: Policy, depth: number, every?: number): void {
    const limit = depthLimit(policy, every);
    if (!limit || this.#hasWarnedOfLimit) return;
    const text = `${policy} ${limit.replace(/^G/, "g").replace(/\.$/, "")}`;
    this.#hasWarnedOfLimit = depth >= IN_SIGHT * policy.maxDepth;
    if (this.#hasWarnedOfLimit) this.warn(`${text}, and is ${Math.floor((100 * depth) / policy.maxDepth)}% of the way there`);
    else if (this.#held && policy.family.origin !== "paper") this.detail(text);
  }

  result(text: string): void {
    if (!this.flags.quiet) tell(text);
    this.flush();
  }

  /** For when there will be no result, or none soon. */
  flush(): void {
    this.#held?.forEach((line) => tell(line));
    this.#held = undefined;
  }

  #print(line: string): void {
    if (this.#held) this.#held.push(line);
    else tell(line);
  }
}
