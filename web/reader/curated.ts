import type { Curator } from "dripstone";
import type { Note } from "./notes.js";
import type { Layout } from "./layout.js";
import type { Batch } from "./reader.js";
import { detached } from "./rows/lines.js";
import { counted } from "./tally.js";

/** How many records are listed at a time. */
const WINDOW = 2 ** 14;

/** Pushes a batch, cutting out only the records that survive it. */
export function pushBatch(curator: Curator<string>, batch: Pick<Batch, "length" | "text">): void {
  const get = (_: unknown, key: string | symbol): unknown =>
    key === "length" ? batch.length : detached(batch.text(Number(key)));
  curator.pushAll(new Proxy({ length: 0 }, { get }) as ArrayLike<string>);
}

/** Each rank and record, without a list of them all. */
export function* entriesOf(curator: Curator<string>): Generator<[rank: number, record: string]> {
  const rankAt = (index: number): number => (index < curator.size ? curator.policy.rankAt(index, curator.depth) : curator.depth);
  for (let index = 0; index < curator.size; index += WINDOW) yield* curator.range(rankAt(index), rankAt(index + WINDOW));
}

/** The header, if there is one, and then each retained record, with its rank in front if `ranks`. */
export function* curatedLines(
  curator: Curator<string>,
  { format, delimiter, header }: Layout,
  ranks: boolean,
  onNote: (note: Note) => void = () => {},
): Generator<string> {
  const separator = format === "csv" ? delimiter : "\t";
  const quoted = { count: 0, firstRank: 0 };
  if (header !== null) yield ranks ? `rank${separator}${header}` : header;
  for (const [rank, record] of entriesOf(curator)) {
    if (!ranks) yield record;
    else if (format !== "jsonl") yield `${rank}${separator}${record}`;
    else if (isStrictJson(record)) yield `{"rank":${rank},"record":${record}}`;
    else {
      if (quoted.count++ === 0) quoted.firstRank = rank;
      yield JSON.stringify({ rank, record });
    }
  }
  if (quoted.count === 0) return;
  const text = `wrote ${counted(quoted.count, "record")} as a string, from rank ${quoted.firstRank}, for not being valid JSON, which has no NaN or Infinity`;
  onNote({ text, settings: [] });
}

function isStrictJson(record: string): boolean {
  try {
    JSON.parse(record);
    return true;
  } catch {
    return false;
  }
}
