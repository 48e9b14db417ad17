import { figureSchema } from "dripstone/plot";
import { byId } from "./page/dom.js";
import { page } from "./page/page.js";
import { chooseViews } from "./screens/choose/index.js";
import { compareViews } from "./screens/compare/index.js";
import { dataViews } from "./screens/data/index.js";
import { dripPlotViews } from "./screens/drip-plot/index.js";
import { figureViews } from "./screens/figure/index.js";
import { galleryViews } from "./screens/gallery/index.js";
import { lineagesViews } from "./screens/lineages/index.js";
import { retentionViews } from "./screens/retention/index.js";
import { slots } from "./screens/slots/slots.js";
import { takeAwayViews } from "./screens/take-away/index.js";
import { facts } from "./sidebar/facts.js";
import { policyPicker } from "./sidebar/policy-picker.js";
import { stream } from "./sidebar/stream.js";
import { tiers } from "./sidebar/tiers.js";
import { Store, type View } from "./state/store.js";

/** By the id of an element: the views that are drawn while it is shown. */
const VIEWS: Record<string, ((store: Store) => View)[]> = {
  dials: [policyPicker, tiers],
  stream: [stream],
  facts: [facts],
  understand: dripPlotViews,
  gallery: galleryViews,
  compare: compareViews,
  retention: retentionViews,
  lineages: lineagesViews,
  "take-away": takeAwayViews,
  choose: chooseViews,
  data: dataViews,
  figure: figureViews,
};

export function start(): void {
  // Starts the plots' WebAssembly here, where a failure is reported, and not in the first frame.
  figureSchema();
  const store = new Store();
  // First, since it shows and hides the others' parts.
  store.add(page(store));
  store.add(slots(store));
  for (const [id, views] of Object.entries(VIEWS)) for (const view of views) store.add(view(store), byId(id));
  store.redraw();
}
