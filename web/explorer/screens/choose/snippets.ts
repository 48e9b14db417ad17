// Code that keeps a stream under the chosen policy.
import type { Policy } from "dripstone";
import { capitalized, exact } from "../../text/wording.js";

export interface Keeper {
  policy: Policy;
  /** The size of one reading. */
  bytes: number;
}

/** The usual number of each size. A reading of another size is just bytes. */
const NUMBERS: Record<number, { array: string; rust: string; zero: string }> = {
  1: { array: "Uint8Array", rust: "u8", zero: "0" },
  2: { array: "Int16Array", rust: "i16", zero: "0" },
  4: { array: "Float32Array", rust: "f32", zero: "0.0" },
  8: { array: "Float64Array", rust: "f64", zero: "0.0" },
};

export function javaScript({ policy, bytes }: Keeper): string {
  const array = NUMBERS[bytes]?.array;
  return `import { Curator } from "dripstone";

const log = ${array ? `Curator.typed("${policy}", ${array})` : `new Curator("${policy}")`};
for (const reading of [21, 22, 24]) log.push(reading);

// A rank is a reading's position in the stream, from 0.
for (const [rank, reading] of log) console.log(rank, reading);
`;
}

export function rust({ policy, bytes }: Keeper): string {
  const type = NUMBERS[bytes]?.rust;
  const readings = [21, 22, 24].map((value) => (type ? `${value}${type.startsWith("f") ? ".0" : ""}` : `vec![${value}]`));
  return `use dripstone::{Curator, Error};

fn main() -> Result<(), Error> {
    let mut log = Curator::<${type ?? "Vec<u8>"}>::new("${policy}".parse()?);
    for reading in [${readings.join(", ")}] {
        log.push(reading)?;
    }
    for (rank, reading) in log.iter() {
        println!("{rank} {reading:?}");
    }
    Ok(())
}
`;
}

/** For a slot policy. */
export function firmware({ policy, bytes }: Keeper): string {
  const [kind, number] = [capitalized(policy.family.name), NUMBERS[bytes]];
  return `#![no_std]
use dripstone_slots::{DepthLimit, SlotCurator, ${kind}};

pub type Reading = ${number?.rust ?? `[u8; ${bytes}]`};
pub type Log = SlotCurator<${kind}, Reading, ${policy.sizeCap}>;

/// ${exact(policy.sizeCap * bytes)} bytes of readings, after an 8-byte counter.
pub static mut LOG: Log = SlotCurator::new(${number?.zero ?? `[0; ${bytes}]`});

/// Writes one slot at most, and moves nothing.
pub fn record(log: &mut Log, reading: Reading) -> Result<(), DepthLimit> {
    log.push(reading).map(|_slot| ())
}

/// Sends all that Curator.fromSlots("${policy}", depth, slots) needs.
pub fn dump(log: &Log, mut send: impl FnMut(&[u8])) {
    send(&log.depth().to_le_bytes());
    for reading in log.slots() {
        send(${number ? "&reading.to_le_bytes()" : "reading"});
    }
}
`;
}
