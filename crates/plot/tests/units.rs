//! Figures in time.

mod picture;

use dripstone::units::parse_duration;
use picture::{Marks, compose, words, x_of, y_of};
use serde_json::json;

#[test]
fn each_tick_stands_at_the_time_that_it_names() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..400 {
        let every = ["250 µs", "40ms", "7s", "10s", "5m", "1h", "1d"][random.usize(..7)];
        let seconds = parse_duration(every).unwrap().as_secs_f64();
        // Under 10,000 years, from where counts are abbreviated.
        let depth = (10f64.powf(1.5 + 9.0 * random.f64()).min(1e11 / seconds) as u64).max(30);
        let figure = json!({
            "kind": "gaps", "policy": "rpr:2", "depth": depth, "every": every, "log": random.bool(), "bounds": false,
            "axis": (["rank", "age"][random.usize(..2)]), "width": random.u32(360..1100),
        });
        let scene = compose(&figure);
        let (chart, mut counts) = (scene.charts[0], [0, 0]);
        for (text, (x, y)) in Marks::of(&scene).labels {
            let Ok(time) = parse_duration(&text) else { continue };
            let ranks = time.as_secs_f64() / seconds;
            if x < chart.area.left {
                assert!((f64::from(y - 4) - y_of(chart, ranks)).abs() <= 1.0, "{figure}: {text}");
                counts[1] += 1;
            } else if (chart.area.left + 30..chart.area.right - 30).contains(&x) {
                // At the middle of its cell, which on a logarithmic axis is a little to one side.
                assert!((f64::from(x) - x_of(chart, ranks + 0.5)).abs() <= 1.5, "{figure}: {text}");
                counts[0] += 1;
            }
        }
        assert!(counts[0] >= 1 && counts[1] >= 1, "{figure}: {}", words(&figure));
    }
}

#[test]
fn every_kind_speaks_in_time() {
    for kind in ["drip", "size", "gaps", "relative-gaps", "record", "panel", "overview", "frontier"] {
        let figure =
            json!({ "kind": kind, "policy": "fr:157", "depth": 25_920, "every": "10s", "favor": "even" });
        let (scene, words) = (compose(&figure), words(&figure));
        assert!(scene.title.ends_with("after 3 days"), "{}", scene.title);
        assert!(scene.description.contains(" 26 min."), "{}", scene.description);
        assert!(
            words.contains(" h|") && !["Rank", "Depth|", "ranks"].iter().any(|word| words.contains(word)),
            "{words}"
        );
    }
}

#[test]
fn an_interval_is_words_or_milliseconds() {
    let svg = |every| compose(&json!({ "policy": "rpr:4", "depth": 9999, "every": every })).to_svg();
    assert_eq!(svg(json!("1.5 s")), svg(json!(1500)));
    assert_ne!(svg(json!("1.5 s")), svg(json!(1501e3)));
}

#[test]
fn a_far_zoom_counts_on_from_an_exact_time() {
    let start = 400 * 8640 + 4 * 360 + 20 * 6;
    let words = words(
        &json!({ "kind": "record", "policy": "rpr:4", "depth": 1e7, "every": "10s", "ranks": [start, start + 31] }),
    );
    assert!(words.contains("+0|+30 s|+60 s") && words.ends_with("from 400 days 4 h 20 min"), "{words}");
}

#[test]
fn a_retention_gives_a_policy_and_its_tick() {
    for kind in ["drip", "size", "gaps", "relative-gaps", "record", "panel", "overview", "frontier"] {
        let short = json!({ "kind": kind, "policy": ["rpr:4", "1s:10m, 60:2880"], "depth": 1e6 });
        let long = json!({
            "kind": kind, "policy": ["rpr:4", "tiers:600x1,2880x60"], "depth": 1e6, "every": "1s",
            "labels": ["rpr:4", "1s:10m,1m:2d"],
        });
        assert!(compose(&short).to_svg() == compose(&long).to_svg(), "{kind}");
    }
    let figure = json!({ "policy": "1s:10m,1m:2d", "depth": 1e6 });
    assert!(compose(&figure).description.contains("and none older than 2 days."));
    assert!(words(&figure).contains("none older than 2 days"), "{}", words(&figure));
}

#[test]
fn a_line_of_gaps_ends_where_its_policy_forgets() {
    for envelope in [false, true] {
        let scene = compose(
            &json!({ "kind": "gaps", "policy": "tiers:10x1,30x10", "depth": 1000, "envelope": envelope }),
        );
        let rows = &scene.lines[0].rows;
        let forgotten = rows.iter().take_while(|row| row.is_none()).count();
        assert!((forgotten as f64 - 0.7 * rows.len() as f64).abs() <= 5.0);
        assert!(rows[forgotten..].iter().all(Option::is_some) && scene.charts[0].y.to == 10.0);
    }
}
