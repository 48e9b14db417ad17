import { excerpt, type Note } from "../../records/input-error.js";
import { counted } from "../wording.js";
import type { DecimalMark } from "./messages.js";

const SPELLINGS = {
  ".": /^[-+]?(?:(?:[1-9]\d{0,2}(?:[,' ]\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  ",": /^[-+]?(?:(?:[1-9]\d{0,2}(?:[.' ]\d{3})+|\d+)(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

/** NaN if the cell is not a number with this decimal mark. */
export function numberIn(cell: string, mark: DecimalMark): number {
  const text = cell
    .trim()
    .replace("−", "-")
    .replace(/[\u00a0\u202f]/g, " ");
  if (!SPELLINGS[mark].test(text)) return NaN;
  const value = Number(mark === "." ? text.replace(/[,' ]/g, "") : text.replace(/[.' ]/g, "").replace(",", "."));
  return Number.isFinite(value) ? value : NaN;
}

/** A column read under one decimal mark. */
class Reading {
  readonly values: number[] = [];
  misses = 0;
  firstMiss = "";

  constructor(readonly mark: DecimalMark) {}

  add(cell: string): number {
    const value = numberIn(cell, this.mark);
    if (Number.isNaN(value) && this.misses++ === 0)
      this.firstMiss = `${cell.trim() ? excerpt(cell) : "empty"}, at rank ${this.values.length}`;
    this.values.push(value);
    return value;
  }
}

/** A column of numbers, read under both decimal marks until its cells show which is meant. */
export class NumberColumn {
  readonly #point = new Reading(".");
  readonly #comma = new Reading(",");
  #twoFaced: string | undefined;

  add(cell = ""): void {
    if (Math.abs(this.#point.add(cell) - this.#comma.add(cell)) > 0) this.#twoFaced ??= cell;
  }

  /** `usual` is the mark to take when the cells leave it open. */
  finish(given: DecimalMark | undefined, usual: DecimalMark): { values: Float64Array; notes: Note[] } {
    const lead = this.#comma.misses - this.#point.misses;
    const mark = given ?? (lead === 0 ? usual : lead > 0 ? "." : ",");
    const { values, misses, firstMiss } = mark === "." ? this.#point : this.#comma;
    const texts = [
      !given &&
        lead === 0 &&
        this.#twoFaced &&
        `${excerpt(this.#twoFaced)} could be a decimal or in the thousands, and is read as ${numberIn(this.#twoFaced, mark)}; “Decimal mark” settles it`,
      !given && lead < 0 && "read numbers with a decimal comma",
      misses > 0 &&
        `${counted(misses, "cell")} in this column ${misses === 1 ? "is not a number, and is" : "are not numbers, and are"} not drawn; the first is ${firstMiss}`,
    ];
    return { values: Float64Array.from(values), notes: texts.flatMap((text) => (text ? [{ text, settings: [] }] : [])) };
  }
}
