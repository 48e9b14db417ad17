// The answer in plain words: "A reading from 7 days ago is at most 3 h from one that you kept."
import { parseDuration, type Policy } from "dripstone";
import { ageOf, gapAtAge } from "../../../advice/budget.js";
import { Field } from "../../controls/field.js";
import { logTrack, stopsTrack } from "../../controls/slider-track.js";
import { byId, setText } from "../../page/dom.js";
import type { Change, State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { durationIn, parseSpan, shownDuration } from "../../text/amounts.js";
import { counted, span } from "../../text/wording.js";
import { bestChoice } from "./demands.js";

/** Where the slider stops, ascending. */
const ROUND_TIMES =
  "1us 10us 100us 1ms 10ms 100ms 1s 10s 30s 1min 5min 15min 30min 1h 3h 6h 12h 1d 2d 3d 7d 14d 30d 60d 90d 180d 1y 2y 5y 10y 20y 50y 100y";

/** Unasked, it looks back a week, or a thousand readings, if the stream is long enough. */
const USUAL_TIME = "7 days";
const USUAL_AGE = 1000;

export function lookBack(store: Store): View {
  const field = new Field(store, {
    label: "How far back",
    read: readDistance,
    slide: (value, { every }) => (every === undefined ? { age: value } : { back: value }),
  });
  field.placeInSentence(byId("blank-back"), byId("back-remarks"));
  byId("back-slider").append(field.slider);

  return (state) => {
    const { every, horizon } = state;
    const policy = bestChoice(state)?.policy;
    if (!policy) return;
    if (every === undefined) {
      const age = state.age ?? Math.min(USUAL_AGE, Math.ceil(horizon / 2));
      field.show(counted(age, "reading"));
      field.placeSlider(age, logTrack(1, horizon));
      setText(byId("back-answer"), nearness(policy, age, state));
    } else {
      const times = roundTimes(every, horizon);
      const usual = Math.min(parseDuration(USUAL_TIME), (horizon * every) / 2);
      const back = state.back ?? times.findLast((time) => time <= usual) ?? every;
      field.show(shownDuration(back));
      field.placeSlider(back, stopsTrack(times));
      setText(byId("back-answer"), nearness(policy, ageOf(back, every), state));
    }
  };
}

/** From one interval up to the length of the stream. */
function roundTimes(every: number, horizon: number): number[] {
  const times = ROUND_TIMES.split(" ").map((time) => parseDuration(time));
  return [every, ...times.filter((time) => time > every && ageOf(time, every) <= horizon)];
}

function readDistance(typed: string, { every }: State): Change {
  const time = durationIn(typed);
  if (every !== undefined && time !== undefined) return { back: time };
  const age = parseSpan(typed, "how far back", every, ageOf);
  return every === undefined ? { age } : { back: age * every };
}

function nearness(policy: Policy, age: number, { horizon, every }: State): string {
  const length = (count: number): string => (every === undefined ? counted(count, "reading") : span(count, every));
  if (age > horizon) return `would be older than the stream, which runs for ${length(horizon)}.`;
  const gap = gapAtAge(policy, age, horizon);
  if (gap === 0) return "is always kept.";
  if (gap === Infinity) return "may be far from any that you kept.";
  return `is at most ${length(gap)} from one that you kept.`;
}
