import { build } from "esbuild";
import { chmodSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { step } from "./step.js";

const FONT = "node_modules/@expo-google-fonts/arimo";

/** The `dripstone` command, its fonts and the schema of its list of figures. The library must be built. */
export async function buildCommand(): Promise<void> {
  await step(
    "command",
    ["web/cli", "web/formats", "web/reader", "web/advice", "dist/plot.js"],
    ["dist/cli/main.js", "dist/fonts", "dist/figures.schema.json"],
    async () => {
      rmSync("dist/cli", { recursive: true, force: true });
      const { optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8")) as { optionalDependencies: object };
      await build({
        entryPoints: ["web/cli/main.ts"],
        outdir: "dist/cli",
        format: "esm",
        platform: "node",
        target: "node20",
        bundle: true,
        splitting: true,
        // What is only a development dependency is bundled, so that users of the library need not install it.
        external: ["dripstone", ...Object.keys(optionalDependencies)],
        mainFields: ["module", "main"],
        // Bundled CommonJS may ask for Node's own modules.
        banner: {
          js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
        },
      });
      chmodSync("dist/cli/main.js", 0o755);
      cpSync(`${FONT}/400Regular/Arimo_400Regular.ttf`, "dist/fonts/Arimo-Regular.ttf");
      cpSync(`${FONT}/700Bold/Arimo_700Bold.ttf`, "dist/fonts/Arimo-Bold.ttf");
      cpSync(`${FONT}/LICENSE_FONT`, "dist/fonts/LICENSE");
      const { figureSchema } = await import("dripstone/plot");
      writeFileSync("dist/figures.schema.json", `${JSON.stringify(listSchema(figureSchema()), null, 2)}\n`);
    },
  );
}

function listSchema(figure: object): object {
  const list = { $ref: "#/definitions/list" };
  const versioned = { $schema: { type: "string" }, version: { const: 1 }, figures: list };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "A list of figures for `dripstone figures`",
    anyOf: [list, { type: "object", properties: versioned, required: ["figures"], additionalProperties: false }],
    definitions: {
      list: { type: "array", items: { type: "object", allOf: [{ $ref: "#/definitions/figure" }], required: ["output"] } },
      figure,
    },
  };
}
