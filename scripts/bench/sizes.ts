import { toSvg } from "dripstone/plot";
import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";
import { bytes, heading, POLICIES, row } from "./table.js";

export function sizes(): void {
  const within = (name: string, size: number, limit: number): void => row(name, [[size, limit]], { atMost: 1 }, bytes);
  heading("Sizes", "size", "limit");
  for (const [entry, limit] of [
    ["dripstone", 120_000],
    ["dripstone/plot", 220_000],
  ] as const) {
    const { outputFiles } = buildSync({
      stdin: { contents: `export * from "${entry}"`, resolveDir: "." },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    within(`\`${entry}\`, bundled, minified and gzipped`, gzipSync(outputFiles[0]!.contents).length, limit);
  }
  within(
    "the largest of the six drip plots at depth 1,024",
    Math.max(...POLICIES.map((policy) => toSvg({ policy, depth: 1024 }).length)),
    50_000,
  );
}
