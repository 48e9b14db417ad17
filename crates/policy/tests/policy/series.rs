//! JavaScript's tests read and write the same samples.

use crate::{assert_refused, draws, everywhere, policy};
use dripstone::Series;
use dripstone::series::{Clock, Contents, Tick};
use std::time::Duration;

const BYTES: &[u8] = include_bytes!("../../../../tests/samples/series-v1.bin");
const START: i64 = 1_800_000_000_000;
const YEAR: i64 = 31_557_600_000;

fn timed(spelling: &str, every: u64) -> Series {
    Series::timed(policy(spelling), Clock::every(Duration::from_millis(every)).unwrap()).unwrap()
}

fn sample() -> Series {
    let mut series = timed("recent:20", 60_000);
    for step in (0..1000).filter(|step| !(900..960).contains(step)) {
        series.add_at(f64::from(step % 37) / 4.0 - 3.0, START + 12_345 + 45_000 * i64::from(step)).unwrap();
    }
    series
}

#[everywhere]
fn every_bin_equals_brute_force() {
    let mut random = fastrand::Rng::with_seed(19);
    for _ in 0..60 {
        let (policy, every) = (draws::merging(&mut random, 1 << 20), [1, 7, 1000][random.usize(..3)]);
        let first = random.i64(-START..START);
        let (mut series, mut added, mut now) = (timed(&policy.to_string(), every as u64), Vec::new(), first);
        for _ in 0..random.usize(1..1500) {
            let value = if random.u8(..20) == 0 { f64::NAN } else { f64::from(random.i32(-999..999)) / 8.0 };
            let time = if random.u8(..10) == 0 { random.i64(first..=now) } else { now };
            series.add_at(value, time).unwrap();
            added.push((time, value));
            now += every * if random.u8(..) == 0 { random.i64(0..900) } else { random.i64(0..3) };
            if random.u8(..) == 0 {
                series = Series::from_bytes(&series.to_bytes()).unwrap();
            }
        }
        let step = every * policy.alignment() as i64;
        let origin = first.div_euclid(step) * step;
        let depth = (added.iter().map(|(time, _)| time - origin).max().unwrap() / every + 1) as u64;
        let edges = [policy.retained(depth).unwrap(), vec![depth]].concat();
        let bins = series.bins();
        assert_eq!(bins.len() + 1, edges.len());
        for (bin, edges) in bins.into_iter().zip(edges.windows(2)) {
            assert_eq!([bin.start, bin.end], [edges[0], edges[1]].map(|tick| origin + tick as i64 * every));
            let within =
                added.iter().filter(|(time, value)| (bin.start..bin.end).contains(time) && !value.is_nan());
            let values: Vec<f64> = within.map(|&(_, value)| value).collect();
            let [min, max] = [f64::min, f64::max].map(|pick| values.iter().copied().fold(f64::NAN, pick));
            let mean = values.iter().sum::<f64>() / values.len() as f64;
            let same = |(a, b): (f64, f64)| a == b || (a.is_nan() && b.is_nan());
            assert!(
                bin.count == values.len() as u64
                    && [(bin.min, min), (bin.mean, mean), (bin.max, max)].into_iter().all(same)
            );
        }
    }
}

#[everywhere]
fn a_mean_survives_cancelling_and_overflow() {
    let mean = |values: &[f64]| {
        let mut series = timed("recent:8", 1000);
        (0..3000).for_each(|index| series.add_at(values[index % values.len()], 0).unwrap());
        Series::from_bytes(&series.to_bytes()).unwrap().bins()[0].mean
    };
    assert_eq!(mean(&[1e15, 0.75, -1e15]), 0.25);
    assert_eq!(mean(&[1.0, f64::MAX, f64::MAX / 2.0]), f64::MAX / 2.0);
    assert_eq!(mean(&[1e-300, 3e-300]), 2e-300);
}

#[everywhere]
fn with_no_clock_each_value_is_a_rank() {
    let mut series = Series::new(policy("fr:4")).unwrap();
    [1.0, 2.0, f64::NAN, 6.0, 5.0, f64::NAN].into_iter().for_each(|value| series.add(value).unwrap());
    let bins: Vec<_> = series.bins().iter().map(|bin| (bin.start, bin.end, bin.count)).collect();
    assert_eq!((bins, series.bins()[0].mean), (vec![(0, 4, 3), (4, 5, 1), (5, 6, 0)], 3.0));
    assert_refused(series.add_at(1.0, 0), "no clock");
    assert_refused(sample().add(1.0), "needs a time");
}

#[everywhere]
fn a_refused_value_changes_nothing_and_an_outage_is_not_replayed() {
    let mut series = timed("recent:100", 1);
    assert_refused(series.add_at(f64::INFINITY, 5), "must be a finite number");
    series.add_at(1.0, START).unwrap();
    let before = series.to_bytes();
    for (time, reason) in
        [(START / 1000, "before the origin"), (START + 10 * YEAR + 1, "maxJump"), (i64::MAX, "9999")]
    {
        assert_refused(series.add_at(1.0, time), reason);
    }
    assert_refused(series.add_at(1.0, START / 1000), "seconds given for milliseconds");
    assert_eq!(series.to_bytes(), before);
    series.add_at(2.0, START + 10 * YEAR).unwrap();
    assert_eq!((series.depth() as i64, series.bins().len()), (10 * YEAR + 1, 100));

    for (spelling, reason) in [("recent:8", "maxDepth"), ("fr:1", "2^26")] {
        let mut series = timed(spelling, 1);
        series.add_at(1.0, 0).unwrap();
        assert_refused(series.add_at(1.0, YEAR), reason);
        assert_eq!(series.depth(), 1);
    }
    assert_refused(Clock::every(Duration::from_micros(1500)), "whole number of milliseconds");
}

#[everywhere]
fn the_sample_opens_and_damage_is_refused() {
    assert_eq!(sample().to_bytes(), BYTES);
    assert_eq!(format!("{:?}", Series::from_bytes(BYTES).unwrap().bins()), format!("{:?}", sample().bins()));
    for length in 0..BYTES.len() {
        assert_refused(Series::from_bytes(&BYTES[..length]), "truncated");
        let mut altered = BYTES.to_vec();
        altered[length] ^= 2;
        let reason = ["not a saved series", "newer", "altered"][length.saturating_sub(3).min(2)];
        assert_refused(Series::from_bytes(&altered), reason);
    }
    let contents = Contents::read(BYTES).unwrap();
    for forged in [
        Contents { depth: 5, ..contents },
        Contents { bins: &[0xff; 800], ..contents },
        Contents { depth: 1 << 18, clock: None, bins: &[], ..contents },
    ] {
        assert_refused(Series::from_bytes(&forged.write()), "not ones that recent:20 can have");
    }
}

#[cfg(feature = "serde")]
#[everywhere]
fn the_sample_of_json_opens_and_is_written_again() {
    let text = include_str!("../../../../tests/samples/series-v1.json").trim();
    let read = |text: &str| serde_json::from_str::<Series>(text);
    assert_eq!(
        (read(text).unwrap().to_bytes(), serde_json::to_string(&sample()).unwrap()),
        (BYTES.into(), text.into())
    );
    assert_refused(read(r#"{ "format": "dripstone-series", "version": 3 }"#), "newer");
    assert_refused(read(&text.replace("recent:20", "recent:21")), "altered");
    assert_refused(read(include_str!("../../../../tests/samples/curator-v1.json")), "not a saved series");
}

#[everywhere]
fn the_sample_of_months_opens_and_answers_questions() {
    const DAY: i64 = 86_400_000;
    const JANUARY_15: i64 = 1_799_971_200_000;
    let empty = Series::timed(
        policy("recent:12"),
        Clock::new(Tick::Months(1)).unwrap().with_origin(JANUARY_15).unwrap(),
    );
    let mut shards = [0, 1].map(|_| empty.clone().unwrap());
    for day in 0..1000 {
        shards[day as usize % 2].add_at(day as f64 / 4.0, JANUARY_15 + day * DAY).unwrap();
    }
    let bytes = include_bytes!("../../../../tests/samples/series-v2.bin");
    assert_eq!(Series::combine(&shards).unwrap().to_bytes(), bytes);

    // The last day is 10 October 2029, and September has 30.
    let (series, october_1) = (Series::from_bytes(bytes).unwrap(), JANUARY_15 + 990 * DAY);
    let counts: Vec<_> = series.bins_in(october_1 - 1..).iter().map(|bin| bin.count).collect();
    let both = series.summary(october_1 - 1..=october_1).unwrap();
    assert_eq!((counts, both.start, both.end), (vec![30, 10], october_1 - 30 * DAY, october_1 + 31 * DAY));
    assert_eq!((both.sum, series.summary(..0)), ((960..1000).sum::<i32>() as f64 / 4.0, None));
}
