import { el, messageOf, setText } from "../page/dom.js";
import type { Change, State } from "../state/state.js";
import type { Store } from "../state/store.js";
import type { Track } from "./slider-track.js";

const STEPS = 1000;
const ARROWS: Record<string, number> = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 };

interface FieldOptions {
  label: string;
  /** The change that an entry asks for. It may throw the reason why there is none. */
  read(typed: string, state: State): Change;
  /** The same for a value of the slider, if there is to be one. */
  slide?(value: number, state: State): Change;
  /** What an empty field means. */
  placeholder?: string;
}

let fields = 0;
/** The fields that show a refused entry. */
const refused = new Set<Field>();

/** A labelled text field, perhaps joined to a slider, over a hint. When an entry is refused, the reason takes the hint's place. */
export class Field {
  readonly element: HTMLElement;
  readonly input = el("input", {
    type: "text",
    className: "entry",
    id: `field-${++fields}`,
    autocomplete: "off",
    spellcheck: false,
  });
  readonly error = el("p", { className: "error", id: `${this.input.id}-error`, role: "alert" });
  readonly #hint = el("p", { className: "hint", id: `${this.input.id}-hint` });
  readonly slider = el("input", { type: "range", min: "0", max: String(STEPS) });
  #track: Track | undefined;
  /** The state's value as text. */
  #text = "";
  /** While an entry is being typed: the state before its first key, and after its latest. */
  #entry: { before: State; after: State } | undefined;

  constructor(
    private readonly store: Store,
    private readonly options: FieldOptions,
  ) {
    const { label, slide, placeholder = "" } = options;
    const remarks = el("div", { className: "remarks" }, this.#hint, this.error);
    const name = el("label", { htmlFor: this.input.id }, label);
    this.element = el("div", { className: "field" }, name, this.input, slide ? this.slider : "", remarks);
    this.input.setAttribute("aria-describedby", `${this.#hint.id} ${this.error.id}`);
    this.input.placeholder = placeholder;
    this.input.oninput = () => this.#readText();
    this.input.onblur = () => this.#endEntry();
    this.input.onkeydown = ({ key }) => {
      if (key === "Enter") this.#endEntry();
      if (key === "Escape") this.#writeText();
    };
    this.slider.ariaLabel = `${label} slider`;
    this.slider.oninput = () => this.#readSlider();
    this.slider.onkeydown = (event) => this.#nudge(event);
  }

  /** Makes it a blank in a sentence, which then names it. The reason for a refusal goes among `remarks`. */
  placeInSentence(blank: HTMLElement, remarks: HTMLElement): void {
    this.input.ariaLabel = this.options.label;
    this.input.setAttribute("aria-describedby", remarks.id);
    blank.append(this.input);
    remarks.append(this.error);
  }

  show(text: string, hint = ""): void {
    setText(this.#hint, hint);
    if (text === this.#text) return;
    this.#text = this.slider.ariaValueText = text;
    // What is being typed stands, and is not respelled under the caret.
    if (this.#entry?.after === this.store.state) return;
    // So does a refused entry while another is typed, lest a value that nobody asked for take its place unseen.
    if (this.isRefused && document.activeElement?.matches(".entry")) return;
    this.#writeText();
  }

  get isRefused(): boolean {
    return refused.has(this);
  }

  placeSlider(value: number, track: Track): void {
    this.#track = track;
    if (track.valueAt(this.slider.valueAsNumber / STEPS) === value) return;
    this.slider.valueAsNumber = Math.round(STEPS * track.placeOf(value)) || 0;
  }

  /** Each key starts again from the state before the entry, so "2 years" refused does not leave the "2" applied. */
  #readText(): void {
    const { store } = this;
    const before = this.#entry?.after === store.state ? this.#entry.before : store.state;
    if (!this.#attempt(() => store.update(this.options.read(this.input.value, before), before))) store.update({}, before);
    this.#entry = { before, after: store.state };
  }

  #endEntry(): void {
    if (this.isRefused) return;
    const wasTyped = this.#entry !== undefined;
    this.#entry = undefined;
    this.#writeText();
    // This entry may be what another lacked, as a depth in days lacks an interval.
    if (wasTyped) for (const other of [...refused]) other.#retry();
  }

  #retry(): void {
    if (!this.input.checkVisibility()) return this.#writeText();
    this.#readText();
    this.#entry = undefined;
  }

  #readSlider(): void {
    const value = this.#track!.valueAt(this.slider.valueAsNumber / STEPS);
    if (this.isRefused) this.#writeText();
    this.#attempt(() => this.store.update(this.options.slide!(value, this.store.state)));
  }

  /** Many steps of a slider may share a value, and an arrow key should always reach the next. */
  #nudge(event: KeyboardEvent): void {
    const direction = ARROWS[event.key];
    if (!direction || event.altKey || event.metaKey) return;
    event.preventDefault();
    const valueAt = (step: number): number => this.#track!.valueAt(step / STEPS);
    const from = this.slider.valueAsNumber;
    for (let step = from + direction; step >= 0 && step <= STEPS; step += direction) {
      if (valueAt(step) === valueAt(from)) continue;
      this.slider.valueAsNumber = step;
      return this.#readSlider();
    }
  }

  #writeText(): void {
    this.input.value = this.#text;
    this.#complain("");
  }

  /** Whether the action went through. */
  #attempt(action: () => void): boolean {
    try {
      action();
      this.#complain("");
      return true;
    } catch (error) {
      this.#complain(messageOf(error));
      return false;
    }
  }

  #complain(reason: string): void {
    if (reason === this.error.textContent) return;
    if (reason) refused.add(this);
    else refused.delete(this);
    setText(this.error, reason);
    this.input.ariaInvalid = reason ? "true" : null;
  }
}
