import { figureSchema } from "dripstone/plot";
import { Store } from "./store.js";
import { chooser } from "./views/chooser.js";
import { comparison } from "./views/comparison.js";
import { data } from "./views/data.js";
import { dials } from "./views/dials.js";
import { facts } from "./views/facts.js";
import { gallery } from "./views/gallery.js";
import { lineages } from "./views/lineages.js";
import { note } from "./views/note.js";
import { page } from "./views/page.js";
import { plot } from "./views/plot.js";
import { takeAway } from "./views/take-away.js";
import { transport } from "./views/transport.js";

export function start(): void {
  // Starts the plots' WebAssembly here, where a failure is reported, and not in the first frame.
  figureSchema();
  const store = new Store();
  for (const view of [page, plot, note, transport, dials, facts, comparison, chooser, gallery, takeAway, data, lineages])
    store.add(view(store));
  store.redraw();
}
