import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { run, say } from "../shell.js";
import { cached } from "./cache.js";

const REQUIREMENTS = "tests/reference/requirements.txt";

/** A Python that can import every peer, for the reference data and the benchmarks. `npm test` does not need it. */
export async function peerPython(): Promise<string> {
  const digest = createHash("sha256").update(readFileSync(REQUIREMENTS)).digest("hex").slice(0, 8);
  const root = await cached(`python-${digest}`, (folder) => {
    say(`Installing ${REQUIREMENTS} in a virtual environment (about 2 minutes, once).`);
    run("python3", ["-m", "venv", folder]);
    run(join(folder, "bin/python"), ["-m", "pip", "install", "--quiet", "--requirement", REQUIREMENTS]);
  });
  return join(root, "bin/python");
}
