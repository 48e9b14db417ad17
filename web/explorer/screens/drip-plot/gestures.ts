// Wheel, drag and pinch on the plot.
import type { DripArea } from "dripstone/plot";
import { byId } from "../../page/dom.js";
import { onLookAway } from "../../charts/look-away.js";
import type { Picture } from "../../charts/picture.js";
import { scalesOf, zoomOf, type Scale, type Scales } from "../../charts/scale.js";
import { cursorDepth } from "../../state/state.js";
import type { Store } from "../../state/store.js";
import type { Inspector } from "./inspector.js";

/** In pixels: how near a pointer must be to take the cursor or the diagonal, and how far it must move to drag. */
const GRIP = 7;
const FINGER_GRIP = 18;
const SLOP = 4;
/** A wheel that has scrolled the page within this time is still doing so. */
const SCROLL_PAUSE_MS = 500;

interface Point {
  x: number;
  y: number;
}

/** A drag or a pinch. Each move is measured from its start, so that rounding does not add up. */
interface Drag extends Scales {
  area: DripArea;
  centre: Point;
  spread: number;
  scrubs: boolean;
  moved: boolean;
}

/** Zooms about the newest stratum at the cursor if that is in view, since there is always ink there. */
export function zoomBy(store: Store, factor: number): void {
  const [{ across, down }, moment] = [scalesOf(store.state), cursorDepth(store.state)];
  const about = (scale: Scale, value: number): Scale =>
    scale.moved(factor, value > scale.start && value <= scale.end ? scale.placeOf(value) : 0.5);
  store.update(zoomOf({ across: about(across, moment), down: about(down, moment + 1) }));
}

export function listenForGestures(surface: HTMLElement, store: Store, picture: Picture, inspector: Inspector): void {
  const pointers = new Map<number, Point>();
  let drag: Drag | undefined;
  let isFinger = false;

  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = surface.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const within = (area: DripArea, { x, y }: Point): Point => ({
    x: (x - area.left) / area.width,
    y: (y - area.top) / area.height,
  });
  /** The plot under a point, or above it if it is on a strip. */
  const areaAt = ({ x, y }: Point): DripArea | undefined =>
    picture.layout?.drips.findLast(
      ({ left, top, width, height }) =>
        x >= left - GRIP && x <= left + width + GRIP && y >= top - GRIP && y <= top + height * 1.15 + GRIP,
    );
  const isOnCursor = (area: DripArea, point: Point): boolean => {
    const [{ down }, moment] = [scalesOf(store.state), cursorDepth(store.state)];
    return (
      moment >= down.start &&
      moment < down.end &&
      Math.abs(down.placeOf(moment + 1) - within(area, point).y) * area.height <= (isFinger ? FINGER_GRIP : GRIP)
    );
  };
  const inspect = (point: Point): void => {
    const isOnDetail = picture.layout?.details.some((detail) =>
      Object.values(within(detail, point)).every((along) => along >= 0 && along <= 1),
    );
    const area = isOnDetail ? undefined : areaAt(point);
    const target = area && inspector.find(area, within(area, point).x, within(area, point).y);
    if (isFinger) inspector.tap(target);
    else inspector.aim(target);
    surface.classList.toggle("on-cursor", area !== undefined && isOnCursor(area, point));
  };
  const grasp = (): Pick<Drag, "centre" | "spread"> => {
    const [a, b = a] = [...pointers.values()] as [Point, Point?];
    return { centre: { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 }, spread: Math.max(1, Math.hypot(a.x - b.x, a.y - b.y)) };
  };
  const startDrag = (moved: boolean): void => {
    const area = pointers.size > 0 ? areaAt(grasp().centre) : undefined;
    const scales = scalesOf(store.state);
    // With nothing to pan, any drag of a mouse moves the cursor. A finger off the line scrolls the page.
    const scrubs =
      area !== undefined &&
      pointers.size === 1 &&
      !moved &&
      (isOnCursor(area, grasp().centre) || (!isFinger && scales.across.isWhole && scales.down.isWhole));
    drag = area && { ...scales, ...grasp(), area, scrubs, moved };
  };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (event.isTrusted) surface.setPointerCapture(event.pointerId);
    isFinger = event.pointerType === "touch";
    pointers.set(event.pointerId, pointOf(event));
    startDrag(pointers.size > 1);
  });
  // Only a touch event can keep the page from scrolling, and it comes after the pointer's.
  surface.addEventListener("touchstart", (event) => (drag?.scrubs || pointers.size > 1) && event.preventDefault(), {
    passive: false,
  });
  surface.addEventListener("pointermove", (event) => {
    isFinger = event.pointerType === "touch";
    if (!pointers.has(event.pointerId)) return inspect(pointOf(event));
    pointers.set(event.pointerId, pointOf(event));
    const { centre, spread } = grasp();
    if (!drag || !(drag.moved ||= Math.hypot(centre.x - drag.centre.x, centre.y - drag.centre.y) > SLOP)) return;
    inspector.aim(undefined);
    const [from, to, factor] = [within(drag.area, drag.centre), within(drag.area, centre), drag.spread / spread];
    if (drag.scrubs) store.update({ cursor: Math.min(store.state.depth, drag.down.cellAt(to.y)) });
    else store.update(zoomOf({ across: drag.across.moved(factor, from.x, to.x), down: drag.down.moved(factor, from.y, to.y) }));
  });
  for (const type of ["pointerup", "pointercancel"] as const) {
    surface.addEventListener(type, (event) => {
      if (type === "pointerup" && !drag?.moved) inspect(pointOf(event));
      pointers.delete(event.pointerId);
      startDrag(true);
    });
  }
  onLookAway(surface, () => inspector.aim(undefined));
  surface.addEventListener("blur", () => inspector.aim(undefined));
  surface.addEventListener("dblclick", () => byId("zoom-reset").click());

  // Once the page scrolls, the wheel is the page's until the scrolling has paused and the pointer is put on the plot.
  let lastScroll: number | undefined;
  addEventListener("scroll", () => (lastScroll = performance.now()), { passive: true });
  surface.addEventListener("pointerdown", () => (lastScroll = undefined));
  surface.addEventListener("pointermove", ({ movementX, movementY }) => {
    if ((movementX || movementY) && performance.now() - lastScroll! > SCROLL_PAUSE_MS) lastScroll = undefined;
  });
  const onWheel = (event: WheelEvent): void => {
    const [area, { across, down }] = [areaAt(pointOf(event)), scalesOf(store.state)];
    // So it is, with all shown, when there is nothing to zoom out to or there is page above to go back to.
    const scrolls = lastScroll !== undefined || (across.isWhole && down.isWhole && (event.deltaY > 0 || scrollY > 0));
    if (lastScroll !== undefined) lastScroll = performance.now();
    if (!area || event.deltaY === 0 || (scrolls && !event.ctrlKey)) return;
    event.preventDefault();
    let { x, y } = within(area, pointOf(event));
    // A pixel may be a billion ranks wide, so the zoom holds on to the drip or the diagonal that it is near.
    const target = inspector.find(area, x, Math.min(1, y));
    if (target) {
      x = across.placeOf(target.rank + 0.5);
      if (Math.abs(down.placeOf(target.rank + 1.5) - y) * area.height <= 2 * GRIP) y = down.placeOf(target.rank + 1.5);
    }
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    const factor = Math.exp(Math.max(-2, Math.min(2, pixels / 250)));
    const confined = (along: number): number => Math.max(0, Math.min(1, along));
    store.update(zoomOf({ across: across.moved(factor, confined(x)), down: down.moved(factor, confined(y)) }));
    inspector.aim(undefined);
  };
  surface.addEventListener("wheel", onWheel, { passive: false });
}
