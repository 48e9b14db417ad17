import type { Curator } from "dripstone";
import type { Layout } from "./layout.js";
import type { Batch } from "./reader.js";

/** Pushes a batch, cutting out only the records that survive it. */
export function pushBatch(curator: Curator<string>, batch: Batch): void {
  // A slice of a string keeps all of that string alive, so each survivor is copied.
  const get = (_: unknown, key: string | symbol): unknown =>
    key === "length" ? batch.length : ` ${batch.text(Number(key))}`.slice(1);
  curator.pushAll(new Proxy({ length: 0 }, { get }) as ArrayLike<string>);
}

/** The header, if there is one, and then each retained record, with its rank in front if `ranks`. */
export function* curatedLines(
  curator: Curator<string>,
  { format, delimiter, header }: Layout,
  ranks: boolean,
): Generator<string> {
  const separator = format === "csv" ? delimiter : "\t";
  if (header !== null) yield ranks ? `rank${separator}${header}` : header;
  for (const [rank, record] of curator) {
    yield !ranks ? record : format === "jsonl" ? `{"rank":${rank},"record":${asJson(record)}}` : `${rank}${separator}${record}`;
  }
}

function asJson(record: string): string {
  try {
    JSON.parse(record);
    return record;
  } catch {
    return JSON.stringify(record);
  }
}
