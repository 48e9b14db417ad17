// The kinds of figure and the keys of each, as the library's schema gives them.
import { figureSchema, type FigureSchema, type KeySchema } from "dripstone/plot";

export interface Key extends KeySchema {
  name: string;
  isRequired: boolean;
  /** Whether it is among the kind's first few, which are always in view. */
  isCommon: boolean;
}

const COMMON_KEYS = 10;

let schema: FigureSchema | undefined;

function kinds(): FigureSchema["allOf"] {
  return (schema ??= figureSchema()).allOf;
}

function properties(): Record<string, KeySchema> {
  return (schema ??= figureSchema()).properties;
}

/** The title of each kind, by its name. */
export function kindTitles(): Record<string, string> {
  return Object.fromEntries(kinds().map((kind) => [kind.if.properties.kind.const, kind.then.title]));
}

/** The keys that a kind reads, with its own defaults, and the most used first. An unknown kind has those of the first. */
export function keysOf(kind: string | undefined): Key[] {
  const { then: own } = kinds().find((each) => each.if.properties.kind.const === kind) ?? kinds()[0]!;
  const [required, used]: [string[], Record<string, object>] = [own.required, own.properties];
  return Object.entries(properties())
    .filter(([name, { minimum, maximum }]) => name in used && (minimum === undefined || minimum !== maximum))
    .map(([name, key], place) => ({
      ...key,
      ...used[name],
      name,
      isRequired: required.includes(name),
      isCommon: place < COMMON_KEYS,
    }));
}

/** Whether a key holds the user's own data, such as a series, and not a setting. */
export function isData(name: string): boolean {
  const key = properties()[name];
  return (key?.anyOf ?? [key]).some((form) => form?.type === "object");
}
