// "How good is my retention?": tiers as Graphite writes them, edited and drawn.
import { editor } from "./editor.js";
import { result } from "./result.js";

export const retentionViews = [editor, result];
