// The page as a whole: its colours, its title and its headline.
import { byId, el, onChange, setText } from "../dom.js";
import { prefersDark } from "../picture.js";
import { momentOf, policyOf, type State } from "../state.js";
import type { Store, View } from "../store.js";
import { rough } from "../wording.js";

export function page(store: Store): View {
  const theme = byId<HTMLSelectElement>("theme");
  theme.onchange = () => store.update({ theme: theme.value as State["theme"] });
  prefersDark.addEventListener("change", () => store.redraw());
  // Moving to a screen of another density resizes nothing.
  const watchDensity = (): void => {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", watchDensity, { once: true });
    store.redraw();
  };
  watchDensity();

  const showTheme = onChange((name: string) => {
    document.documentElement.dataset["theme"] = theme.value = name;
    byId("app").classList.remove("starting");
  });
  const parts = [el("span"), el("b"), el("span"), el("b"), el("span")];
  byId("headline").replaceChildren(...parts);
  const showHeadline = (subject: string, count: number, depth: number): void => {
    [subject, rough(count), " of ", rough(depth), depth === 1 ? " observation" : " observations"].forEach((text, index) =>
      setText(parts[index]!, text),
    );
  };
  return (state) => {
    showTheme(state.theme);
    showHeadline(
      state.policies.length > 1 ? `${policyOf(state)} keeps ` : "Keeps ",
      policyOf(state).count(momentOf(state)),
      momentOf(state),
    );
  };
}
