// The page as a whole: which screen is shown, its colours, and what was wrong with the address.
import { screenOf, toAddress } from "../state/address.js";
import { menuFor } from "../controls/options.js";
import { byId, el, onChange, setShown } from "./dom.js";
import type { Screen } from "../state/state.js";
import type { Store, View } from "../state/store.js";
import { watchLook } from "../charts/theme.js";

export function page(store: Store): View {
  const showThemeMenu = menuFor(store, "theme", byId("theme"));
  const showTheme = onChange((name: string) => (document.documentElement.dataset["theme"] = name));
  watchLook(() => store.drawNow());

  const links = [...document.querySelectorAll<HTMLAnchorElement>("a[href^='#']")];
  for (const link of links) {
    const screen = screenOf(link.hash);
    // A link that is copied, or opened in a new tab, leads where a click does.
    const aim = (): void => void (link.href = toAddress(store.after({ screen })));
    for (const type of ["pointerenter", "pointerdown", "focus"]) link.addEventListener(type, aim);
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (link.closest("nav")) store.update({ screen });
      else store.go(screen);
    };
  }
  const showScreen = onChange((screen: Screen) => {
    const job = screen === "choose" || screen === "data" || screen === "figure" ? screen : "understand";
    const app = byId("app");
    app.dataset["screen"] = screen;
    for (const part of document.querySelectorAll<HTMLElement>("[data-screens]"))
      setShown(part, part.dataset["screens"]!.split(" ").includes(screen));
    for (const link of links.filter((link) => link.closest("nav")))
      link.ariaCurrent = screenOf(link.hash) === (link.closest("#jobs") ? job : screen) ? "page" : null;
    document.body.classList.remove("starting");
  });

  byId("dismiss-problems").onclick = () => {
    store.problems = [];
    store.redraw();
  };
  const showProblems = onChange((problems: string[]) => {
    setShown(byId("problems"), problems.length > 0);
    byId("problem-list").replaceChildren(...problems.map((problem) => el("p", {}, problem)));
  });

  return (state) => {
    showThemeMenu(state);
    showTheme(state.theme);
    showScreen(state.screen);
    showProblems(store.problems);
  };
}
