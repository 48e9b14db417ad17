import { parseCount } from "dripstone";
import type { Problem } from "./address.js";
import { el, messageOf, setText } from "./dom.js";
import { exact, exactBriefly } from "./wording.js";

const STEPS = 1000;

/** How a slider's travel, from 0 to 1, stands for values. */
export interface Track {
  valueAt(along: number): number;
  placeOf(value: number): number;
}

/** A logarithmic track that stops at round numbers. */
export function logTrack(min: number, max: number): Track {
  const length = Math.log1p(max - min);
  return {
    valueAt: (along) => Math.min(max, Math.max(min, Number(Math.round(min + Math.expm1(along * length)).toPrecision(3)))),
    placeOf: (value) => Math.log1p(Math.max(0, value - min)) / length,
  };
}

export function evenTrack(min: number, max: number): Track {
  return { valueAt: (along) => Math.round(min + along * (max - min)), placeOf: (value) => (value - min) / (max - min || 1) };
}

/** A track with a place for each of a few values, in ascending order. */
export function stopsTrack(stops: number[]): Track {
  const places = evenTrack(0, stops.length - 1);
  return {
    valueAt: (along) => stops[places.valueAt(along)]!,
    placeOf: (value) => places.placeOf(stops.findLastIndex((stop) => stop <= value)),
  };
}

interface FieldOptions {
  label: string;
  /** Applies a value, or throws the reason why not. */
  set(value: number): void;
  /** If the field may be left empty, what that does. */
  clear?: () => void;
  slider?: boolean;
  /** What the slider does, if that is not `set`. */
  slide?: (value: number) => void;
  parse?: (typed: string) => number;
  format?: (value: number) => string;
}

let fields = 0;

/** A labelled number: a text field, perhaps joined to a slider, with the reason beside it when it is wrong. */
export class Field {
  readonly element: HTMLElement;
  readonly #text = el("input", { type: "text", id: `field-${++fields}`, autocomplete: "off", spellcheck: false });
  readonly #slider = el("input", { type: "range", min: "0", max: String(STEPS) });
  readonly #error = el("p", { className: "error", id: `${this.#text.id}-error`, role: "alert" });
  #track: Track | undefined;
  #value: number | undefined;
  #problem: Problem | undefined;

  constructor(private readonly options: FieldOptions) {
    const { label, slider, clear } = options;
    this.element = el(
      "div",
      { className: "field" },
      el("label", { htmlFor: this.#text.id }, label),
      this.#text,
      ...(slider ? [this.#slider] : []),
      this.#error,
    );
    this.#text.setAttribute("aria-describedby", this.#error.id);
    if (clear) this.#text.placeholder = "any";
    this.#slider.ariaLabel = `${label} slider`;
    this.#text.oninput = () => this.#readText();
    this.#text.onblur = () => this.#error.textContent || this.#writeText();
    this.#slider.oninput = () => this.#readSlider(this.#slider.valueAsNumber);
    this.#slider.onkeydown = (event) => this.#nudge(event);
  }

  show(value: number | undefined, track?: Track, problem?: Problem): void {
    this.#track = track;
    if (value !== this.#value || (this.#problem && !problem)) {
      this.#value = value;
      this.#writeText();
    }
    if (problem && problem !== this.#problem) {
      this.#text.value = problem.typed;
      this.#complain(problem.reason);
    }
    this.#problem = problem;
    if (!track || value === undefined) return;
    if (track.valueAt(this.#slider.valueAsNumber / STEPS) !== value)
      this.#slider.valueAsNumber = Math.round(STEPS * track.placeOf(value)) || 0;
    this.#slider.ariaValueText = exact(value);
  }

  #readText(): void {
    const { label, set, clear, parse = (typed) => parseCount(typed, label) } = this.options;
    this.#attempt(() => {
      const value = clear && !this.#text.value.trim() ? undefined : parse(this.#text.value);
      if (value === undefined) clear!();
      else set(value);
      // What was typed stands, and is not respelled under the caret.
      [this.#value, this.#problem] = [value, undefined];
    });
  }

  #readSlider(step: number): void {
    this.#slider.valueAsNumber = step;
    this.#writeText();
    this.#attempt(() => (this.options.slide ?? this.options.set)(this.#track!.valueAt(step / STEPS)));
  }

  /** Many steps of a slider may share a value, and an arrow key should always reach the next. */
  #nudge(event: KeyboardEvent): void {
    const direction = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    const from = this.#slider.valueAsNumber;
    const differs = (step: number): boolean => this.#track!.valueAt(step / STEPS) !== this.#track!.valueAt(from / STEPS);
    for (let step = from + direction; step >= 0 && step <= STEPS; step += direction)
      if (differs(step)) return this.#readSlider(step);
  }

  #writeText(): void {
    this.#text.value = this.#value === undefined ? "" : (this.options.format ?? exactBriefly)(this.#value);
    this.#complain("");
  }

  #attempt(action: () => void): void {
    try {
      action();
      this.#complain("");
    } catch (error) {
      this.#complain(messageOf(error));
    }
  }

  #complain(reason: string): void {
    setText(this.#error, reason);
    this.#text.ariaInvalid = reason ? "true" : null;
  }
}

/** A labelled choice among a few words, given as the label of each. */
export function selectField(
  label: string,
  words: Record<string, string>,
  set: (word: string) => void,
): { element: HTMLElement; select: HTMLSelectElement } {
  const options = Object.entries(words).map(([value, text]) => el("option", { value }, text));
  const select = el("select", { id: `field-${++fields}`, onchange: () => set(select.value) }, ...options);
  return { element: el("div", { className: "field" }, el("label", { htmlFor: select.id }, label), select), select };
}
