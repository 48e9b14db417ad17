import { record, shown, text } from "../check.js";
import { parseCount } from "../counts.js";
import type { Figure, FigureOptions, FigureSchema, KeySchema } from "./figure.js";
import { wasm } from "../engine/plot.js";

/** The JSON Schema of a figure. */
export function figureSchema(): FigureSchema {
  return JSON.parse(wasm.schema()) as FigureSchema;
}

let keys: Map<string, KeySchema> | undefined;

/**
 * A figure from its keys as text, the way that attributes, flags and addresses hold them:
 * `{ policy: "rpr:4 crpr:64", depth: "1e6", ranks: "0..10k", strip: "" }`. Drawing it checks the rest.
 */
export function parseFigure(fields: Record<string, string | readonly string[] | undefined>): Figure {
  keys ??= new Map(Object.entries(figureSchema().properties));
  const given = Object.entries(record(fields, "a figure's fields")).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([key, value]) => [key, Array.isArray(value) ? value : parseValue(key, text(value, key))]),
  ) as FigureOptions as Figure;
}

function parseValue(key: string, typed: string): unknown {
  if (key === "policy") return splitPolicies(typed);
  if (key === "labels") return typed.split("|");
  const schema = keys?.get(key);
  if (holdsData(schema)) return parseJson(typed, key);
  switch (schema?.type) {
    case "integer":
      return parseCount(typed, key);
    case "number":
      return parseNumber(typed);
    case "boolean":
      return typed === "false" ? false : ["", "true", key].includes(typed) || typed;
    case "array":
      if (typed.split("..").length !== 2) throw new RangeError(`${key} must be two numbers, as in 0..1000, got ${shown(typed)}`);
      return typed.split("..").map((end) => (schema.items?.type === "number" ? parseNumber(end) : parseCount(end, key)));
    default:
      return typed;
  }
}

/**
 * A spelling or a retention may itself hold spaces and commas. A spelling starts with a name and a colon. A retention
 * starts with a step and a colon, as each of its tiers does, but not after a comma.
 */
function splitPolicies(typed: string): string[] {
  const withTiersJoined = typed.trim().replace(/\s*,\s+(?=\d\w*:)/g, ",");
  return withTiersJoined.split(/[\s,;]+(?=[a-z][\w-]*\s*:)|[\s;]+(?=\d\w*:)/i);
}

/** Whether a key takes an object, such as a series, whose text is JSON. */
function holdsData(schema: KeySchema | undefined): boolean {
  return [schema, ...(schema?.anyOf ?? [])].some((option) => option?.type === "object");
}

/** What is not a number stays text, for the figure's own check to refuse. */
function parseNumber(typed: string): number | string {
  return typed.trim() && Number.isFinite(Number(typed)) ? Number(typed) : typed;
}

function parseJson(typed: string, key: string): unknown {
  try {
    return JSON.parse(typed);
  } catch (cause) {
    throw new RangeError(`${key} must be JSON, got ${shown(typed)}`, { cause });
  }
}
