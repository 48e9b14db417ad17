//! Every public name of commit aac6f65, used as a program might. See `tests/released/README.md`.
#![cfg(feature = "serde")]

use dripstone::column::records::{ColumnRecords, HSTRAT_VERSION, PopulationRecords};
use dripstone::saved::{self, Contents, Number, NumberType, typed};
use dripstone::{
    CATALOGUE, Choice, Column, Curator, Demands, Error, ErrorKind, Family, Favor, MAX_DEPTH, MAX_LIST,
    Parameter, Policy, Relaxation, Retained, Run, Schedule, Seed, Stratum, choose, mrca_bounds,
};
use serde_json::Value;
use std::fmt::Debug;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn hex(text: &str) -> Vec<u8> {
    (0..text.len()).step_by(2).map(|at| u8::from_str_radix(&text[at..at + 2], 16).unwrap()).collect()
}

fn shareable<T: Debug + Send + Sync + Unpin + 'static>(value: T) -> T {
    value
}

#[test]
fn policies() -> Outcome {
    let named = [
        Policy::fixed(7)?,
        Policy::depth_proportional(3)?,
        Policy::tapered_depth_proportional(4)?,
        Policy::recency_proportional(2)?,
        Policy::geometric(3, 3)?,
        Policy::curbed(20)?,
    ];
    for (policy, family) in named.into_iter().zip(CATALOGUE) {
        assert_eq!(Policy::new(family, policy.arguments()), shareable(policy).to_string().parse());
        assert_eq!(policy.family(), *family);
    }
    let &Family {
        name, title, summary, trade_off, size_order, gap_order, hstrat, parameters, examples, ..
    } = CATALOGUE[0];
    assert_eq!([name, title, size_order, gap_order], ["fr", "Fixed resolution", "O(n)", "O(1)"]);
    assert!(summary != trade_off && hstrat == "fixed_resolution_algo" && examples == [[512], [128]]);
    let Parameter { name, hstrat, min, max, default, raises_size, .. } = parameters[0];
    assert_eq!((name, hstrat, min, max), ("resolution", "fixed_resolution", 1, MAX_DEPTH));
    assert_eq!((default, raises_size), (None, false));

    let policy: Policy = "rpr:0".parse()?;
    assert_eq!((policy.retained(16)?, policy.count(16)?), (vec![0, 8, 12, 14, 15], 5));
    assert_eq!((policy.count_range(8..=16)?, policy.rank_at(2, 16)?), ([2, 5], 12));
    assert_eq!((policy.index_of(12, 16)?, policy.dropped(8)?), (Some(2), vec![4, 6, 7]));
    assert_eq!((policy.dropped_at(4)?, policy.gap(9, 16)?, policy.size_bound(16)?), (Some(9), 3, 5));
    assert_eq!(
        (policy.size_cap(), policy.gap_bound(0, 9)?, policy.relative_gap_bound(9)?),
        (None, None, None)
    );
    assert_eq!((policy.max_depth(), policy.in_force(9)?, policy.switches().count()), (MAX_DEPTH, policy, 0));
    assert_eq!((policy.check_list(MAX_LIST)?, policy.check_room(5, 6)?), (1 << 26, 11));
    let python: String = policy.to_python();
    assert!(python.starts_with("hstrat.recency_proportional_resolution_algo.Policy("));
    assert_eq!(Policy::from_hstrat("fixed_resolution_algo", |_| Some(7.0))?, named[0]);

    let errors: [Error; 4] = [
        "drip".parse::<Policy>().unwrap_err(),
        Policy::curbed(5).unwrap_err(),
        Contents::read(b"junk").unwrap_err(),
        choose(&Demands::new(1, 9, Favor::Even)).unwrap_err(),
    ];
    let kinds = [ErrorKind::Spelling, ErrorKind::OutOfRange, ErrorKind::Unreadable, ErrorKind::NothingFits];
    assert_eq!(shareable(errors.clone()).map(|error| error.kind()), kinds);
    Ok(())
}

#[test]
fn sets_and_schedules() -> Outcome {
    let (policy, mut set) = (Policy::fixed(4)?, shareable(Retained::default()));
    policy.refill(11, &mut set)?;
    let (run, later) = (Run { first: 0, step: 4, count: 3 }, policy.at(12)?);
    assert!(run.ranks().rev().eq([8, 4, 0]) && run.last() == 8 && set.runs().next() == Some(run));
    assert_eq!((set.depth(), set.count(), set.rank_at(2), set.index_of(4)), (11, 4, Some(8), Some(1)));
    assert_eq!((set.at_or_before(5), set.count_below(5)), (Some(Stratum { index: 1, rank: 4 }), 2));
    assert_eq!((set.gap(5), set.worst_gap(), set.worst_relative_gap()), (Some(3), 3, 0.75));
    assert!(set.runs_in(1..9).flat_map(Run::ranks).eq([4, 8]) && set.gaps().all(|run| run.step <= 4));
    assert!(set.dropped_by(&later).eq([Stratum { index: 3, rank: 10 }]) && set.count_dropped_by(&later) == 1);
    assert!(set.ranks().rev().eq(set.clone().into_ranks().rev()));

    let (mut schedule, mut dropped) = (shareable(Schedule::new(policy, 11)?), Vec::new());
    schedule.clone().deposit(|stratum| dropped.push(stratum))?;
    schedule.deposit(|Stratum { index, rank }| assert_eq!(dropped, [Stratum { index, rank }]))?;
    assert_eq!((schedule.policy(), schedule.depth(), dropped.len()), (policy, 12, 1));
    Ok(())
}

#[test]
fn choices() -> Outcome {
    let favor = |favor| match favor {
        Favor::Recent => "recent",
        Favor::Even => "even",
    };
    let demands = Demands {
        max_size: 100,
        depth: 1_000_000_000,
        favor: Favor::Recent,
        max_gap: None,
        max_relative_gap: None,
    };
    let choices = choose(&demands)?;
    let Choice { policy, size_bound, gap_bound, relative_gap_bound, .. } = choices[0];
    assert_eq!((policy, size_bound, favor(demands.favor)), (Policy::curbed(100)?, 100, "recent"));
    assert_eq!((gap_bound, relative_gap_bound), (Some(500_000_000), Some(0.5)));
    assert!(choices.iter().all(|choice| CATALOGUE[..6].contains(&choice.policy.family())));
    let value = |relaxation: Relaxation| match relaxation {
        Relaxation::MaxSize(value) | Relaxation::MaxGap(value) => value as f64,
        Relaxation::MaxRelativeGap(value) => value,
    };
    let ways = Demands { max_gap: Some(1_000_000), ..demands }.relaxations();
    assert_eq!((value(ways[0]), ways[1].to_string().as_str()), (1001.0, "raise maxGap to 10101010"));
    Ok(())
}

#[test]
fn curators() -> Outcome {
    let (mut log, mut dropped) = (shareable(Curator::<u16>::new(Policy::fixed(4)?)), Vec::new());
    assert!(log.is_empty());
    log.push(0)?;
    log.push_all(1..3)?;
    log.push_with(3, |rank, value| dropped.push((rank, value)))?;
    log.push_indexed(6, |offset| 4 + offset as u16)?;
    let values: &[u16] = log.values();
    assert_eq!((values, &dropped[..], log.depth(), log.len()), (&[0, 4, 8, 9][..], &[(2, 2)][..], 10, 4));
    assert!(log.ranks().rev().eq([9, 8, 4, 0]) && log.iter().skip(1).take(2).eq(log.range(1..9)));
    assert_eq!((log.get(4), log.at_or_before(6)), (Some(&4), Some((4, &4))));
    assert_eq!(Curator::from_values(log.policy(), 10, log.clone().into_values())?, log);

    let bytes = log.to_bytes();
    let Contents { policy, depth, number_type, values } = Contents::read(&bytes)?;
    assert_eq!(Contents { policy, depth, number_type, values }.write(), bytes);
    assert_eq!((NumberType::named(number_type.name()), saved::VERSION), (Some(<u16 as Number>::TYPE), 1));
    saved::check_version(1)?;
    saved::check_json(policy, depth, saved::json_check(policy, depth).into(), 4)?;
    Ok(())
}

#[test]
fn stored_curators() -> Outcome {
    let stored: Value = serde_json::from_str(include_str!("../../../tests/released/stored/curators.json"))?;
    let plain: Curator<Value> = serde_json::from_value(stored["crpr:20"].clone())?;
    assert!(plain.depth() == 100 && plain.iter().all(|(rank, value)| value["rank"] == rank));
    assert_eq!(serde_json::to_value(&plain)?, stored["crpr:20"]);

    let big = &stored["BigInt64Array"];
    let numbers = Curator::<i64>::from_bytes(&hex(big["bytes"].as_str().unwrap()))?;
    assert!(numbers.depth() == 100 && numbers.iter().all(|(rank, &value)| value == rank as i64));
    assert_eq!(typed::deserialize::<i64, _>(big["json"].clone())?, numbers);
    assert_eq!(typed::serialize(&numbers, serde_json::value::Serializer)?, big["json"]);
    Ok(())
}

#[test]
fn columns() -> Outcome {
    let mut seed = Seed::new(2);
    assert_eq!((seed.child(0).value(), seed.value()), (seed.split().value(), 2));
    // The third column of `program.js`.
    let policy: Policy = "dpr-tapered:4".parse()?;
    let mut founder = shareable(dripstone::column::Column::new(policy, 8, dripstone::column::Seed::new(2))?);
    founder.deposit(100)?;
    let child = founder.descendant()?;
    founder.deposit(3)?;
    let answers: Value = serde_json::from_str(include_str!("../../../tests/released/answers.json"))?;
    let json = serde_json::to_string(&ColumnRecords::new(&founder).clone())?;
    assert_eq!(json, answers["columns"][2]["saved"][0].as_str().unwrap());
    assert!(json.contains(HSTRAT_VERSION) && serde_json::from_str::<ColumnRecords>("{}").is_err());
    assert_eq!((founder.policy(), founder.bits(), founder.depth()), (policy, 8, 104));
    assert_eq!(mrca_bounds(&founder, &child, 0.95)?, dripstone::column::mrca_bounds(&child, &founder, 0.95)?);

    let (shared, ranks) = (&founder, policy.retained(104)?);
    let packed: &[u8] = shared.packed();
    let population = serde_json::to_string(&PopulationRecords::new(std::slice::from_ref(shared))?.clone())?;
    for restored in [
        Column::from_packed(policy, 8, 104, packed, seed.split())?,
        Column::from_packet(&shared.to_packet()?, policy, 8, seed.split())?,
        Column::from_differentiae(policy, 8, 104, &shared.to_differentiae(), Some(&ranks), seed.split())?,
        serde_json::from_str::<ColumnRecords>(&json)?.restore(seed.split())?,
        serde_json::from_str::<PopulationRecords>(&population)?.restore(seed.split())?.remove(0),
    ] {
        assert!(restored.strata().eq(shared.strata()));
    }
    Ok(())
}
