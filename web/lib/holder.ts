import type { Policy } from "./policy.js";

type Inspect = (value: unknown, options: object) => string;

const CONTENTS: PropertyDescriptor = {
  enumerable: true,
  configurable: true,
  get(this: Holder<unknown>): object {
    return this.describe();
  },
};

/**
 * What holds data under a policy. Private fields would fail behind a proxy, so its working state is an ordinary
 * property, hidden because two equal holders may have put off different work. Consoles and tests of deep
 * equality see `contents` instead.
 */
export abstract class Holder<Inner> {
  readonly policy: Policy;
  /** @internal */
  declare protected readonly inner: Inner;

  /** @internal */
  protected constructor(policy: Policy, inner: Inner) {
    this.policy = policy;
    Object.defineProperty(this, "inner", { value: inner, writable: true, configurable: true });
    Object.defineProperty(this, "contents", CONTENTS);
  }

  /** @internal */
  abstract describe(): object;

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](_depth: number, options: object, inspect: Inspect): string {
    return `${this.constructor.name} ${inspect({ ...this.describe(), policy: this.policy.spelling }, options)}`;
  }
}
