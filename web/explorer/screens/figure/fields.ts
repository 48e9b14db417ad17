// A figure as the screen holds it: each key as text, just as a flag, an attribute or the address has it.
import { parseFigure, type Figure } from "dripstone/plot";
import { themeOf } from "../../charts/theme.js";
import { figureOf, type Change, type Fields, type State } from "../../state/state.js";
import { isData, keysOf } from "./keys.js";

/** The user's own data, by key. An address cannot hold it, so it lies outside the state and lasts until the page is left. */
export const heldData = new Map<string, unknown>();

const DEFAULT_OUTPUT = "figure.svg";
/** Between the items of a list, as `parseFigure` reads them. The two ends of a range have `..` between them. */
export const SEPARATORS: Record<string, string> = { policy: " ", labels: "|" };

/** The figure's keys as text. Its data is set aside in `heldData`. */
export function takeApart(figure: Figure): Fields {
  const entries = Object.entries(JSON.parse(JSON.stringify(figure)) as object);
  const fields = entries.filter(([key]) => !isData(key)).map(([key, value]) => [key, asText(key, value)]);
  const data = entries.filter(([key]) => isData(key));
  if (data.length > 0) heldData.clear();
  for (const [key, value] of data) heldData.set(key, value);
  return Object.fromEntries(fields) as Fields;
}

function asText(key: string, value: unknown): string {
  if (key === "every" && typeof value === "number") return `${value}ms`;
  return [value].flat().join(SEPARATORS[key] ?? "..");
}

/** A chart of the page, in the colours that the user sees. */
export function startingFields(figure: Figure, state: State): Fields {
  return takeApart(themeOf(state) === "dark" ? { ...figure, theme: "dark" } : figure);
}

/** Until it is edited, the figure is the drip plot. */
export function fieldsOf(state: State): Fields {
  return state.figure ?? startingFields(figureOf(state), state);
}

/** Empty text unsets a key. */
export function withFields(state: State, changes: Fields): Change {
  const isKept = ([key]: [string, string]): boolean => changes[key] !== "";
  return { figure: Object.fromEntries(Object.entries({ ...fieldsOf(state), ...changes }).filter(isKept)) };
}

/** A key's data as files for the code to read, each with its name. */
export function dataFilesOf(key: string): [name: string, json: unknown][] {
  const data = heldData.get(key);
  return Array.isArray(data) ? data.map((item, place) => [`${key}-${place + 1}.json`, item]) : [[`${key}.json`, data]];
}

export function outputOf(fields: Fields): string {
  return fields["output"] ?? DEFAULT_OUTPUT;
}

/** Those of the fields that apply to their kind, in the schema's order. The others wait for a change of kind. */
function applying(fields: Fields): Fields {
  const names = keysOf(fields["kind"]).map(({ name }) => name);
  return Object.fromEntries(names.filter((name) => name in fields && !isData(name)).map((name) => [name, fields[name]!]));
}

/** The held data that a figure of this kind draws. */
function dataFor(kind: string | undefined): Record<string, unknown> {
  return Object.fromEntries(keysOf(kind).flatMap(({ name }) => (heldData.has(name) ? [[name, heldData.get(name)]] : [])));
}

/** Throws the reason if any text cannot be read. Drawing it checks the rest. */
export function putTogether(fields: Fields): Figure {
  return { ...parseFigure(applying(fields)), ...dataFor(fields["kind"]), output: outputOf(fields) };
}
