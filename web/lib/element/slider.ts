import { formatCount } from "../index.js";

/** A whole number that a slider sets. */
export interface Quantity {
  name: string;
  value: number;
  min: number;
  max: number;
  powersOfTwo: boolean;
  /** Takes this value if the figure can be drawn with it, and says whether it could. */
  attempt(value: number): boolean;
}

const STEPS = 1000;
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };

/** A labelled, logarithmic slider, which stops short of any value that the figure refuses. */
export class Slider {
  readonly row = document.createElement("label");
  readonly #name = document.createElement("span");
  readonly #input = Object.assign(document.createElement("input"), { type: "range", dir: "ltr", min: "0" });
  readonly #value = document.createElement("span");
  #quantity!: Quantity;

  constructor() {
    this.#value.setAttribute("aria-hidden", "true");
    this.row.append(this.#name, this.#input, this.#value);
    this.#input.addEventListener("input", () => this.#moveTo(Number(this.#input.value)));
    this.#input.addEventListener("keydown", ({ key }) => this.#skipAlike(ARROWS[key]));
  }

  show(quantity: Quantity): void {
    this.#quantity = quantity;
    this.#name.textContent = quantity.name;
    this.#value.textContent = formatCount(quantity.value);
    this.#input.setAttribute("aria-valuetext", this.#value.textContent);
    this.#input.max = String(lastStep(quantity));
    if (valueAt(quantity, Number(this.#input.value)) !== quantity.value) this.#input.value = String(stepOf(quantity));
  }

  #moveTo(step: number): void {
    const quantity = this.#quantity;
    if (quantity.attempt(valueAt(quantity, step))) return;
    // Each step that works is nearer the wanted one than the last, so the figure is left at the nearest.
    let [works, fails] = [stepOf(quantity), step];
    while (Math.abs(works - fails) > 1) {
      const middle = Math.round((works + fails) / 2);
      if (quantity.attempt(valueAt(quantity, middle))) works = middle;
      else fails = middle;
    }
    this.show(this.#quantity);
  }

  /** Many steps share a small value. From the last of them, an arrow key's one step changes it. */
  #skipAlike(direction: number | undefined): void {
    if (!direction) return;
    const quantity = this.#quantity;
    const isAlike = (step: number): boolean =>
      step >= 0 && step <= lastStep(quantity) && valueAt(quantity, step) === quantity.value;
    let step = Number(this.#input.value);
    while (isAlike(step + direction)) step += direction;
    this.#input.value = String(step);
  }
}

function lastStep({ min, max, powersOfTwo }: Quantity): number {
  return powersOfTwo ? Math.log2(max / min) : STEPS;
}

function stepOf({ value, min, max, powersOfTwo }: Quantity): number {
  if (powersOfTwo) return Math.log2(value / min);
  const along = Math.log1p(Math.max(0, value - min)) / Math.log1p(max - min);
  return Math.round(STEPS * Math.min(1, along));
}

/** Rounded to two figures, except at the ends. */
function valueAt({ min, max, powersOfTwo }: Quantity, step: number): number {
  if (powersOfTwo) return min * 2 ** step;
  if (step === STEPS) return max;
  const exact = min + Math.expm1((step / STEPS) * Math.log1p(max - min));
  return Math.min(max, Math.max(min, Number(Math.round(exact).toPrecision(2))));
}
