// A retention as one line of text and as rows. Both edit one draft, which may be wrong on its way to being right.
import { parseDuration } from "dripstone";
import { button, byId, el, messageOf, onChange, setShown, setText } from "../../page/dom.js";
import type { Store, View } from "../../state/store.js";
import { spelledDuration } from "../../text/amounts.js";
import { bareRetention, nameOf } from "../../text/retention.js";
import { counted } from "../../text/wording.js";
import { tiersOf } from "../../why/tiers.js";
import { retentionOf, showing, typedRetention } from "./subject.js";

const MOST_TIERS = 8;

const EXAMPLES = {
  metrics: "10s:6h,1m:7d,10m:5y",
  backups: "1h:1d,1d:30d,30d:1y",
  "a ring buffer": "1s:100s",
};

/** A new tier takes the first of these steps that is a multiple of the last tier's. */
const ROUND_STEPS = ["1s", "1m", "1h", "1d", "7d"];

interface Row {
  element: HTMLElement;
  step: HTMLInputElement;
  length: HTMLInputElement;
  points: HTMLElement;
  remover: HTMLElement;
}

export function editor(store: Store): View {
  const [line, error, adder] = [byId<HTMLInputElement>("retention-text"), byId("retention-error"), byId("add-tier")];
  /** The retention that the draft last gave. While the state has it, the draft stands as it was typed. */
  let applied: string | undefined;

  const apply = (): void => {
    try {
      const retention = typedRetention(line.value, store.state);
      store.update(showing(retention));
      applied = nameOf(retention.policy, retention.every);
      complain("");
    } catch (reason) {
      complain(messageOf(reason));
    }
    store.redraw();
  };
  const complain = (reason: string): void => {
    setText(error, reason);
    line.ariaInvalid = reason ? "true" : null;
  };

  const partsOfRows = (): string[] =>
    rows.filter(({ element }) => !element.hidden).map(({ step, length }) => `${step.value.trim()}:${length.value.trim()}`);
  const fillRows = (text: string): void => {
    const parts = bareRetention(text).split(",");
    rows.forEach(({ element, step, length, remover }, index) => {
      setShown(element, index < parts.length);
      [step.value = "", length.value = ""] = parts[index]?.split(":").map((part) => part.trim()) ?? [];
      remover.style.visibility = parts.length > 1 ? "" : "hidden";
    });
    setShown(adder, parts.length < MOST_TIERS);
  };
  const setDraft = (text: string): void => {
    line.value = text;
    fillRows(text);
    apply();
  };
  const onRowInput = (): void => {
    line.value = partsOfRows().join(",");
    apply();
  };
  const remove = (index: number): void => {
    setDraft(partsOfRows().toSpliced(index, 1).join(","));
    rows[Math.max(0, index - 1)]!.step.focus();
  };

  const rows = Array.from({ length: MOST_TIERS }, (_, index) => rowOf(index + 1, onRowInput, () => remove(index)));
  byId("tier-rows").append(...rows.map(({ element }) => element));
  line.oninput = () => {
    apply();
    // Counts and steps, as in `tiers:600x1`, become rows only once they are read.
    fillRows(error.textContent ? line.value : applied!);
  };
  adder.onclick = () => {
    const parts = partsOfRows();
    setDraft([...parts, nextTier(store)].join(","));
    rows[parts.length]!.step.focus();
  };
  for (const [name, text] of Object.entries(EXAMPLES))
    byId("retention-examples").append(button(name, () => setDraft(text), { className: "quiet" }));

  const reset = (text: string): void => {
    line.value = applied = text;
    fillRows(text);
    complain("");
    store.redraw();
  };
  for (const part of [line, byId("tier-rows")]) part.onkeydown = ({ key }) => void (key === "Escape" && reset(applied!));

  const showPoints = onChange((counts: number[]) =>
    rows.forEach(({ points }, index) => setText(points, index < counts.length ? counted(counts[index]!, "point") : "")),
  );
  return (state) => {
    const { policy, every } = retentionOf(state);
    const text = nameOf(policy, every);
    if (text !== applied) reset(text);
    showPoints(error.textContent ? [] : tiersOf(policy).map(({ count }) => count));
  };
}

function rowOf(number: number, oninput: () => void, onRemove: () => void): Row {
  const input = (name: string): HTMLInputElement =>
    el("input", { type: "text", autocomplete: "off", spellcheck: false, ariaLabel: `${name} of tier ${number}`, oninput });
  const [step, length, points] = [input("Step"), input("Duration"), el("span", { className: "muted" })];
  const remover = button("×", onRemove, { className: "icon", ariaLabel: `Remove tier ${number}` });
  return { element: el("div", {}, "Every", step, "for", length, points, remover), step, length, points, remover };
}

/** As many points as the last tier has, at a wider step. */
function nextTier({ state }: Store): string {
  const { policy, every } = retentionOf(state);
  const { count, step } = tiersOf(policy).at(-1)!;
  const isWider = (round: string): boolean => parseDuration(round) > step * every && parseDuration(round) % (step * every) === 0;
  return `${ROUND_STEPS.find(isWider) ?? spelledDuration(2 * step * every)}:${count}`;
}
