import { toSvg } from "dripstone/plot";
import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";
import { figure, heading, POLICIES, row } from "./table.js";

export function sizes(): void {
  const within = (name: string, bytes: number, budget: number): void =>
    row(name, [[bytes, budget]], { atMost: 1 }, (value) => `${figure(value / 1000)} KB`);
  heading("Sizes", "size", "budget");
  for (const [entry, budget] of [
    ["dripstone", 80_000],
    ["dripstone/plot", 200_000],
  ] as const) {
    const { outputFiles } = buildSync({
      stdin: { contents: `export * from "${entry}"`, resolveDir: "." },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    within(`\`${entry}\`, bundled, minified and gzipped`, gzipSync(outputFiles[0]!.contents).length, budget);
  }
  within(
    "the largest of the six drip plots at depth 1,024",
    Math.max(...POLICIES.map((policy) => toSvg({ policy, depth: 1024 }).length)),
    50_000,
  );
}
