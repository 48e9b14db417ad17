// Downloads, the link, and code to copy.
import { draw, toSvg, type Figure } from "dripstone/plot";
import { toQuery } from "../address.js";
import { button, byId, download, el, messageOf, setText } from "../dom.js";
import { themeOf } from "../picture.js";
import { SNIPPETS } from "../snippets.js";
import { figureOf, momentOf, type State } from "../state.js";
import type { Store, View } from "../store.js";
import { rough } from "../wording.js";

/** More would freeze the page. */
const MOST_RANKS = 2_000_000;

export function takeAway(store: Store): View {
  const status = byId("taken");
  const action = (run: () => Promise<string>) => (): void => {
    const report = (text: string, bad: boolean): void => {
      setText(status, text);
      status.classList.toggle("bad", bad);
    };
    run().then(
      (text) => report(text, false),
      (error: unknown) => report(messageOf(error), true),
    );
  };
  const save = (ending: string, make: (state: State) => Blob | Promise<Blob>): (() => void) =>
    action(async () => {
      const name = `${store.state.policies.join("_").replace(/[:,]/g, "-")}_${momentOf(store.state)}.${ending}`;
      download(name, await make(store.state));
      return `Saved ${name}.`;
    });
  const copy = (what: string, text: () => string): (() => void) =>
    action(async () => {
      try {
        await navigator.clipboard.writeText(text());
      } catch (cause) {
        throw new Error(`The browser did not allow copying. Select the ${what} and copy it by hand.`, { cause });
      }
      return `Copied the ${what}.`;
    });

  byId("downloads").append(
    button(
      "Copy link",
      copy("link", () => new URL(toQuery(store.state), location.href).href),
      { className: "primary" },
    ),
    button(
      "Download SVG",
      save("svg", (state) => new Blob([toSvg(pictureOf(state))], { type: "image/svg+xml" })),
    ),
    button("Download PNG", save("png", pngOf)),
    button("Ranks as CSV", save("csv", csvOf)),
    button(
      "Ranks as JSON",
      save("json", (state) => new Blob([JSON.stringify(ranksOf(state))], { type: "application/json" })),
    ),
  );

  let language = Object.keys(SNIPPETS)[0]!;
  for (const name of Object.keys(SNIPPETS)) {
    const onchange = (): void => {
      language = name;
      store.redraw();
    };
    byId("language").append(
      el("label", {}, el("input", { type: "radio", name: "language", checked: name === language, onchange }), name),
    );
  }
  byId("copy-code").onclick = copy("code", () => SNIPPETS[language]!(store.state));
  return (state) => setText(byId("code"), SNIPPETS[language]!(state));
}

function pictureOf(state: State): Figure {
  const { clientWidth, clientHeight } = byId("plot");
  return { ...figureOf(state), width: Math.max(720, clientWidth), height: Math.max(440, clientHeight), theme: themeOf(state) };
}

function pngOf(state: State): Promise<Blob> {
  const canvas = new OffscreenCanvas(1, 1);
  draw(canvas, pictureOf(state), { pixelRatio: 2 });
  return canvas.convertToBlob();
}

function ranksOf(state: State): { policy: string; depth: number; retained: number[] }[] {
  const depth = momentOf(state);
  const total = state.policies.reduce((sum, policy) => sum + policy.count(depth), 0);
  if (total > MOST_RANKS)
    throw new RangeError(
      `That is ${rough(total)} ranks, and the page saves at most ${rough(MOST_RANKS)}. Lower the depth, or use “dripstone ranks”.`,
    );
  return state.policies.map((policy) => ({ policy: String(policy), depth, retained: [...policy.retained(depth)] }));
}

function csvOf(state: State): Blob {
  // A spelling may hold a comma.
  const rows = ranksOf(state).flatMap(({ policy, depth, retained }) =>
    retained.map((rank) => `${policy.includes(",") ? `"${policy}"` : policy},${depth},${rank}\n`),
  );
  return new Blob(["policy,depth,rank\n", rows.join("")], { type: "text/csv" });
}
