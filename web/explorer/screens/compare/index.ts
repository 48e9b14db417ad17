// Compare: several policies, side by side.
import type { Store, View } from "../../state/store.js";
import { charts } from "./charts.js";
import { Highlight } from "./highlight.js";
import { atReadingPace } from "./reading-pace.js";
import { table } from "./table.js";
import { verdict } from "./verdict.js";

function compare(store: Store): View {
  const highlight = new Highlight(store);
  const words = atReadingPace(store, [verdict(store), table(store, highlight)]);
  const pictures = charts(store, highlight);
  return (state) => {
    words(state);
    pictures(state);
  };
}

export const compareViews = [compare];
