// A lock that a killed process cannot leave held. Each claimant puts down a ticket of its own and
// then looks for others, so of two that overlap at least one sees the other and steps back. Names are
// never reused, so removing a dead claimant's ticket cannot remove a live one's.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, readlinkSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname, uptime } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

/** The processes of another machine or container cannot be seen, so its ticket is dead once it has not been touched for this long. */
const LIFETIME_MS = 60_000;
const ENDED = "ended";
/** A container may share its host's name, but on Linux it has its own namespace of process numbers. */
const MACHINE = createHash("sha256")
  .update(`${hostname()} ${textOf("/proc/self/ns/pid", readlinkSync) ?? ""}`)
  .digest("hex")
  .slice(0, 8);

/** Waits until this process alone holds the lock on a file, and holds it until the process ends. */
export async function lock(path: string, onWait: (holder: string) => void): Promise<void> {
  const [folder, prefix] = [dirname(path), `.${basename(path)}.lock-`];
  const own = `${prefix}${MACHINE}-${process.pid}-${randomUUID().slice(0, 8)}`;
  const release = (): void => rmSync(join(folder, own), { force: true });
  const claim = (): void => writeFileSync(join(folder, own), birthOf(process.pid) ?? "");
  mkdirSync(folder, { recursive: true });
  for (let tries = 1; ; tries++) {
    claim();
    const rivals = readdirSync(folder).filter((name) => name.startsWith(prefix) && name !== own);
    const [holder] = rivals.flatMap((name) => liveOwner(join(folder, name), name.slice(prefix.length)) ?? []);
    if (!holder) break;
    release();
    if (tries === 10) onWait(holder);
    await sleep(20 + Math.random() * 100);
  }
  process.on("exit", release);
  const touch = (): void =>
    statSync(join(folder, own), { throwIfNoEntry: false }) ? utimesSync(join(folder, own), new Date(), new Date()) : claim();
  setInterval(touch, LIFETIME_MS / 6).unref();
}

/** The process that a ticket belongs to, if it lives. Otherwise the ticket is removed. */
function liveOwner(ticket: string, name: string): string | undefined {
  const [machine, pid] = name.split("-");
  const age = Date.now() - (statSync(ticket, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (machine === MACHINE ? isOwnerRunning(ticket, Number(pid), age) : age < LIFETIME_MS) return pid;
  rmSync(ticket, { force: true });
  return undefined;
}

/** A suspended process touches nothing, so age alone says nothing here. But its number may have passed to another. */
function isOwnerRunning(ticket: string, pid: number, age: number): boolean {
  const [claimed, actual] = [textOf(ticket), birthOf(pid)];
  if (claimed && actual) return claimed === actual;
  const isFromThisBoot = age < 1000 * uptime();
  return claimed !== undefined && isFromThisBoot && pid !== process.pid && isRunning(pid);
}

/** What tells a process from all others that have had its number, where the system shows that, as Linux does. */
function birthOf(pid: number): string | undefined {
  const fields = textOf(`/proc/${pid}/stat`)?.split(") ").at(-1)!.split(" ");
  if (!fields) return undefined;
  const [state, startTime] = [fields[0], fields[19]];
  return state === "Z" ? ENDED : `${textOf("/proc/sys/kernel/random/boot_id")?.trim()} ${startTime}`;
}

function textOf(path: string, read: (path: string, encoding: "utf8") => string = readFileSync): string | undefined {
  try {
    return read(path, "utf8");
  } catch {
    return undefined;
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
