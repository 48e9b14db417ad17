/** A finger never leaves a picture as a mouse does. It looks away by touching something else, or by scrolling the page. */
export function onLookAway(surface: HTMLElement, action: () => void): void {
  surface.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || action());
  surface.addEventListener("pointercancel", action);
  addEventListener("pointerdown", ({ target }) => surface.contains(target as Node) || action());
}
