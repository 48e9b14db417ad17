// The user's own file: taking it in, settling how to read it, and saving what a policy keeps of it.
import { InputError, type Note, type Setting } from "../../records/input-error.js";
import type { Settings } from "../../records/layout.js";
import { runJob } from "../data/jobs.js";
import type { DecimalMark, Source } from "../data/messages.js";
import { SIGNALS, syntheticFile } from "../data/signals.js";
import { button, byId, download, el, messageOf, setText } from "../dom.js";
import { Field, selectField } from "../field.js";
import { momentOf, policyOf, wholeStream } from "../state.js";
import type { Store, View } from "../store.js";
import { capitalized, counted } from "../wording.js";
import { Samples } from "./data-samples.js";

const LABELS: Record<Setting, string> = {
  format: "Format",
  delimiter: "Delimiter",
  header: "Header",
  skip: "Lines to skip",
  encoding: "Encoding",
  keepEmpty: "Empty rows",
  quotes: "Quotes",
  time: "Time",
  value: "Column",
  every: "Tick",
  maxJump: "Longest jump",
  timeUnit: "Time unit",
  dateOrder: "Dates",
  decimal: "Decimal mark",
};

export function data(store: Store): View {
  const samples = new Samples(store);
  const [status, bar] = [byId("data-status"), byId<HTMLProgressElement>("loading")];
  let file: File | undefined;
  let skip: number | undefined;

  const reread = (): void => void load();
  const guessed = (label: string, words: Record<string, string>): ReturnType<typeof selectField> =>
    selectField(label, { "": "Guess", ...words }, reread);
  const column = selectField(LABELS.value, {}, () => void load(column.select.selectedIndex));
  const controls = {
    format: selectField(LABELS.format, { "": "Table", lines: "Plain lines" }, reread),
    delimiter: guessed(LABELS.delimiter, { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" }),
    header: guessed(LABELS.header, { yes: "First row", no: "None" }),
    quotes: guessed(LABELS.quotes, { yes: "Enclose cells", no: "Only text" }),
    mark: guessed(LABELS.decimal, { ".": "Point", ",": "Comma" }),
    encoding: guessed(LABELS.encoding, {
      "utf-8": "UTF-8",
      "utf-16le": "UTF-16 LE",
      "utf-16be": "UTF-16 BE",
      "windows-1252": "Western (1252)",
      "windows-1250": "Central European (1250)",
      "windows-1251": "Cyrillic (1251)",
      "koi8-r": "Cyrillic (KOI8-R)",
      shift_jis: "Japanese (Shift JIS)",
      gb18030: "Chinese (GB 18030)",
      big5: "Chinese (Big5)",
      "euc-kr": "Korean (EUC-KR)",
    }),
    keepEmpty: selectField(LABELS.keepEmpty, { "": "Leave out", yes: "Keep" }, reread),
  };
  const setSkip = (lines?: number): void => {
    skip = lines;
    reread();
  };
  const skipField = new Field({ label: LABELS.skip, set: setSkip, clear: setSkip });
  byId("reading-controls").append(...[column, ...Object.values(controls), skipField].map(({ element }) => element));

  const word = (key: keyof typeof controls): string | undefined => controls[key].select.value || undefined;
  const source = (): Source => {
    const [format, header] = [word("format") ?? "csv", word("header") ? word("header") === "yes" : undefined];
    return {
      file: file!,
      settings: {
        name: file!.name,
        format: format as Settings["format"],
        delimiter: word("delimiter"),
        header,
        quotes: word("quotes") ? word("quotes") === "yes" : undefined,
        skip,
        encoding: word("encoding"),
        keepEmpty: Boolean(word("keepEmpty")),
      },
    };
  };
  const report = (text: string, state: "busy" | "done" | "bad"): void => {
    setText(status, text);
    status.classList.toggle("bad", state === "bad");
    bar.classList.toggle("busy", state === "busy");
    bar.value = 0;
  };
  const fail = (error: unknown): void =>
    report(`${file!.name}: ${error instanceof InputError ? withControls(error) : messageOf(error)}.`, "bad");

  async function load(chosen = column.select.selectedIndex > 0 ? column.select.selectedIndex : undefined): Promise<void> {
    report(`Reading ${file!.name}…`, "busy");
    byId("reading").hidden = false;
    try {
      const series = await runJob(
        { task: "series", ...source(), column: chosen, mark: word("mark") as DecimalMark | undefined },
        (done) => (bar.value = done),
      );
      if (series.column >= series.columns.length) {
        column.select.replaceChildren();
        return await load();
      }
      column.select.replaceChildren(
        ...series.columns.map((name, index) => el("option", { selected: index === series.column }, name.slice(0, 80))),
      );
      byId("data-notes").replaceChildren(...series.notes.map((note) => el("li", {}, `${capitalized(withControls(note))}.`)));
      if (series.values.length !== samples.length) store.update(wholeStream(series.values.length));
      samples.set(series.values);
      report(`${file!.name}: ${counted(series.values.length, "row")}.`, "done");
    } catch (error) {
      byId("data-notes").replaceChildren();
      samples.set(undefined);
      fail(error);
    }
  }

  const open = (next: File | undefined): void => {
    if (!next) return;
    [file, skip] = [next, undefined];
    for (const { select } of Object.values(controls)) select.value = "";
    column.select.replaceChildren();
    skipField.show(undefined);
    samples.set(undefined);
    reread();
  };
  listenForFiles(open);

  const save = byId("download-curated");
  save.onclick = () => {
    const [policy, depth] = [String(policyOf(store.state)), momentOf(store.state)];
    const name = file!.name
      .replace(/\.gz$/i, "")
      .replace(/(\.\w+)?$/, (ending) => `.${policy.replace(/[:,]/g, "-")}${ending || ".csv"}`);
    report(`Curating ${file!.name}…`, "busy");
    runJob(
      { task: "curate", ...source(), policy, depth, defuse: byId<HTMLInputElement>("defuse").checked },
      (done) => (bar.value = done),
    ).then(({ file, defused }) => {
      download(name, file);
      report(`Saved ${name}${defused ? `, with an apostrophe before ${counted(defused, "cell")}` : ""}.`, "done");
    }, fail);
  };
  return (state) => {
    samples.show(state);
    setText(save, `Download what ${policyOf(state)} keeps`);
  };
}

function listenForFiles(open: (file: File | undefined) => void): void {
  const [picker, paste, zone] = [byId<HTMLInputElement>("file"), byId<HTMLTextAreaElement>("paste"), byId("drop")];
  picker.onchange = () => open(picker.files?.[0]);
  const openText = (text: string): void => open(text.trim() ? new File([text], "pasted.csv") : undefined);
  paste.oninput = () => openText(paste.value);
  // A long paste goes to the worker without passing through the field, where laying it out would freeze the page.
  paste.onpaste = (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length < 10_000 && !event.clipboardData?.files[0]) return;
    event.preventDefault();
    if (text) openText(text);
    else open(event.clipboardData?.files[0]);
  };
  // Anywhere on the page, since a near miss would make the browser leave it.
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("over", type === "dragover");
      if (type !== "drop") return;
      open(event.dataTransfer.files[0]);
      byId("data").scrollIntoView();
    });
  }
  byId("signals").append(...Object.keys(SIGNALS).map((name) => button(name, () => open(syntheticFile(name)))));
}

function withControls({ text, settings }: Note): string {
  return settings.length > 0 ? `${text} (see ${settings.map((setting) => `“${LABELS[setting]}”`).join(", ")})` : text;
}
