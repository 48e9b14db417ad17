// Plain JavaScript, because it runs before the TypeScript loader is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Installs what the folder's lock file names, unless that is done already.
 * @param {string} folder
 * @returns {void}
 */
export function installPackages(folder) {
  const [lockFile, stamp] = [join(folder, "package-lock.json"), join(folder, "node_modules/.dripstone-lock")];
  const lock = createHash("sha256").update(readFileSync(lockFile)).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  // As the `prepare` script of an install, this runs just after npm has installed them itself.
  const installing = ["install", "ci"].includes(process.env["npm_command"] ?? "");
  if (installing && existsSync(join(folder, "node_modules/tsx"))) return writeFileSync(stamp, lock);

  console.error(`» Installing the packages in ${lockFile} (under a minute).`);
  const wanted = ["--include=dev", "--include=optional", "--no-dry-run", "--no-global"];
  const spared = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  // On Windows `npm` is a batch file, which only a shell can start.
  const script = process.env["npm_execpath"];
  const [program, ...first] = script?.endsWith("npm-cli.js") ? [process.execPath, script] : ["npm"];
  const { status } = spawnSync(program, [...first, "ci", ...wanted, ...spared], { cwd: folder, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`Failed: npm ci, for ${lockFile}`);
  writeFileSync(stamp, lock);
}
