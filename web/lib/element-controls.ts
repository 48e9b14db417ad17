import { formatCount, Policy } from "./index.js";

interface Slider {
  name: string;
  value: number;
  min: number;
  max: number;
  set(value: number): void;
}

const STEPS = 1000;
const DEEPEST = 1e12;
const LARGEST_ARGUMENT = 1024;

/** The sliders of a `<drip-plot>`: one for each parameter of each policy, and one for the depth. */
export class Controls {
  readonly element = document.createElement("div");
  #sliders: Slider[] = [];

  constructor(private readonly change: (attribute: "policy" | "depth", value: string) => void) {
    this.element.part.add("controls");
  }

  show(policies: Policy[], depth: number): void {
    const sliders = policies.flatMap((policy, place) =>
      this.#parametersOf(policy, (next) => policies.map((old, at) => (at === place ? next : old))),
    );
    const max = Math.min(DEEPEST, ...policies.map((policy) => policy.maxDepth));
    sliders.push({ name: "Depth", value: depth, min: 1, max, set: (value) => this.change("depth", String(value)) });
    this.#sliders = sliders;
    // Rows are kept, so that a slider being dragged stays under the pointer.
    while (this.element.children.length > sliders.length) this.element.lastChild!.remove();
    sliders.forEach((slider, index) => {
      const [name, input, value] = (this.element.children[index] ?? this.#addRow(index)).children as unknown as [
        Element,
        HTMLInputElement,
        Element,
      ];
      name.textContent = slider.name;
      value.textContent = input.ariaValueText = formatCount(slider.value);
      if (valueAt(slider, input.valueAsNumber) !== slider.value)
        input.valueAsNumber = (STEPS * Math.log1p(Math.max(0, slider.value - slider.min))) / Math.log1p(slider.max - slider.min);
    });
  }

  #parametersOf(policy: Policy, replaced: (spelling: string) => (Policy | string)[]): Slider[] {
    return policy.family.parameters.map(({ name, min, max }, index) => ({
      name: `${policy.family.name} ${name}`,
      value: policy.arguments[index]!,
      min,
      max: Math.min(max, LARGEST_ARGUMENT),
      set: (value) => {
        const values = policy.arguments.map((old, at) => (at === index ? value : old));
        this.change("policy", replaced(String(Policy.parse(`${policy.family.name}:${values.join()}`))).join(" "));
      },
    }));
  }

  #addRow(index: number): Element {
    const input = Object.assign(document.createElement("input"), { type: "range", min: "0", max: String(STEPS) });
    input.addEventListener("input", () => this.#sliders[index]!.set(valueAt(this.#sliders[index]!, input.valueAsNumber)));
    const row = this.element.appendChild(document.createElement("label"));
    row.append(document.createElement("span"), input, Object.assign(document.createElement("span"), { ariaHidden: "true" }));
    return row;
  }
}

/** Logarithmic, and rounded to two figures. */
function valueAt({ min, max }: Slider, step: number): number {
  const exact = min + Math.expm1((step / STEPS) * Math.log1p(max - min));
  return Math.min(max, Math.max(min, Number(Math.round(exact).toPrecision(2))));
}
