// The depth cursor: play, step, scrub, and what the last deposit dropped.
import { depthIn } from "../../../advice/budget.js";
import { parseSpan, shownSpan } from "../../text/amounts.js";
import { menuFor } from "../../controls/options.js";
import { byId, setText } from "../../page/dom.js";
import { Field } from "../../controls/field.js";
import { scalesOf } from "../../charts/scale.js";
import { cursorDepth, selectedPolicy, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { nameOf } from "../../text/retention.js";
import { counted, exact, exactBriefly } from "../../text/wording.js";

/** How many seconds the cursor takes to cross the view. */
const CROSSING = { slow: 60, normal: 15, fast: 4 };
const STEP_MS = 600;
const MOST_LISTED = 6;

export interface Playback {
  show: View;
  /** Plays, unless the user has asked for less motion. */
  autoplay(): void;
}

export function playback(store: Store): Playback {
  const play = byId("play");
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  /** While playing: where the cursor was last put, when, and how much of a cell it has moved since. */
  let playing: { cursor: number; time: number; part: number } | undefined;

  const moveTo = (cursor: number): void => store.update({ cursor: Math.max(0, Math.min(store.state.depth, cursor)) });
  const setPlaying = (now: typeof playing): void => {
    playing = now;
    setText(play, playing ? "Pause" : "Play");
  };
  const advance = (state: State, run: NonNullable<typeof playing>): void => {
    const [{ down }, elapsed] = [scalesOf(state), performance.now() - run.time];
    // Any other move of the cursor stops the play.
    if (cursorDepth(state) !== run.cursor || run.cursor >= Math.min(state.depth, down.end - 1)) return setPlaying(undefined);
    store.redraw();
    if (elapsed < STEP_MS && (state.speed === "steps" || reducedMotion.matches)) return;
    const here = down.placeOf(run.cursor);
    const ahead =
      state.speed === "steps"
        ? 1
        : run.part + down.valueAt(here + Math.min(elapsed, 2 * STEP_MS) / 1000 / CROSSING[state.speed]) - down.valueAt(here);
    playing = { cursor: Math.min(down.end - 1, run.cursor + Math.floor(ahead)), time: performance.now(), part: ahead % 1 };
    moveTo(playing.cursor);
  };

  const start = (): void => {
    const [{ down }, moment] = [scalesOf(store.state), cursorDepth(store.state)];
    moveTo(moment >= down.start && moment < down.end - 1 ? moment : down.start);
    setPlaying({ cursor: cursorDepth(store.state), time: performance.now(), part: 0 });
  };
  play.onclick = () => (playing ? setPlaying(undefined) : start());
  byId("step-back").onclick = () => moveTo(cursorDepth(store.state) - 1);
  byId("step-on").onclick = () => {
    const { state } = store;
    // At the end of the stream, a step makes one more deposit.
    if (state.cursor !== undefined) moveTo(state.cursor + 1);
    else if (state.policies.every((policy) => policy.maxDepth > state.depth)) store.update({ depth: state.depth + 1 });
  };
  const showSpeed = menuFor(store, "speed", byId("speed"));
  const cursor = new Field(store, {
    label: "Cursor",
    read: (typed, { every }) => ({ cursor: parseSpan(typed, "the cursor", every, depthIn) }),
    slide: (cursor) => ({ cursor }),
  });
  byId("cursor").append(cursor.element);

  const show: View = (state) => {
    const { down } = scalesOf(state);
    showSpeed(state);
    cursor.show(shownSpan(cursorDepth(state), state.every), describeDeposit(state));
    cursor.placeSlider(cursorDepth(state), {
      valueAt: (along) => Math.min(state.depth, down.cellAt(along)),
      placeOf: (depth) => down.placeOf(depth + (depth > down.start ? 1 : 0)),
    });
    if (playing) advance(state, playing);
  };
  return { show, autoplay: () => reducedMotion.matches || start() };
}

function describeDeposit(state: State): string {
  const [policy, depth] = [selectedPolicy(state), cursorDepth(state)];
  if (depth === 0) return "Nothing has arrived yet.";
  const opening = `When rank ${exactBriefly(depth - 1)} arrives, ${nameOf(policy, state.every)}`;
  const count = policy.count(depth - 1) + 1 - policy.count(depth);
  if (count === 0) return `${opening} drops nothing.`;
  if (count > MOST_LISTED) return `${opening} drops ${counted(count, "observation")}, marked red in the strip.`;
  const dropped = policy.dropped(depth - 1);
  if (dropped[0] === depth - 1) return `${opening} does not store it.`;
  // Numbers with commas of their own are parted by semicolons.
  const ranks = Array.from(dropped, exact).join(depth > 1000 ? "; " : ", ");
  return `${opening} drops ${count === 1 ? "rank" : "ranks"} ${ranks}, marked red in the strip.`;
}
