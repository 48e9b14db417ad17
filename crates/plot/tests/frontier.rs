//! The frontier, against trying every policy and placing values one at a time.

mod picture;

use dripstone::{CATALOGUE, Family, Policy};
use dripstone_plot::Paint;
use picture::{Marks, compose, passes, value_at, words, x_of, y_of};
use serde_json::json;

const DEPTH: u64 = 3000;

fn guarantee(policy: Policy, favor: &str) -> Option<f64> {
    match favor {
        "recent" => policy.relative_gap_bound(DEPTH).ok()?,
        _ => policy.gap_bound(0, DEPTH).ok()?.map(|gap| gap.min(DEPTH) as f64),
    }
}

/// The size and the guarantee of each of a family's policies that could matter at this depth.
fn every_policy(family: &'static Family, favor: &str) -> Vec<(u64, f64)> {
    let arguments: Vec<Vec<u64>> = match family.parameters.len() {
        1 => (0..=DEPTH).map(|last| vec![last]).collect(),
        _ => (1..40).flat_map(|first| (1..400).map(move |last| vec![first, last])).collect(),
    };
    let policies = arguments.iter().filter_map(|given| Policy::new(family, given).ok());
    policies.filter_map(|policy| Some((policy.size_bound(DEPTH).ok()?, guarantee(policy, favor)?))).collect()
}

#[test]
fn a_line_passes_through_the_best_of_every_family() {
    for favor in ["recent", "even"] {
        let scene = compose(&json!({ "kind": "frontier", "depth": DEPTH, "favor": favor, "height": 900 }));
        let (chart, marks) = (scene.charts[0], Marks::of(&scene));
        for family in CATALOGUE.iter().filter(|family| family.is_choosable()) {
            let (policies, mut checked) = (every_policy(family, favor), 0);
            for room in [9, 12, 16, 25, 32, 33, 50, 64, 100, 200, 500] {
                let fitting = policies.iter().filter(|&&(size, _)| size <= room).map(|&(_, gap)| gap);
                let Some(best) = fitting.reduce(f64::min).filter(|&gap| gap < chart.y.to) else { continue };
                let point = (x_of(chart, room as f64 + 0.5), y_of(chart, best));
                // As far as the middle of the space between two dashes.
                assert!(
                    marks.paths.iter().any(|(_, path)| passes(path, point, 3.0)),
                    "{family:?} {favor} {room}"
                );
                checked += 1;
            }
            assert!(checked > 0, "{family:?} {favor}");
        }
    }
}

fn is_darker_grey(paint: &Paint) -> bool {
    (0.3..0.5).contains(&paint.opacity)
}

#[test]
fn the_shading_ends_at_the_fewest_values_that_each_gap_needs() {
    for favor in ["recent", "even"] {
        let scene = compose(&json!({ "kind": "frontier", "depth": DEPTH, "favor": favor }));
        let (chart, marks) = (scene.charts[0], Marks::of(&scene));
        let area = chart.area;
        for y in area.top..area.bottom {
            let limit =
                value_at(chart.y, f64::from(area.bottom - 1 - y) / f64::from(area.bottom - area.top - 1));
            let widest = |age: u64| if favor == "even" { limit } else { limit * (age + 1) as f64 } as u64;
            let ages = std::iter::successors(Some(1), |&age| (age < DEPTH).then(|| age + 1 + widest(age)));
            let expected = x_of(chart, ages.count() as f64).clamp(area.left.into(), area.right.into());
            let shading = marks
                .rects
                .iter()
                .filter(|(paint, rect)| is_darker_grey(paint) && (rect.top..rect.bottom).contains(&y));
            let end = shading.map(|(_, rect)| rect.right).max().unwrap_or(area.left);
            assert!((f64::from(end) - expected).abs() <= 1.1, "{favor} at row {y}: {end}, not {expected}");
        }
    }
}

#[test]
fn both_shadings_stay_true_where_they_are_found_from_a_coarser_problem() {
    let depth = 1_000_000_000;
    let scene = compose(&json!({ "kind": "frontier", "depth": depth, "policy": "recent:1000000" }));
    let (chart, marks) = (scene.charts[0], Marks::of(&scene));
    let (area, mut checked) = (chart.area, [0, 0]);
    for (paint, row) in
        marks.rects.iter().filter(|(paint, rect)| paint.opacity < 0.5 && rect.right < area.right).step_by(9)
    {
        let limit =
            value_at(chart.y, f64::from(area.bottom - 1 - row.top) / f64::from(area.bottom - area.top - 1));
        let bound = if is_darker_grey(paint) { dripstone::fewest } else { dripstone::fewest_online };
        let exact = bound(depth, None, Some(limit)).unwrap();
        assert!((f64::from(row.right) - x_of(chart, exact as f64)).abs() <= 1.3, "{limit}");
        checked[usize::from(is_darker_grey(paint))] += 1;
    }
    assert!(checked.iter().all(|&rows| rows > 15), "{checked:?}");
}

#[test]
fn every_family_is_named_even_on_a_phone() {
    for (favor, width) in [("recent", 720), ("even", 720), ("recent", 360), ("even", 360)] {
        let words = words(&json!({ "kind": "frontier", "depth": 1e9, "favor": favor, "width": width }));
        for family in CATALOGUE.iter().filter(|family| family.is_choosable()) {
            assert!(words.split(['|', ' ', ',', '.']).any(|word| word == family.name), "{words}");
        }
    }
}

#[test]
fn a_given_policy_is_a_point_wherever_it_lies() {
    for (spelling, room, gap) in [("recent:64", 64.0, 2.0 / 3.0), ("dpr:50000", 100_001.0, 20_000.0)] {
        let scene =
            compose(&json!({ "kind": "frontier", "depth": 1e9, "policy": spelling, "labels": "ours" }));
        let (chart, marks) = (scene.charts[0], Marks::of(&scene));
        let (_, dot) = marks.paths.last().unwrap();
        let mean =
            |side: fn(&(i32, i32)) -> i32| f64::from(dot.iter().map(side).sum::<i32>()) / dot.len() as f64;
        assert!((mean(|point| point.0) - x_of(chart, room + 0.5)).abs() <= 1.0, "{spelling}");
        assert!((mean(|point| point.1) - y_of(chart, gap)).abs() <= 1.0, "{spelling}");
        assert!(marks.labels.iter().any(|(text, _)| text == "ours"));
    }
    let scene = compose(&json!({ "kind": "frontier", "depth": 1e9, "policy": "recent:64" }));
    assert!(
        scene.description.ends_with("recent:64 holds at most 64, and guarantees 0.67."),
        "{}",
        scene.description
    );
}
