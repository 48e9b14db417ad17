import { once } from "node:events";
import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

/** Windows refuses a rename with these for as long as a virus scanner or an indexer has either file open. */
const PASSING_ERRORS = ["EPERM", "EACCES", "EBUSY"];
const CANNOT_SYNC = ["EPERM", "EACCES", "EISDIR", "EINVAL", "ENOTSUP", "EBADF"];
const RENAME_PAUSES_MS = [10, 20, 50, 100, 200, 400, 800, 1600];

/** Prints lines without holding them all, at the pace of whatever reads them. */
export async function printLines(lines: Iterable<string>, ending = "\n"): Promise<void> {
  let piece = "";
  for (const line of lines) {
    piece += line + ending;
    if (piece.length < 2 ** 16) continue;
    if (!process.stdout.write(piece)) await once(process.stdout, "drain");
    piece = "";
  }
  process.stdout.write(piece);
}

/** One line on stderr, in which a user's text cannot steer the terminal. */
export function tell(message: string): void {
  process.stderr.write(
    `dripstone: ${message
      .trim()
      .replace(/\s*\n\s*/g, " ")
      .replace(/\p{Cc}/gu, "\ufffd")}\n`,
  );
}

/** Reports on work that turns out to be long, at most once a second. */
export function progress(): (message: () => string) => void {
  let last = performance.now();
  return (message) => {
    if (performance.now() - last < 1000) return;
    last = performance.now();
    tell(message());
  };
}

/** The file that a path names, through any links, whether or not it exists yet. */
export function realTarget(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ELOOP") throw error;
    const whole = resolve(path);
    if (dirname(whole) === whole) return whole;
    const folder = realTarget(dirname(whole));
    const link = linkAt(whole);
    return link === undefined ? join(folder, basename(whole)) : realTarget(resolve(folder, link));
  }
}

/** Undefined for what is not a link to a file that is yet to be made. */
function linkAt(path: string): string | undefined {
  try {
    return existsSync(path) ? undefined : readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** Replaces a file only once the new one is whole and on disk. */
export function writeWhole(path: string, data: string | Uint8Array | Iterable<string>): void {
  const pieces = typeof data === "string" || data instanceof Uint8Array ? [data] : data;
  try {
    const target = realTarget(path);
    const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
    const old = statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) return withFile(target, (file) => writeAll(file, pieces));
    mkdirSync(dirname(target), { recursive: true });
    try {
      withFile(draft, (file) => {
        if (old) fchmodSync(file, old.mode);
        writeAll(file, pieces);
        fsyncSync(file);
      });
      renamePatiently(draft, target);
      syncFolder(dirname(target));
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}

/** A rename survives a power cut only once its folder is on disk. Windows and some file systems cannot do that. */
function syncFolder(path: string): void {
  try {
    withFile(path, fsyncSync, "r");
  } catch (error) {
    if (!CANNOT_SYNC.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
  }
}

function withFile(path: string, use: (file: number) => void, flags = "w"): void {
  const file = openSync(path, flags);
  try {
    use(file);
  } finally {
    closeSync(file);
  }
}

function writeAll(file: number, pieces: Iterable<string | Uint8Array>): void {
  for (const piece of pieces) writeFileSync(file, piece);
}

function renamePatiently(from: string, to: string): void {
  for (const pause of RENAME_PAUSES_MS) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!PASSING_ERRORS.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

export function fileError(verb: string, path: string, cause: unknown): Error {
  return new Error(`cannot ${verb} ${path}: ${messageOf(cause).replace(/^E[A-Z]+: (.*?),.*/s, "$1")}`, { cause });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
