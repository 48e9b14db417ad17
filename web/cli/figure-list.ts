import type { Figure } from "dripstone/plot";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Decoder } from "../records/decoder.js";
import { checkRenderable } from "./formats/render.js";
import { fileError, messageOf, tell } from "./output.js";

const VERSION = 1;

/** Reads a list of figures, and checks every one before any is drawn. */
export function readFigureList(file: string): { figure: Figure; path: string }[] {
  const numbers = new Map<string, number>();
  return figuresIn(file).map((figure, index) => {
    try {
      checkRenderable(figure);
      const path = resolve(dirname(file), figure.output!);
      if (numbers.has(path)) throw new Error(`figure ${numbers.get(path)} writes to ${figure.output} too`);
      numbers.set(path, index + 1);
      return { figure, path };
    } catch (cause) {
      throw new Error(`${file}, figure ${index + 1}: ${messageOf(cause).replace(/^figure: /, "")}`, { cause });
    }
  });
}

function figuresIn(file: string): Figure[] {
  const decoder = new Decoder();
  let text = "";
  let json: unknown;
  try {
    text = decoder.decode(readFileSync(file), true);
    if (!decoder.encoding.startsWith("utf"))
      tell(`${file} is not UTF-8, so it is read as ${decoder.encoding}; if its text comes out wrong, save it as UTF-8`);
    json = JSON.parse(text);
  } catch (cause) {
    const line = (_: string, position: string): string => `at line ${text.slice(0, Number(position)).split("\n").length}`;
    throw fileError("read", file, messageOf(cause).replace(/at position (\d+).*/, line));
  }
  if (Array.isArray(json)) return json as Figure[];
  const { figures, version = VERSION, ...rest } = (json ?? {}) as Record<string, unknown>;
  if (version !== VERSION)
    throw new Error(`${file}: this release reads version ${VERSION}, not ${JSON.stringify(version)}; update dripstone`);
  if (!Array.isArray(figures))
    throw new Error(`${file}: must hold a list of figures, [{ … }], or an object with one under "figures"`);
  const unknown = Object.keys(rest).find((key) => key !== "$schema");
  if (unknown !== undefined)
    throw new Error(`${file}: unknown key ${JSON.stringify(unknown)}; beside "figures" there may be "version" and "$schema"`);
  return figures as Figure[];
}
