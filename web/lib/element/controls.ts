import { Slider, type Quantity } from "./slider.js";
import { part } from "./style.js";
import { formatCount, formatRetention, parseTimedPolicy, Policy, type PolicyLike } from "../index.js";

/** What a slider changes. */
export interface Change {
  policy?: string[];
  depth?: number;
}

/** A policy as the figure has it. One given as a retention has a tick, and is written back in that form. */
interface Given {
  policy: Policy;
  every: number | undefined;
}

const DEEPEST = 1e12;
const LARGEST_ARGUMENT = 1024;

/** The sliders of a `<drip-plot>`: one for each parameter of each policy, and one for the depth. */
export class Controls {
  readonly element = part("div", "controls");
  readonly #limits = part("p", "limits");
  readonly #sliders: Slider[] = [];
  /** Set while a policy's limit holds the depth below where it was, so that more room brings it back. */
  #lowered: { from: number; to: number } | undefined;

  /** `attempt` makes a change if the figure can be drawn with it, and says whether it could. */
  constructor(private readonly attempt: (change: Change) => boolean) {}

  show(listed: PolicyLike[], depth: number): void {
    const given = listed.map((each) => parseTimedPolicy(each));
    const policies = given.map(({ policy }) => policy);
    if (depth !== this.#lowered?.to) this.#lowered = undefined;
    const parameters = policies.flatMap((_, place) => this.#parametersOf(given, place, depth));
    const quantities = [...parameters, this.#depthOf(policies, depth)];

    // Sliders are kept, so that one being dragged stays under the pointer.
    if (this.#sliders.length !== quantities.length) {
      this.#sliders.splice(0, Infinity, ...quantities.map(() => new Slider()));
      this.element.replaceChildren(...this.#sliders.map(({ row }) => row), this.#limits);
    }
    quantities.forEach((quantity, index) => this.#sliders[index]!.show(quantity));
    this.#limits.textContent = policies
      .filter(({ maxDepth }) => maxDepth < Number.MAX_SAFE_INTEGER)
      .map((policy) => `${policy} is defined up to depth ${formatCount(policy.maxDepth)}.`)
      .join(" ");
  }

  hide(): void {
    this.#sliders.length = 0;
    this.element.replaceChildren();
  }

  #depthOf(policies: Policy[], depth: number): Quantity {
    const max = Math.min(DEEPEST, limitOf(policies));
    return { name: "Depth", value: depth, min: 1, max, powersOfTwo: false, attempt: (value) => this.attempt({ depth: value }) };
  }

  #parametersOf(given: Given[], place: number, depth: number): Quantity[] {
    const {
      policy: { family, arguments: values },
      every,
    } = given[place]!;
    return family.parameters.map(({ name, min, max, powersOfTwo }, index) => ({
      name: `${family.name} ${name}`,
      value: values[index]!,
      min,
      max: powersOfTwo ? max : Math.min(max, LARGEST_ARGUMENT),
      powersOfTwo,
      attempt: (value) => {
        const policy = parsed(`${family.name}:${replaced(values, index, value).join()}`);
        return policy !== undefined && this.#attemptPolicies(replaced(given, place, { policy, every }), depth);
      },
    }));
  }

  #attemptPolicies(given: Given[], depth: number): boolean {
    const wanted = this.#lowered?.from ?? depth;
    const reached = Math.min(wanted, limitOf(given.map(({ policy }) => policy)));
    if (!this.attempt({ policy: given.map(spelled), ...(reached !== depth && { depth: reached }) })) return false;
    this.#lowered = reached < wanted ? { from: wanted, to: reached } : undefined;
    return true;
  }
}

function spelled({ policy, every }: Given): string {
  return every === undefined ? policy.spelling : formatRetention(policy, every);
}

function limitOf(policies: Policy[]): number {
  return Math.min(...policies.map((policy) => policy.maxDepth));
}

function replaced<Item>(list: Item[], index: number, item: Item): Item[] {
  return list.map((old, at) => (at === index ? item : old));
}

/** Parameters that are each within their range may still be refused together. */
function parsed(spelling: string): Policy | undefined {
  try {
    return Policy.parse(spelling);
  } catch {
    return undefined;
  }
}
