import { Curator, type Policy } from "dripstone";
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { Decoder } from "../records/decoder.js";
import type { Layout } from "../records/layout.js";
import { lock } from "./lock.js";
import { fileError, messageOf, realTarget, tell, writeWhole } from "./output.js";

const FORMAT = "dripstone-curate-state";
const VERSION = 1;

export interface State {
  curator: Curator<string>;
  /** Unknown until there has been a record or a header. */
  layout: Layout | undefined;
}

/** What `curate --state` carries from one run to the next. docs/formats.md describes it. */
export class StateFile {
  /** Which file this process last read or wrote, to notice if another has replaced it. */
  #seen: string | undefined;

  private constructor(readonly path: string) {}

  static async open(path: string): Promise<StateFile> {
    await lock(realTarget(path), (holder) => tell(`waiting for process ${holder}, which is using ${path}`)).catch(
      (cause: unknown) => {
        throw fileError("lock", path, cause);
      },
    );
    return new StateFile(path);
  }

  read(policy: Policy): State {
    this.#seen = this.#identity();
    if (this.#seen === undefined) return { curator: new Curator(policy), layout: undefined };
    let state: State;
    try {
      state = parse(new Decoder().decode(readFileSync(this.path), true));
    } catch (cause) {
      throw new Error(`${fileError("use", this.path, cause).message}; it is left untouched`, { cause });
    }
    const saved = state.curator.policy;
    if (saved.spelling !== policy.spelling)
      throw new Error(`${this.path} follows ${saved}, not ${policy}; use that policy, or another --state file`);
    return state;
  }

  write({ curator, layout }: State): void {
    const body = {
      layout: layout ? { format: layout.format, delimiter: layout.delimiter, header: layout.header } : null,
      curator,
    };
    const text = `${JSON.stringify({ format: FORMAT, version: VERSION, sha256: digest(body), ...body })}\n`;
    if (this.#identity() !== this.#seen) {
      const aside = `${this.path}.${process.pid}`;
      writeWhole(aside, text);
      throw new Error(`${this.path} was changed by something else during this run, so this run's state is in ${aside}`);
    }
    writeWhole(this.path, text);
    this.#seen = this.#identity();
  }

  #identity(): string | undefined {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    return stats && [stats.ino, stats.size, stats.mtimeMs].join();
  }
}

function parse(text: string): State {
  let json: { format?: unknown; version?: unknown; sha256?: unknown; layout?: Layout | null; curator?: unknown } | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch (cause) {
    throw new Error(`it is ${text ? "damaged, or not a state file" : "empty"} (${messageOf(cause).slice(0, 60)})`, { cause });
  }
  if (json?.format !== FORMAT) throw new Error("it is not a state file of dripstone curate");
  if (json.version !== VERSION)
    throw new Error(
      `its version is ${JSON.stringify(json.version)}, and this release reads ${VERSION}, so it needs a newer dripstone`,
    );
  const { layout, curator } = json;
  if (json.sha256 !== digest({ layout, curator })) throw new Error("it is damaged, since its checksum does not match");
  return { curator: Curator.fromJSON<string>(curator), layout: layout ?? undefined };
}

function digest(body: unknown): string {
  return createHash("sha256").update(JSON.stringify(body)).digest("hex");
}
