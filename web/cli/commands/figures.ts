import type { Command } from "commander";
import { existsSync, readFileSync } from "node:fs";
import { progress, tell, writeWhole } from "../output.js";
import { FONT_OPTION } from "./plot.js";

const STALE = 1;

export function addFigures(program: Command): void {
  program
    .command("figures")
    .description("draw every figure that a JSON file lists")
    .argument("<file>", "a list of figures, each with an output path relative to this file")
    .option("--check", "write nothing, and exit with 1 if a file is stale or missing")
    .option(...FONT_OPTION)
    .option("--json", "print each file's status as JSON")
    .addHelpText(
      "after",
      `
Example, where figures.json holds [{ "policy": "rpr:4", "depth": 1024, "output": "drip.svg" }]:
  dripstone figures figures.json
  dripstone figures figures.json --check`,
    )
    .action(async (file: string, { check, font, json }: { check?: true; font?: string; json?: true }) => {
      const [{ readFigureList }, { render }] = await Promise.all([import("../figure-list.js"), import("../formats/render.js")]);
      const [entries, report, results] = [readFigureList(file), progress(), [] as { output: string; status: string }[]];
      for (const { figure, path } of entries) {
        report(() => `figure ${results.length + 1} of ${entries.length}, ${figure.output}`);
        const fresh = await render(figure, font);
        const fault = faultOf(path, fresh);
        if (fault && !check) writeWhole(path, fresh);
        if (fault) tell(check ? `${figure.output} is ${fault}; run: dripstone figures ${file}` : `wrote ${figure.output}`);
        if (fault && check) process.exitCode = STALE;
        results.push({ output: figure.output!, status: !fault ? "current" : check ? fault : "written" });
      }
      if (json) console.log(JSON.stringify(results, null, 2));
    });
}

function faultOf(path: string, fresh: string | Uint8Array): "missing" | "stale" | undefined {
  if (!existsSync(path)) return "missing";
  const old = readFileSync(path);
  // Git on Windows may have given an SVG other line endings.
  return (typeof fresh === "string" ? old.toString().replaceAll("\r\n", "\n") === fresh : old.equals(fresh))
    ? undefined
    : "stale";
}
