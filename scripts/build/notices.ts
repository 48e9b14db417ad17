import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ask } from "../shell.js";
import { filesIn, step } from "./step.js";

export const NOTICES = "dist/THIRD-PARTY-NOTICES.txt";

/** Texts that their owners publish, but not as a file in what we install. */
const KEPT = "scripts/build/licences";
const KEPT_FOR: Record<string, string[]> = {
  plotters: [`${KEPT}/plotters.txt`],
  "plotters-backend": [`${KEPT}/plotters.txt`],
  pako: ["node_modules/pako/LICENSE", `${KEPT}/zlib.txt`],
  "@resvg/resvg-wasm": [`${KEPT}/resvg.txt`],
  brotli: [`${KEPT}/devon-govett.txt`, `${KEPT}/brotli-decoder.txt`],
  dfa: [`${KEPT}/devon-govett.txt`],
  "@expo-google-fonts/arimo": ["node_modules/@expo-google-fonts/arimo/LICENSE_FONT"],
};
/** Anything shorter is a link to a licence, or its name. */
const SHORTEST_LICENCE = 500;

interface Work {
  title: string;
  files: string[];
}

/** The licences of what is compiled or bundled into the package, which ask to go with it. */
export async function buildNotices(): Promise<void> {
  await step("notices", ["LICENSE", "Cargo.lock", "package.json", "web"], [NOTICES], () => {
    const works = [
      { title: "Dripstone (MIT)", files: ["LICENSE"] },
      ...bundledPackages(),
      { title: "Rust's standard library (MIT OR Apache-2.0)", files: [`${KEPT}/rust.txt`] },
      ...linkedCrates(),
    ];
    writeFileSync(NOTICES, works.map(notice).join("\n"));
  });
}

/** The packages that the source imports, and all that those depend on. The explorer bundles even the optional ones. */
function bundledPackages(): Work[] {
  type Lists = Partial<Record<"dependencies" | "devDependencies" | "optionalDependencies", object>>;
  type Manifest = Lists & { version: string; license: string };
  const manifest = (folder: string): Manifest => JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
  const source = filesIn("web").map((file) => readFileSync(file, "utf8"));
  const isImported = (name: string): boolean =>
    source.some((text) => new RegExp(`(from |import\\(?\\s*)"${name}["/]`).test(text));
  const { devDependencies, optionalDependencies } = manifest(".");
  const names = new Set(Object.keys({ ...devDependencies, ...optionalDependencies }).filter(isImported));
  const works = [];
  for (const name of names) {
    const folder = join("node_modules", name);
    const { version, license, dependencies = {} } = manifest(folder);
    works.push({ title: `${name} ${version} (${license})`, files: KEPT_FOR[name] ?? licencesIn(folder, license) });
    for (const needed of Object.keys(dependencies)) names.add(needed);
  }
  return works;
}

function linkedCrates(): Work[] {
  const cargo = (line: string): string => {
    const printed = ask("cargo", line.split(" "), { stdio: ["ignore", "pipe", 2] });
    if (printed === undefined) throw new Error(`Failed: cargo ${line}`);
    return printed;
  };
  const linked = cargo("tree --locked -p dripstone-wasm --target wasm32-unknown-unknown -e normal,no-proc-macro --prefix none");
  const { packages } = JSON.parse(cargo("metadata --locked --format-version 1 --filter-platform wasm32-unknown-unknown")) as {
    packages: { name: string; version: string; source: string | null; license: string; manifest_path: string }[];
  };
  return packages
    .filter(({ name, version, source }) => source && `\n${linked}`.includes(`\n${name} v${version}`))
    .map(({ name, version, license, manifest_path }) => ({
      title: `${name} ${version} (${license})`,
      files: KEPT_FOR[name] ?? licencesIn(dirname(manifest_path), license),
    }));
}

/** Every licence in a folder. Where the terms offer a choice and nothing besides, MIT's alone. */
function licencesIn(folder: string, terms: string): string[] {
  const names = readdirSync(folder)
    .filter((name) => /^licen[cs]e/i.test(name))
    .flatMap((name) =>
      statSync(join(folder, name)).isDirectory() ? readdirSync(join(folder, name)).map((file) => join(name, file)) : name,
    )
    .sort();
  const mit = names.filter((name) => /mit/i.test(name));
  return (mit.length > 0 && !terms.includes(" AND ") ? mit : names).map((name) => join(folder, name));
}

function notice({ title, files }: Work): string {
  const texts = files.map((file) => readFileSync(file, "utf8").trim());
  if (texts.length === 0 || texts.some((text) => text.length < SHORTEST_LICENCE))
    throw new Error(
      `${title} comes without the text of its licence. Put it in ${KEPT}, and name it in scripts/build/notices.ts.`,
    );
  return `==== ${title} ====\n\n${texts.join("\n\n")}\n`;
}
