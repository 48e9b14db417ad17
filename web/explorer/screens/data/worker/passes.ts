// In the worker: passes over the files, with the command's reader.
import type { Policy } from "dripstone";
import { readBlob } from "../../../../reader/blob.js";
import type { Layout } from "../../../../reader/layout.js";
import { InputError, type Note } from "../../../../reader/notes.js";
import { Reader, type Batch } from "../../../../reader/reader.js";
import type { Summary, SummarySettings } from "../../../../reader/summary/settings.js";
import { Summarizer } from "../../../../reader/summary/summarizer.js";
import type { Reply, Source } from "./messages.js";

export function reply(message: Reply): void {
  postMessage(message);
}

interface Pass {
  layout: Layout;
  notes: Note[];
}

/** `earlier` is the layout of the file that this one continues. */
export async function read(
  file: File,
  settings: Source["settings"],
  earlier: Layout | undefined,
  onBatch: (batch: Batch, layout: Layout) => void,
): Promise<Pass> {
  const notes: Note[] = [];
  const reader = new Reader({ ...settings, earlier, name: file.name, columns: true }, onBatch, (note) => notes.push(note));
  await readBlob(file, reader, (progress) => reply({ progress }));
  if (!reader.layout) throw new InputError("there are no rows");
  return { layout: reader.layout, notes };
}

/** Sees what the summarizer is given, and what it makes of each record. */
export interface Witness {
  /** A file may be read more than once. They count from 0. */
  onPass(file: number): void;
  onBatch(batch: Batch): void;
  onValue: NonNullable<SummarySettings["onValue"]>;
}

type Summarized = Pass & { summary: Summary; columns: string[] };

/** Each file goes on from the last, as with the command's `--state`. */
export async function summarize({ files, settings }: Source, policy: Policy, witness?: Witness): Promise<Summarized> {
  let done: Summarized | undefined;
  for (const [place, file] of files.entries()) {
    const summarizer = new Summarizer({
      ...settings,
      policy,
      canReread: true,
      earlier: done?.summary,
      onValue: witness?.onValue,
    });
    const columns = (): string[] => done?.columns ?? summarizer.columns.map(({ name }) => name);
    let pass: Pass;
    try {
      do {
        witness?.onPass(place);
        pass = await read(file, settings, done?.layout, (batch, layout) => {
          witness?.onBatch(batch);
          summarizer.take(batch, layout);
        });
      } while (summarizer.finish() === "again");
    } finally {
      reply({ columns: columns() });
    }
    if (!summarizer.summary) throw new InputError("there are no rows under the header", "header");
    const named = (note: Note): Note => (files.length > 1 ? { ...note, text: `in ${file.name}, ${note.text}` } : note);
    const notes = [...(done?.notes ?? []), ...[...pass.notes, ...summarizer.notes()].map(named)];
    done = { summary: summarizer.summary, layout: done?.layout ?? pass.layout, notes, columns: columns() };
  }
  return done!;
}
