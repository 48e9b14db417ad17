// In the worker: passes over the file, with the command's reader.
import type { Policy } from "dripstone";
import { readBlob } from "../../../../reader/blob.js";
import { InputError, type Note } from "../../../../reader/notes.js";
import type { Layout } from "../../../../reader/layout.js";
import { Reader, type Batch } from "../../../../reader/reader.js";
import { Summarizer, type Summary, type SummarySettings } from "../../../../reader/summary/summarizer.js";
import type { Reply, Source } from "./messages.js";

export function reply(message: Reply): void {
  postMessage(message);
}

interface Pass {
  layout: Layout;
  notes: Note[];
}

export async function read({ file, settings }: Source, onBatch: (batch: Batch, layout: Layout) => void): Promise<Pass> {
  const notes: Note[] = [];
  const reader = new Reader({ ...settings, name: file.name, columns: true }, onBatch, (note) => notes.push(note));
  await readBlob(file, reader, (progress) => reply({ progress }));
  if (!reader.layout) throw new InputError("there are no rows");
  return { layout: reader.layout, notes };
}

/** Sees what the summarizer is given, and what it makes of each record. */
export interface Witness {
  onPass(): void;
  onBatch(batch: Batch): void;
  onValue: NonNullable<SummarySettings["onValue"]>;
}

export async function summarize(
  source: Source,
  policy: Policy,
  witness?: Witness,
): Promise<Pass & Summary & { columns: string[] }> {
  const summarizer = new Summarizer({
    ...source.settings,
    policy,
    canReread: true,
    ...(witness && { onValue: witness.onValue }),
  });
  const columns = (): string[] => summarizer.columns.map(({ name }) => name);
  let pass: Pass;
  try {
    do {
      witness?.onPass();
      pass = await read(source, (batch, layout) => {
        witness?.onBatch(batch);
        summarizer.take(batch, layout);
      });
    } while (summarizer.finish() === "again");
  } finally {
    reply({ columns: columns() });
  }
  if (!summarizer.summary) throw new InputError("there are no rows under the header", "header");
  return { ...summarizer.summary, layout: pass.layout, notes: [...pass.notes, ...summarizer.notes()], columns: columns() };
}
