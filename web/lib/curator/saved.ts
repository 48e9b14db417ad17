// A curator's two saved formats, as docs/formats.md describes them. The checks and checksums are Rust's.
import * as check from "../check.js";
import { wasm } from "../engine/policy.js";
import { NumberType, type NumberArray } from "./number-type.js";
import { Policy } from "../policy/policy.js";

const FORMAT = "dripstone-curator";

/** A curator as JSON. */
export interface SavedCurator {
  format: typeof FORMAT;
  version: number;
  policy: string;
  depth: number;
  check: number;
  type?: string;
  values: unknown[];
}

export interface Contents {
  policy: Policy;
  depth: number;
  type: NumberType | undefined;
  values: unknown[] | NumberArray;
  /** Whether the values are folds. The format's version says so. */
  merges: boolean;
}

/** Refuses a value that JSON would turn into `null`. `where` says which it is, and what to do. */
export function checkSavable(value: unknown, where: () => string): unknown {
  if (typeof value === "number" ? Number.isFinite(value) : !["undefined", "function", "symbol"].includes(typeof value))
    return value;
  throw new TypeError(`JSON cannot hold ${check.shown(value)}, ${where()}`);
}

export function writeJSON({ policy, depth, type, values, merges }: Contents): SavedCurator {
  const saved = Array.from(values as ArrayLike<unknown>, (value, index) => {
    if (type) return type.toJSON(value);
    const fix = typeof value === "number" ? "keep numbers with Curator.typed" : "push null in its place";
    return checkSavable(value, () => `the value of rank ${policy.rankAt(index, depth)}; ${fix}`);
  });
  const header = {
    version: wasm.saved_version(merges),
    policy: policy.spelling,
    depth,
    check: wasm.json_check(policy.spelling, depth),
  };
  return { format: FORMAT, ...header, ...(type && { type: type.name }), values: saved };
}

export function readJSON(json: unknown): Contents {
  const saved = check.record(json, "a saved curator (pass JSON text through JSON.parse first)");
  if (saved["format"] !== FORMAT)
    throw new TypeError(`not a saved curator: its format is ${check.shown(saved["format"])}, not "${FORMAT}"`);
  const whole = (key: string): number => check.whole(saved[key], `saved curator: ${key}`);
  wasm.check_version(whole("version"));
  const policy = Policy.parse(check.text(saved["policy"], "saved curator: policy"));
  const [depth, sum, values] = [whole("depth"), whole("check"), check.list(saved["values"], "saved curator: values")];
  wasm.check_json(policy.spelling, depth, sum, values.length);
  const type = saved["type"] === undefined ? undefined : new NumberType(check.text(saved["type"], "saved curator: type"));
  const merges = saved["version"] === wasm.saved_version(true);
  return { policy, depth, type, merges, values: type ? Array.from(values, (value) => type.fromJSON(value)) : values };
}

// Typed arrays are in the machine's byte order, which is taken to be little-endian, as WebAssembly's is.
export function writeBytes({ policy, depth, type, values, merges }: Contents): Uint8Array {
  if (!type) throw new TypeError("toBytes needs a curator made by Curator.typed; save other values with JSON.stringify");
  return wasm.write_curator(policy.spelling, depth, type.name, new Uint8Array((values as NumberArray).buffer), merges);
}

export function readBytes(data: unknown): Contents {
  const bytes = check.bytes(data, "a saved curator");
  const header = wasm.read_curator(bytes) as { policy: string; depth: number; type: string; version: number; offset: number };
  const [policy, type] = [Policy.parse(header.policy), new NumberType(header.type)];
  const values = new type.array(policy.count(header.depth));
  new Uint8Array(values.buffer).set(bytes.subarray(header.offset));
  return { policy, depth: header.depth, type, values, merges: header.version === wasm.saved_version(true) };
}
