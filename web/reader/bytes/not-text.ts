// Files that are not text, known by how they begin.
import { InputError } from "../notes.js";

/** Enough for every signature. */
export const OPENING_BYTES = 512;

const packedWith = (name: string, unpacker: string): string => `compressed with ${name}; pipe it through ${unpacker}`;

/* eslint-disable no-control-regex */
const SIGNATURES: [RegExp, string][] = [
  [/^\xfd7zXZ\0/, packedWith("xz", "xz -dc")],
  [/^\x5d\0\0.{2}(?:\xff{8}|.{5}\0{3})/s, packedWith("lzma", "xz -dc")],
  [/^(?:\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/, packedWith("zstd", "zstd -dc")],
  [/^BZh[1-9](?:1AY&SY|\x17rE8P\x90)/, packedWith("bzip2", "bzip2 -dc")],
  [/^(?:\x04\x22\x4d|\x02\x21\x4c)\x18/, packedWith("lz4", "lz4 -dc")],
  [/^LZIP\x01/, packedWith("lzip", "lzip -dc")],
  [/^\x89LZO\0/, packedWith("lzop", "lzop -dc")],
  [/^\x1f\x9d/, packedWith("compress", "uncompress")],
  [/^\x1f\x8b/, packedWith("gzip", "gzip -dc")],
  [/^\xff\x06\0\0sNaPpY/, "compressed with Snappy; unpack it first"],
  [/^7z\xbc\xaf\x27\x1c/, "compressed with 7-Zip; unpack it first"],
  [/^Rar!\x1a\x07/, "compressed with RAR; unpack it first"],
  [/^.{257}ustar[\0 ]/s, "a tar archive; take the file out of it first"],
  [/^PK\x03\x04/, "a compressed zip file or a workbook; unpack it, or save it as CSV first"],
  [/^\xd0\xcf\x11\xe0/, "an old Excel workbook; save it as CSV first"],
  [/^PAR1\x15/, "a Parquet file; export it as CSV first"],
  [/^SQLite format 3\0/, "an SQLite database; export a table as CSV first"],
  [/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/, "UTF-32; save it as UTF-8 first"],
];
export const CONTROLS = /[\x01-\x06\x0e-\x1a\x1c-\x1f]/g;
/* eslint-enable no-control-regex */

/** Of random bytes, 9% are such controls and 50% are beyond ASCII. Text may have many of one sort, but not of both. */
const NOISE = { controls: 0.04, beyondAscii: 0.25 };

export function refuseKnownFormat(opening: Uint8Array): void {
  const characters = String.fromCharCode(...opening);
  const known = SIGNATURES.find(([signature]) => signature.test(characters));
  if (known) throw new InputError(`the input is ${known[1]}`);
}

/** For formats with no signature, such as Brotli. */
export function refuseNoise(opening: Uint8Array): void {
  const characters = String.fromCharCode(...opening);
  const shareOf = (pattern: RegExp): number => (characters.match(pattern)?.length ?? 0) / opening.length;
  if (shareOf(CONTROLS) > NOISE.controls && shareOf(/[\x80-\xff]/g) > NOISE.beyondAscii)
    throw new InputError("the input is not text, and may be compressed; unpack it first", "encoding");
}
