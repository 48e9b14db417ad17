// Runs `scripts/tasks/<name>.ts`. Plain JavaScript, because it is what installs the TypeScript loader.
import { fileURLToPath } from "node:url";
import { checkMinimums } from "./setup/minimums.js";
import { installPackages } from "./setup/packages.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const [task = "", ...options] = process.argv.slice(2);

try {
  checkMinimums(task, options);
  installPackages(".");
  const { register } = await import("tsx/esm/api");
  register();
  await import(`./tasks/${task}.ts`);
} catch (error) {
  console.error(`\n${error instanceof Error ? error.message : error}`);
  process.exit(1);
}
