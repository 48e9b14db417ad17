// Size, gaps and gaps for their age, for all the policies at once, with their values under a pointer.
import type { Policy } from "dripstone";
import { segments } from "../../controls/options.js";
import { byId, setText } from "../../page/dom.js";
import { Picture } from "../../charts/picture.js";
import { Readout, type Read, type Reading } from "../../charts/readout.js";
import { figureOf, cursorDepth } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { nameOf } from "../../text/retention.js";
import { gapCell, observation, ratio, rough, withTime } from "../../text/wording.js";
import type { Highlight } from "./highlight.js";

/** In pixels. In a shorter chart the names would cover the lines, and the table serves as the legend. */
const HEIGHT_FOR_A_NAME = 40;

const LONE_KEY = "The solid line is what happens, and the dashed one is what is guaranteed.";
const SHARED_KEY =
  "Lines follow the worst case, and end in a dot where a policy forgets. Point at one for its exact values and its dashed guarantee.";

export function charts(store: Store, highlight: Highlight): View {
  const rowsBy = (value: (policy: Policy) => string): Reading["rows"] =>
    store.state.policies.map((policy, series) => ({ name: nameOf(policy, store.state.every), value: value(policy), series }));

  const readSize: Read = (at) => {
    const depth = Math.min(store.state.depth, Math.floor(at(0)));
    return {
      heading: `At depth ${withTime(depth, store.state.every)}`,
      rows: rowsBy((policy) => `${rough(policy.count(depth))} kept`),
    };
  };
  const readGaps =
    (word: (gap: number, age: number) => string): Read =>
    (at, chart) => {
      const [depth, { every }] = [cursorDepth(store.state), store.state];
      const isByAge = chart.x.measure === "age";
      const rank = isByAge ? depth - Math.floor(at(0)) : Math.floor(at(0));
      if (rank < 0 || rank >= depth) return undefined;
      const age = depth - rank;
      const value = (policy: Policy): string => {
        if (policy.expiryAge < Infinity && rank < policy.rankAt(0, depth)) return "forgotten";
        const [gap, bound] = [word(policy.gap(rank, depth), age), policy.gapBound(rank, depth)];
        return bound === 0 || bound === Infinity ? gap : `${gap}, at most ${word(bound, age)}`;
      };
      const counted = isByAge ? `At age ${withTime(age, every)}` : `At rank ${withTime(rank, every)}`;
      return { heading: every === undefined ? counted : observation(rank, depth, every), rows: rowsBy(value) };
    };

  const chart = (kind: string, read: Read): { picture: Picture; readout: Readout } => {
    const picture = new Picture(byId(`${kind}-chart`), store);
    highlight.followChart(picture);
    return { picture, readout: new Readout(picture, read) };
  };
  const size = chart("size", readSize);
  const gaps = chart(
    "gaps",
    readGaps((gap) => gapCell(gap, store.state.every)),
  );
  const relativeGaps = chart(
    "relative-gaps",
    readGaps((gap, age) => ratio(gap / age)),
  );
  const showAxis = segments(byId("gap-axis"), { age: "By log age", rank: "By rank" }, (gapAxis) => store.update({ gapAxis }));

  return (state) => {
    const { policies: policy, depth, cursor, depths, gapAxis: axis } = state;
    const [moment, [from, to] = [0, depth]] = [cursorDepth(state), state.ranks];
    const isShared = policy.length > 1;
    const names = policy.map((each) => nameOf(each, state.every));
    const labels = names.some((name, place) => name !== policy[place]!.spelling) ? names : undefined;
    const lineLabels = policy.length * HEIGHT_FOR_A_NAME <= gaps.picture.height ? undefined : false;
    const common = {
      policy,
      labels,
      lineLabels,
      every: figureOf(state).every,
      legend: false,
      envelope: isShared,
      highlight: highlight.place,
    };
    size.picture.show({
      ...common,
      kind: "size",
      yLabel: "Observations kept",
      depth,
      cursor,
      depths,
      log: isShared || state.axis === "age",
    });
    const ranks = from < moment ? ([from, Math.min(to, moment)] as const) : undefined;
    const record = { ...common, depth: moment, axis, ranks };
    gaps.picture.show({ ...record, kind: "gaps", log: isShared || axis === "age" });
    relativeGaps.picture.show({ ...record, kind: "relative-gaps", log: isShared || undefined });
    for (const { readout } of [size, gaps, relativeGaps]) readout.refresh();
    showAxis(axis);
    setText(byId("line-key"), isShared ? SHARED_KEY : LONE_KEY);
  };
}
