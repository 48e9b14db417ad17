import type { Policy } from "dripstone";
import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { Decoder } from "../reader/bytes/decoder.js";
import type { Layout } from "../reader/layout.js";
import type { Bookmark } from "./bookmarks.js";
import { lock } from "./lock.js";
import { jsonPieces, parseLines } from "./long-json.js";
import { fileError, messageOf, realTarget, tell, writeWhole } from "./output.js";

/** What a command carries from one run to the next. docs/state-files.md describes it. */
export interface State {
  /** Null until there has been a record or a header. */
  layout: Layout | null;
  files?: Bookmark[];
  /** The state of `curate` ends in this list, which may be of any length. */
  curator?: { values: unknown[] };
  /** The command's own keys. */
  [key: string]: unknown;
}

/** Which command's state a file holds, and the version that it writes. It reads the earlier ones too. */
export interface StateKind {
  command: string;
  version: number;
}

export class StateFile {
  /** Which file this process last read or wrote, to notice if another has replaced it. */
  #seen: string | undefined;

  private constructor(
    readonly path: string,
    private readonly kind: StateKind,
  ) {}

  static async open(path: string, kind: StateKind): Promise<StateFile> {
    try {
      await lock(realTarget(path), (holder) => tell(`waiting for process ${holder}, which is using ${path}`));
    } catch (cause) {
      throw fileError("lock", path, cause);
    }
    return new StateFile(path, kind);
  }

  /** Undefined if there is no file yet. */
  async read(): Promise<State | undefined> {
    this.#seen = this.#identity();
    if (this.#seen === undefined) return undefined;
    try {
      return this.#checked(parsed(await linesOf(this.path)));
    } catch (cause) {
      throw new Error(`${fileError("use", this.path, cause).message}; it is left untouched`, { cause });
    }
  }

  write(state: State): void {
    const pieces = piecesOf({ format: this.#format, version: this.kind.version, sha256: digest(state), ...state });
    const lines = (function* () {
      for (const piece of pieces) yield `${piece}\n`;
    })();
    if (this.#identity() !== this.#seen) {
      const aside = `${this.path}.${process.pid}`;
      writeWhole(aside, lines);
      throw new Error(`${this.path} was changed by something else during this run, so this run's state is in ${aside}`);
    }
    writeWhole(this.path, lines);
    this.#seen = this.#identity();
  }

  get #format(): string {
    return `dripstone-${this.kind.command}-state`;
  }

  #checked({ format, version, sha256, ...state }: State): State {
    if (format !== this.#format) throw new Error(`it is not a state file of dripstone ${this.kind.command}`);
    if (!Number.isInteger(version) || (version as number) < 1 || (version as number) > this.kind.version)
      throw new Error(
        `its version is ${JSON.stringify(version)}, and this release reads up to ${this.kind.version}, so it needs a newer dripstone`,
      );
    if (sha256 !== digest(state)) throw new Error("it is damaged, since its checksum does not match");
    return state;
  }

  #identity(): string | undefined {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    return stats && [stats.ino, stats.size, stats.mtimeMs].join();
  }
}

export function checkPolicy(path: string | undefined, saved: Policy, given: Policy): void {
  if (saved.spelling !== given.spelling)
    throw new Error(`${path} follows ${saved}, not ${given}; use that policy, or another --state file`);
}

async function linesOf(path: string): Promise<string[]> {
  const decoder = new Decoder(() => {}, "utf-8");
  const lines: string[] = [];
  const add = (text: string): void => text.split(/[\r\n]/).forEach((line) => line && lines.push(line));
  for await (const piece of createReadStream(path)) add(decoder.decode(piece as Buffer, "more"));
  add(decoder.decode(new Uint8Array(0), "whole"));
  return lines;
}

function parsed(lines: string[]): State {
  if (lines.length === 0) throw new Error("it is empty");
  try {
    return { ...parseLines<State>(lines, (state) => state.curator?.values) };
  } catch (cause) {
    throw new Error(`it is damaged, or not a state file (${messageOf(cause).slice(0, 60)})`, { cause });
  }
}

function piecesOf(state: State): Iterable<string> {
  const { curator } = state;
  if (!Array.isArray(curator?.values)) return [JSON.stringify(state)];
  return jsonPieces({ ...state, curator: { ...curator, values: [] } }, curator.values);
}

function digest(state: State): string {
  const hash = createHash("sha256");
  for (const piece of piecesOf(state)) hash.update(piece);
  return hash.digest("hex");
}
