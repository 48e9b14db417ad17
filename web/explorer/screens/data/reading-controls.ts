// A control for each of the reader's flags.
import { formatDuration, parseCount, parseDuration } from "dripstone";
import type { Note, Setting } from "../../../reader/notes.js";
import { calling } from "./snippets.js";
import type { Recording, Source } from "./worker/messages.js";
import { byId, el } from "../../page/dom.js";

const LONGEST_NAME = 60;
const NO_TIME = "none";

const LABELS: Record<Setting, string> = {
  value: "Column",
  time: "Time",
  every: "Tick",
  dateOrder: "Dates",
  decimal: "Decimal mark",
  timeUnit: "Time unit",
  maxJump: "Longest jump",
  format: "Format",
  delimiter: "Delimiter",
  header: "Header",
  quotes: "Quotes",
  skip: "Lines to skip",
  encoding: "Encoding",
  keepEmpty: "Empty rows",
};

/** The settings that have a menu, with what it offers besides a guess. */
const MENUS: Partial<Record<Setting, Record<string, string>>> = {
  value: {},
  time: {},
  dateOrder: { "day-first": "Day first", "month-first": "Month first" },
  decimal: { ".": "Point", ",": "Comma" },
  timeUnit: { s: "Seconds", ms: "Milliseconds", us: "Microseconds", ns: "Nanoseconds", excel: "Excel days", year: "Years" },
  format: { csv: "Table", jsonl: "JSON Lines" },
  delimiter: { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar", " ": "Space" },
  header: { yes: "First row", no: "None" },
  quotes: { yes: "Enclose cells", no: "Only text" },
  encoding: {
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
  },
  keepEmpty: { yes: "Keep", no: "Leave out" },
};

export function withControls({ text, settings }: Note): string {
  return settings.length > 0 ? `${text} (see ${settings.map((setting) => `“${LABELS[setting]}”`).join(", ")})` : text;
}

function optionsOf(labels: Record<string, string>): HTMLOptionElement[] {
  return [["", "Guess"] as const, ...Object.entries(labels)].map(([value, label]) => el("option", { value }, label));
}

export class ReadingControls {
  readonly #controls = {} as Record<Setting, HTMLSelectElement | HTMLInputElement>;
  #columns: string[] = [];

  constructor(onChange: () => void) {
    for (const [setting, label] of Object.entries(LABELS) as [Setting, string][]) {
      const [menu, shared] = [MENUS[setting], { id: `setting-${setting}`, onchange: onChange }];
      const control = menu
        ? el("select", shared, ...optionsOf(menu))
        : el("input", { ...shared, type: "text", placeholder: "Guess" });
      this.#controls[setting] = control;
      const home = byId(setting === "value" || setting === "time" ? "column-settings" : "reading-settings");
      home.append(el("div", { className: "setting" }, el("label", { htmlFor: control.id }, label), control));
    }
  }

  /** For a new file. */
  reset(): void {
    for (const control of Object.values(this.#controls)) control.value = "";
    this.offerColumns([]);
  }

  /** Throws the reason if something typed cannot be read. */
  settings(): Source["settings"] {
    const given = <T>(setting: Setting, parse: (typed: string, name: string) => T): T | undefined => {
      const { value } = this.#controls[setting];
      return value === "" ? undefined : parse(value, `“${LABELS[setting]}”`);
    };
    const word = <Word>(setting: Setting): Word | undefined => given(setting, (typed) => typed as Word);
    const yesOrNo = (setting: Setting): boolean | undefined => given(setting, (typed) => typed === "yes");
    const column = (place: string): string => calling(this.#columns, Number(place));
    return {
      value: given("value", column),
      time: given("time", (place) => place !== NO_TIME && column(place)),
      every: given("every", parseDuration),
      maxJump: given("maxJump", parseDuration),
      skip: given("skip", parseCount),
      dateOrder: word("dateOrder"),
      decimal: word("decimal"),
      timeUnit: word("timeUnit"),
      format: word("format"),
      delimiter: word("delimiter"),
      encoding: word("encoding"),
      header: yesOrNo("header"),
      quotes: yesOrNo("quotes"),
      keepEmpty: yesOrNo("keepEmpty"),
    };
  }

  /** Returns whether that undid a choice of column, as reading the file another way may. */
  offerColumns(names: string[]): boolean {
    if (JSON.stringify(names) === JSON.stringify(this.#columns)) return false;
    const { value, time } = this.#controls;
    const wasChosen = value.value !== "" || time.value !== "";
    this.#columns = names;
    const labels = Object.fromEntries(names.map((name, place) => [place, name.slice(0, LONGEST_NAME)]));
    value.replaceChildren(...optionsOf(labels));
    time.replaceChildren(...optionsOf({ ...labels, [NO_TIME]: "None: go by row" }));
    return wasChosen;
  }

  /** Puts what was guessed where the word "Guess" stands. */
  showGuesses({ columns, valueColumn, timeColumn, every }: Recording): void {
    const guess = (setting: "value" | "time", name: string): void => {
      const menu = this.#controls[setting] as HTMLSelectElement;
      menu.options[0]!.text = menu.value === "" ? `${name.slice(0, LONGEST_NAME)} (guess)` : "Guess";
    };
    guess("value", columns[valueColumn]!);
    guess("time", timeColumn === undefined ? "None" : columns[timeColumn]!);
    (this.#controls.every as HTMLInputElement).placeholder = every === undefined ? "Guess" : `${formatDuration(every)} (guess)`;
  }

  /** Unfolds the controls if one that is named lies among them. */
  reveal(settings: Setting[]): void {
    for (const setting of settings) this.#controls[setting].closest("details")?.setAttribute("open", "");
  }
}
