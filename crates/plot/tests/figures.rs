//! Descriptions, and the SVG that they give.

use dripstone::series::{Clock, Series};
use dripstone_plot::{Error, Figure};
use serde_json::{Value, json};
use std::time::Duration;

fn kinds() -> Vec<Value> {
    let schema: Value = serde_json::from_str(&dripstone_plot::schema()).unwrap();
    schema["properties"]["kind"]["enum"].as_array().unwrap().clone()
}

fn small_tree(random: &mut fastrand::Rng, depth: u64) -> Value {
    let newest = depth.saturating_sub(1) as i64;
    let fork = random.i64(0..=newest);
    json!({ "parent": [4, 4, 3, -1, 3], "rank": [newest, fork, newest, random.i64(-1..=fork.min(1)), fork] })
}

/// A few values of any size, in a series of this depth.
fn sparse_series(random: &mut fastrand::Rng, depth: u64) -> Value {
    let clock = Clock::every(Duration::from_millis(1)).unwrap().with_max_jump(Duration::MAX).unwrap();
    let mut series = Series::timed("recent:60".parse().unwrap(), clock).unwrap();
    for tick in [0, depth / 3, depth.saturating_sub(1)].into_iter().filter(|_| depth > 0) {
        let value = Some(f64::from_bits(random.u64(..))).filter(|value| value.is_finite());
        series.add_at(value.unwrap_or(0.0), tick as i64).unwrap();
    }
    json!(series)
}

fn svg(figure: &Value) -> Result<String, Error> {
    Ok(Figure::from_json(&figure.to_string())?.compose()?.to_svg())
}

fn texts(figure: &Value) -> Vec<String> {
    let svg = svg(figure).unwrap();
    svg.lines().filter_map(|line| Some(line.strip_suffix("</text>")?.split_once('>')?.1.into())).collect()
}

#[test]
fn svg_size_follows_the_pixels() {
    for policy in ["fr:1", "fr:32", "dpr:8", "dpr-tapered:8", "rpr:4", "gsnr:6", "crpr:64"] {
        for depth in [1024u64, 1_000_000_000_000] {
            assert!(svg(&json!({ "policy": policy, "depth": depth })).unwrap().len() < 50_000);
        }
    }
}

#[test]
fn ticks_are_round_at_every_depth() {
    let ticks =
        |depth: u64| texts(&json!({ "policy": "rpr:4", "depth": depth, "legend": false }))[1..].join(" ");
    assert_eq!(ticks(0), "0 0 Rank Depth");
    assert_eq!(ticks(1), "1 0 Rank Depth");
    assert!(ticks(1024).starts_with("0 128 256 384 512"));
    assert!(ticks(1_000_000_000_000).contains("800B 900B 1T"));
    let (from, to) = (999_999_999_980u64, 999_999_999_990u64);
    let zoomed = texts(&json!({ "policy": "rpr:4", "depth": 1e12, "ranks": [from, to] })).join(" ");
    assert!(zoomed.contains("+0 +1 +2") && zoomed.contains("Rank from 999,999,999,980"), "{zoomed}");
}

#[test]
fn text_stays_text() {
    let svg = svg(
        &json!({ "policy": "fr:2", "depth": 9, "title": "<b>\"é\" & λ\u{1}", "labels": "</text><script>" }),
    )
    .unwrap();
    assert!(
        svg.contains("<title>&lt;b&gt;&quot;é&quot; &amp; λ\u{fffd}</title>") && !svg.contains("<script")
    );
}

#[test]
fn text_is_fitted_only_to_a_width_that_is_known() {
    let heading = |title: &str| {
        let svg = svg(&json!({ "policy": "fr:2", "depth": 9, "title": title })).unwrap();
        svg.lines().find(|line| line.ends_with(&format!("{title}</text>"))).unwrap().to_string()
    };
    assert!(
        heading("Plain words").contains("textLength") && !heading("Простые слова").contains("textLength")
    );
}

#[test]
fn mistakes_name_the_key_and_the_fix() {
    for (key, value, reason) in [
        ("widht", json!(300), "did you mean \"width\""),
        ("policies", json!([]), "did you mean \"policy\""),
        ("kind", json!("relative_gaps"), "did you mean \"relative-gaps\""),
        ("width", json!(16_385), "from 16 to 16384, got 16385"),
        ("depth", json!(1.5), "got 1.5"),
        ("depth", json!("9"), "got \"9\""),
        ("depth", json!(1e15), "maxDepth"),
        ("policy", json!("crpr:5"), "at least 8"),
        ("ranks", json!([5, 5]), "not empty"),
        ("depths", json!([1, 101]), "within the depth"),
        ("cursor", json!(101), "at most the depth"),
        ("labels", json!(["a", "b"]), "one text for each"),
        ("policy", json!("1s:10m,7m:1h,8m:1d"), "tier 3"),
        ("policy", json!(["1s:1h", "1m:1d"]), "has a tick of 1m"),
        ("highlight", json!(1), "counts from 0"),
        ("every", json!("10"), "a number and a unit"),
        ("every", json!(0), "from 1 ns to 100 years, got 0"),
        ("every", json!(-5), "from 1 ns to 100 years, got -5"),
        ("every", json!(1e30), "from 1 ns to 100 years"),
        ("every", json!(true), "a duration such as"),
        ("version", json!(2), "newer"),
    ] {
        let mut figure = json!({ "policy": "gsnr:4", "depth": 100 });
        figure[key] = value;
        let message = svg(&figure).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn any_figure_draws_or_is_refused_for_room() {
    let (mut random, kinds) = (fastrand::Rng::with_seed(2), kinds());
    let policies = [
        "fr:1",
        "fr:9007199254740991",
        "dpr:1",
        "dpr-tapered:999999999",
        "rpr:0",
        "rpr:70000",
        "gsnr:1",
        "gsnr:8,1",
        "crpr:8",
        "crpr:200",
        "recent:8",
        "recent:100000",
        "tiers:100x1",
        "tiers:3x1,5x7,1000x7000000",
        "steady:8",
        "stretched:16",
        "tilted:64",
        "hybrid:1024",
    ];
    for _ in 0..1000 {
        let kind = random.choice(&kinds).unwrap();
        let suitable = if kind == "slots" { &policies[policies.len() - 4..] } else { &policies };
        let chosen: Vec<_> =
            (0..random.usize(1..4)).map(|_| suitable[random.usize(..suitable.len())]).collect();
        let deepest = chosen
            .iter()
            .map(|policy| policy.parse::<dripstone::Policy>().unwrap().max_depth())
            .min()
            .unwrap();
        // A series of milliseconds ends in the year 9999.
        let deepest = if kind == "series" { 1 << 47 } else { deepest };
        let depth = (deepest >> random.u32(..54)).saturating_sub(random.u64(..2));
        let mut figure =
            json!({ "policy": chosen, "depth": depth, "kind": kind, "width": random.u32(16..500) });
        for flag in
            ["strip", "switches", "log", "fraction", "bounds", "axes", "points", "captions", "envelope"]
        {
            figure[flag] = random.bool().into();
        }
        if random.bool() {
            figure["highlight"] = 0.into();
        }
        figure["favor"] = ["recent", "even"][random.usize(..2)].into();
        if random.bool() {
            figure["every"] = ["1ns", "7ms", "10s", "1 month", "100y"][random.usize(..5)].into();
        }
        figure["axis"] = ["rank", "age"][random.usize(..2)].into();
        for key in ["ranks", "depths"].into_iter().filter(|_| depth > 0) {
            let to = if random.bool() { depth } else { random.u64(1..=depth) };
            figure[key] = json!([to - 1 - (random.u64(..to) >> random.u32(..54)), to]);
        }
        if random.bool() {
            (figure["cursor"], figure["height"]) = (random.u64(..=depth).into(), random.u32(16..500).into());
        }
        if kind == "series" {
            figure["valueAxis"] = ["linear", "log"][random.usize(..2)].into();
            if random.bool() {
                figure["original"] = sparse_series(&mut random, depth / 2);
            }
        }
        let data = match kind.as_str().unwrap() {
            "series" => Some(("series", chosen.iter().map(|_| sparse_series(&mut random, depth)).collect())),
            "tree" => Some(("tree", small_tree(&mut random, depth))),
            _ => None,
        };
        if let Some((key, data)) = data {
            figure[key] = data;
            figure.as_object_mut().unwrap().retain(|key, _| key != "policy" && key != "depth");
        }
        match svg(&figure) {
            Ok(svg) => assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN")),
            Err(error) => assert!(error.to_string().contains("no room"), "{figure}: {error}"),
        }
    }
}
