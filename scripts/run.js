// Runs `scripts/tasks/<name>.ts`. Plain JavaScript, because it is what installs the TypeScript loader.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** @returns {void} */
function installPackages() {
  const stamp = "node_modules/.dripstone-lock";
  const lock = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  // As the `prepare` script of an install, this runs just after npm has installed them itself.
  const installing = ["install", "ci"].includes(process.env["npm_command"] ?? "");
  if (installing && existsSync("node_modules/tsx")) return writeFileSync(stamp, lock);
  console.error("Installing npm packages (under a minute).");
  const flags = ["--ignore-scripts", "--include=dev", "--no-dry-run", "--no-global"];
  const { status } = spawnSync("npm", ["ci", ...flags], { stdio: ["ignore", 2, 2], shell: process.platform === "win32" });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, lock);
}

installPackages();
const { register } = await import("tsx/esm/api");
register();
try {
  await import(`./tasks/${process.argv[2]}.ts`);
} catch (error) {
  console.error(`\n${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
