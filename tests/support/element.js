import { toSvg } from "dripstone/plot";
import assert from "node:assert/strict";
import { frames } from "./browser.js";
import { eventually } from "./files.js";

/** Checks that a `<drip-plot>` has no error, and holds the nodes that the browser's own parser makes of the figure. */
export async function assertShows(locator, figure) {
  const compare = (plot, svg) => {
    const wanted = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    wanted.querySelector("style")?.remove();
    wanted.normalize();
    return [plot.shadowRoot.querySelector("[part=error]").textContent, wanted.isEqualNode(plot.shadowRoot.querySelector("svg"))];
  };
  await frames(locator.page());
  await eventually(async () =>
    assert.deepEqual(await locator.evaluate(compare, toSvg(figure)), ["", true], JSON.stringify(figure)),
  );
}
