// The policy to use, in the words of the question, and the best of every other family.
import { parseDuration, type Choice, type Demands, type NothingFits, type Policy } from "dripstone";
import { economy, lifespan } from "../../../advice/sentences.js";
import { shownBytes, spelledDuration } from "../../text/amounts.js";
import { answersTo, carriedAnswer, demandsOf, everythingFits, lookbacksOf, showing } from "./demands.js";
import { button, byId, el, onChange, setShown, setText } from "../../page/dom.js";
import { MOST_POLICIES, type Change, type Screen, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { capitalized, counted, gapCell, gapPromise, ofAge, rough, span } from "../../text/wording.js";

const LONGEST_TOLD = "1,000 years";

export function answer(store: Store): View {
  store.carryFrom("choose", carriedAnswer);
  const open = (screen: Screen, policies: Policy[]): void => store.go(screen, showing(policies, store.state));

  const showBest = (best: Choice, demands: Demands, { bytes, every }: State): void => {
    const { depth, favor } = demands;
    const { policy, sizeBound, gapBound, relativeGapBound } = best;
    const lookbacks = lookbacksOf(policy, depth, every);
    const promise = gapPromise(gapBound < depth ? gapBound : Infinity, favor === "recent" ? relativeGapBound : Infinity, every);
    setText(byId("best"), String(policy));
    setText(byId("best-promise"), `It takes ${shownBytes(sizeBound * bytes)}. ${promise}`);
    setText(byId("best-remarks"), [economy(best, demands), lifespan(best, every), best.tradeOff].filter(Boolean).join(" "));
    setText(
      byId("lookbacks-title"),
      `The most ${every === undefined ? "readings" : "time"} that can be missing between two that are kept`,
    );
    setShown(byId("lookbacks-title"), lookbacks.length > 0);
    byId("lookbacks").replaceChildren(
      ...lookbacks.map(({ age, gap }) => el("div", {}, el("dt", {}, `${capitalized(age)} back`), el("dd", {}, gap))),
    );
    byId("open-best").onclick = () => open("understand", [policy]);
    byId("try-best").onclick = () => open("data", [policy]);
  };

  const showTable = (choices: Choice[], { depth }: Demands, { every }: State): void => {
    const ages = lookbacksOf(choices[0]!.policy, depth, every).map(({ age }) => `${capitalized(age)} back`);
    const headings = ["Policy", "Holds", ...ages, "Anywhere", "Serves"];
    byId("choice-headings").replaceChildren(...headings.map((text) => el("th", { scope: "col" }, text)));
    const row = (choice: Choice): HTMLElement => {
      const { policy, sizeBound, gapBound } = choice;
      const name = button(String(policy), () => open("understand", [policy]), {
        className: "quiet",
        ariaLabel: `Open ${policy}`,
      });
      const gaps = [
        ...lookbacksOf(policy, depth, every).map(({ gap }) => gap),
        gapCell(gapBound < depth ? gapBound : Infinity, every),
      ];
      const cells = [rough(sizeBound), ...gaps, service(choice, every)];
      return el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((text) => el("td", {}, text)));
    };
    byId("choices").replaceChildren(...choices.map(row));
    byId("compare-choices").onclick = () =>
      open(
        "compare",
        choices.slice(0, MOST_POLICIES).map(({ policy }) => policy),
      );
  };

  const advice = ({ maxSize, maxGap, maxRelativeGap }: NothingFits["relax"], { bytes, every }: State): (Node | string)[] => {
    const offer = (label: string, change: Change): HTMLElement => button(label, () => store.update(change));
    return [
      "No policy meets these demands.",
      maxSize === undefined
        ? ""
        : offer(`Make room for ${counted(maxSize, "reading")}, in ${shownBytes(maxSize * bytes)}`, { room: maxSize }),
      maxGap === undefined ? "" : offer(`Allow gaps of ${span(maxGap, every)}`, { maxGap }),
      maxRelativeGap === undefined ? "" : offer(`Allow a gap of ${ofAge(maxRelativeGap)}`, { maxRelativeGap }),
    ];
  };

  // In parts, so that a line breaks only between flags.
  const showCommand = onChange((parts: string[]) =>
    byId("choose-command").replaceChildren(...parts.flatMap((part, index) => [index > 0 ? " " : "", el("span", {}, part)])),
  );
  const show = onChange((demands: Demands, _units: unknown[]) => {
    const { choices, relax } = answersTo(demands);
    byId("no-choice").replaceChildren(...(relax ? advice(relax, store.state) : []));
    setShown(byId("answer"), !relax);
    if (relax) return;
    showBest(choices[0]!, demands, store.state);
    showTable(choices, demands, store.state);
  });
  return (state) => {
    const fits = everythingFits(state);
    setShown(byId("all-fits"), fits);
    for (const id of ["answering", "weighing"]) setShown(byId(id), !fits);
    if (fits) return setText(byId("all-fits-reason"), roomToSpare(state));
    show(demandsOf(state), [state.bytes, state.every]);
    showCommand(commandFor(state));
  };
}

/** Until it outgrows the room, or meets its depth limit. */
function service({ policy, outgrowsAt }: Choice, every: number | undefined): string {
  const lastDepth = Math.min(outgrowsAt - 1, policy.maxDepth);
  if (lastDepth === Number.MAX_SAFE_INTEGER) return "for ever";
  return lastDepth * (every ?? 0) > parseDuration(LONGEST_TOLD) ? `${LONGEST_TOLD}+` : `to ${gapCell(lastDepth, every)}`;
}

function roomToSpare({ horizon, room, bytes, every }: State): string {
  const full = every === undefined ? counted(room, "reading") : span(room, every);
  const need = `${capitalized(counted(horizon, "reading"))} ${horizon === 1 ? "takes" : "take"} ${shownBytes(horizon * bytes)}`;
  return `${need}, so keep them all. You need a policy only if the stream outlasts ${full}.`;
}

function commandFor(state: State): string[] {
  const { memory, bytes, room, every, for: duration, horizon, favor, maxGap, maxRelativeGap, families } = state;
  const size = (count: number): string => shownBytes(count).replace(/[ ,]|bytes?/g, "");
  const flags = [
    memory === undefined ? `--max-size ${room}` : `--memory ${size(memory)} --value-size ${size(bytes)}`,
    every !== undefined && `--every ${spelledDuration(every)}`,
    duration === undefined ? `--depth ${horizon}` : `--for ${spelledDuration(duration)}`,
    favor === "even" && "--favor even",
    maxGap !== undefined && `--max-gap ${maxGap}`,
    maxRelativeGap !== undefined && `--max-relative-gap ${String(maxRelativeGap).replace("+", "")}`,
    families !== "paper" && `--${families}`,
  ];
  return ["npx dripstone choose", ...flags.filter((flag) => flag !== false)];
}
