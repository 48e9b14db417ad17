//! What must hold of each parser on any bytes. `inputs` holds each one's seeds and past failures,
//! which `crates/plot/tests/fuzz_inputs.rs` replays.

use dripstone::column::records::{ColumnRecords, PopulationRecords};
use dripstone::saved::{Contents, typed};
use dripstone::{Column, Curator, Retention, Seed, Series, mrca_bounds, parse_timed_policy};
use dripstone_plot::Figure;

/// A spelling or a retention, then perhaps `@` and a depth at which to use it.
pub fn spelling(data: &[u8]) {
    let text = String::from_utf8_lossy(data);
    let (text, depth) = text.split_once('@').unwrap_or((&text, ""));
    let Ok((policy, every)) = parse_timed_policy(text, None) else { return };
    if let Some(retention) = every.map(|every| Retention::new(policy, every).unwrap()) {
        assert_eq!(retention.to_string().parse(), Ok(retention));
    }
    assert_eq!(policy.to_string().parse(), Ok(policy));
    let depth = depth.parse().unwrap_or(0) % policy.max_depth();
    let (before, after) = (policy.at(depth).unwrap(), policy.at(depth + 1).unwrap());
    assert!(after.count() <= policy.size_bound(depth + 1).unwrap());
    assert!(
        after
            .runs()
            .flat_map(|run| [run.first, run.last()])
            .all(|rank| rank == depth || before.index_of(rank).is_some())
    );
    assert!(after.worst_gap() <= policy.gap_bound(0, depth + 1).unwrap().unwrap_or(u64::MAX));
}

/// A saved curator or series, in any of its formats.
pub fn saved(data: &[u8]) {
    fn goes_on<T: Default>(mut curator: Curator<T>) {
        while curator.depth() % 64 != 63 && curator.push(T::default()).is_ok() {}
        assert_eq!(curator.policy().count(curator.depth()), Ok(curator.len() as u64));
    }
    if let Ok(contents) = Contents::read(data) {
        assert_eq!(Contents::read(&contents.write()), Ok(contents));
    }
    for mut series in Series::from_bytes(data).into_iter().chain(serde_json::from_slice(data)) {
        let _ = series.add(1.0).or_else(|_| series.add_at(1.0, series.origin().unwrap_or(0)));
        assert!(Series::from_bytes(&series.to_bytes()).unwrap().bins().iter().all(|bin| bin.start < bin.end));
    }
    Curator::<f32>::from_bytes(data).into_iter().for_each(goes_on);
    serde_json::from_slice::<Curator<String>>(data).into_iter().for_each(goes_on);
    typed::deserialize::<f64, _>(&mut serde_json::Deserializer::from_slice(data))
        .into_iter()
        .for_each(goes_on);
}

/// hstrat's records, or a spelling, a newline, a byte for the bits, and a packet.
pub fn column(data: &[u8]) {
    let packet = || {
        let (spelling, rest) = data.split_at(data.iter().position(|&byte| byte == b'\n')?);
        let policy = str::from_utf8(spelling).ok()?.parse().ok()?;
        Column::from_packet(rest.get(2..)?, policy, rest[1].into(), Seed::new(0)).ok()
    };
    let single = serde_json::from_slice::<ColumnRecords>(data)
        .ok()
        .and_then(|records| records.restore(Seed::new(0)).ok());
    let many = serde_json::from_slice::<PopulationRecords>(data)
        .ok()
        .and_then(|records| records.restore(Seed::new(0)).ok());
    for mut column in packet().into_iter().chain(single).chain(many.unwrap_or_default()) {
        assert!(ColumnRecords::new(&column).restore(Seed::new(1)).unwrap().strata().eq(column.strata()));
        if let Ok(child) = column.descendant() {
            assert!(
                mrca_bounds(&column, &child, 0.5).unwrap().is_none_or(|bounds| bounds.end == column.depth())
            );
        }
    }
}

/// A figure's description.
pub fn figure(data: &[u8]) {
    if let Ok(scene) = Figure::from_json(&String::from_utf8_lossy(data)).and_then(|figure| figure.compose()) {
        let svg = scene.to_svg();
        assert!(svg.matches('<').count() == svg.matches('>').count() && !svg.contains('\0'));
    }
}
