// How far each file has been read. A file is known by what it holds, so it is still known once rotated or compressed.
import { createHash } from "node:crypto";
import type { Place } from "../reader/reader.js";
import type { Input } from "./input.js";
import { realTarget } from "./output.js";

const EDGE = 4096;
const MOST_BOOKMARKS = 32;

export interface Bookmark {
  /** Where the file was, or null for stdin. */
  path: string | null;
  /** Whether another file has since been seen at that path. */
  replaced: boolean;
  /** How many bytes were seen, and the SHA-256 of the first and of the last 4,096 of them. */
  length: number;
  head: string;
  tail: string;
  /** How many records have been taken from the file. */
  records: number;
  place: Place;
}

/** The two ends of the bytes that have gone by. */
export class Edges {
  constructor(
    public length = 0,
    private head: Buffer = Buffer.alloc(0),
    private tail: Buffer = Buffer.alloc(0),
  ) {}

  /** Of the first `length` bytes of a file. */
  static async of(input: Input, length: number): Promise<Edges> {
    const size = Math.min(EDGE, length);
    return new Edges(length, await bytesAt(input, 0, size), await bytesAt(input, length - size, size));
  }

  add(piece: Uint8Array): void {
    this.length += piece.length;
    if (this.head.length < EDGE) this.head = Buffer.concat([this.head, piece.subarray(0, EDGE - this.head.length)]);
    this.tail = Buffer.concat([this.tail, piece.subarray(-EDGE)]).subarray(-EDGE);
  }

  /** Whether the last character is a line ending, in an encoding of one byte or two. */
  get endsLine(): boolean {
    return /[\r\n]\0?$/.test(this.tail.toString("latin1"));
  }

  get fingerprint(): Pick<Bookmark, "length" | "head" | "tail"> {
    return { length: this.length, head: digest(this.head), tail: digest(this.tail) };
  }
}

/** The bookmarks of a state, as they bear on one input. */
export class Bookmarks {
  private constructor(
    private readonly all: Bookmark[],
    private readonly path: string | null,
    /** The longest that the input begins with. */
    readonly found: Bookmark | undefined,
  ) {}

  static async search(all: Bookmark[], input: Input): Promise<Bookmarks> {
    const path = input.file === undefined ? null : realTarget(input.file);
    if (input.size === undefined || all.length === 0) return new Bookmarks(all, path, undefined);
    const head = await bytesAt(input, 0, EDGE);
    for (const bookmark of all.toSorted((a, b) => b.length - a.length)) {
      if ((bookmark.replaced && bookmark.path === path) || digest(head.subarray(0, bookmark.length)) !== bookmark.head) continue;
      if ((await Edges.of(input, bookmark.length)).fingerprint.tail === bookmark.tail) return new Bookmarks(all, path, bookmark);
    }
    return new Bookmarks(all, path, undefined);
  }

  /** Of the file that was at the input's path, if the input is not that file. */
  get displaced(): Bookmark | undefined {
    return this.all.find(
      (bookmark) => bookmark !== this.found && bookmark.path === this.path && this.path !== null && !bookmark.replaced,
    );
  }

  /** The list to save once a file has been read, newest first. */
  after(edges: Edges, place: Place | undefined, records: number): Bookmark[] {
    const own = place ? [{ path: this.path, replaced: false, ...edges.fingerprint, records, place }] : [];
    const others = this.all
      .filter((bookmark) => !place || bookmark !== this.found)
      .map((bookmark) => (bookmark === this.displaced ? { ...bookmark, replaced: true } : bookmark));
    // A log that rotates often must not push out the bookmark of another that is still followed.
    return [...own, ...others].sort((a, b) => Number(a.replaced) - Number(b.replaced)).slice(0, MOST_BOOKMARKS);
  }
}

async function bytesAt(input: Input, offset: number, length: number): Promise<Buffer> {
  let bytes = Buffer.alloc(0);
  for await (const piece of input.piecesFrom(offset)) {
    bytes = Buffer.concat([bytes, piece.subarray(0, length - bytes.length)]);
    if (bytes.length === length) break;
  }
  return bytes;
}

function digest(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}
