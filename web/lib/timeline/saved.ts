// A timeline as JSON, as docs/formats.md describes it.
import * as check from "../check.js";
import { gridOf, timeIn, type Grid, type Progress, type Settings, type Unit } from "../clock/grid.js";
import type { Merge } from "../curator/drops.js";
import { checkSavable } from "../curator/saved.js";
import { wasm } from "../engine/policy.js";
import { Policy } from "../policy/policy.js";
import { Entries } from "./entries.js";

const FORMAT = "dripstone-timeline";

/** A timeline as JSON. One with no clock has no `unit`, `every`, `maxJump` or `origin`. */
export interface SavedTimeline {
  format: typeof FORMAT;
  version: number;
  policy: string;
  unit?: Unit;
  every?: number;
  maxJump?: number;
  origin?: number;
  depth: number;
  merges: boolean;
  entries: [time: number, value: unknown][];
}

export function writeJSON<T>(entries: Entries<T>, merges: boolean): SavedTimeline {
  const { policy, unit, every, maxJump, origin } = entries.grid;
  return {
    format: FORMAT,
    version: wasm.timeline_version(),
    policy,
    ...(unit && { unit, every: every!, maxJump: maxJump! }),
    ...(origin !== undefined && { origin }),
    depth: entries.depth,
    merges,
    entries: entries
      .around(-Infinity, Infinity)
      .map(([time, value]) => [time, checkSavable(value, () => `the value at ${time}; keep null in its place`)]),
  };
}

/** The entries, with `merge` for those to come, and whether they were saved as folds. */
export function readJSON<T>(json: unknown, merge: Merge<T> | undefined): { entries: Entries<T>; merges: boolean } {
  const saved = check.record(json, "a saved timeline (pass JSON text through JSON.parse first)");
  if (saved["format"] !== FORMAT)
    throw new TypeError(`not a saved timeline: its format is ${check.shown(saved["format"])}, not "${FORMAT}"`);
  wasm.check_timeline_version(check.whole(saved["version"], "saved timeline: version"));
  const merges = check.flag(saved["merges"], "saved timeline: merges");
  if (merge && !merges)
    throw new TypeError("this timeline was saved without merge, so its values are no folds; restore it without merge");

  const grid = gridIn(saved);
  const altered = (): RangeError => new RangeError("saved timeline: its entries do not fit its bins, so it was altered");
  const entries = new Entries<T>(grid, merge);
  let latest = -Infinity;
  for (const entry of check.list(saved["entries"], "saved timeline: entries")) {
    const [time, value] = check.list(entry, "saved timeline: an entry") as [unknown, T];
    latest = Math.max(latest, check.finite(time, "saved timeline: a time"));
    if (entries.add([timeIn(grid.unit, time), value]).length > 0) throw altered();
  }
  if (Math.max(0, wasm.tick_at(grid, latest) + 1) !== grid.depth) throw altered();
  return { entries, merges };
}

function gridIn(saved: Record<string, unknown>): Grid {
  const whole = (key: string): number => check.whole(saved[key], `saved timeline: ${key}`);
  const policy = Policy.parse(check.text(saved["policy"], "saved timeline: policy")).spelling;
  const unit =
    saved["unit"] === undefined
      ? undefined
      : check.oneOf(saved["unit"], "saved timeline: unit", ["milliseconds", "months", "steps"]);
  const settings: Settings = { policy, unit, every: unit && whole("every"), maxJump: unit && whole("maxJump") };
  const origin = saved["origin"] === undefined ? undefined : check.finite(saved["origin"], "saved timeline: origin");
  return gridOf(settings, wasm.resume_grid({ ...settings, origin, depth: whole("depth") }) as Progress);
}
