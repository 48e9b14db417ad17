// Two columns drawn one above the other, a cell for each stratum.
import type { Column } from "dripstone";
import type { Picture } from "../../charts/picture.js";
import { exact } from "../../text/wording.js";

export interface Pair {
  columns: [Column, Column];
  names: string[];
  /** The true rank of the most recent common ancestor. */
  ancestor: number;
  bounds: [number, number] | null;
}

/** `from 20 to 29`, or `at exactly 25`. */
export function ranksWithin([low, high]: [number, number]): string {
  return high - low === 1 ? `at exactly ${exact(low)}` : `from ${exact(low)} to ${exact(high - 1)}`;
}

export function drawColumns(picture: Picture, pair: Pair | undefined): void {
  const context = picture.begin();
  if (!pair) return;
  const { columns, names, ancestor, bounds } = pair;
  const [ranks, { bits }] = [columns[0].ranks(), columns[0]];
  const fingerprints = columns.map((column) => column.fingerprints());
  const [ink, paper, accent, chance, differ] = ["ink", "paper", "accent", "faint", "series-1"].map((name) =>
    picture.color(name),
  ) as [string, string, string, string, string];
  const unit = picture.height / 11;
  const left = context.measureText("0000").width;
  const cell = (picture.width - left - 1) / ranks.length;
  const gutter = cell > 5 ? 2 : 0;
  const write = (text: string, x: number, y: number, color: string): void => {
    const half = context.measureText(text).width / 2;
    context.fillStyle = color;
    context.fillText(text, Math.max(0, Math.min(picture.width - 2 * half, x - half)), y);
  };

  const digits = Math.ceil(bits / 4);
  const legible = context.measureText("0".repeat(digits)).width + 6 <= cell;
  fingerprints.forEach((own, row) => {
    const [top, height] = [(2.4 + 2.8 * row) * unit, 2.5 * unit];
    write(names[row]!, 0, top + height / 2, ink);
    own.forEach((fingerprint, index) => {
      const [x, matches] = [left + index * cell + gutter / 2, fingerprint === fingerprints[1 - row]![index]];
      const inherited = ranks[index]! <= ancestor;
      context.fillStyle = !matches ? differ : inherited ? accent : chance;
      context.fillRect(x, top, cell - gutter, height);
      // Hollow as well as coloured, for readers who cannot tell the colours apart.
      const rim = cell > 8 ? 2 : 0;
      if (!matches) context.clearRect(x + rim, top + (rim || unit / 2), cell - gutter - 2 * rim, height - 2 * (rim || unit / 2));
      if (legible)
        write(
          fingerprint.toString(16).padStart(digits, "0"),
          x + (cell - gutter) / 2,
          top + height / 2,
          matches && inherited ? paper : ink,
        );
    });
  });

  const indexOf = (rank: number): number => ranks.findLastIndex((held) => held <= rank);
  const parting = left + (indexOf(ancestor) + 1) * cell;
  write(`true ancestor: ${exact(ancestor)}`, parting, 0.8 * unit, ink);
  context.fillRect(parting - 1, 1.5 * unit, 2, 6.5 * unit);
  if (!bounds) return;
  const [from, to] = [left + indexOf(bounds[0]) * cell, left + (indexOf(bounds[1] - 1) + 1) * cell];
  write(`inferred ${ranksWithin(bounds)}`, (from + to) / 2, 9.8 * unit, accent);
  context.fillRect(from, 8.3 * unit, Math.max(2, to - from), 0.45 * unit);
}
