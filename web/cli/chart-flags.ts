// The flags of a command that can draw its result.
import { Option, type Command } from "commander";
import { FONT_OPTION } from "./commands/plot.js";

export type ChartFlags = Partial<Record<"axis" | "title" | "theme" | "width" | "height" | "scale" | "font", string>>;

/** `axes` says what the two choices of `--axis` mean in this chart. */
export function addChartFlags(command: Command, axes: string): Command {
  return command
    .optionsGroup("For the chart:")
    .addOption(new Option("--axis <axis>", axes).choices(["rank", "age"]))
    .option("--title <text>", "in place of the generated one")
    .option("--theme <word>", "light, dark, print or auto")
    .option("--width <pixels>", "of the figure")
    .option("--height <pixels>", "of the figure")
    .option("--scale <number>", "a PNG's pixels for each of the figure's")
    .option(...FONT_OPTION);
}
