// Joins the screen's parts. All of them show the same drawing.
import { codeBox, copy } from "../../controls/saving.js";
import { button, byId, messageOf, onChange, setShown, setText } from "../../page/dom.js";
import { toAddress } from "../../state/address.js";
import type { Fields } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { capitalized } from "../../text/wording.js";
import { downloadControls } from "./download.js";
import { drawingOf, type Drawing } from "./drawing.js";
import { fieldsOf, heldData } from "./fields.js";
import { rememberEdits, startFromChartInView } from "./link.js";
import { panel } from "./panel.js";
import { listenForJson } from "./paste.js";
import { presetButtons } from "./presets.js";
import { preview } from "./preview.js";
import { SNIPPETS } from "./snippets.js";

export function figure(store: Store): View {
  const status = byId("figure-status");
  const [showPanel, showDownload] = [panel(store, status), downloadControls(store, status)];
  const [showPreview, showCode] = [preview(), codeBox(byId("figure-code"), status, SNIPPETS)];
  byId("figure-presets").append(...presetButtons(store));
  listenForJson(store);
  startFromChartInView(document.querySelector("#jobs [href$='#figure']")!);
  const copyLink = (): void => {
    const address = toAddress({ ...store.state, figure: fieldsOf(store.state) });
    void copy(status, "link", new URL(address, location.href).href);
  };
  byId("figure-code")
    .querySelector("button")!
    .before(button("Copy link", copyLink, { className: "copy-link" }));

  let drawing: Drawing | undefined;
  const draw = onChange((fields: Fields, _data: unknown[]) => {
    let fault = "";
    try {
      drawing = drawingOf(fields);
      showPreview(drawing);
      showCode(drawing);
    } catch (error) {
      drawing = undefined;
      fault = `${capitalized(messageOf(error).replace(/^figure: /, ""))}.`;
    }
    setText(byId("figure-fault"), fault);
    setText(status, "");
    byId("figure-code").classList.toggle("stale", !drawing);
    setShown(byId("figure-size"), drawing !== undefined);
    showDownload(fields, drawing);
    rememberEdits(fields);
  });

  return (state) => {
    const fields = fieldsOf(state);
    draw(fields, [...heldData]);
    showPanel(fields, drawing);
  };
}
