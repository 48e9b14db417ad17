// The same figure as code. Titles and labels are the user's text, so each language's quoting matters.
import { commandLine } from "../../text/shell.js";
import { renamed } from "./download.js";
import { altTextOf, type Drawing } from "./drawing.js";
import { dataFilesOf } from "./fields.js";
import { isData } from "./keys.js";

/** These say how to write the file, and change nothing in the picture. */
const FILE_KEYS = ["output", "scale", "frames"];

function dashed(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** With a space after each comma of a short list. */
function json(value: unknown): string {
  return Array.isArray(value) ? `[${value.map(json).join(", ")}]` : JSON.stringify(value);
}

function pictureEntries({ figure }: Drawing): [string, unknown][] {
  return Object.entries(figure).filter(([key]) => !FILE_KEYS.includes(key));
}

function command({ figure, fields }: Drawing): string {
  const { policy = [], output, ...rest } = figure;
  const flags = Object.entries(rest).flatMap(([key, value]) => {
    if (typeof value === "boolean") return `--${value ? "" : "no-"}${dashed(key)}`;
    const texts = isData(key) ? dataFilesOf(key).map(([name]) => name) : [fields[key]!];
    return texts.flatMap((text) => [`--${dashed(key)}`, text]);
  });
  return `${commandLine(["npx", "dripstone", "plot", ...[policy].flat().map(String), ...flags, "-o", output!])}\n`;
}

function script(drawing: Drawing): string {
  const entries = pictureEntries(drawing);
  const hasData = entries.some(([key]) => isData(key));
  const member = ([key, value]: [string, unknown]): string => {
    if (!isData(key)) return `${key}: ${json(value)}`;
    const reads = dataFilesOf(key).map(([name]) => `JSON.parse(readFileSync("${name}", "utf8"))`);
    return `${key}: ${Array.isArray(value) ? `[${reads.join(", ")}]` : reads[0]}`;
  };
  return `import { toSvg } from "dripstone/plot";
import { ${hasData ? "readFileSync, " : ""}writeFileSync } from "node:fs";
const figure = { ${entries.map(member).join(", ")} };
writeFileSync(${json(renamed(drawing.figure.output!, "svg"))}, toSvg(figure));
`;
}

function element(drawing: Drawing): string {
  // With no width, the element would take its container's.
  const texts: Record<string, string> = { ...drawing.fields, width: String(drawing.layout.width) };
  const attribute = ([key, value]: [string, unknown]): string => {
    const name = key === "style" ? "drip-style" : dashed(key);
    if (value === true) return name;
    if (isData(key)) return `${name}='${json(value).replace(/[&']/g, entity)}'`;
    return `${name}="${texts[key]!.replace(/[&"<]/g, entity)}"`;
  };
  const entries = pictureEntries({ ...drawing, figure: { ...drawing.figure, width: drawing.layout.width } });
  return `<script type="module" src="node_modules/dripstone/dist/element.js"></script>
<drip-plot ${entries.map(attribute).join(" ")}></drip-plot>
`;
}

function entity(character: string): string {
  return `&#${character.charCodeAt(0)};`;
}

function listEntry({ figure }: Drawing): string {
  const members = Object.entries(figure).map(([key, value]) => `"${key}": ${json(value)}`);
  return `{ ${members.join(", ")} }\n`;
}

function markdown(drawing: Drawing): string {
  const alt = altTextOf(drawing)
    .replace(/\s+/g, " ")
    .replace(/[\\`*_[\]<&]/g, "\\$&");
  const path = drawing.figure.output!.replace(/[\s<>#?%]/g, encodeURIComponent).replace(/[()]/g, "\\$&");
  return `![${alt}](${path})\n`;
}

export const SNIPPETS = {
  Command: command,
  JavaScript: script,
  "<drip-plot>": element,
  "Figure list": listEntry,
  Markdown: markdown,
};
