import { parseFigure, type Figure, type FigureOptions } from "../plot.js";

/** Keys whose own names HTML has taken. */
const RENAMED: Record<string, string> = { style: "dripStyle" };

export function propertyOf(key: string): string {
  return RENAMED[key] ?? key;
}

export function attributeOf(key: string): string {
  return propertyOf(key).replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** What an element has been told of each key, by its attribute or its property: whichever was set last. */
export class Settings {
  /** What properties were given, other than text, by the names of their attributes. */
  readonly #values = new Map<string, unknown>();

  constructor(private readonly element: Element) {}

  /** Text, numbers and flags show in the attribute too, which frameworks remove to unset a key. */
  set(key: string, value: unknown): void {
    const attribute = attributeOf(key);
    if (["string", "number", "boolean"].includes(typeof value)) this.element.setAttribute(attribute, String(value));
    else this.element.removeAttribute(attribute);
    if (value === undefined || value === null || typeof value === "string") this.#values.delete(attribute);
    else this.#values.set(attribute, value);
  }

  attributeChanged(attribute: string): void {
    this.#values.delete(attribute);
  }

  /** Text that cannot be read is given back as it is. */
  get(key: string): unknown {
    try {
      return this.#read(key);
    } catch {
      return this.element.getAttribute(attributeOf(key));
    }
  }

  /** Throws if any text cannot be read. */
  figure(keys: string[]): Figure {
    const figure: FigureOptions = Object.fromEntries(keys.map((key) => [key, this.#read(key)]));
    if (figure.series) figure.kind ??= "series";
    if (figure.tree) figure.kind ??= "tree";
    return figure as Figure;
  }

  #read(key: string): unknown {
    const attribute = attributeOf(key);
    const text = this.element.getAttribute(attribute) ?? undefined;
    return this.#values.get(attribute) ?? Object.values(parseFigure({ [key]: text }))[0];
  }
}
