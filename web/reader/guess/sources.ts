// Notices a table that holds several series, with a column that names the source of each record.
import { excerpts, InputError, MOST_EXCERPTS } from "../notes.js";
import { detached } from "../rows/lines.js";
import { textAt, type Column, type Fields } from "../summary/fields.js";
import { isSourceColumn, type Sampled } from "./columns.js";
import { kindOf } from "./kinds.js";
import { most } from "./sample.js";

const MOST_COLUMNS = 8;
const MOST_NAMES = 10_000;

/** How often the time went back, stood still and went on. */
type Moves = [number, number, number];

/** What has been seen of one column. It is plain data, so that it can be copied. */
export interface Suspect {
  column: Column;
  /** Whether its heading says that it names a source. */
  isHeaded: boolean;
  /** The last record's name and time, and the last time of each name. */
  name: string;
  time: number;
  lastTimes: Map<string, number>;
  /** From one record to the next where the name changed, and from one record of a name to its next. */
  atChanges: Moves;
  withinNames: Moves;
}

export function suspectsAmong(columns: Sampled[]): Suspect[] {
  const isWords = ({ cells }: Sampled): boolean => most(cells, (cell) => kindOf(cell) === "word");
  return [...new Set([...columns.filter(isSourceColumn), ...columns.filter(isWords)])].slice(0, MOST_COLUMNS).map((sampled) => ({
    ...{ column: sampled.column, isHeaded: isSourceColumn(sampled), name: "", time: NaN },
    ...{ lastTimes: new Map(), atChanges: [0, 0, 0], withinNames: [0, 0, 0] },
  }));
}

export function watch(suspect: Suspect, fields: Fields, time: number): void {
  const { lastTimes, atChanges, withinNames } = suspect;
  const name = textAt(fields, suspect.column).trim();
  if (!name || lastTimes.size > MOST_NAMES) return;
  let last: number | undefined = suspect.time;
  if (name !== suspect.name) {
    if (suspect.name) {
      atChanges[1 + Math.sign(time - last)]!++;
      lastTimes.set(suspect.name, last);
    }
    last = lastTimes.get(name);
    if (last === undefined) lastTimes.set(detached(name), time);
  }
  if (last !== undefined) withinNames[1 + Math.sign(time - last)]!++;
  suspect.name = name;
  suspect.time = time;
}

export function refuseSeveralSeries(suspects: Suspect[]): void {
  const found = suspects.find(namesSeries);
  if (!found) return;
  const [{ name: heading }, names] = [found.column, [...found.lastTimes.keys()]];
  const text = `${excerpts([heading])} names several series, which would be mixed: ${excerpts(names)}`;
  throw new InputError(text, "where", "pool").offering(names.slice(0, MOST_EXCERPTS).map((name) => `${heading}=${name}`));
}

/**
 * Each series has a clock of its own: time goes on within a name, but stands still or starts over where the name
 * changes. A status, such as `ok`, does not do that. Under a heading such as `sensor`, it is enough that names take turns.
 */
function namesSeries({ isHeaded, lastTimes: { size: names }, atChanges, withinNames }: Suspect): boolean {
  const back = withinNames[2] >= withinNames[0] ? 0 : 2;
  const stalls = (moves: Moves): number => moves[back] + moves[1];
  const total = (moves: Moves): number => moves[0] + moves[1] + moves[2];
  if (names < 2 || total(withinNames) < names) return isHeaded && atChanges[1] > 0;
  if (isHeaded) return total(atChanges) >= names || stalls(atChanges) > 0;
  return stalls(atChanges) >= total(atChanges) / 3 && stalls(atChanges) > 2 * stalls(withinNames);
}
