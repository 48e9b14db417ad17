import { join } from "node:path";
import { run, say } from "../shell.js";
import { cached } from "./cache.js";

const VERSION = "1.26.2";
const DOWNSTREAM_VERSION = "1.24.1";

/** A Python that can import hstrat and downstream, for the reference generator and the benchmarks. */
export async function hstratPython(): Promise<string> {
  const root = await cached(`hstrat-${VERSION}`, (folder) => {
    say(`Installing hstrat ${VERSION} in a virtual environment (about 2 minutes, once).`);
    run("python3", ["-m", "venv", folder]);
    run(join(folder, "bin/python"), [
      "-m",
      "pip",
      "install",
      "--quiet",
      `hstrat==${VERSION}`,
      `downstream==${DOWNSTREAM_VERSION}`,
    ]);
  });
  return join(root, "bin/python");
}
