// A figure's JSON, pasted back in.
import { layout, type Figure } from "dripstone/plot";
import { byId, messageOf, report } from "../../page/dom.js";
import type { Store } from "../../state/store.js";
import { capitalized } from "../../text/wording.js";
import { takeApart } from "./fields.js";

export function listenForJson(store: Store): void {
  const [box, status] = [byId<HTMLTextAreaElement>("figure-json"), byId("figure-json-status")];
  box.oninput = () => {
    if (!box.value.trim()) return report(status, "");
    try {
      const figures = figuresIn(box.value);
      store.update({ figure: takeApart(checked(figures[0])) });
      report(status, figures.length > 1 ? `Opened the first of ${figures.length} figures.` : "Opened the figure.");
    } catch (error) {
      report(status, `${capitalized(messageOf(error).replace(/^figure: /, ""))}.`, true);
    }
  };
}

/** One figure, perhaps with the comma that followed it in a list, or a whole list in either of its forms. */
function figuresIn(text: string): unknown[] {
  try {
    const json = JSON.parse(text.trim().replace(/,$/, "")) as { figures?: unknown } | null;
    return [json?.figures ?? json].flat();
  } catch (cause) {
    throw new Error(`that is not JSON: ${messageOf(cause)}`, { cause });
  }
}

function checked(json: unknown): Figure {
  const figure = json as Figure;
  layout(figure);
  if ([figure.labels].flat().some((label) => label?.includes("|")))
    throw new Error("a label cannot hold “|” here, since that separates labels in a command, a tag and an address");
  return figure;
}
