import { fileURLToPath } from "node:url";

/** A path under the package's `dist`. The build puts all of the command's files directly in `dist/cli`. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}
