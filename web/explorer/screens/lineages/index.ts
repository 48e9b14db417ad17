// Lineages: a population's ancestry, rebuilt from its columns.
import { controls } from "./controls.js";
import { pair } from "./pair.js";
import { trees } from "./trees.js";

export const lineagesViews = [controls, trees, pair];
