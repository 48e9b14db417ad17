//! The outline of a Cortex-M board, enough to link and to measure. A real one takes its start-up code, which
//! zeroes the statics, and its registers from the chip's own crates.

/// A reading in its low half, or a negative number when the log is asked for.
const SENSOR: *const i32 = 0x4000_0000 as _;
const SERIAL: *mut u8 = 0x4000_0004 as _;

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    let log = &raw mut crate::LOG;
    loop {
        // SAFETY: there are no interrupts, and nothing else refers to the log.
        crate::run(unsafe { &mut *log });
    }
}

pub fn read_sensor() -> Option<i16> {
    // SAFETY: it is a register of this board.
    let word = unsafe { SENSOR.read_volatile() };
    (word >= 0).then_some(word as i16)
}

pub fn send(bytes: &[u8]) {
    for &byte in bytes {
        // SAFETY: it is a register of this board.
        unsafe { SERIAL.write_volatile(byte) };
    }
}
