// The ways in which a file comes: picked, pasted, dropped or made up.
import { SIGNALS, syntheticFile } from "./signals.js";
import { button, byId } from "../../page/dom.js";
import type { Store } from "../../state/store.js";

const LONG_PASTE = 10_000;

/** A file that `isLater` continues those before it. */
export function listenForFiles(store: Store, onFile: (file: File, isLater: boolean) => void): void {
  const open = (file: File | undefined, isLater = false): void => file && onFile(file, isLater);
  const [paste, zone] = [byId<HTMLTextAreaElement>("paste"), byId("drop")];
  for (const id of ["file", "later-file"]) {
    const picker = byId<HTMLInputElement>(id);
    picker.onchange = () => {
      open(picker.files?.[0], id === "later-file");
      // Or picking the same file again, once it has changed, would do nothing.
      picker.value = "";
    };
  }
  const openText = (text: string): void => open(text.trim() ? new File([text], "pasted.csv") : undefined);
  paste.oninput = () => openText(paste.value);
  // A long paste goes to the worker without passing through the field, where laying it out would freeze the page.
  paste.onpaste = (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length < LONG_PASTE && !event.clipboardData?.files[0]) return;
    event.preventDefault();
    if (text) openText(text);
    else open(event.clipboardData?.files[0]);
  };
  // Anywhere on the page, since a near miss would make the browser leave it.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("over", type === "dragover");
      if (type !== "drop") return;
      open(event.dataTransfer.files[0]);
      store.go("data");
    });
  }
  byId("signals").append(
    ...Object.keys(SIGNALS).map((name) => button(name, () => open(syntheticFile(name)), { className: "quiet" })),
  );
}
