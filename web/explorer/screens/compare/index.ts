// Compare: several policies, side by side.
import { charts } from "./charts.js";
import { table } from "./table.js";

export const compareViews = [charts, table];
