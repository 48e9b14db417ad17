// Compare: several policies, side by side.
import type { Store, View } from "../../state/store.js";
import { charts } from "./charts.js";
import { Highlight } from "./highlight.js";
import { table } from "./table.js";
import { verdict } from "./verdict.js";

function chartsAndTable(store: Store): View {
  const highlight = new Highlight(store);
  const views = [charts(store, highlight), table(store, highlight)];
  return (state) => views.forEach((view) => view(state));
}

export const compareViews = [verdict, chartsAndTable];
