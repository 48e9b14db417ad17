import type { Figure } from "dripstone/plot";
import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Decoder } from "../reader/bytes/decoder.js";
import { REPLACEMENT } from "../reader/guess/encoding.js";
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
  const json = jsonIn(file);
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

function jsonIn(file: string): unknown {
  const decoder = new Decoder(({ text }) => tell(`${file}: ${text}; if that is wrong, save it as UTF-8`));
  let text = "";
  try {
    text = decoder.decode(readFileSync(file), "whole");
    const badLine = lineAt(text, text.indexOf(REPLACEMENT));
    if (decoder.badBytes > 0) throw new Error(`line ${badLine}: the text is not valid ${decoder.encoding!.toUpperCase()}`);
    return JSON.parse(text);
  } catch (cause) {
    throw fileError("read", file, (cause instanceof SyntaxError && faultIn(text)) || cause);
  }
}

/** `JSON.parse` gives a place for only some faults. */
function faultIn(text: string): string | undefined {
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  if (!errors[0]) return undefined;
  const { error, offset } = errors[0];
  const before = text.slice(0, offset).trimEnd();
  if (before.endsWith(",") && /[\]}]/.test(text.charAt(offset)))
    return `line ${lineAt(text, before.length)}: JSON allows no comma before ${text[offset]}`;
  const words = printParseErrorCode(error).replace(/\B[A-Z][a-z]/g, " $&");
  return `line ${lineAt(text, offset)}: not valid JSON (${words.toLowerCase()})`;
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r*\n|\r/).length;
}
