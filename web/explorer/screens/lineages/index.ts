// Lineages: ancestry, inferred from columns.
import { lineages } from "./lineages.js";

export const lineagesViews = [lineages];
