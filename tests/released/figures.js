export const KINDS = ["drip", "size", "gaps", "relative-gaps", "record", "panel", "overview"];

/** Each key, with a value that changes the picture, and the figure in which it does. */
export const KEYS = [
  ["policy", ["rpr:4", "dpr:2"]],
  ["depth", 300],
  ...KINDS.slice(1).map((kind) => ["kind", kind]),
  ["width", 500],
  ["height", 300],
  ...["dark", "print", "auto"].map((theme) => ["theme", theme]),
  ["title", "A title"],
  ["description", "A description"],
  ["labels", ["A label"]],
  ["xLabel", "Across"],
  ["yLabel", "Down"],
  ["ranks", [10, 90]],
  ["depths", [20, 80]],
  ["cursor", 50],
  ["axis", "age"],
  ["style", "paper"],
  ["dropped", false],
  ["strip", true],
  ["switches", true],
  ["log", true, { kind: "size" }],
  ["fraction", true, { kind: "size" }],
  ["bounds", false, { kind: "size" }],
  ["legend", false],
  ["axes", false],
];

export const BASE = { policy: "crpr:30", depth: 200, width: 640 };

export const dashed = (key) => key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

/** As an attribute or a flag holds it. */
export const asText = (key, value) => [value].flat().join({ policy: " ", labels: "|" }[key] ?? "..");
