//! A data logger with no allocator. It curates readings in a `static`, and then sends its counter and its array.
//!
//! ```sh
//! cargo build --release --target thumbv7em-none-eabi   # for a Cortex-M4
//! cargo run --release > dump.bin                       # on Linux or macOS, with a simulated sensor
//! ```
#![no_std]
#![no_main]

#[cfg_attr(target_os = "none", path = "cortex_m.rs")]
#[cfg_attr(not(target_os = "none"), path = "host.rs")]
mod board;

use dripstone_slots::SlotCurator;

#[cfg(feature = "hybrid")]
use dripstone_slots::Hybrid as Kind;
#[cfg(feature = "steady")]
use dripstone_slots::Steady as Kind;
#[cfg(feature = "stretched")]
use dripstone_slots::Stretched as Kind;
#[cfg(not(any(feature = "steady", feature = "stretched", feature = "hybrid")))]
use dripstone_slots::Tilted as Kind;

type Log = SlotCurator<Kind, i16, 256>;

/// It starts as all zeros, so it takes no room in flash.
static mut LOG: Log = SlotCurator::new(0);

fn run(log: &mut Log) {
    while let Some(reading) = board::read_sensor() {
        if log.push(reading).is_err() {
            break;
        }
    }
    dump(log);
}

fn dump(log: &Log) {
    board::send(&log.depth().to_le_bytes());
    for value in log.slots() {
        board::send(&value.to_le_bytes());
    }
}

/// Nothing defines the function that this calls, so the program links only if nothing in it can panic.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        safe fn the_firmware_can_panic() -> !;
    }
    the_firmware_can_panic()
}
