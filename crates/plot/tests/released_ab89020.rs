//! Every public name that commit ab89020 added, used as a program might. See `tests/released/README.md`.

use dripstone_plot::{AxisScale, ChartArea, DripArea, Error, Figure, Rect};

const SERIES: &str = include_str!("../../../tests/released/ab89020/stored/timed.json");

#[test]
fn charts_and_details() -> Result<(), Error> {
    let json = format!(r#"{{ "kind": "series", "series": {SERIES}, "values": [-10, 40] }}"#);
    let scene = Figure::from_json(&json)?.compose()?;
    let ChartArea { kind, area: Rect { left, right, .. }, x, y, .. } = scene.charts[0];
    let AxisScale { measure, from, to, log, .. } = y;
    assert!(kind == "series" && left < right && x.measure == "rank" && x != y);
    assert_eq!((measure, from.min(to), from.max(to), log), ("value", -10.0, 40.0, false));

    let crowded = Figure::from_json(r#"{ "policy": "recent:1024", "depth": 1e6 }"#)?.compose()?;
    let DripArea { policy, area } = crowded.details[0];
    assert!(policy == 0 && area.left >= crowded.drips[0].area.left);
    Ok(())
}
