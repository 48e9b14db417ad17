import { cpSync, mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { run, say } from "../shell.js";
import { cached } from "./cache.js";

/** The commit that the benchmarks compare with. */
export const RELEASE = "ab89020";

/** A folder with the release's `dist`: the one that DRIPSTONE_RELEASE names, or else one built from this repository. */
export async function releaseFolder(): Promise<string> {
  const given = process.env["DRIPSTONE_RELEASE"];
  if (given) return resolve(given);
  return cached(`release-${RELEASE}`, (folder) => {
    say(`Building commit ${RELEASE} (about two minutes, once).`);
    const [archive, source] = [join(folder, "source.tar"), join(folder, "source")];
    mkdirSync(source);
    run("git", ["archive", "--output", archive, RELEASE]);
    run("tar", ["-xf", archive, "-C", source]);
    run(process.execPath, [join(source, "scripts/run.js"), "build"]);
    for (const name of ["dist", "package.json"]) cpSync(join(source, name), join(folder, name), { recursive: true });
    for (const path of [archive, source]) rmSync(path, { recursive: true });
  });
}
