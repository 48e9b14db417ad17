import { readFileSync } from "node:fs";

export const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url));

const DRIP = { policy: "crpr:30", depth: 200, width: 640 };
const SIZE = { policy: ["crpr:30", "rpr:2"], depth: 200, kind: "size", width: 640 };
const FRONTIER = { kind: "frontier", depth: 1e6, width: 640 };
export const SERIES = { kind: "series", series: JSON.parse(stored("timed.json")), width: 640 };

/** Each new key, with a value that changes the picture, and the figure in which it does. */
export const KEYS = [
  ["kind", "slots", { ...DRIP, policy: "tilted:8" }],
  ["every", "10s", DRIP],
  ["favor", "even", FRONTIER],
  ["values", [-10, 40], SERIES],
  ["points", true, SERIES],
  ["captions", false, DRIP],
  ["detail", false, { ...DRIP, policy: "recent:1024", depth: 1e6 }],
  ["lineLabels", false, SIZE],
];
