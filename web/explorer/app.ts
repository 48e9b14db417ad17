import { figureSchema } from "dripstone/plot";
import { byId } from "./dom.js";
import { Store } from "./store.js";
import { answer } from "./views/answer.js";
import { charts } from "./views/charts.js";
import { comparison } from "./views/comparison.js";
import { data } from "./views/data.js";
import { dials } from "./views/dials.js";
import { facts } from "./views/facts.js";
import { frontier } from "./views/frontier.js";
import { gallery } from "./views/gallery.js";
import { lineages } from "./views/lineages.js";
import { page } from "./views/page.js";
import { plot } from "./views/plot.js";
import { question } from "./views/question.js";
import { slots } from "./views/slots.js";
import { stream } from "./views/stream.js";
import { takeAway } from "./views/take-away.js";
import { transport } from "./views/transport.js";

export function start(): void {
  // Starts the plots' WebAssembly here, where a failure is reported, and not in the first frame.
  figureSchema();
  const store = new Store();
  // First, since it shows and hides the others' parts.
  store.add(page(store));
  store.add(slots(store));
  const parts = {
    dials: [dials],
    stream: [stream],
    facts: [facts],
    understand: [plot, transport],
    gallery: [gallery],
    compare: [charts, comparison],
    lineages: [lineages],
    "take-away": [takeAway],
    choose: [question, answer, frontier],
    data: [data],
  };
  for (const [id, views] of Object.entries(parts)) for (const view of views) store.add(view(store), byId(id));
  store.redraw();
}
