// Downloads and the clipboard. Each action tells what came of it in a status line.
import { segments } from "./options.js";
import { button, download, el, messageOf, report, setText } from "../page/dom.js";

/** For the name of a file. */
export function dashed(policy: unknown): string {
  return String(policy).replace(/[:,]/g, "-");
}

export async function save(status: HTMLElement, name: string, make: () => Blob | Promise<Blob>): Promise<void> {
  try {
    download(name, await make());
    report(status, `Saved ${name}.`);
  } catch (error) {
    report(status, messageOf(error), true);
  }
}

export async function copy(status: HTMLElement, what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    report(status, `Copied the ${what}.`);
  } catch {
    report(status, `The browser did not allow copying. Select the ${what} and copy it by hand.`, true);
  }
}

/** Fills `box` with code in a choice of languages, and a button that copies it. Returns what shows the code. */
export function codeBox<Subject>(
  box: HTMLElement,
  status: HTMLElement,
  languages: Record<string, (subject: Subject) => string>,
): (subject: Subject) => void {
  const names = Object.keys(languages);
  const tabs = el("fieldset", { className: "segments", ariaLabel: "Language" });
  const code = el("pre", { tabIndex: 0, role: "group", ariaLabel: "Code" });
  let language = names[0]!;
  let last: Subject;
  const show = (subject: Subject): void => setText(code, languages[language]!((last = subject)));
  const showLanguage = segments(tabs, Object.fromEntries(names.map((name) => [name, name])), (name) => {
    language = name;
    show(last);
  });
  showLanguage(language);
  const copier = button("Copy code", () => void copy(status, "code", code.textContent));
  box.append(el("div", { className: "row" }, tabs, copier), code);
  return show;
}
