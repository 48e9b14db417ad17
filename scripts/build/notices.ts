import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ask } from "../shell.js";
import { step } from "./step.js";

const NOTICES = "dist/THIRD-PARTY-NOTICES.txt";
const BUNDLED = ["chardet", "jsonc-parser", "luxon", "pako", "papaparse"];

/** The licences of what is compiled or bundled into the package, which ask to go with it. */
export async function buildNotices(): Promise<void> {
  await step("notices", ["Cargo.lock"], [NOTICES], () => {
    const cargo = (line: string): string => {
      const printed = ask("cargo", line.split(" "), { stdio: ["ignore", "pipe", 2] });
      if (printed === undefined) throw new Error(`Failed: cargo ${line}`);
      return printed;
    };
    const linked = cargo("tree --locked -p dripstone-wasm --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none");
    const { packages } = JSON.parse(cargo("metadata --locked --format-version 1 --filter-platform wasm32-unknown-unknown")) as {
      packages: { name: string; source: string | null; license: string; manifest_path: string }[];
    };
    const crates = packages.filter(({ name, source }) => source && `\n${linked}`.includes(`\n${name} v`));
    const notices = [
      ...BUNDLED.map((name) => notice(name, join("node_modules", name))),
      ...crates.map(({ name, license, manifest_path }) => notice(`${name} (${license})`, dirname(manifest_path))),
    ];
    writeFileSync(NOTICES, notices.join("\n\n"));
  });
}

function notice(title: string, folder: string): string {
  const licences = readdirSync(folder).filter((name) => /^licen[cs]e(?!s)/i.test(name));
  const file = licences.find((name) => /mit/i.test(name)) ?? licences[0];
  return `==== ${title} ====\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : ""}`;
}
