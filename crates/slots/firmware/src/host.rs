//! A stand-in for a board: the sensor is a sawtooth, and the serial port is standard output.

use core::sync::atomic::{AtomicU32, Ordering};

const READINGS: u32 = 1_000_000;

#[link(name = "c")]
unsafe extern "C" {
    fn write(file: i32, bytes: *const u8, length: usize) -> isize;
}

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    let log = &raw mut crate::LOG;
    // SAFETY: this runs once, and nothing else refers to the log.
    crate::run(unsafe { &mut *log });
    0
}

pub fn read_sensor() -> Option<i16> {
    static TICK: AtomicU32 = AtomicU32::new(0);
    let tick = TICK.fetch_add(1, Ordering::Relaxed);
    (tick < READINGS).then_some((tick / 100 % 3000) as i16 - 1000)
}

pub fn send(bytes: &[u8]) {
    const STANDARD_OUTPUT: i32 = 1;
    // SAFETY: the pointer and the length are those of a slice.
    unsafe { write(STANDARD_OUTPUT, bytes.as_ptr(), bytes.len()) };
}
