// pako, since it checks each member's CRC, and a browser's DecompressionStream refuses files of several members.
import { Z_BUF_ERROR, Z_NO_FLUSH, Z_OK, Z_STREAM_END, zlibInflate, zlibInflateInit2, zlibInflateReset, ZStream } from "pako";
import { InputError, type Note } from "../notes.js";

const MARK = [0x1f, 0x8b];
/** zlib's code for the largest window, inside a gzip wrapper. */
const GZIP_WINDOW = 15 + 16;
const PIECE = 2 ** 16;

export function isGzip(start: ArrayLike<number>): boolean {
  return MARK.every((byte, index) => start[index] === byte);
}

/**
 * The pieces of an input, unpacked if it is gzip. Each is good only until the next is asked for.
 * Gzip that stops in the middle is an error, unless the input is known to be `cutShort`.
 * As `gzip` does, it passes over whatever follows the last member, with a warning unless that is all zeros.
 */
export async function* unpacked(
  pieces: AsyncIterable<Uint8Array>,
  cutShort = (): boolean => false,
  onNote: (note: Note) => void = () => {},
): AsyncGenerator<Uint8Array> {
  let start: Uint8Array | undefined = new Uint8Array(0);
  let gunzip: Gunzip | undefined;
  for await (let piece of pieces) {
    if (start) {
      if (start.length > 0) piece = Uint8Array.from([...start, ...piece]);
      start = piece.length < MARK.length ? Uint8Array.from(piece) : undefined;
      if (start) continue;
      if (isGzip(piece)) gunzip = new Gunzip();
    }
    if (gunzip) yield* gunzip.unpack(piece);
    else yield piece;
  }
  if (start) yield start;
  if (gunzip?.hasTrailer) onNote({ text: "ignored the bytes after the end of the gzip data", settings: [] });
  else if (gunzip?.inMember && !cutShort())
    throw new InputError("the gzip data stops short of its end; to read what there is, pipe it through gzip -dc");
}

class Gunzip {
  inMember = false;
  #members = 0;
  /** The first bytes of the member that is being read, as many as a mark has. */
  #opening: number[] = [];
  readonly #stream = new ZStream();

  constructor() {
    this.#stream.output = new Uint8Array(PIECE);
    zlibInflateInit2(this.#stream, GZIP_WINDOW);
  }

  /** Whether what follows a member does not begin as another would. */
  get hasTrailer(): boolean {
    return this.#members > 0 && this.#opening.some((byte, index) => byte !== MARK[index]);
  }

  *unpack(piece: Uint8Array): Generator<Uint8Array> {
    const stream = Object.assign(this.#stream, { input: piece, next_in: 0, avail_in: piece.length });
    while (this.inMember || this.#findMember()) {
      this.#opening.push(...piece.subarray(stream.next_in, stream.next_in + MARK.length - this.#opening.length));
      if (this.hasTrailer) return;
      Object.assign(stream, { next_out: 0, avail_out: PIECE });
      const status = zlibInflate(stream, Z_NO_FLUSH);
      yield stream.output.subarray(0, stream.next_out);
      if (status === Z_STREAM_END) [this.inMember, this.#members, this.#opening] = [false, this.#members + 1, []];
      else if (status !== Z_OK && status !== Z_BUF_ERROR) throw new InputError(`the gzip data is damaged (${stream.msg})`);
      else if (stream.avail_out > 0) return;
    }
  }

  /** Passes over the zeros that may pad a member, and starts on the next if there is one. */
  #findMember(): boolean {
    const stream = this.#stream;
    for (; stream.avail_in > 0 && stream.input[stream.next_in] === 0; stream.avail_in--) stream.next_in++;
    zlibInflateReset(stream);
    return (this.inMember = stream.avail_in > 0);
  }
}
