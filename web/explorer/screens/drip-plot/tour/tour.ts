// The guided tour's bar, above the plot. It only sets the state, so every control stays live.
import { Policy } from "dripstone";
import { button, byId, el, onChange, setShown, setText } from "../../../page/dom.js";
import type { Store, View } from "../../../state/store.js";
import { STEPS, viewOfStep } from "./steps.js";

export function tour(store: Store, play: () => void): View {
  const [bar, offer, back, next] = [byId("tour"), byId("start-tour"), byId("tour-back"), byId("tour-next")];
  const open = (number: number): void => store.update(viewOfStep(number));
  const end = (): void => {
    store.update({ tour: undefined, speed: "normal" });
    store.drawNow();
    offer.focus({ preventScroll: true });
  };

  offer.onclick = () => {
    store.go("understand", viewOfStep(1));
    next.focus({ preventScroll: true });
  };
  back.onclick = () => store.state.tour! > 1 && open(store.state.tour! - 1);
  next.onclick = () => (store.state.tour! < STEPS.length ? open(store.state.tour! + 1) : store.go("choose"));
  byId("end-tour").onclick = end;
  bar.onkeydown = ({ key }) => void (key === "Escape" && end());
  const dots = STEPS.map(({ title }, index) =>
    button(String(index + 1), () => open(index + 1), { title, ariaLabel: `Step ${index + 1}: ${title}` }),
  );
  byId("tour-steps").append(...dots);

  const show = onChange((number: number | undefined) => {
    setShown(bar, number !== undefined);
    setShown(offer, number === undefined);
    if (number === undefined) return;
    const { title, text, policies, depth, plays } = STEPS[number - 1]!;
    const parts = text(policies.map(Policy.parse), depth).split("*");
    setText(byId("tour-title"), title);
    byId("tour-text").replaceChildren(...parts.map((part, index) => (index % 2 ? el("dfn", {}, part) : part)));
    dots.forEach((dot, index) => (dot.ariaCurrent = index + 1 === number ? "step" : null));
    back.ariaDisabled = String(number === 1);
    setText(next, number < STEPS.length ? "Next" : "Find mine");
    // A link or a step back to a moment within the step shows that moment.
    if (plays && store.state.cursor === undefined) play();
  });
  return (state) => show(state.tour);
}
