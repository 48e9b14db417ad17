// Keys on the plot.
import { byId } from "../../page/dom.js";
import { scalesOf, zoomOf } from "../../charts/scale.js";
import type { Store } from "../../state/store.js";
import { zoomBy } from "./gestures.js";
import type { Inspector } from "./inspector.js";

export function listenForKeys(surface: HTMLElement, store: Store, inspector: Inspector): void {
  const pan = (right: number, below: number): void => {
    const { across, down } = scalesOf(store.state);
    store.update(zoomOf({ across: across.moved(1, right / 4, 0), down: down.moved(1, below / 4, 0) }));
  };
  const press = (id: string) => (): void => byId(id).click();
  const keys: Record<string, () => void> = {
    "+": () => zoomBy(store, 1 / 2),
    "=": () => zoomBy(store, 1 / 2),
    "-": () => zoomBy(store, 2),
    "0": press("zoom-reset"),
    Home: press("zoom-reset"),
    ArrowLeft: () => pan(-1, 0),
    ArrowRight: () => pan(1, 0),
    ArrowUp: () => pan(0, -1),
    ArrowDown: () => pan(0, 1),
    "[": () => inspector.step(-1),
    "]": () => inspector.step(1),
    Escape: () => inspector.aim(undefined),
    ",": press("step-back"),
    ".": press("step-on"),
    " ": press("play"),
  };
  surface.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    // AltGr, which types brackets on many keyboards, reports as Ctrl and Alt together.
    if (!action || event.metaKey || event.ctrlKey !== event.altKey) return;
    event.preventDefault();
    action();
  });
}
