// A control for each of the reader's flags.
import { parseCount, parseDuration } from "dripstone";
import type { Note, Setting } from "../../../reader/notes.js";
import { formatEvery, parseEvery } from "../../../reader/summary/every.js";
import { byId, el, setShown } from "../../page/dom.js";
import { calling } from "./snippets.js";
import type { Recording, Source } from "./worker/messages.js";

const LONGEST_NAME = 60;
/** In the menu of times, beside the columns. */
const [NO_TIME, SEVERAL] = ["none", "several"];

/** A menu has what it offers besides a guess. A `list` takes a value on each line, and has an example of one. */
type Form = { menu: Record<string, string> } | { text: string } | { list: string } | "checkbox";

const CONTROLS: Record<Setting | "timeColumns", [label: string, form: Form]> = {
  value: ["Column", { menu: {} }],
  time: ["Time", { menu: {} }],
  timeColumns: ["Columns of the date, in order", { text: "year,month,day" }],
  where: ["Only rows where", { list: "column=text" }],
  missing: ["Missing values", { list: "such as -9999" }],
  every: ["Tick", { text: "Guess" }],
  step: ["Steps, in place of time", { menu: {} }],
  dateOrder: ["Dates", { menu: { "day-first": "Day first", "month-first": "Month first" } }],
  decimal: ["Decimal mark", { menu: { ".": "Point", ",": "Comma" } }],
  timeUnit: [
    "Time unit",
    { menu: { s: "Seconds", ms: "Milliseconds", us: "Microseconds", ns: "Nanoseconds", excel: "Excel days", year: "Years" } },
  ],
  maxJump: ["Longest jump", { text: "Guess" }],
  format: ["Format", { menu: { csv: "Table", jsonl: "JSON Lines" } }],
  delimiter: ["Delimiter", { menu: { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar", " ": "Space" } }],
  header: ["Header", { menu: { yes: "First row", no: "None" } }],
  quotes: ["Quotes", { menu: { yes: "Enclose cells", no: "Only text" } }],
  skip: ["Lines to skip", { text: "Guess" }],
  encoding: [
    "Encoding",
    {
      menu: {
        "utf-8": "UTF-8",
        "utf-16le": "UTF-16 LE",
        "utf-16be": "UTF-16 BE",
        "windows-1252": "Western (1252)",
        "windows-1250": "Central European (1250)",
        "windows-1251": "Cyrillic (1251)",
        "koi8-r": "Cyrillic (KOI8-R)",
        "iso-8859-5": "Cyrillic (ISO 8859-5)",
        "iso-8859-6": "Arabic (ISO 8859-6)",
        shift_jis: "Japanese (Shift JIS)",
        "iso-2022-jp": "Japanese (ISO-2022-JP)",
        gb18030: "Chinese (GB 18030)",
        big5: "Chinese (Big5)",
        "euc-kr": "Korean (EUC-KR)",
      },
    },
  ],
  keepEmpty: ["Keep empty rows", "checkbox"],
  pool: ["Put interleaved series together", "checkbox"],
  onlyNewer: ["From a later file, take only newer rows", "checkbox"],
  sum: ["Add each bin’s sum to the download", "checkbox"],
};

type Name = keyof typeof CONTROLS;
type Control = HTMLSelectElement | HTMLInputElement | HTMLTextAreaElement;

/** These stand in view, and the rest are folded away. */
const IN_VIEW: Name[] = ["value", "time", "timeColumns"];

export function withControls({ text, settings }: Note): string {
  return settings.length > 0 ? `${text} (see ${settings.map((setting) => `“${CONTROLS[setting][0]}”`).join(", ")})` : text;
}

function optionsOf(labels: Record<string, string>, unset = "Guess"): HTMLOptionElement[] {
  return [["", unset] as const, ...Object.entries(labels)].map(([value, label]) => el("option", { value }, label));
}

function controlOf(form: Form): Control {
  if (form === "checkbox") return el("input", { type: "checkbox" });
  if ("menu" in form) return el("select", {}, ...optionsOf(form.menu));
  if ("list" in form) return el("textarea", { rows: 2, wrap: "off", spellcheck: false, placeholder: `${form.list}\none a line` });
  return el("input", { type: "text", placeholder: form.text });
}

export class ReadingControls {
  readonly #controls = {} as Record<Name, Control>;
  #columns: string[] = [];

  constructor(private readonly onChange: () => void) {
    for (const [name, [label, form]] of Object.entries(CONTROLS) as [Name, [string, Form]][]) {
      const control = Object.assign(controlOf(form), { id: `setting-${name}`, onchange: () => this.#changed(name) });
      this.#controls[name] = control;
      const labelled =
        form === "checkbox"
          ? el("label", { className: "check" }, control, label)
          : el("div", { className: "setting" }, el("label", { htmlFor: control.id }, label), control);
      byId(IN_VIEW.includes(name) ? "column-settings" : "reading-settings").append(labelled);
    }
    this.#controls.every.setAttribute("list", "calendar-ticks");
    this.reset();
  }

  /** For a new file. */
  reset(): void {
    for (const control of Object.values(this.#controls)) Object.assign(control, { value: "", checked: false });
    this.#listColumns([]);
    (this.#controls.every as HTMLInputElement).placeholder = "Guess";
  }

  /** Throws the reason if something typed cannot be read. */
  settings(): Source["settings"] {
    const given = <T>(name: Name, parse: (typed: string, label: string) => T): T | undefined => {
      const { value } = this.#controls[name];
      return value === "" ? undefined : parse(value, `“${CONTROLS[name][0]}”`);
    };
    const word = <Word>(name: Name): Word | undefined => given(name, (typed) => typed as Word);
    const yesOrNo = (name: Name): boolean | undefined => given(name, (typed) => typed === "yes");
    const lines = (name: Name): string[] | undefined => given(name, (typed) => typed.split("\n").filter((line) => line.trim()));
    const ticked = (name: Name): true | undefined => (this.#controls[name] as HTMLInputElement).checked || undefined;
    const column = (place: string): string => calling(this.#columns, Number(place));
    const step = given("step", column);
    return {
      value: given("value", column),
      time: given("time", (place) => (place === SEVERAL ? word<string>("timeColumns") : place !== NO_TIME && column(place))),
      step,
      every: given("every", (typed) => parseEvery(typed, step !== undefined)),
      where: lines("where"),
      missing: lines("missing"),
      maxJump: given("maxJump", step === undefined ? parseDuration : parseCount),
      skip: given("skip", parseCount),
      dateOrder: word("dateOrder"),
      decimal: word("decimal"),
      timeUnit: word("timeUnit"),
      format: word("format"),
      delimiter: word("delimiter"),
      encoding: word("encoding"),
      header: yesOrNo("header"),
      quotes: yesOrNo("quotes"),
      keepEmpty: ticked("keepEmpty"),
      pool: ticked("pool"),
      onlyNewer: ticked("onlyNewer"),
      sum: ticked("sum"),
    };
  }

  /** Returns whether that undid a choice of column, as reading the file another way may. */
  offerColumns(names: string[]): boolean {
    if (JSON.stringify(names) === JSON.stringify(this.#columns)) return false;
    const { value, time, step } = this.#controls;
    const wasChosen = [value, time, step].some((menu) => menu.value !== "");
    this.#listColumns(names);
    return wasChosen;
  }

  /** Puts what was guessed where the word "Guess" stands. */
  showGuesses({ columns, valueColumn, timeColumns, every }: Recording): void {
    const guess = (name: "value" | "time", places: number[]): void => {
      const menu = this.#controls[name] as HTMLSelectElement;
      const taken = places.map((place) => columns[place]).join(", ") || "None";
      menu.options[0]!.text = menu.value === "" ? `${taken.slice(0, LONGEST_NAME)} (guess)` : "Guess";
    };
    guess("value", [valueColumn]);
    guess("time", timeColumns);
    (this.#controls.every as HTMLInputElement).placeholder = every === undefined ? "Guess" : `${formatEvery(every)} (guess)`;
  }

  /** Unfolds the controls if one that is named lies among them. */
  reveal(settings: Setting[]): void {
    for (const setting of settings) this.#controls[setting].closest("details")?.setAttribute("open", "");
  }

  /** A button for each value that the note offers, or one that ticks the box that it names first. */
  remedies({ settings: [setting], offers = [] }: Note): HTMLElement[] {
    if (!setting) return [];
    const [label, form] = CONTROLS[setting];
    const control = this.#controls[setting];
    const remedy = (text: string, change: () => object): HTMLElement => {
      const onclick = (): void => {
        Object.assign(control, change());
        this.reveal([setting]);
        this.#changed(setting);
      };
      return el("button", { onclick }, text);
    };
    if (form === "checkbox") return (control as HTMLInputElement).checked ? [] : [remedy(label, () => ({ checked: true }))];
    if (!("list" in form)) return [];
    return offers.map((offer) => remedy(`${label}: ${offer}`, () => ({ value: `${control.value}\n${offer}`.trim() })));
  }

  #changed(name: Name): void {
    const { time, step, timeColumns } = this.#controls;
    // A series has one clock.
    if (name === "time") step.value = "";
    if (name === "step") time.value = "";
    setShown(timeColumns.parentElement!, time.value === SEVERAL);
    if (name === "time" && time.value === SEVERAL && !timeColumns.value) timeColumns.focus();
    else this.onChange();
  }

  #listColumns(names: string[]): void {
    const { value, time, step, timeColumns } = this.#controls;
    this.#columns = names;
    const labels = Object.fromEntries(names.map((name, place) => [place, name.slice(0, LONGEST_NAME)]));
    value.replaceChildren(...optionsOf(labels));
    time.replaceChildren(...optionsOf({ ...labels, [SEVERAL]: "Several columns…", [NO_TIME]: "None: go by row" }));
    step.replaceChildren(...optionsOf(labels, "None"));
    setShown(timeColumns.parentElement!, false);
  }
}
