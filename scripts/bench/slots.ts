import { readFileSync } from "node:fs";
import { ask, run } from "../shell.js";
import { cargoBench } from "./rust.js";
import { figure, heading, row } from "./table.js";

const FAMILIES = ["steady", "stretched", "tilted", "hybrid"];
const CORTEX_M = "thumbv7em-none-eabi";
const FLASH_BUDGET = 1000;

export function slots(): void {
  cargoBench("dripstone", "slots");
  firmwareSizes();
}

function firmwareSizes(): void {
  const hasTarget = (): boolean => ask("rustup", ["target", "list", "--installed"])?.includes(CORTEX_M) ?? false;
  if (!hasTarget())
    ask("rustup", ["target", "add", CORTEX_M], { timeout: 45_000, env: { ...process.env, RUSTUP_MAX_RETRIES: "0" } });
  if (!hasTarget())
    return console.log(`\nThe firmware's size was not measured: \`rustup target add ${CORTEX_M}\` does not work here.`);

  heading(`The example firmware for \`${CORTEX_M}\`: all of its code and constants`, "size", "budget");
  for (const name of FAMILIES) {
    const build = `build --quiet --locked --release --manifest-path crates/slots/firmware/Cargo.toml --target-dir target/firmware`;
    run("cargo", [...build.split(" "), "--target", CORTEX_M, "--features", name === "tilted" ? "" : name]);
    const bytes = flashBytes(readFileSync(`target/firmware/${CORTEX_M}/release/firmware`));
    row(name, [[bytes, FLASH_BUDGET]], { atMost: 1 }, (value) => `${figure(value)} B`);
  }
}

/** The size of the sections of a 32-bit little-endian ELF file that are loaded and have contents. */
function flashBytes(elf: Buffer): number {
  const [NO_CONTENTS, LOADED] = [8, 2];
  const [table, headerSize, sections] = [elf.readUInt32LE(32), elf.readUInt16LE(46), elf.readUInt16LE(48)];
  let bytes = 0;
  for (let header = table; header < table + sections * headerSize; header += headerSize) {
    const [type, flags, size] = [elf.readUInt32LE(header + 4), elf.readUInt32LE(header + 8), elf.readUInt32LE(header + 20)];
    if (flags & LOADED && type !== NO_CONTENTS) bytes += size;
  }
  return bytes;
}
