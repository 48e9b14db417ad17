// The user's own file: reading it, saying what was assumed, and handing on what a policy makes of it.
import { InputError, type Note } from "../../../reader/notes.js";
import { codeBox, dashed, save } from "../../controls/saving.js";
import { byId, el, messageOf, onChange, report, setShown, setText } from "../../page/dom.js";
import { selectedPolicy, type State } from "../../state/state.js";
import type { Store, View } from "../../state/store.js";
import { capitalized, counted } from "../../text/wording.js";
import { hasTiers } from "../../why/tiers.js";
import { dataCharts } from "./charts.js";
import { shownLength } from "./clock.js";
import { listenForFiles } from "./file-picker.js";
import { accountOfOutages, isNewestFirst } from "./losses.js";
import { outcomeOf, type Outcome } from "./outcome.js";
import { ReadingControls, withControls } from "./reading-controls.js";
import { SIGNALS, syntheticFile } from "./signals.js";
import { DATA_SNIPPETS } from "./snippets.js";
import { policySuggestion } from "./suggestion.js";
import { runJob, type Listeners } from "./worker/jobs.js";
import type { Recording, Request, Results, Source } from "./worker/messages.js";

const NEWEST_FIRST: Note = {
  text: "this file is newest first. Summarising goes by the times, but sampling goes by the rows, so it takes the oldest for the most recent. Sort the file before you sample it",
  settings: [],
};

/** Tiers with an interval are a retention, whose steps are times. Any other policy takes the file's own tick. */
function retentionTickOf(state: State): number | undefined {
  return hasTiers(selectedPolicy(state)) ? state.every : undefined;
}

export function data(store: Store): View {
  const [status, saved, bar] = [byId("data-status"), byId("data-saved"), byId<HTMLProgressElement>("loading")];
  const controls = new ReadingControls(() => void load());
  const [showCharts, showCode] = [dataCharts(store), codeBox(byId("data-code"), saved, DATA_SNIPPETS)];
  const suggestion = policySuggestion(store);
  let files: File[] = [];
  let shown: { source: Source; recording: Recording; outcome?: Outcome } | undefined;

  async function run<R extends Request>(request: R, listeners?: Partial<Listeners>): Promise<Results[R["task"]]> {
    bar.value = 0;
    bar.classList.add("busy");
    try {
      return await runJob(request, { ...listeners, onProgress: (done) => (bar.value = done) });
    } finally {
      bar.classList.remove("busy");
    }
  }

  /** `remedies` are for the reason why there is no recording. */
  function show(next: typeof shown, remedies: HTMLElement[] = []): void {
    shown = next;
    const notes = [...(next && isNewestFirst(next.recording) ? [NEWEST_FIRST] : []), ...(next?.recording.notes ?? [])];
    const sentence = (note: Note): string => `${capitalized(withControls(note))}. `;
    const [details, warnings] = [notes.filter(({ detail }) => detail), notes.filter(({ detail }) => !detail)];
    byId("data-notes").replaceChildren(...details.map((note) => el("li", {}, sentence(note))));
    const lines = warnings.map((note) => el("p", {}, sentence(note), ...controls.remedies(note)));
    byId("data-warning").replaceChildren(...lines, ...remedies);
    setText(byId("data-outages"), next ? accountOfOutages(next.recording) : "");
    for (const id of ["outcome", "data-lead", "data-tools"]) setShown(byId(id), next !== undefined);
    suggestion.set(next?.recording);
    store.redraw();
  }

  async function load(): Promise<void> {
    const name = files.map(({ name }) => name).join(", ");
    let areColumnsNew = false;
    const onColumns = (names: string[]): void => void (areColumnsNew ||= controls.offerColumns(names));
    report(status, `Reading ${name}…`);
    try {
      const source = { files, settings: controls.settings() };
      const recording = await run({ task: "record", ...source, retentionTick: retentionTickOf(store.state) }, { onColumns });
      controls.showGuesses(recording);
      const { rowBytes, origin, end, every } = recording;
      report(
        status,
        `${name}: ${counted(rowBytes.length, "row")}${every ? ` over ${shownLength(recording, end - origin)}` : ""}`,
      );
      show({ source, recording });
    } catch (error) {
      const note = error instanceof InputError ? error : { text: messageOf(error), settings: [] };
      controls.reveal(note.settings);
      report(status, `${name}: ${withControls(note)}.`, true);
      show(undefined, controls.remedies(note));
    }
    if (areColumnsNew) await load();
  }

  function open(file: File, isLater: boolean): void {
    files = isLater ? [...files, file] : [file];
    if (!isLater) controls.reset();
    setText(saved, "");
    void load();
  }
  listenForFiles(store, open);

  /** `log.csv.gz` under `rpr:4` is saved as `log.rpr-4`, and then the ending. */
  function download(ending: string, request: Request & { task: "sample" | "summarize" }): void {
    const stem = files[0]!.name.replace(/(\.\w+)?(\.gz)?$/i, "");
    void save(saved, `${stem}.${dashed(request.policy)}.${ending}`, () => run(request));
  }
  byId("save-sample").onclick = () => {
    const { source, recording, outcome } = shown!;
    const ending = /\.(\w+)$/.exec(files[0]!.name.replace(/\.gz$/i, ""))?.[1] ?? recording.layout.format;
    download(ending, {
      task: "sample",
      ...source,
      policy: String(outcome!.policy),
      defuse: byId<HTMLInputElement>("defuse").checked,
    });
  };
  byId("save-summary").onclick = () => {
    const { source, recording, outcome } = shown!;
    const settings = { ...source.settings, every: recording.every };
    download("bins.csv", { task: "summarize", files: source.files, settings, policy: String(outcome!.policy) });
  };

  const showTick = onChange((_tick: number | undefined) => {
    if (files.length > 0) void load();
    else open(syntheticFile(Object.keys(SIGNALS)[0]!), false);
  });
  return (state) => {
    showTick(retentionTickOf(state));
    suggestion.show(state);
    if (!shown) return;
    const { source, recording } = shown;
    const policy = selectedPolicy(state);
    if (shown.outcome?.policy !== policy) shown.outcome = outcomeOf(recording, policy, source.settings.sum ?? false);
    showCharts(recording, shown.outcome);
    showCode({ source, recording, outcome: shown.outcome });
  };
}
