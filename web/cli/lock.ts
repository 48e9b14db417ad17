// A lock that a killed process cannot leave held. Each claimant puts down a ticket of its own and
// then looks for others, so of two that overlap at least one sees the other and steps back. Names are
// never reused, so removing a dead claimant's ticket cannot remove a live one's.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** A ticket not touched for this long is dead, whichever machine it is from and whoever now has its process number. */
const LIFETIME_MS = 60_000;
const MACHINE = createHash("sha256").update(hostname()).digest("hex").slice(0, 8);

/** Waits until this process alone holds the lock on a file, and holds it until the process ends. */
export async function lock(path: string, onWait: (holder: string) => void): Promise<void> {
  const [folder, prefix] = [dirname(path), `.${basename(path)}.lock-`];
  const own = `${prefix}${MACHINE}-${process.pid}-${randomUUID().slice(0, 8)}`;
  const release = (): void => rmSync(join(folder, own), { force: true });
  mkdirSync(folder, { recursive: true });
  for (let tries = 1; ; tries++) {
    writeFileSync(join(folder, own), "");
    const rivals = readdirSync(folder).filter((name) => name.startsWith(prefix) && name !== own);
    const [holder] = rivals.flatMap((name) => liveOwner(join(folder, name), name.slice(prefix.length)) ?? []);
    if (!holder) break;
    release();
    if (tries === 10) onWait(holder);
    await sleep(20 + Math.random() * 100);
  }
  process.on("exit", release);
  const touch = (): void =>
    statSync(join(folder, own), { throwIfNoEntry: false })
      ? utimesSync(join(folder, own), new Date(), new Date())
      : writeFileSync(join(folder, own), "");
  setInterval(touch, LIFETIME_MS / 6).unref();
}

/** The process that a ticket belongs to, if it lives. Otherwise the ticket is removed. */
function liveOwner(ticket: string, name: string): string | undefined {
  const [machine, pid] = name.split("-");
  const fresh = Date.now() - (statSync(ticket, { throwIfNoEntry: false })?.mtimeMs ?? 0) < LIFETIME_MS;
  if (fresh && (machine !== MACHINE || isRunning(Number(pid)))) return pid;
  rmSync(ticket, { force: true });
  return undefined;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
