// `npm run bench` runs every suite, and `npm run bench -- push series` only those.
import { cpus } from "node:os";
import { buildPackage } from "../build/package.js";
import { ask, say } from "../shell.js";

/** Each is a file of `scripts/bench` that exports a function of the same name. */
const SUITES = [
  "sizes",
  "start",
  "push",
  "rooms",
  "series",
  "stores",
  "command",
  "figures",
  "frames",
  "rust",
  "slots",
  "tree",
  "clades",
];

const names = process.argv.length > 3 ? process.argv.slice(3) : SUITES;
if (!names.every((name) => SUITES.includes(name))) throw new Error(`The suites are ${SUITES.join(", ")}.`);

await buildPackage();
say(`Measuring ${names.join(", ")}. Most suites take under a minute.`);
console.log(
  `${cpus().length} cores of ${cpus()[0]?.model.trim()}; Node ${process.versions.node}; ${ask("rustc", ["--version"])?.split(" (")[0]}`,
);
// Imported after the build, since they import the package.
for (const name of names) await (await import(`../bench/${name}.js`))[name]();
