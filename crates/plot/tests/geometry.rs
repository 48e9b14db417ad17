//! Pixels from plotters' own bitmap backend, against a replay of the stream.

mod picture;

use dripstone::Policy;
use picture::{Marks, Picture, WHITE, passes, y_of};
use serde_json::{Value, json};
use std::ops::Range;

const POLICIES: [&str; 13] = [
    "fr:1",
    "fr:37",
    "dpr:3",
    "dpr-tapered:4",
    "rpr:0",
    "rpr:4",
    "gsnr:4",
    "crpr:20",
    "recent:60",
    "steady:8",
    "stretched:64",
    "tilted:64",
    "hybrid:128",
];
const WIDTH: u64 = 97;
const HEIGHT: u64 = 61;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Ink {
    None,
    Dropped,
    Retained,
}

fn pixels(figure: Value) -> Vec<Ink> {
    let picture = Picture::new(figure, WIDTH as u32, HEIGHT as u32);
    // Retained strata are blue, however faint, and dropped ones are all but grey.
    let ink = |index: u64| match picture.at((index % WIDTH) as i32, (index / WIDTH) as i32) {
        WHITE => Ink::None,
        [red, _, blue] if blue - red > 50 => Ink::Retained,
        _ => Ink::Dropped,
    };
    (0..WIDTH * HEIGHT).map(ink).collect()
}

/// The pixels of a value's cell, given where each value starts. One that is narrower than a pixel has one.
fn cell(start_of: &dyn Fn(u64) -> u64, value: u64) -> Range<u64> {
    start_of(value)..start_of(value + 1).max(start_of(value) + 1)
}

fn check(spelling: &str, depth: u64, ranks: Range<u64>, depths: Range<u64>, by_age: bool) {
    let start = |window: &Range<u64>, length: u64, origin: u64, value: u64| {
        let log = |value: u64| ((origin + 1 - value) as f64).ln();
        match by_age {
            true => {
                (length as f64 * ((log(window.start) - log(value)) / (log(window.start) - log(window.end))))
                    as u64
            }
            false => (value - window.start) * length / (window.end - window.start),
        }
    };
    let (policy, mut expected) =
        (spelling.parse::<Policy>().unwrap(), vec![Ink::None; (WIDTH * HEIGHT) as usize]);
    let last = policy.at(depths.end - 1).unwrap();
    let mut gutters = vec![false; WIDTH as usize];
    for now in depths.clone() {
        let held = policy.at(now).unwrap();
        let never_stored =
            Some(now - 1).filter(|&rank| ranks.contains(&rank) && held.index_of(rank).is_none());
        for rank in held.runs_in(ranks.clone()).flat_map(|run| run.ranks()).chain(never_stored) {
            let ink = if last.index_of(rank).is_some() { Ink::Retained } else { Ink::Dropped };
            let across = cell(&|rank| start(&ranks, WIDTH, depth, rank), rank);
            // A wide cell is inked about its middle, and its edges may be left clear. A dot is smaller still.
            let (width, middle) = (across.end - across.start, across.start.midpoint(across.end));
            for x in across {
                gutters[x as usize] |= width >= 4 && (x != middle || never_stored == Some(rank));
                for y in cell(&|now| start(&depths, HEIGHT, depth + 1, now), now) {
                    let pixel = &mut expected[(y * WIDTH + x) as usize];
                    *pixel = if ink > *pixel { ink } else { *pixel };
                }
            }
        }
    }
    let axis = if by_age { "age" } else { "rank" };
    let figure = json!({ "policy": spelling, "depth": depth, "axis": axis, "ranks": [ranks.start, ranks.end], "depths": [depths.start, depths.end - 1] });
    for (index, (drawn, expected)) in pixels(figure.clone()).into_iter().zip(expected).enumerate() {
        let (x, y) = (index % WIDTH as usize, index / WIDTH as usize);
        assert!(
            drawn == expected || (gutters[x] && drawn == Ink::None),
            "{figure}: {drawn:?} at {x}, {y}, not {expected:?}"
        );
    }
}

#[test]
fn ink_stands_where_a_replay_puts_it() {
    for spelling in POLICIES {
        for depth in [1, 2, 13, 60, 61, 97, 98, 500, 2049] {
            check(spelling, depth, 0..depth, 1..depth + 1, false);
            check(spelling, depth, 0..depth, 1..depth + 1, true);
        }
    }
}

#[test]
fn windows_far_down_the_stream_are_exact() {
    let mut random = fastrand::Rng::with_seed(1);
    for spelling in POLICIES {
        for _ in 0..12 {
            let depth = random.u64(1 << 20..1 << 44) >> 12 << 12;
            let [ranks, depths] = [(); 2].map(|()| depth - random.u64(400..900)..depth - random.u64(..399));
            check(spelling, depth, ranks, depths, false);
        }
    }
}

#[test]
fn long_drips_are_not_lost_among_a_trillion_ranks() {
    let (policy, depth) = ("rpr:4".parse::<Policy>().unwrap(), 1_000_000_000_000);
    let drawn = pixels(json!({ "policy": "rpr:4", "depth": depth }));
    for rank in (0..depth).step_by(1 << 31) {
        let last = policy.dropped_at(rank).unwrap().map_or(depth, |end| depth.min(end - 1));
        assert_ne!(
            drawn[((last - 1) * HEIGHT / depth * WIDTH + rank * WIDTH / depth) as usize],
            Ink::None,
            "{rank}"
        );
    }
}

#[test]
fn hiding_dropped_strata_leaves_just_the_survivors() {
    let all = pixels(json!({ "policy": "rpr:2", "depth": 700 }));
    let survivors = all.iter().map(|&ink| if ink == Ink::Retained { ink } else { Ink::None });
    assert!(
        all.contains(&Ink::Dropped)
            && survivors.eq(pixels(json!({ "policy": "rpr:2", "depth": 700, "dropped": false })))
    );
}

#[test]
fn a_record_marks_the_retained_columns() {
    let drawn = pixels(json!({ "policy": "rpr:2", "depth": 5000, "kind": "record" }));
    let mut expected: Vec<_> = "rpr:2"
        .parse::<Policy>()
        .unwrap()
        .at(5000)
        .unwrap()
        .ranks()
        .map(|rank| rank * WIDTH / 5000)
        .collect();
    expected.dedup();
    assert!((0..WIDTH).filter(|&x| drawn[x as usize] == Ink::Retained).eq(expected));
}

#[test]
fn charts_shade_the_range_of_all_that_share_a_pixel() {
    let (policy, depth) = ("rpr:4".parse::<Policy>().unwrap(), 9700);
    let count = |index: u64| policy.count(index + 1).unwrap() as f64;
    let gap = |rank| policy.gap(rank, depth).unwrap() as f64;
    let charts = [
        ("size", &count as &dyn Fn(u64) -> f64),
        ("gaps", &gap),
        ("relative-gaps", &|rank| gap(rank) / (depth - rank) as f64),
    ];
    for (kind, value) in charts {
        let figure = json!({ "policy": "rpr:4", "depth": depth, "kind": kind, "bounds": false });
        let scene = Picture::new(figure, WIDTH as u32, HEIGHT as u32).scene;
        let (chart, marks) = (scene.charts[0], Marks::of(&scene));
        for x in 0..WIDTH as i32 {
            let values = || (100 * x as u64..100 * (x as u64 + 1)).map(value);
            let [top, bottom] =
                [f64::max, f64::min].map(|extreme| y_of(chart, values().reduce(extreme).unwrap()));
            assert!(passes(&marks.paths[0].1, (x.into(), top), 1.0), "{kind} at {x}");
            let shading = marks.rects[1..].iter().find(|(_, rect)| (rect.left..rect.right).contains(&x));
            let rows = [top, bottom].map(|y| (y + 0.5) as i32);
            assert_eq!(
                shading.map_or([rows[0]; 2], |(_, rect)| [rect.top, rect.bottom]),
                rows,
                "{kind} at {x}"
            );
        }
    }
}
