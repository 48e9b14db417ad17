// "I have 4 KiB, a 4-byte reading every 10 s, for 2 years": the sentence whose blanks are the demands of `choose`.
import { formatDuration, parseBytes, parseDuration } from "dripstone";
import { ticksIn } from "../../../advice/budget.js";
import {
  durationIn,
  parseInterval,
  parseRatio,
  parseReadings,
  parseSpan,
  shownBytes,
  shownDuration,
  shownSpan,
} from "../../text/amounts.js";
import { menuFor } from "../../controls/options.js";
import { button, byId, setText } from "../../page/dom.js";
import { Field } from "../../controls/field.js";
import type { Change, State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { counted, exact, exactBriefly, threeFigures } from "../../text/wording.js";
import { everythingFits } from "./demands.js";

/** Filled in when a duration is given before an interval. */
const ASSUMED_INTERVAL = "1 s";

/** Eight, eleven and eighteen. */
const SAID_WITH_A_VOWEL = /^(8|1[18]\b)/;

const EXAMPLES = {
  "A sensor": { memory: "4 KiB", bytes: 4, every: "10 s", for: "2 years", favor: "recent" },
  "A dashboard": { memory: "20 kB", bytes: 40, every: "1 s", for: "1 year", favor: "recent" },
  "A time-lapse": { memory: "2 GB", bytes: 2e6, every: "1 min", for: "6 months", favor: "even" },
} as const;

export function question(store: Store): View {
  /** Whether the interval is the page's guess, and not the user's word. */
  let isIntervalAssumed = false;
  const interval = new Field(store, {
    label: "Time between readings",
    placeholder: "so often",
    read(typed, state) {
      isIntervalAssumed = false;
      return readInterval(typed, state);
    },
  });
  const length = new Field(store, {
    label: "Length of the stream",
    read(typed, state) {
      if (state.every !== undefined || durationIn(typed) === undefined) return readLength(typed, state);
      if (interval.isRefused) throw new RangeError(`first correct the time between readings: ${interval.error.textContent}`);
      isIntervalAssumed = true;
      const assumed = parseDuration(ASSUMED_INTERVAL);
      return { every: assumed, ...readLength(typed, { ...state, every: assumed }) };
    },
  });
  const blanks = {
    memory: new Field(store, { label: "Memory", read: readMemory }),
    bytes: new Field(store, { label: "Bytes in a reading", read: readSize }),
    every: interval,
    for: length,
    maxGap: new Field(store, { label: "Widest gap", placeholder: "any width", read: readMaxGap }),
    maxRelativeGap: new Field(store, {
      label: "Widest gap for its age",
      placeholder: "any share",
      read: (typed) => ({ maxRelativeGap: typed.trim() ? parseRatio(typed) : undefined }),
    }),
  };
  for (const [key, field] of Object.entries(blanks)) field.placeInSentence(byId(`blank-${key}`), byId("question-remarks"));
  const noAllocator = byId<HTMLInputElement>("no-allocator");
  noAllocator.onchange = () => store.update({ families: noAllocator.checked ? "slots" : "all" });
  const menus = [menuFor(store, "favor", byId("favor")), menuFor(store, "families", byId("families"))];

  for (const [name, example] of Object.entries(EXAMPLES)) {
    const amounts = { memory: parseBytes(example.memory), every: parseDuration(example.every), for: parseDuration(example.for) };
    const ask = (): void => store.update({ ...example, ...amounts, maxGap: undefined, maxRelativeGap: undefined });
    byId("examples").append(button(name, ask));
  }

  return (state) => {
    const { every } = state;
    blanks.memory.show(shownBytes(memoryOf(state)));
    blanks.bytes.show(exactBriefly(state.bytes));
    blanks.every.show(every === undefined ? "" : shownDuration(every));
    blanks.for.show(shownLength(state));
    blanks.maxGap.show(state.maxGap === undefined ? "" : shownSpan(state.maxGap, every));
    blanks.maxRelativeGap.show(state.maxRelativeGap === undefined ? "" : `${threeFigures(100 * state.maxRelativeGap)}%`);
    setText(byId("article"), SAID_WITH_A_VOWEL.test(exactBriefly(state.bytes)) ? "an" : "a");
    for (const show of menus) show(state);
    noAllocator.checked = state.families === "slots";
    isIntervalAssumed &&= every === parseDuration(ASSUMED_INTERVAL);
    setText(byId("taken-as"), takenAs(state, isIntervalAssumed));
  };
}

/** The question in counts. */
function takenAs(state: State, isIntervalAssumed: boolean): string {
  const { room, horizon } = state;
  const share = everythingFits(state) ? counted(room, "reading") : `${exact(room)} of ${counted(horizon, "reading")}`;
  const remark = isIntervalAssumed
    ? `You gave no time between readings, so this assumes ${ASSUMED_INTERVAL}.`
    : "A gap is a run of dropped readings.";
  return `That is room for ${share}. ${remark}`;
}

function memoryOf({ memory, room, bytes }: State): number {
  return memory ?? Math.min(Number.MAX_SAFE_INTEGER, room * bytes);
}

function shownLength({ for: duration, horizon, every }: State): string {
  if (duration !== undefined) return shownDuration(duration);
  return every === undefined ? counted(horizon, "reading") : formatDuration(horizon * every);
}

/** Bytes, unless it says that it counts readings. */
function readMemory(typed: string): Change {
  const isCount = /(reading|observation|value)s?\s*$/i.test(typed);
  return isCount ? { room: parseReadings(typed, "the room") } : { memory: parseBytes(typed, "the memory") };
}

/** The memory that is shown stays, and the room follows. */
function readSize(typed: string, state: State): Change {
  return {
    bytes: parseBytes(typed.replace(/-(?=byte)/, " "), "the size of a reading"),
    memory: memoryOf(state),
  };
}

/** So does a length that is shown as a time. */
function readInterval(typed: string, state: State): Change {
  const every = parseInterval(typed);
  return every === undefined || state.every === undefined ? { every } : { every, for: state.for ?? state.horizon * state.every };
}

function readLength(typed: string, { every }: State): Change {
  const duration = durationIn(typed);
  if (duration !== undefined) return { for: duration };
  return { horizon: parseSpan(typed, "the length", every, ticksIn) };
}

function readMaxGap(typed: string, { every }: State): Change {
  const within = (time: number, every: number): number => Math.min(Number.MAX_SAFE_INTEGER, Math.floor(ticksIn(time, every)));
  return { maxGap: typed.trim() ? parseSpan(typed, "the gap", every, within) : undefined };
}
