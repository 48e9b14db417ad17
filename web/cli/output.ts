import { once } from "node:events";
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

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
  } catch {
    return resolve(path);
  }
}

/** Replaces a file only once the new one is whole and on disk. */
export function writeWhole(path: string, data: string | Uint8Array): void {
  const target = realTarget(path);
  const draft = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    const old = statSync(target, { throwIfNoEntry: false });
    if (old && !old.isFile()) return writeFileSync(target, data);
    mkdirSync(dirname(target), { recursive: true });
    const file = openSync(draft, "w");
    try {
      if (old) fchmodSync(file, old.mode);
      writeFileSync(file, data);
      fsyncSync(file);
      closeSync(file);
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (cause) {
    throw fileError("write", path, cause);
  }
}

export function fileError(verb: string, path: string, cause: unknown): Error {
  return new Error(`cannot ${verb} ${path}: ${messageOf(cause).replace(/^E[A-Z]+: (.*?),.*/s, "$1")}`, { cause });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
