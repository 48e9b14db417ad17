//! The series figure, against the values that went in.

mod picture;

use dripstone::series::{Clock, Series, Tick};
use dripstone_plot::{ChartArea, Figure, Scene};
use picture::{ACCENT, Color, Marks, Picture, compose, passes, value_at, words, x_of, y_of};
use serde_json::{Value, json};
use std::ops::Range;
use std::time::Duration;

/// 1 January 2024, at midnight in UTC.
const NEW_YEAR: i64 = 1_704_067_200_000;
const HOUR: i64 = 3_600_000;

fn untimed(policy: &str, values: impl IntoIterator<Item = f64>) -> Value {
    let mut series = Series::new(policy.parse().unwrap()).unwrap();
    values.into_iter().for_each(|value| series.add(value).unwrap());
    json!({ "kind": "series", "series": series })
}

fn timed(policy: &str, every: i64, times: impl IntoIterator<Item = i64>) -> Value {
    let clock =
        Clock::every(Duration::from_millis(every as u64)).unwrap().with_max_jump(Duration::MAX).unwrap();
    let mut series = Series::timed(policy.parse().unwrap(), clock).unwrap();
    times.into_iter().for_each(|time| series.add_at((time / every % 5) as f64, time).unwrap());
    json!({ "kind": "series", "series": series })
}

fn with(mut figure: Value, key: &str, value: Value) -> Value {
    figure[key] = value;
    figure
}

#[test]
fn the_band_and_the_line_are_those_of_the_values_in_each_pixel() {
    let mut random = fastrand::Rng::with_seed(4);
    let values: Vec<f64> =
        (0..6400).map(|rank| f64::from(rank / 640) * 3.0 - 20.0 * random.f64().powi(9)).collect();
    // Bins of 1 and of 16 ranks, in pixels of 64.
    for policy in ["fr:1", "fr:16"] {
        let picture = Picture::new(untimed(policy, values.clone()), 100, 300);
        let (chart, marks) = (picture.scene.charts[0], Marks::of(&picture.scene));
        for (x, own) in (0..).zip(values.chunks(64)) {
            let [top, bottom] =
                [f64::max, f64::min].map(|extreme| own.iter().copied().reduce(extreme).unwrap());
            let band = || {
                marks.rects[1..]
                    .iter()
                    .map(|(_, rect)| rect)
                    .filter(|rect| (rect.left..rect.right).contains(&x))
            };
            let ends = [
                band().map(|rect| rect.top).min().unwrap(),
                band().map(|rect| rect.bottom - 1).max().unwrap(),
            ];
            assert_eq!(ends, [top, bottom].map(|value| y_of(chart, value).round() as i32), "{policy} at {x}");
            let mean = own.iter().sum::<f64>() / 64.0;
            assert!(passes(&marks.paths[0].1, (x.into(), y_of(chart, mean)), 1.0), "{policy} at {x}");
        }
    }
}

#[test]
fn a_spike_of_one_value_is_solid_at_any_width() {
    for policy in ["recent:50", "recent:100000"] {
        let figure = untimed(policy, (0..300_000).map(|rank| if rank == 123_457 { 100.0 } else { 1.0 }));
        for (width, axis) in [(16, "rank"), (97, "age"), (360, "rank"), (2000, "age")] {
            let picture = Picture::new(with(figure.clone(), "axis", axis.into()), width, 100);
            let (chart, place) = (picture.scene.charts[0], if axis == "age" { 176_543.5 } else { 123_457.5 });
            let color = picture.at(x_of(chart, place) as i32, y_of(chart, 100.0).round() as i32);
            assert!(color[0] < 40, "{policy} {width} {axis}: {color:?}");
        }
    }
}

#[test]
fn an_outage_is_a_hole() {
    let hours = (0..1000).filter(|hour| !(400..600).contains(hour));
    let figure = timed("fr:10", HOUR, hours.map(|hour| NEW_YEAR + hour * HOUR));
    let picture = Picture::new(figure.clone(), 100, 50);
    // The mean's line may touch the first column of the hole.
    assert!((0..100).filter(|&x| x != 40).all(|x| picture.inked(x).is_empty() == (40..60).contains(&x)));
    assert!(picture.scene.description.ends_with("It has 1 hole with no values."));
    assert!(words(&with(figure, "ranks", json!([450, 550]))).contains("No values here"));
}

#[test]
fn ticks_follow_the_calendar() {
    let day = 24 * HOUR;
    // Each with some labels, and how long after the new year each must stand.
    let cases: [(i64, i64, &[_]); 6] = [
        (1, 900, &[("00:00:00.200", 200)]),
        (1000, 100_000, &[("00:01:00", 60_000)]),
        (60_000, 36 * HOUR, &[("06:00", 6 * HOUR), ("2 Jan", day)]),
        (HOUR, 70 * day, &[("1 Feb", 31 * day), ("1 Mar", 60 * day)]),
        (HOUR, 400 * day, &[("Mar", 60 * day), ("2025", 366 * day)]),
        (day, 3000 * day, &[("2028", 1461 * day)]),
    ];
    for (every, length, ticks) in cases {
        let scene = compose(&timed("recent:64", every, [NEW_YEAR, NEW_YEAR + length]));
        let labels = Marks::of(&scene).labels;
        for &(text, elapsed) in ticks {
            let found = labels.iter().find(|(label, _)| label == text);
            let (_, (x, _)) = found.unwrap_or_else(|| panic!("{text} is not in {labels:?}"));
            assert!((f64::from(*x) - x_of(scene.charts[0], (elapsed / every) as f64)).abs() <= 1.0, "{text}");
        }
    }
    let before_1970 = timed("recent:64", HOUR, [-36 * HOUR, 0]);
    assert!(
        words(&before_1970).contains("|31 Dec|")
            && words(&before_1970).contains("30 Dec 1969 to 1 Jan 1970, UTC")
    );
    assert!(words(&with(before_1970, "axis", "age".into())).contains("|1 day|"));
    assert!(words(&untimed("recent:64", [1.0; 900])).contains("|800|"));
}

#[test]
fn values_of_any_size_get_true_ticks() {
    let cases = [
        [-3.0, 70.0],
        [-1e-12, -3e-13],
        [0.001, 0.0034],
        [2e6, 9e6],
        [1e9, 1e9 + 0.01],
        [f64::MIN, f64::MAX],
        [-42.5, -42.5],
        [0.0, 0.0],
        [5e-324, 1e-323],
        [1e300, 1e300],
        [1.0, 1.0 + f64::EPSILON],
        [-5e17, 3e19],
    ];
    let number = |text: &str| {
        let text =
            text.replace(',', "").replace('−', "-").replace('k', "e3").replace('M', "e6").replace('B', "e9");
        text.parse::<f64>().ok()
    };
    let ratios =
        [[2.1, 2.9], [0.3, 2.5], [1e-7, 3.0], [0.04, 9e4], [1e-250, 1e250], [7.0, 7.0], [1e9, 1e9 + 50.0]];
    for (values, axis) in
        cases.map(|values| (values, "linear")).into_iter().chain(ratios.map(|values| (values, "log")))
    {
        let scene =
            compose(&with(with(untimed("fr:1", values), "valueAxis", axis.into()), "yLabel", "Value".into()));
        let (chart, labels) = (scene.charts[0], Marks::of(&scene).labels);
        assert!(
            chart.y.from <= values[0] && values[1] <= chart.y.to && chart.y.from < chart.y.to,
            "{values:?}"
        );
        let base =
            labels.iter().find_map(|(text, _)| number(text.strip_prefix("Value from ")?)).unwrap_or(0.0);
        let ticks = labels.iter().filter(|(_, (x, y))| *x < chart.area.left && *y < chart.area.bottom + 6);
        let ticks: Vec<_> = ticks.filter_map(|(text, (_, y))| Some((base + number(text)?, y - 4))).collect();
        assert!(ticks.len() >= 3, "{values:?}: {labels:?}");
        for (value, y) in ticks {
            // Long labels are in smaller type, whose baseline is a pixel higher.
            assert!((f64::from(y) - y_of(chart, value)).abs() <= 1.5, "{values:?}: {labels:?}");
        }
    }
}

#[test]
fn a_zoom_fits_its_own_values_unless_they_are_fixed() {
    let figure = with(untimed("fr:1", (0..1000).map(f64::from)), "ranks", json!([100, 201]));
    let chart = compose(&figure).charts[0];
    assert_eq!([chart.x.from, chart.x.to, value_at(chart.y, 0.5), chart.y.to], [100.0, 201.0, 150.0, 204.0]);
    let fixed = compose(&with(figure, "values", json!([-0.5, 2000]))).charts[0].y;
    assert_eq!([fixed.from, fixed.to], [-0.5, 2000.0]);
}

#[test]
fn samples_are_dots_joined_across_the_empty_bins() {
    let samples = [(0, 2.0), (400, 10.0), (401, -7.0), (900, 3.0)];
    let value = |rank| samples.iter().find(|sample| sample.0 == rank).map_or(f64::NAN, |sample| sample.1);
    let figure = with(untimed("fr:1", (0..1000).map(value)), "points", true.into());
    let picture = Picture::new(figure.clone(), 100, 200);
    let chart = picture.scene.charts[0];
    for (rank, value) in samples {
        assert_eq!(picture.at(rank / 10, y_of(chart, value).round() as i32), ACCENT, "{rank}");
    }
    assert_eq!(picture.at(38, y_of(chart, 10.0).round() as i32), ACCENT, "a spike has a full dot");
    assert!((0..=90).all(|x| !picture.inked(x).is_empty()));

    // Between two samples there is no dot, and the line comes from beyond each edge.
    let scene = compose(&with(figure.clone(), "ranks", json!([100, 300])));
    let (chart, line) = (scene.charts[0], &Marks::of(&scene).paths[0].1);
    assert!([150.0, 250.0].iter().all(|&rank| passes(
        line,
        (x_of(chart, rank + 0.5), y_of(chart, 2.0 + rank / 50.0)),
        1.5
    )));
    assert!(
        words(&figure).contains("4 values")
            && !words(&with(figure, "captions", false.into())).contains("values")
    );
}

#[test]
fn an_empty_series_says_so() {
    for figure in [untimed("recent:64", []), untimed("recent:64", [f64::NAN]), timed("recent:64", 1000, [])] {
        assert!(words(&figure).contains("No values yet"));
    }
}

#[test]
fn mistakes_are_named() {
    let good = untimed("recent:64", [1.0, 2.0]);
    let saved = |key, value| with(good["series"].clone(), key, value);
    for (key, value, reason) in [
        ("kind", json!("drip"), "add kind: \"series\""),
        ("depth", json!(2), "its own policy and depth"),
        ("series", json!([1, 2]), "must be a Series"),
        ("series", saved("format", "dripstone".into()), "must be a Series"),
        ("series", saved("version", 99.into()), "newer"),
        ("series", saved("data", 2.into()), "its data"),
        ("series", json!([]), "a list of 1 to 24"),
        ("series", json!([good["series"], timed("recent:64", 1, [5])["series"]]), "cannot share an axis"),
        ("original", json!({}), "original must be a Series"),
        ("labels", json!(["a", "b"]), "one text for each of the 1 series"),
        ("values", json!([2, 1]), "from the lower to the higher"),
        ("values", json!([1, "2"]), "two numbers"),
        ("ranks", json!([0, 3]), "within the depth, 2"),
    ] {
        let message = Figure::from_json(&with(good.clone(), key, value).to_string()).unwrap_err().to_string();
        assert!(message.contains(reason), "{message}");
    }
    assert!(
        Figure::from_json(r#"{ "kind": "series" }"#).unwrap_err().to_string().contains("series is missing")
    );
}

fn on_clock(policy: &str, tick: Tick, values: impl IntoIterator<Item = (i64, f64)>) -> Value {
    let mut series = Series::timed(policy.parse().unwrap(), Clock::new(tick).unwrap()).unwrap();
    values.into_iter().for_each(|(time, value)| series.add_at(value, time).unwrap());
    json!(series)
}

/// The columns that a bold line of this colour covers, and the value at which it starts.
fn bold_line(scene: &Scene, [red, green, blue]: Color) -> (Range<i32>, f64) {
    let marks = Marks::of(scene);
    let own =
        marks.paths.iter().filter(|(paint, _)| (paint.rgb, paint.stroke) == ((red, green, blue), Some(2)));
    let points: Vec<_> = own.flat_map(|(_, path)| path.clone()).collect();
    let ChartArea { area, y, .. } = scene.charts[0];
    let up = f64::from(area.bottom - 1 - points[0].1) / f64::from(area.bottom - area.top - 1);
    (points[0].0..points[points.len() - 1].0, value_at(y, up))
}

#[test]
fn series_with_different_ticks_and_origins_share_one_axis() {
    let day = 24 * HOUR;
    let level = |tick, times: Range<i64>, step: i64, value: f64| {
        on_clock("fr:1", tick, times.step_by(step as usize).map(|time| (time, value)))
    };
    let days = |range: Range<i64>| NEW_YEAR + range.start * day..NEW_YEAR + range.end * day;
    // Each with the share of the axis that the first covers, and that the second does.
    let cases = [
        (
            level(Tick::Steps(4), 0..600, 4, 1.0),
            level(Tick::Steps(50), 400..1000, 50, 3.0),
            [0.0, 0.6, 0.4, 1.0],
        ),
        (
            untimed("fr:1", [1.0; 250])["series"].clone(),
            level(Tick::Steps(100), 500..1000, 100, 3.0),
            [0.0, 0.25, 0.5, 1.0],
        ),
        (
            level(Tick::Milliseconds(6 * HOUR as u64), days(10..100), HOUR, 1.0),
            level(Tick::Months(1), days(0..60), day, 3.0),
            [0.1, 1.0, 0.0, 0.6],
        ),
        (
            level(Tick::Months(3), days(0..182), day, 1.0),
            level(Tick::Months(2), days(244..366), day, 3.0),
            [0.0, 0.5, 8.0 / 12.0, 1.0],
        ),
    ];
    for (first, second, shares) in cases {
        let figure = json!({ "kind": "series", "series": [first, second], "labels": ["train", "test"] });
        let scene = compose(&with(figure.clone(), "legend", false.into()));
        let area = scene.charts[0].area;
        let [(a, low), (b, high)] = [ACCENT, [0xd5, 0x5e, 0x00]].map(|color| bold_line(&scene, color));
        for (x, share) in [a.start, a.end, b.start, b.end].into_iter().zip(shares) {
            assert!(
                (f64::from(x - area.left) - share * f64::from(area.right - area.left)).abs() <= 1.0,
                "{shares:?}"
            );
        }
        assert!((low - 1.0).abs() < 0.02 && (high - 3.0).abs() < 0.02, "{low} {high}");
        assert!(words(&figure).starts_with("train|test|") && scene.title == "2 series: train, test");
        assert!(scene.description.contains("test: Values run from 3 to 3"), "{}", scene.description);
    }
}

#[test]
fn an_axis_speaks_of_steps_and_months() {
    let steps = on_clock("recent:30", Tick::Steps(100), (20_000..70_000).map(|step| (step, 1.0)));
    let figure = json!({ "kind": "series", "series": steps });
    let (scene, said) = (compose(&figure), words(&figure));
    assert!(
        said.contains("|Step|") && said.contains("over 50,000 steps") && !said.contains("1970"),
        "{said}"
    );
    assert!(scene.description.contains("It covers steps 20,000 to 69,999."));
    let (_, (x, _)) = Marks::of(&scene).labels.into_iter().find(|(text, _)| text == "30,000").unwrap();
    assert!((f64::from(x) - x_of(scene.charts[0], 100.0)).abs() <= 1.0);
    let by_age = words(&with(figure, "axis", "age".into()));
    assert!(by_age.contains("|Age, in steps|") && by_age.contains("|10k|"), "{by_age}");

    let months = on_clock("fr:1", Tick::Months(1), (0..90).map(|day| (NEW_YEAR + day * 24 * HOUR, 1.0)));
    let figure = json!({ "kind": "series", "series": months });
    let (scene, said) = (compose(&figure), words(&figure));
    assert!(said.contains("|2024|Feb|Mar|Apr|") && said.contains("Jan 2024 to Mar 2024, UTC"), "{said}");
    assert!(said.contains("over 3 months"), "{said}");
    let (_, (x, _)) = Marks::of(&scene).labels.into_iter().find(|(text, _)| text == "Mar").unwrap();
    assert!((f64::from(x) - x_of(scene.charts[0], 2.0)).abs() <= 1.0);
}

#[test]
fn a_logarithmic_axis_counts_the_values_that_it_cannot_show() {
    let log =
        |policy, values: &[f64]| with(untimed(policy, values.iter().copied()), "valueAxis", "log".into());
    let values = [100.0, 0.0, -5.0, -1.0, 0.01, 1.0, 0.0, 2.0, 3.0];
    assert!(words(&log("fr:1", &values)).contains("· 4 values of zero or less, not shown"));
    assert!(words(&log("fr:2", &values)).contains("· 4 values of zero or less"));
    assert!(words(&log("fr:4", &values)).contains("· at least 2 values of zero or less"));
    assert!(words(&with(log("fr:1", &values), "ranks", json!([4, 9]))).contains("· 1 value of zero or less"));
    assert!(words(&with(log("fr:1", &values), "width", 240.into())).contains("not shown"));
    assert!(
        !words(&log("fr:1", &[1.0, 2.0])).contains("not shown")
            && !words(&untimed("fr:1", values)).contains("not shown")
    );
    assert!(words(&log("fr:1", &[0.0, -1.0])).contains("No values above zero"));

    let picture = Picture::new(log("fr:1", &values), 90, 200);
    let chart = picture.scene.charts[0];
    for (x, value) in (5..).step_by(10).zip(values) {
        let expected = Vec::from_iter((value > 0.0).then(|| y_of(chart, value).round() as i32));
        assert_eq!(picture.inked(x), expected, "{value}");
    }
    let fixed = with(log("fr:1", &values), "values", json!([0, 10])).to_string();
    assert!(Figure::from_json(&fixed).unwrap_err().to_string().contains("above zero"));
}

#[test]
fn a_retention_starts_where_its_values_have_not_expired() {
    let figure = untimed("tiers:10x1,10x10", (0..1000).map(f64::from));
    let chart = compose(&figure).charts[0];
    assert_eq!([chart.x.from, chart.x.to], [900.0, 1000.0]);
    assert!(words(&figure).contains("100 values in 19 bins"), "{}", words(&figure));
}

#[test]
fn an_original_lies_behind_in_grey_and_its_outage_stays_a_hole() {
    let hours = || (0..1000).filter(|hour| !(400..600).contains(hour)).map(|hour| NEW_YEAR + hour * HOUR);
    let kept = timed("fr:1", HOUR, hours().step_by(50));
    let original = timed("fr:10", HOUR, hours())["series"].clone();
    let figure = with(with(kept, "original", original), "points", true.into());
    let picture = Picture::new(figure.clone(), 200, 50);
    assert!(
        (0..200).all(|x| picture.inked(x).is_empty() == (80..117).contains(&x) || (117..120).contains(&x))
    );
    let [red, _, blue] = picture.at(5, 25);
    assert!(red > 150 && blue < 230 && picture.scene.charts[0].y.to > 4.0);
    assert!(words(&figure).contains("|original|") && words(&figure).contains("16 values"));
}
