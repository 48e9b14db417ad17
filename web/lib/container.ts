import type { Policy } from "./policy/policy.js";

type Inspect = (value: unknown, options: object) => string;

const CONTENTS: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Container<object>): object {
    return this.describe();
  },
};

/**
 * What curators, series, timelines and columns share: a policy, and a working state that users never see.
 *
 * Two equal containers may have put off different work, so consoles and tests of deep equality see `contents`
 * and not the state. A private field would hide it too, but fails behind a proxy.
 *
 * Reactive frameworks such as Vue do not look inside an object that cannot be extended. So they never see the
 * state half updated, and follow the count of finished changes instead. Reading never writes.
 */
export abstract class Container<State extends object> {
  declare readonly policy: Policy;
  /** @internal */
  declare private readonly working: State;
  /** @internal */
  declare private readonly changes: { begun: number; finished: number };

  /** @internal */
  protected constructor(policy: Policy, state: State) {
    hold(this, policy, state);
  }

  /** @internal Makes a container from a state that is already built, without the public constructor's options. */
  protected static around<Made extends Container<object>>(prototype: Made, policy: Policy, state: object): Made {
    return hold(Object.create(prototype) as Made, policy, state);
  }

  /** @internal The state, for reading. */
  protected get state(): State {
    // A framework notes that the reader depends on this.
    void this.changes.finished;
    return this.working;
  }

  /** @internal The state, for changing. Call `finishChange` once it is whole again. */
  protected beginChange(): State {
    const { changes } = this;
    const begun = ++changes.begun;
    if (changes.begun < begun) throw new TypeError(`this ${this.constructor.name} is a read-only view; change the original`);
    return this.working;
  }

  /** @internal */
  protected finishChange(): void {
    this.changes.finished++;
  }

  /** @internal */
  abstract describe(): object;

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](_depth: number, options: object, inspect: Inspect): string {
    return `${this.constructor.name} ${inspect({ ...this.describe(), policy: this.policy.spelling }, options)}`;
  }
}

function hold<Made extends object>(container: Made, policy: Policy, state: object): Made {
  Object.assign(container, { policy });
  Object.defineProperty(container, "working", { value: Object.preventExtensions(state), writable: true, configurable: true });
  Object.defineProperty(container, "changes", { value: { begun: 0, finished: 0 }, writable: true, configurable: true });
  return Object.defineProperty(container, "contents", CONTENTS);
}
