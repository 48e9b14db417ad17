import { Policy } from "dripstone";
import { Reader, source } from "./reading.js";

const { Summarizer } = await source("reader/summary/summarizer");
const { rowsOf } = await source("reader/summary/bins");

/** Runs the shared reader and summarizer in this process, as over a file. `notes` has the details and the warnings. */
export function summarized(input, settings = {}) {
  const summarizer = new Summarizer({ policy: Policy.parse("recent:40"), canReread: true, ...settings });
  let notes;
  do {
    notes = [];
    const reader = new Reader(
      { columns: true },
      (batch, layout) => summarizer.take(batch, layout),
      (note) => notes.push(note),
    );
    const bytes = Buffer.from(input);
    for (let start = 0; start < bytes.length; start += 9999) reader.write(bytes.subarray(start, start + 9999));
    reader.end();
  } while (summarizer.finish() === "again");
  notes.push(...summarizer.notes());
  const { summary } = summarizer;
  const { series, recipe } = summary;
  const bins = JSON.parse(JSON.stringify([...rowsOf(series)]));
  const textOf = (notes) => notes.map(({ text }) => text).join("\n");
  return {
    summary,
    bins,
    /** The mean of each bin that has a value. */
    values: bins.flatMap(({ mean }) => mean ?? []),
    total: series.summary(),
    notes: textOf(notes),
    warnings: textOf(notes.filter(({ detail }) => !detail)),
    every: series.every,
    value: recipe.value.name,
    time: recipe.time?.columns.map(({ name }) => name).join(),
  };
}
