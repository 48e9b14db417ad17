// The user's own file: reading it, saying what was assumed, and handing on what a policy makes of it.
import { InputError } from "../../../reader/notes.js";
import { DATA_SNIPPETS } from "./snippets.js";
import { runJob } from "./worker/jobs.js";
import { isNewestFirst, shownLength } from "./losses.js";
import type { Recording, Source } from "./worker/messages.js";
import { SIGNALS, syntheticFile } from "./signals.js";
import { byId, el, messageOf, report, setShown, setText } from "../../page/dom.js";
import { codeBox, dashed, save } from "../../controls/saving.js";
import { selectedPolicy } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { capitalized, counted } from "../../text/wording.js";
import { DataCharts } from "./charts.js";
import { listenForFiles } from "./file-picker.js";
import { ReadingControls, withControls } from "./reading-controls.js";

const NEWEST_FIRST =
  "This file is newest first. Summarising goes by the times, but sampling goes by the rows, so it takes the oldest for the most recent. Sort the file before you sample it.";

export function data(store: Store): View {
  const [status, saved, bar] = [byId("data-status"), byId("data-saved"), byId<HTMLProgressElement>("loading")];
  const controls = new ReadingControls(() => void load());
  let file: File | undefined;
  let shown: { source: Source; recording: Recording } | undefined;

  /** For what is saved of the file: `log.csv.gz` under `rpr:4` gives `log.rpr-4`. */
  const stem = (): string => `${file!.name.replace(/(\.\w+)?(\.gz)?$/i, "")}.${dashed(selectedPolicy(store.state))}`;
  const charts = new DataCharts(store, (ending, make) => void save(saved, `${stem()}.${ending}`, make));
  const showCode = codeBox(byId("data-code"), saved, DATA_SNIPPETS);

  async function withProgress<T>(job: (onProgress: (done: number) => void) => Promise<T>): Promise<T> {
    bar.value = 0;
    bar.classList.add("busy");
    try {
      return await job((done) => (bar.value = done));
    } finally {
      bar.classList.remove("busy");
    }
  }

  function show(next: typeof shown): void {
    shown = next;
    const notes = next?.recording.notes ?? [];
    byId("data-notes").replaceChildren(...notes.map((note) => el("li", {}, `${capitalized(withControls(note))}.`)));
    // What was left out must not wait to be unfolded.
    const omissions = notes.filter(({ text }) => /^(left out|found no)/.test(text)).map(({ text }) => `${capitalized(text)}.`);
    setText(byId("data-warning"), [next && isNewestFirst(next.recording) ? NEWEST_FIRST : [], omissions].flat().join(" "));
    setShown(byId("outcome"), next !== undefined);
    charts.set(next?.recording);
    store.redraw();
  }

  async function load(): Promise<void> {
    const { name } = file!;
    let areColumnsNew = false;
    const onColumns = (names: string[]): void => void (areColumnsNew ||= controls.offerColumns(names));
    report(status, `Reading ${name}…`);
    try {
      const source = { file: file!, settings: controls.settings() };
      const recording = await withProgress((onProgress) => runJob({ task: "record", ...source }, { onProgress, onColumns }));
      controls.showGuesses(recording);
      const { rowCount, ticks, every } = recording;
      report(status, `${name}: ${counted(rowCount, "row")}${every ? ` over ${shownLength(recording, ticks * every)}` : ""}`);
      show({ source, recording });
    } catch (error) {
      if (error instanceof InputError) controls.reveal(error.settings);
      report(status, `${name}: ${error instanceof InputError ? withControls(error) : messageOf(error)}.`, true);
      show(undefined);
    }
    if (areColumnsNew) await load();
  }

  function open(next: File): void {
    file = next;
    controls.reset();
    setText(saved, "");
    void load();
  }
  listenForFiles(store, open);

  byId("save-sample").onclick = () => {
    const { source, recording } = shown!;
    const request = {
      task: "sample",
      ...source,
      policy: String(selectedPolicy(store.state)),
      defuse: byId<HTMLInputElement>("defuse").checked,
    } as const;
    const ending = /\.(\w+?)(\.gz)?$/i.exec(source.file.name.replace(/\.gz$/i, ""))?.[1] ?? recording.layout.format;
    void save(saved, `${stem()}.${ending}`, () => withProgress((onProgress) => runJob(request, { onProgress })));
  };
  byId("save-summary").onclick = () => {
    const request = { task: "summarize", ...shown!.source, policy: String(selectedPolicy(store.state)) } as const;
    void save(saved, `${stem()}.bins.csv`, () => withProgress((onProgress) => runJob(request, { onProgress })));
  };

  return (state) => {
    if (!file) open(syntheticFile(Object.keys(SIGNALS)[0]!));
    if (!shown) return;
    charts.show(selectedPolicy(state));
    showCode({ ...shown, policy: selectedPolicy(state) });
  };
}
