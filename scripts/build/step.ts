import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Runs `make`, unless it last finished on these same inputs (files or folders) and its outputs are still there. */
export async function step(name: string, inputs: string[], outputs: string[], make: () => void | Promise<void>): Promise<void> {
  const hash = createHash("sha256");
  for (const file of [...inputs, "scripts/build", "package-lock.json"].flatMap(filesIn))
    hash.update(`${file}\0`).update(readFileSync(file));
  const [stamp, digest] = [join("build/stamps", name), hash.digest("hex")];
  if ([stamp, ...outputs].every((path) => existsSync(path)) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await make();
  mkdirSync("build/stamps", { recursive: true });
  writeFileSync(stamp, digest);
}

export function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => name !== "node_modules")
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}
