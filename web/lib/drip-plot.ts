// The classic script: it defines <drip-plot>, and holds the rest of the package in the global `Dripstone`.
import "./element.js";

export * from "./index.js";
export * from "./plot.js";
