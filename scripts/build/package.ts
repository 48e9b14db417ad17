import { buildCommand } from "./command.js";
import { buildExplorer } from "./explorer.js";
import { buildLibrary, buildTypes } from "./library.js";
import { buildNotices } from "./notices.js";

/** Everything in `dist`. */
export async function buildPackage(): Promise<void> {
  await buildLibrary();
  await buildTypes();
  await buildCommand();
  await buildNotices();
  await buildExplorer();
}
