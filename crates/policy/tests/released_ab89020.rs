//! Every public name that commit ab89020 added, used as a program might. See `tests/released/README.md`.
#![cfg(feature = "serde")]

use dripstone::column::records::{
    ColumnRecords, Json, PopulationRecords, View, read_column, read_population,
};
use dripstone::column::{ByteOrder, PacketFormat};
use dripstone::series::{self, Bin, Clock, Contents};
use dripstone::slots::{
    self, DepthLimit, Dropped, Hybrid, Kind, Marker, SlotCurator, SlotPolicy, Steady, Stretched, Tilted,
};
use dripstone::units::{format_duration, parse_bytes, parse_duration};
use dripstone::{
    Archive, CATALOGUE, Column, Curator, Demands, Favor, Origin, Policy, Run, Schedule, Seed, Series,
    choose_among, fewest,
};
use serde_json::Value;
use std::fmt::Debug;
use std::time::Duration;

type Outcome = Result<(), Box<dyn std::error::Error>>;

const TIMED_BYTES: &[u8] = include_bytes!("../../../tests/released/ab89020/stored/timed.bin");
const TIMED_JSON: &str = include_str!("../../../tests/released/ab89020/stored/timed.json");
const RANKED_BYTES: &[u8] = include_bytes!("../../../tests/released/ab89020/stored/ranked.bin");
const MINUTE: Duration = Duration::from_secs(60);
const DAY: Duration = Duration::from_secs(86_400);

fn shareable<T: Clone + Debug + Send + Sync + Unpin + 'static>(value: T) -> T {
    value
}

fn plain<T: Copy + Debug + Eq + Send + Sync>(value: T) -> T {
    value
}

/// As in `program.js`.
fn value_of(index: i64) -> f64 {
    (index * 37 % 101) as f64 / 4.0 - 5.0
}

/// As in `program.js`.
fn time_of(index: i64) -> i64 {
    1_709_251_230_000 + index * 30_000 + if index < 60 { 0 } else { 3 * 3_600_000 }
}

#[test]
fn policies() -> Outcome {
    let named = [
        Policy::recent(12)?,
        Policy::steady(8)?,
        Policy::stretched(8)?,
        Policy::tilted(8)?,
        Policy::hybrid(16)?,
    ];
    assert_eq!(named.map(|policy| policy.family()), CATALOGUE[6..11]);
    let origins = [0, 6, 7].map(|index| plain(CATALOGUE[index].origin()));
    assert_eq!(origins, [Origin::Paper, Origin::Dripstone, Origin::Downstream]);
    assert_eq!(origins.map(Origin::name), ["paper", "dripstone", "downstream"]);
    assert_eq!([6, 7].map(|index| CATALOGUE[index].parameters[0].powers_of_two()), [false, true]);

    let [recent, steady, ..] = named;
    assert!(
        recent.holds_ends() && recent.check_ends("a test").is_ok() && steady.check_ends("a test").is_err()
    );
    assert!(recent.check_hstrat().is_err() && !recent.slots().unwrap_err().is_wrong_type());
    assert_eq!((steady.slot(0)?, steady.slot(9)?, steady.slots()?.size()), (Some(0), Some(6), 8));
    assert_eq!(steady.slot_ranks(1)?[..2], [Some(0), None]);
    assert!(steady.check_buffer(8).is_ok() && steady.check_buffer(7).is_err());

    let all = Policy::fixed(1)?;
    assert_eq!(
        (all.outgrows_at(5), recent.outgrows_at(12), all.check_storage(5, 6)?),
        (Some(6), None, 1 << 26)
    );
    assert_eq!(Schedule::new(recent, 100)?.count(), 12);
    Ok(())
}

#[test]
fn sets() -> Outcome {
    let policy = Policy::fixed(4)?;
    let (mut set, later) = (policy.at(11)?, policy.at(13)?);
    assert_eq!(set.gap_stretches().map(|(ranks, gap)| (ranks.start, gap)).next(), Some((0, 3)));
    assert_eq!(set.extended_index(12), 5);
    set.extend_to(13);
    assert!(set.ranks().eq([0, 4, 8, 10, 11, 12]));
    assert!(set.indices_of(&later, 0..13).flat_map(Run::ranks).eq([0, 1, 2, 5]));
    Ok(())
}

#[test]
fn choices() -> Outcome {
    let demands = Demands::new(100, 1_000_000_000, Favor::Recent);
    let best = choose_among(&demands, &CATALOGUE[..11])?[0];
    assert_eq!(best.policy, Policy::recent(100)?);
    assert_eq!(demands.fewest(&best)?, fewest(demands.depth, None, best.relative_gap_bound)?);
    assert_eq!(fewest(1000, Some(0), None)?, 1000);
    assert!(!Demands { max_gap: Some(9), ..demands }.relaxations_among(&CATALOGUE[..11]).is_empty());
    Ok(())
}

#[test]
fn archives_and_merging() -> Outcome {
    let (mut archive, mut dropped) = (shareable(Archive::<u64>::new(Policy::fixed(4)?)), Vec::new());
    assert!(archive.is_empty());
    archive.push(0)?;
    archive.push(1)?;
    archive.push_with(2, |rank, value| dropped.push((rank, value)))?;
    archive.push_merging(3, |older, newer| older + newer)?;
    assert_eq!((archive.policy(), archive.depth(), archive.len()), (Policy::fixed(4)?, 4, 2));
    assert_eq!((dropped, archive.get(3), archive.at_or_before(2)), (vec![(1, 1)], Some(&3), Some((0, &2))));

    let mut log = Curator::from(archive);
    log.push_merging(4, |older, newer| older + newer)?;
    assert!(Archive::from(log).iter().eq([(0, &5), (4, &4)]));

    let policy = Policy::tilted(8)?;
    let dump = policy.slot_ranks(100)?.into_iter().flatten().collect();
    assert_eq!(Curator::from_slots(policy, 100, dump)?.into_values(), policy.retained(100)?);
    Ok(())
}

#[test]
fn series() -> Outcome {
    let clock = plain(Clock::every(MINUTE)?.with_max_jump(2 * DAY)?);
    let mut timed = shareable(Series::timed(Policy::curbed(20)?, clock)?);
    let mut ranked = Series::new(Policy::recent(12)?)?;
    for index in 0..100 {
        timed.add_at(value_of(index), time_of(index))?;
        ranked.add(value_of(index))?;
    }
    let origin = time_of(0) - 30_000;
    assert_eq!((timed.policy(), timed.depth()), (Policy::curbed(20)?, 231));
    assert_eq!((timed.every(), timed.origin(), ranked.every()), (Some(MINUTE), Some(origin), None));
    let bins: Vec<Bin> = ranked.bins();
    let Bin { start, end, count, min, mean, max, .. } = bins[0];
    assert_eq!((start, end, count, min, mean, max), (0_i64, 64_i64, 64_u64, -5.0, 7.44140625, 20.0));

    // An empty bin holds NaN, which equals nothing.
    let spelled = |series: &Series| format!("{:?}", series.bins());
    assert_eq!(Series::from_bytes(RANKED_BYTES)?.bins(), bins);
    for restored in [
        Series::from_bytes(TIMED_BYTES)?,
        Series::from_bytes(&timed.to_bytes())?,
        serde_json::from_str(TIMED_JSON)?,
        serde_json::from_value(serde_json::to_value(&timed)?)?,
    ] {
        assert_eq!(spelled(&restored), spelled(&timed));
    }

    let started = clock.with_origin(origin)?;
    assert_eq!((started.milliseconds(), started.origin()), ([60_000, 172_800_000], Some(origin)));
    assert_eq!(Clock::from_milliseconds(60_000, 172_800_000, Some(origin))?, started);

    let Contents { policy, depth, clock, bins } = plain(Contents::read(TIMED_BYTES)?);
    let contents = Contents { policy, depth, clock, bins };
    assert_eq!((contents.write().as_slice(), clock), (TIMED_BYTES, Some(started)));
    let json: Value = serde_json::from_str(TIMED_JSON)?;
    assert!(json["format"] == series::FORMAT && json["data"] == contents.to_data());
    assert_eq!(Contents::bytes_of_json("crpr:20", depth, &contents.to_data())?, TIMED_BYTES);
    series::check_version(1)?;
    series::check_version(series::VERSION)?;
    Ok(())
}

#[test]
fn units() -> Outcome {
    assert_eq!((parse_duration("2d")?, parse_bytes("4KiB")?), (2 * DAY, 4096));
    assert_eq!(format_duration(90_000.0), "1.5 min");
    Ok(())
}

struct Borrowed<'a>(&'a Value);

impl Json for Borrowed<'_> {
    fn view(&self) -> View {
        match self.0 {
            Value::Null => View::Null,
            Value::Bool(flag) => View::Flag(*flag),
            Value::Number(number) => number.as_f64().map_or(View::Other, View::Number),
            Value::String(text) => View::Text(text.clone()),
            Value::Array(_) => View::List,
            Value::Object(_) => View::Object,
        }
    }

    fn field(&self, key: &str) -> Option<Self> {
        self.0.get(key).map(Self)
    }

    fn item(&self, index: usize) -> Option<Self> {
        self.0.get(index).map(Self)
    }
}

#[test]
fn columns() -> Outcome {
    let (policy, seed) = (Policy::curbed(20)?, || Seed::new(3));
    let mut column = Column::new(policy, 8, seed())?;
    column.deposit(300)?;
    let format = plain(PacketFormat::new(2, plain(ByteOrder::Little))?);
    assert_eq!(PacketFormat::default(), PacketFormat::new(4, ByteOrder::Big)?);
    assert!(format.to_string().contains("little"));
    let packet = column.to_packet_as(format)?;
    assert_eq!(packet[..2], 301_u16.to_le_bytes());

    let padded = [&packet[..], &[7]].concat();
    let mut rest = &padded[..];
    let mut restored = vec![
        Column::from_packet_as(format, &packet, policy, 8, seed())?,
        Column::take_packet(format, &mut rest, policy, 8, seed())?,
        read_column(&Borrowed(&serde_json::to_value(ColumnRecords::new(&column))?), seed())?,
    ];
    let population = serde_json::to_value(PopulationRecords::new(std::slice::from_ref(&column))?)?;
    read_population(&Borrowed(&population), seed(), |member| restored.push(member))?;
    assert_eq!((rest, restored.len()), (&[7][..], 4));
    assert!(restored.iter().all(|other| other.strata().eq(column.strata())));
    Ok(())
}

#[test]
fn slot_policies() {
    let kinds = [Steady::KIND, Stretched::KIND, Tilted::KIND, <Hybrid as Marker>::KIND];
    assert_eq!(plain(kinds), [Kind::Steady, Kind::Stretched, Kind::Tilted, Kind::Hybrid]);
    assert_eq!((slots::MIN_SIZE, slots::MAX_SIZE, slots::MAX_DEPTH), (8_u32, 65_536_u32, (1 << 53) - 1));

    const STEADY: SlotPolicy = SlotPolicy::new(Kind::Steady, 8).unwrap();
    const FACTS: (Kind, usize, u64) = (STEADY.kind(), STEADY.size(), STEADY.max_depth());
    assert_eq!(FACTS, (Kind::Steady, 8, slots::MAX_DEPTH));
    assert_eq!((plain(STEADY).slot(9), STEADY.rank_in(0, 1), STEADY.dropped(3)), (Some(6), Some(0), None));
    assert!(STEADY.ranks(8).clone().eq(0..8));
    assert!(STEADY.runs(99).clone().flat_map(slots::Run::ranks).eq(STEADY.ranks(99)));
    assert!(plain(slots::Run { first: 1, step: 2, count: 2 }).ranks().rev().eq([3, 1]));
    assert!(STEADY.gap_bound(50, 99).is_some_and(|gap| gap >= 15));
    let tilted = SlotCurator::<Tilted, u8, 8>::POLICY;
    assert!(tilted.relative_gap_bound(99).is_some_and(|(gap, age): (u64, u64)| gap > 0 && age > 0));
    let Dropped { index, rank } = tilted.dropped(8).unwrap();
    assert_eq!(tilted.dropped(8), Some(plain(Dropped { index, rank })));
}

#[test]
fn slot_curators() -> Outcome {
    const EMPTY: SlotCurator<Tilted, u8, 8> = SlotCurator::new(0);
    let mut log = shareable(EMPTY);
    assert!(log.is_empty());
    assert_eq!(log.push(0)?, Some(0));
    for rank in 1..100 {
        log.push(rank)?;
    }
    assert_eq!((log.depth(), log.len(), log.get(99)), (100, 8, Some(&99)));
    assert!(log.iter().all(|(rank, &value)| rank == u64::from(value)));
    assert_eq!(SlotCurator::from_slots(100, *log.slots())?, log);
    let DepthLimit { max_depth, .. } =
        plain(SlotCurator::<Tilted, u8, 8>::from_slots(999, [0; 8]).unwrap_err());
    assert_eq!(max_depth, Policy::tilted(8)?.max_depth());
    Ok(())
}
