// The ranks as files, the link, and code to copy. Pictures are the Figure screen's.
import { toAddress } from "../../state/address.js";
import { button, byId } from "../../page/dom.js";
import { Picture } from "../../charts/picture.js";
import { codeBox, copy, dashed, save } from "../../controls/saving.js";
import { SNIPPETS } from "./snippets.js";
import { figureOf, cursorDepth, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { rough } from "../../text/wording.js";

/** More would freeze the page. */
const MOST_RANKS = 2_000_000;

export function takeAway(store: Store): View {
  const status = byId("taken");
  const preview = new Picture(byId("preview"), store);
  const saver = (label: string, ending: string, make: (state: State) => Blob): HTMLElement =>
    button(label, () => {
      const { state } = store;
      void save(status, `${dashed(state.policies.join("_"))}_${cursorDepth(state)}.${ending}`, () => make(state));
    });
  const link = (): string => new URL(toAddress({ ...store.state, screen: "understand" }), location.href).href;

  byId("downloads").append(
    button("Copy link", () => void copy(status, "link", link()), { className: "primary" }),
    saver("Ranks as CSV", "csv", csvOf),
    saver("Ranks as JSON", "json", (state) => new Blob([JSON.stringify(ranksOf(state))], { type: "application/json" })),
  );
  const showCode = codeBox(byId("code"), status, SNIPPETS);
  return (state) => {
    preview.show(figureOf(state));
    showCode(state);
  };
}

function ranksOf(state: State): { policy: string; depth: number; retained: number[] }[] {
  const depth = cursorDepth(state);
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
