import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

const userCache = process.env["XDG_CACHE_HOME"] || join(homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");

export const cacheFolder = join(userCache, "dripstone");

/**
 * The cache entry `name`, made by `fill` if it is missing. It is filled under another name and then
 * renamed, so an interrupted or concurrent run never leaves half an entry.
 */
export async function cached(name: string, fill: (folder: string) => void | Promise<void>): Promise<string> {
  const entry = join(cacheFolder, name);
  if (existsSync(entry)) return entry;
  const draft = `${entry}.draft-${process.pid}`;
  mkdirSync(cacheFolder, { recursive: true });
  removeAbandonedDrafts();
  mkdirSync(draft, { recursive: true });
  try {
    await fill(draft);
    if (!existsSync(entry)) renameSync(draft, entry);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return entry;
}

function removeAbandonedDrafts(): void {
  for (const name of readdirSync(cacheFolder)) {
    const owner = /\.draft-(\d+)$/.exec(name)?.[1];
    if (!owner) continue;
    try {
      process.kill(Number(owner), 0);
    } catch {
      rmSync(join(cacheFolder, name), { recursive: true, force: true });
    }
  }
}
