import { which } from "../shell.js";
import { installDebianPackages } from "./debian-packages.js";

/** Each command, and the package that has it. */
const PACKAGES = { jq: "jq", mlr: "miller" };

function missing(): string[] {
  return Object.entries(PACKAGES).flatMap(([command, name]) => (which(command) ? [] : [name]));
}

/** Makes sure of jq and Miller, which the manual's recipes pipe into the command. */
export function installJqAndMiller(): void {
  if (missing().length > 0) installDebianPackages(missing());
  if (missing().length > 0)
    throw new Error(`The tests need jq and Miller. Install them with:\n  sudo apt-get install ${missing().join(" ")}`);
}
