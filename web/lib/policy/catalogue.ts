import { wasm } from "../engine/policy.js";

/** One whole-number parameter of a family. */
export interface Parameter {
  /** In words: "size cap". */
  readonly name: string;
  /** hstrat's name for it; empty if hstrat lacks the family. */
  readonly hstrat: string;
  readonly min: number;
  readonly max: number;
  /** Its value when a spelling leaves it out, if it may. */
  readonly default: number | undefined;
  /** Whether a greater value keeps more. */
  readonly raisesSize: boolean;
  /** Whether only the powers of two from `min` to `max` are allowed, and not every whole number. */
  readonly powersOfTwo: boolean;
}

/** Policies that differ only in their parameters. */
export interface Family {
  /** What stands before the colon in a spelling. */
  readonly name: string;
  readonly title: string;
  /** One sentence on what it keeps. */
  readonly summary: string;
  /** One sentence on what it is for, and at what price. */
  readonly tradeOff: string;
  /** How the size grows with the depth n. */
  readonly sizeOrder: string;
  /** How a gap grows with the depth n and its age. */
  readonly gapOrder: string;
  /** Who designed it: the paper's authors there or in their `downstream` library, this project, or Graphite. */
  readonly origin: "paper" | "dripstone" | "downstream" | "graphite";
  /** Whether `choose` searches it. It does for all but `tiers`, whose steps are yours to pick. */
  readonly choosable: boolean;
  /** The name of hstrat's module for it; empty unless it is the paper's. */
  readonly hstrat: string;
  /** `tiers` lists only its first count, which alone makes a ring buffer. See `Policy.arguments`. */
  readonly parameters: readonly Parameter[];
  /** The spellings of two examples, the sparser first: for the paper's families, those of its plots. */
  readonly examples: readonly [string, string];
}

let families: readonly Family[] | undefined;

/** Every family of policies. */
export function catalogue(): readonly Family[] {
  return (families ??= frozen(wasm.catalogue() as Family[]));
}

function frozen<T>(value: T): T {
  if (typeof value === "object" && value) Object.values(value).forEach(frozen);
  return Object.freeze(value);
}
