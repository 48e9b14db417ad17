//! What keeps a figure from misleading: density, lines that coincide, colours and counts.

mod picture;

use dripstone::Policy;
use dripstone_plot::{ChartArea, Scene};
use picture::{ACCENT, Marks, Picture, compose, passes, value_at, words, y_of};
use serde_json::json;

#[test]
fn solid_ink_means_that_nothing_was_dropped() {
    for kind in ["drip", "record"] {
        let tone = |policy: &str| {
            let picture =
                Picture::new(json!({ "kind": kind, "policy": policy, "depth": 6_307_200 }), 300, 100);
            assert!((0..290).all(|x| picture.at(x, 99) == picture.at(0, 99)), "{policy} is not even");
            picture.at(0, 99)
        };
        let tones = ["fr:1", "fr:2", "fr:100", "fr:6166"].map(tone);
        assert!(tones[0] == ACCENT && tones.is_sorted_by(|a, b| a[0] + 30 < b[0]), "{tones:?}");
    }
    let apart = Picture::new(json!({ "policy": "fr:100000", "depth": 6_307_200 }), 300, 100);
    assert_eq!(apart.at(0, 99), ACCENT);
}

#[test]
fn a_crowded_plot_states_its_density_and_magnifies_it() {
    for width in [360, 720] {
        let figure = json!({ "policy": "fr:6166", "depth": 6_307_200, "width": width });
        let (words, marks) = (words(&figure), Marks::of(&compose(&figure)));
        assert!(words.contains("faint: 1 in 6,166|") && words.contains("|1 in 6,166 kept|"), "{words}");
        let (scene, last) = (compose(&figure), marks.rects.last().unwrap().1);
        assert!(scene.description.ends_with("too close to tell apart, 1 in 6,166 is kept."));
        assert!(scene.details[0].area.left < last.left && last.right < scene.details[0].area.right);
        let bars: Vec<_> =
            marks.rects.iter().rev().take(10).map(|(paint, rect)| (paint.opacity, rect.left)).collect();
        assert!(bars.windows(2).all(|pair| pair[0].0 == 1.0 && pair[0].1 - pair[1].1 > 4), "{bars:?}");
    }
    for plain in [json!({ "policy": "fr:1", "depth": 1e6 }), json!({ "policy": "rpr:4", "depth": 1e6 })] {
        assert!(!words(&plain).contains("1 in"));
    }
    let beneath_diagonal =
        words(&json!({ "policy": "fr:9", "depth": 1e6, "ranks": [0, 1e5], "depths": [5e5, 1e6] }));
    assert!(beneath_diagonal.contains("faint: 1 in 9") && !beneath_diagonal.contains("magnified"));
}

#[test]
fn identical_lines_each_show_and_are_each_named() {
    let labels = ["one", "two", "three"];
    let figure = json!({ "kind": "gaps", "policy": ["fr:9", "fr:9", "fr:9"], "labels": labels, "depth": 9001, "bounds": false, "legend": false });
    let scene = compose(&figure);
    let (chart, marks) = (scene.charts[0], Marks::of(&scene));
    let y = y_of(chart, 8.0);
    let on_top = |x: i32| {
        marks.paths.iter().rfind(|(_, path)| passes(path, (f64::from(x) + 0.5, y), 0.6)).unwrap().0.rgb
    };
    let mut colors: Vec<_> = (chart.area.left + 100..chart.area.left + 130).map(on_top).collect();
    colors.sort_unstable();
    colors.dedup();
    assert_eq!(colors.len(), 3);
    for label in labels {
        let (_, (_, baseline)) = marks.labels.iter().find(|(text, _)| text == label).unwrap();
        assert!((f64::from(*baseline) - y).abs() < 18.0);
    }
}

/// Normal sight, and Machado, Oliveira and Fernandes's matrices for full protanopia, deuteranopia and tritanopia.
const SIGHTS: [[[f64; 3]; 3]; 4] = [
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
    [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
    [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
];

/// A colour as someone sees it, in Ottosson's Oklab, where a difference of about 0.02 is just noticeable.
fn seen((red, green, blue): (u8, u8, u8), sight: [[f64; 3]; 3]) -> [f64; 3] {
    let times = |matrix: [[f64; 3]; 3], by: [f64; 3]| {
        matrix.map(|row| (0..3).map(|at| row[at] * by[at]).sum::<f64>())
    };
    let encoded = [red, green, blue].map(|channel| f64::from(channel) / 255.0);
    let linear = encoded.map(|c| if c <= 0.04045 { c / 12.92 } else { ((c + 0.055) / 1.055).powf(2.4) });
    let light = times(sight, linear).map(|channel| channel.clamp(0.0, 1.0));
    let cones = times([[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.6300]], light);
    times(
        [[0.2105, 0.7936, -0.0041], [1.9780, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]],
        cones.map(f64::cbrt),
    )
}

#[test]
fn six_colours_stay_apart_for_colour_blind_readers() {
    for theme in ["light", "dark"] {
        let figure = json!({ "kind": "size", "policy": (["fr:1"; 6]), "depth": 9, "theme": theme });
        let colors: Vec<_> =
            Marks::of(&compose(&figure)).paths[..6].iter().map(|(paint, _)| paint.rgb).collect();
        for sight in SIGHTS {
            for (index, &first) in colors.iter().enumerate() {
                for &second in &colors[..index] {
                    let (a, b) = (seen(first, sight), seen(second, sight));
                    let distance = (0..3).map(|at| (a[at] - b[at]).powi(2)).sum::<f64>().sqrt();
                    assert!(distance > 0.09, "{theme}: {first:?} and {second:?} are {distance} apart");
                }
            }
        }
    }
}

#[test]
fn counts_are_exact_or_say_that_they_are_not() {
    let figure =
        |width: u32| json!({ "policy": "dpr-tapered:10", "depth": 999_999_999_988u64, "width": width });
    assert!(compose(&figure(720)).title.ends_with("999,999,999,988"));
    for width in [720, 360, 320] {
        assert!(words(&figure(width)).contains("dpr-tapered:10|keeps 21 of 999,999,999,988|"), "{width}");
    }
    assert!(words(&figure(244)).contains("|keeps 21 of over 999 billion|"), "{}", words(&figure(244)));
}

#[test]
fn a_panel_gives_the_scales_of_its_charts() {
    let scene = compose(&json!({ "kind": "panel", "policy": "rpr:4", "depth": 5000, "axis": "age" }));
    let measures: Vec<_> =
        scene.charts.iter().map(|chart| (chart.kind, chart.x.measure, chart.y.measure)).collect();
    assert_eq!(
        measures,
        [("size", "depth", "size"), ("gaps", "age", "gap"), ("relative-gaps", "age", "relative-gap")]
    );

    // The line under a pointer is the value of the cell that the scale says is there.
    let (chart, marks, policy) =
        (scene.charts[1], Marks::of(&scene), dripstone::Policy::recency_proportional(4).unwrap());
    for x in (chart.area.left..chart.area.right).step_by(7) {
        let age = value_at(
            chart.x,
            (f64::from(x - chart.area.left) + 0.5) / f64::from(chart.area.right - chart.area.left),
        );
        let gap = policy.gap(5000 - age as u64, 5000).unwrap();
        let point = (f64::from(x) + 0.5, y_of(chart, gap as f64));
        assert!(
            marks.paths.iter().any(|(paint, path)| paint.stroke == Some(2) && passes(path, point, 1.6)),
            "{x}"
        );
    }
}

#[test]
fn no_label_touches_another_or_leaves_the_picture() {
    let mut random = fastrand::Rng::with_seed(7);
    let policies = ["rpr:4", "dpr:8", "crpr:64", "recent:100", "fr:1000", "steady:64"];
    let mut faults = Vec::new();
    for _ in 0..600 {
        let kind =
            random.choice(["drip", "drip", "drip", "size", "gaps", "relative-gaps", "record", "panel"]);
        let depth = 10f64.powf(12.0 * random.f64()) as u64;
        let mut figure = json!({
            "kind": kind,
            "policy": policies[..random.usize(1..=6)],
            "depth": if random.bool() { depth } else { 10u64.pow(depth.ilog10()) },
            "width": random.u32(330..1000),
            "height": if kind == Some("panel") { 900 } else { random.u32(170..600) },
            "axis": random.choice(["rank", "age"]),
        });
        for flag in ["strip", "log", "legend", "envelope", "captions"] {
            figure[flag] = random.bool().into();
        }
        if random.bool() {
            figure["every"] = random.choice(["1ms", "1s", "10s", "1min", "1h"]).into();
        }
        if depth > 100 && random.u8(..4) == 0 {
            let last = figure["depth"].as_u64().unwrap();
            figure["ranks"] = json!([last - (last >> random.u32(1..last.ilog2())), last]);
        }
        let scene = compose(&figure);
        let Marks { labels, boxes, .. } = Marks::of(&scene);
        for (index, a) in boxes.iter().enumerate() {
            // Two numbers would run into one, unless they were further apart than words.
            let is_number = |index: usize| labels[index].0.starts_with(|c: char| c.is_ascii_digit());
            let touches = |&other: &usize| {
                let (b, space) = (boxes[other], if is_number(index) && is_number(other) { 10 } else { 6 });
                a.left < b.right + space
                    && b.left < a.right + space
                    && a.top < b.bottom + 3
                    && b.top < a.bottom + 3
            };
            if let Some(other) = (0..index).find(touches) {
                faults.push(format!("{:?} touches {:?} in {figure}", labels[index], labels[other]));
            }
            if a.left < 0 || a.top < 0 || a.right > scene.width || a.bottom > scene.height {
                faults.push(format!("{:?} leaves {figure}", labels[index]));
            }
        }
    }
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults[..faults.len().min(40)].join("\n"));
}

/// The value at which a chart's line runs in each column, with the whole number under that column.
fn line_values(scene: &Scene, policy: usize) -> Vec<(u64, Option<f64>)> {
    let ChartArea { area, x, y, .. } = scene.charts[0];
    let column = |(offset, row): (i32, &Option<f64>)| {
        let along = value_at(x, (f64::from(offset) + 0.5) / f64::from(area.right - area.left));
        let up = |row: f64| (f64::from(area.bottom - 1) - row) / f64::from(area.bottom - area.top - 1);
        (along as u64, row.map(|row| value_at(y, up(row))))
    };
    (0..).zip(&scene.lines[policy].rows).map(column).collect()
}

#[test]
fn an_envelope_is_the_worst_within_one_doubling() {
    let depth = 20_000;
    for spelling in ["rpr:4", "dpr:16", "gsnr:4", "recent:50", "tilted:32"] {
        let policy: Policy = spelling.parse().unwrap();
        let retained = policy.at(depth).unwrap();
        let by_age: Vec<_> =
            (1..=depth).map(|age| retained.gap(depth - age).unwrap() as f64 / age as f64).collect();
        let counts: Vec<_> = (1..=depth).map(|depth| policy.count(depth).unwrap() as f64).collect();
        let worst = |all: &[f64], from: u64, to: u64| {
            all[from as usize - 1..to.min(depth) as usize].iter().copied().fold(0.0, f64::max)
        };
        for kind in ["size", "gaps", "relative-gaps"] {
            let expected = |at: u64| match kind {
                "size" => worst(&counts, at.div_ceil(2), at),
                "gaps" => worst(&by_age, at, 2 * at) * at as f64,
                _ => worst(&by_age, at, 2 * at),
            };
            let figure = json!({ "kind": kind, "policy": spelling, "depth": depth, "axis": "age", "log": true, "envelope": true });
            let line = line_values(&compose(&figure), 0);
            // The line is straight across a few pixels, so it lies among the true values near each.
            for near in line.windows(15).step_by(7).filter(|near| near[7].0 > 64) {
                let (at, drawn) = (near[7].0, near[7].1.unwrap());
                let truths = || near.iter().map(|&(at, _)| expected(at));
                let (low, high) = (truths().fold(f64::MAX, f64::min), truths().fold(0.0, f64::max));
                // The size of `gsnr` is an outer bound.
                let slack = if (kind, spelling) == ("size", "gsnr:4") { 1.25 } else { 1.05 };
                assert!((low / 1.05..=high * slack).contains(&drawn), "{kind} {spelling} at {at}: {drawn}");
            }
        }
    }
}

#[test]
fn envelopes_fill_their_axis_and_an_outlier_leaves_it() {
    let figure = |policies: &[&str]| {
        let figure = json!({ "kind": "relative-gaps", "policy": policies, "depth": 1e9, "axis": "age", "envelope": true });
        compose(&figure)
    };
    let mixed = figure(&["rpr:4", "dpr:32"]);
    assert!(
        (1.0..20.0).contains(&mixed.charts[0].y.to) && mixed.charts[0].y.from > 0.003,
        "{:?}",
        mixed.charts
    );
    let shown =
        |policy: usize| line_values(&mixed, policy).iter().filter(|(_, value)| value.is_some()).count();
    assert!(shown(0) == mixed.lines[0].rows.len() && (50..shown(0) / 2).contains(&shown(1)));
    assert!(
        figure(&["fr:10000000", "dpr:32"]).lines.iter().all(|line| line.rows.iter().all(Option::is_some))
    );
}

#[test]
fn a_highlighted_line_lies_on_top_in_the_only_colour_and_nothing_moves() {
    let plain = json!({ "kind": "gaps", "policy": ["rpr:4", "rpr:4", "dpr:9"], "depth": 1e6, "log": true, "envelope": true, "legend": false });
    let mut figure = plain.clone();
    figure["highlight"] = 1.into();
    let (plain, scene) = (compose(&plain), compose(&figure));
    let marks = Marks::of(&scene);
    assert!(
        (&plain.charts, &plain.lines, Marks::of(&plain).labels)
            == (&scene.charts, &scene.lines, marks.labels)
    );
    let bold: Vec<_> = marks.paths.iter().filter(|(paint, _)| paint.stroke == Some(2)).collect();
    let ((paint, whole), others) = bold.split_last().unwrap();
    assert_eq!(paint.rgb, (0xd5, 0x5e, 0x00));
    assert!(whole[0].0 == scene.charts[0].area.left && whole.last().unwrap().0 == scene.charts[0].area.right);
    assert!(others.iter().all(|(paint, _)| paint.rgb.0 > 200 && paint.rgb.2 > 200));
}
