import { Option, type Command } from "commander";
import type { FigureSchema } from "dripstone/plot";
import { readFileSync } from "node:fs";
import { flagFor } from "../flag.js";
import { fileError, writeWhole } from "../output.js";
import { packageFile } from "../package-files.js";

const PLACEHOLDERS: Record<string, string> = { integer: "count", number: "number", array: "from..to", string: "text" };
/** For the keys that have more than one type. */
const OWN_PLACEHOLDERS: Record<string, string> = { labels: "a|b", every: "duration" };
const SHORT: Record<string, string> = { depth: "-d, ", kind: "-k, ", output: "-o, " };

export const FONT_OPTION = [
  "--font <file>",
  "A TrueType font for PNG, PDF and GIF, for characters beyond Latin, Greek and Cyrillic.",
] as const;

export function addPlot(program: Command): void {
  const command = program
    .command("plot")
    .description("draw one figure, as SVG on stdout or to a file")
    .argument("[policies...]", "such as rpr:4 crpr:64, or a retention such as 1s:10m,1m:2d")
    .addHelpText(
      "after",
      `
Examples:
  dripstone plot rpr:4 --depth 1e6 > drip.svg
  dripstone plot rpr:4 crpr:64 --depth 1e9 --kind size --log -o size.pdf
  dripstone plot recent:64 --depth 1e12 --axis age --scale 2 -o ages.png
  dripstone plot dpr:4 --depth 256 -o growing.gif
  dripstone plot recent:1024 --depth 6307200 --every 10s --axis age -o two-years.svg
  dripstone plot 1s:10m,1m:2d --depth 1e6 --axis age -o retention.svg
  dripstone plot --kind frontier --depth 1e9 -o frontier.svg
  dripstone plot --kind series --series saved.json --values -10..40 -o history.svg
  dripstone plot --kind series --series train.json --series test.json --labels "train|test" --value-axis log -o loss.svg
  dripstone plot --kind overview --style paper -o overview.svg`,
    )
    .action(async (policies: string[], { font, ...flags }: Record<string, string | string[] | boolean | undefined>) => {
      const [{ parseFigure, toSvg }, { render }] = await Promise.all([import("dripstone/plot"), import("../formats/render.js")]);
      // A figure of a named kind says for itself what it lacks.
      if (flags["kind"] === undefined && (policies.length === 0 || flags["depth"] === undefined)) {
        throw new Error("plot needs a policy and a --depth, as in: dripstone plot rpr:4 --depth 1024");
      }
      const fields = Object.fromEntries(
        Object.entries(flags).map(([key, value]) => [key, Array.isArray(value) ? readData(key, value) : String(value)]),
      );
      const figure = parseFigure({ ...fields, policy: policies.length > 0 ? policies : undefined });
      if (figure.output === undefined || figure.output === "-") process.stdout.write(toSvg(figure));
      else writeWhole(figure.output, await render(figure, font as string | undefined));
    });

  // Each key of a figure is a flag. The schema is read from its file, so that other commands load no plotting code.
  const schema = JSON.parse(readFileSync(packageFile("figures.schema.json"), "utf8")) as {
    definitions: { figure: FigureSchema };
  };
  for (const [key, { type, anyOf, description, enum: words }] of Object.entries(schema.definitions.figure.properties)) {
    if (key === "policy" || key === "version") continue;
    const flag = flagFor(key);
    if (type === "boolean") command.option(flag, description).addOption(new Option(flag.replace("--", "--no-")).hideHelp());
    else if (type === "object" || anyOf?.some((option) => option.type === "object"))
      command.option(`${flag} <file>`, `${description} The file holds its JSON.`, (file, files: string[] = []) => [
        ...files,
        file,
      ]);
    else
      command.option(
        `${SHORT[key] ?? ""}${flag} <${words ? "word" : (OWN_PLACEHOLDERS[key] ?? PLACEHOLDERS[type ?? ""])}>`,
        words ? `${description} One of ${words.join(", ")}.` : description,
      );
  }
  command.option(...FONT_OPTION).addHelpText("after", "\nTurn off what is on by default with --no-, as in --no-legend.");
}

/** The JSON in a key's file or, if its flag was repeated, a list of what each file holds. */
function readData(key: string, files: string[]): string {
  const texts = files.map((file) => {
    try {
      // The decoder drops a byte order mark, which JSON does not allow.
      return new TextDecoder().decode(readFileSync(file));
    } catch (cause) {
      throw fileError(`read the ${key}`, file, cause);
    }
  });
  return texts.length === 1 ? texts[0]! : `[${texts.join()}]`;
}
