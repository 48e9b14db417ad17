// The page as a whole: which screen is shown, its colours, and what was wrong with the address.
import { placeOf } from "../address.js";
import { menuFor } from "../choices.js";
import { byId, el, onChange, setShown } from "../dom.js";
import type { Place } from "../state.js";
import type { Store, View } from "../store.js";
import { watchLook } from "../theme.js";

export function page(store: Store): View {
  const showThemeMenu = menuFor(store, "theme", byId("theme"));
  const showTheme = onChange((name: string) => (document.documentElement.dataset["theme"] = name));
  watchLook(() => store.drawNow());

  const links = [...document.querySelectorAll<HTMLAnchorElement>("a[href^='#']")];
  for (const link of links) {
    link.onclick = (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      if (link.closest("nav")) store.update({ place: placeOf(link.hash) });
      else store.go(placeOf(link.hash));
    };
  }
  const showPlace = onChange((place: Place) => {
    const job = place === "choose" || place === "data" ? place : "understand";
    const app = byId("app");
    app.dataset["place"] = place;
    for (const part of document.querySelectorAll<HTMLElement>("[data-places]"))
      setShown(part, part.dataset["places"]!.split(" ").includes(place));
    for (const link of links.filter((link) => link.closest("nav")))
      link.ariaCurrent = placeOf(link.hash) === (link.closest("#jobs") ? job : place) ? "page" : null;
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
    showPlace(state.place);
    showProblems(store.problems);
  };
}
