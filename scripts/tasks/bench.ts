import { cpus } from "node:os";
import { buildPackage } from "../build/package.js";
import { ask, say } from "../shell.js";

await buildPackage();

// Imported after the build, since they import the package.
const SUITES: Record<string, () => Promise<void>> = {
  rust: async () => (await import("../bench/rust.js")).rust(),
  javascript: async () => (await import("../bench/javascript.js")).javascript(),
  rooms: async () => (await import("../bench/rooms.js")).rooms(),
  series: async () => (await import("../bench/series.js")).series(),
  slots: async () => (await import("../bench/slots.js")).slots(),
  figures: async () => (await import("../bench/figures.js")).figures(),
  start: async () => (await import("../bench/start.js")).start(),
  sizes: async () => (await import("../bench/sizes.js")).sizes(),
  curate: async () => (await import("../bench/curate.js")).curate(),
  frames: async () => (await import("../bench/frames.js")).frames(),
};

const names = process.argv.length > 3 ? process.argv.slice(3) : Object.keys(SUITES);
if (!names.every((name) => name in SUITES)) throw new Error(`The suites are ${Object.keys(SUITES).join(", ")}.`);
say(`Measuring ${names.join(", ")}. All of the suites take about 10 minutes, and 1.1 GB of temporary files.`);
console.log(
  `${cpus().length} cores of ${cpus()[0]?.model.trim()}; Node ${process.versions.node}; ${ask("rustc", ["--version"])?.split(" (")[0]}`,
);
for (const name of names) await SUITES[name]!();
