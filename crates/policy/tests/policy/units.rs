use crate::{assert_refused, everywhere};
use dripstone::units::{format_duration, parse_bytes, parse_duration};
use std::time::Duration;

#[everywhere]
fn durations_are_read_exactly() {
    for (text, seconds) in [
        ("10s", 10),
        (" 1.5 h ", 5400),
        ("5m", 300),
        ("5 Mins", 300),
        ("1h 30m", 5400),
        ("2d12h", 216_000),
        (".5 days", 43_200),
        ("1 month", 2_629_800),
        ("2 years", 63_115_200),
        ("1,000 ms", 1),
        ("0 s", 0),
    ] {
        assert_eq!(parse_duration(text), Ok(Duration::from_secs(seconds)), "{text}");
    }
    for text in ["1.1ms", "1100 us", "1100µs", "0.0011 seconds"] {
        assert_eq!(parse_duration(text), Ok(Duration::from_micros(1100)), "{text}");
    }
    let bad =
        "|10|s|-1s|1,5 h|0,500 s|1.2.3s|1e3s|3M|1h 30|30m 1h|2 fortnights|0.5ns|1 ss|9999999999999999999y";
    for text in bad.split('|') {
        assert_refused(parse_duration(text), "a number and a unit");
    }
}

#[everywhere]
fn sizes_are_read_exactly() {
    for (text, bytes) in [
        ("4096", 4096),
        ("4 KiB", 4096),
        ("4kB", 4000),
        ("4KB", 4000),
        ("1.5 MiB", 3 << 19),
        ("1,024 bytes", 1024),
    ] {
        assert_eq!(parse_bytes(text), Ok(bytes), "{text}");
    }
    for text in ["", "4K", "1.1 KiB", "0.5", "1.000", "4 KiB 2", "-4", "8 bits", "9999 TB"] {
        assert_refused(parse_bytes(text), "whole number of bytes");
    }
}

#[everywhere]
fn a_written_duration_reads_back_within_its_rounding() {
    let written =
        [0.0, 0.25, 999.7, 90_000.0, 3_590_000.0, 8.64e7, 3e9, 6.31152e10, 1e16].map(format_duration);
    assert_eq!(
        written,
        ["0 s", "250 µs", "1 s", "1.5 min", "1 h", "1 day", "35 days", "2 years", "316,881 years"]
    );
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..2000 {
        let milliseconds = 10f64.powf(random.f64() * 22.0 - 3.0);
        let back = parse_duration(&format_duration(milliseconds)).unwrap().as_secs_f64() * 1000.0;
        assert!((back / milliseconds - 1.0).abs() <= 0.05, "{milliseconds}");
    }
}
