use crate::{assert_refused, draws, everywhere, policy};
use dripstone::{
    Column, Curator, Demands, ErrorKind, Favor, MAX_DEPTH, Policy, Retention, Seed, choose_among,
    parse_timed_policy,
};
use std::collections::{BTreeSet, VecDeque};
use std::time::Duration;

fn tiers_of(policy: Policy) -> Vec<(u64, u64)> {
    policy.arguments().chunks(2).map(|pair| (pair[0], pair[1])).collect()
}

/// The set at each depth from 0, by keeping a ring buffer for each tier.
fn replay(policy: Policy, depth: u64) -> Vec<Vec<u64>> {
    let mut rings: Vec<_> = tiers_of(policy).into_iter().map(|tier| (tier, VecDeque::new())).collect();
    let mut sets = vec![vec![]];
    for rank in 0..depth {
        for ((count, _), ring) in rings.iter_mut().filter(|((_, step), _)| rank % step == 0) {
            ring.push_back(rank);
            ring.drain(..ring.len().saturating_sub(*count as usize));
        }
        let union: BTreeSet<_> = rings.iter().flat_map(|(_, ring)| ring).copied().collect();
        sets.push(union.into_iter().collect());
    }
    sets
}

#[everywhere]
fn sets_sizes_and_ends_are_those_of_a_ring_buffer_for_each_tier() {
    let (mut random, mut capped) = (fastrand::Rng::with_seed(30), 0);
    for _ in 0..150 {
        let policy = draws::tiers(&mut random, 4);
        let sets = replay(policy, 400);
        let counts: Vec<_> = sets.iter().map(|set| set.len() as u64).collect();
        let mut curator = Curator::new(policy);
        for (depth, set) in (0..).zip(&sets) {
            assert_eq!((&policy.retained(depth).unwrap(), curator.values()), (set, &set[..]), "{policy}");
            assert!(policy.at(depth).unwrap().runs().count() <= tiers_of(policy).len());
            assert_eq!(policy.size_bound(depth).ok(), counts[..=depth as usize].iter().copied().max());
            let first = random.u64(..=depth);
            let within = counts[first as usize..=depth as usize].iter().copied();
            let extremes = [within.clone().min().unwrap(), within.max().unwrap()];
            assert_eq!(policy.count_range(first..=depth), Ok(extremes), "{policy} from {first} to {depth}");
            curator.push(depth).unwrap();
        }
        let (count, step) = *tiers_of(policy).last().unwrap();
        assert_eq!((policy.dropped_at(0), policy.alignment()), (Ok(Some(count * step + 1)), step));
        let oldest = (0..).zip(&sets).filter_map(|(depth, set)| Some(depth - set.first()?)).max();
        assert_eq!(policy.expiry_age().map(|age| age.min(400)), oldest, "{policy}");
        if (count + 1) * step < 400 {
            assert_eq!(policy.size_cap(), counts.iter().copied().max(), "{policy}");
            capped += 1;
        }
    }
    assert!(capped > 50);
}

#[everywhere]
fn the_relative_gap_bound_is_the_worst_of_the_gap_bounds() {
    let mut random = fastrand::Rng::with_seed(31);
    for _ in 0..300 {
        let (policy, depth) = (draws::tiers(&mut random, 6), random.u64(1..300));
        let relative = |age| Some(policy.gap_bound(depth - age, depth).unwrap()? as f64 / age as f64);
        let worst = (1..=depth).map(relative).try_fold(0.0, |worst, gap| Some(f64::max(worst, gap?)));
        assert_eq!(policy.relative_gap_bound(depth), Ok(worst), "{policy} at {depth}");
    }
    let gap_at = |age: u64| policy("tiers:600x1,2880x60").gap_bound(1_000_000 - age, 1_000_000).unwrap();
    assert_eq!([600, 601, 172_741, 172_742].map(gap_at), [Some(0), Some(59), Some(59), None]);
}

#[everywhere]
fn the_longest_tiers_answer_at_the_greatest_depth() {
    let longest = Policy::tiers(&[(MAX_DEPTH / 2, 1), (MAX_DEPTH / 3, 3)]).unwrap();
    assert_eq!(longest.rank_at(0, MAX_DEPTH), Ok(3));
    assert_eq!(longest.size_cap(), longest.count_range(MAX_DEPTH - 3..=MAX_DEPTH).ok().map(|[_, most]| most));
    let widest = Policy::tiers(&[(1, 1), (1, MAX_DEPTH)]).unwrap();
    assert_eq!((widest.retained(MAX_DEPTH), widest.size_cap()), (Ok(vec![0, MAX_DEPTH - 1]), Some(2)));

    // A saved spelling has one byte for its length.
    let wordy: Vec<_> = (0..8).map(|tier| (10u64.pow(15 - tier) + 1, 10u64.pow(tier))).collect();
    let mut curator = Curator::new(Policy::tiers(&wordy).unwrap());
    curator.push_all([1.5f32, 2.5]).unwrap();
    assert_eq!(Curator::from_bytes(&curator.to_bytes()), Ok(curator));
}

#[everywhere]
fn tiers_have_no_columns_and_are_never_chosen() {
    let tiers = policy("tiers:10x1,10x5");
    assert_refused(Column::new(tiers, 64, Seed::new(0)), "a column needs the first and the newest rank");
    let refusal = choose_among(&Demands::new(100, 1000, Favor::Recent), &[tiers.family()]).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NothingFits);
    assert!(refusal.to_string().contains("does not search tiers"), "{refusal}");
}

#[everywhere]
fn tiers_are_spelled_in_pairs_or_as_plain_arguments() {
    for given in [" Tiers : 600 X 1 , 2880x60", "tiers:600×1,2880×60", "tiers:600,1,2880,60"] {
        assert_eq!(policy(given).to_string(), "tiers:600x1,2880x60");
    }
    assert_eq!(policy("tiers:100").to_string(), "tiers:100x1");
    for (spelling, reason) in [
        ("tiers", "1 to 8 tiers, got 0"),
        ("tiers:1x1,1x2,1x4,1x8,1x16,1x32,1x64,1x128,1x256", "1 to 8 tiers, got 9"),
        (
            "tiers:24x60",
            "tier 1, 24x60, must have a step of 1, since it is the first; the nearest that would do is 1440x1",
        ),
        ("tiers:0x1", "tier 1, 0x1, must hold at least one value; the nearest that would do is 1x1"),
        (
            "tiers:9x1,9x4,10x9",
            "tier 3, 10x9, must have a step that is a greater multiple of the one before; the nearest that would do is 11x8",
        ),
        ("tiers:9x1,9x4,90x2", "list the tiers from the finest"),
        (
            "tiers:60x1,1x60",
            "tier 2, 1x60, must reach further back than the one before; the nearest that would do is 2x60",
        ),
        ("tiers:9007199254740992x1", "the nearest that would do is 9007199254740991x1"),
        ("tiers:9007199254740991x1,5x2", "leave it out"),
        ("tiers:9,1,5", "tier 2 has a count, 5, but no step"),
        ("tiers:1,000x1", "tier 1, \"1\", must be a count, an x and a step"),
        ("tiers:9x1,5x", "tier 2, \"5x\""),
        ("tiers:9x1,+5x3", "tier 2, \"+5x3\""),
        ("tiers:9x1x2", "tier 1"),
        ("1s:10m,1m:2d", "write tiers:600x1,2880x60"),
        ("1s:10m,1m:2x", "retention: tier 2"),
    ] {
        assert_refused(spelling.parse::<Policy>(), reason);
    }
}

#[everywhere]
fn a_retention_gives_a_policy_and_a_tick() {
    for (text, spelling, milliseconds, canonical) in [
        ("1s:10m,1m:2d,1h:1y", "tiers:600x1,2880x60,8760x3600", 1000, "1s:10m,1m:2d,1h:1y"),
        ("60:1440", "tiers:1440x1", 60_000, "1m:1d"),
        ("7m:1h", "tiers:8x1", 420_000, "7m:56m"),
        (" 15 sec : 7 days , 1min:3w", "tiers:40320x1,30240x4", 15_000, "15s:7d,1m:21d"),
        ("100ms:1m,1d:12mo", "tiers:600x1,365x864000", 100, "100ms:1m,1d:1y"),
        ("1000001s:9007199254740991", "tiers:9007199254740991x1", 1_000_001_000, "1000001s:9007199254740991"),
    ] {
        let retention: Retention = text.parse().unwrap();
        let every = Duration::from_millis(milliseconds);
        assert_eq!((retention.policy(), retention.every()), (policy(spelling), every));
        assert_eq!((retention.to_string(), canonical.parse()), (canonical.into(), Ok(retention)));
        assert_eq!(parse_timed_policy(text, Some(every)), Ok((policy(spelling), Some(every))));
    }
    let minute = Duration::from_secs(60);
    assert_refused(parse_timed_policy("1s:1h", Some(minute)), "has a tick of 1s, but every is 1m");
    assert_refused(Retention::new(policy("rpr:4"), minute), "only a tiers policy");
    assert_refused(Retention::new(policy("tiers:5x1"), Duration::ZERO), "from 1 ns");
    for (text, reason) in [
        (
            "1m:1d,90s:30d",
            "tier 2, \"90s:30d\", must have a step that is a greater multiple of the one before; the nearest that would do is 2m:30d",
        ),
        ("1m:1d,1h:1d", "must reach further back than the one before; the nearest that would do is 1h:25h"),
        ("1h:1m", "tier 1, \"1h:1m\", must hold at least one value; the nearest that would do is 1h:1h"),
        ("1h:1y,1m:1d", "list the tiers from the finest"),
        ("1m:1d,", "tier 2, \"\", must be a step, a colon and a duration"),
        ("0s:1d", "must start with a step"),
        ("1M:5y", "must start with a step"),
        ("1m:forever", "must end with a duration"),
        ("1m:1.5", "must end with a duration"),
    ] {
        assert_refused(text.parse::<Retention>(), reason);
    }
}

#[everywhere]
fn taking_each_suggestion_in_turn_mends_any_retention() {
    let (mut random, mut mended) = (fastrand::Rng::with_seed(32), 0);
    for _ in 0..300 {
        let mut step = 1;
        let tier = |_| {
            step = step * random.u64(1..30) + random.u64(..3);
            format!("{step}s:{}m", random.u64(..10_000))
        };
        let mut tiers: Vec<_> = (0..3).map(tier).collect();
        for index in 0..tiers.len() {
            let Err(error) = tiers[..=index].join(",").parse::<Retention>() else { continue };
            let message = error.to_string();
            assert!(message.contains(&format!("tier {}, \"{}\"", index + 1, tiers[index])), "{message}");
            let Some((_, nearest)) = message.split_once("would do is ") else { break };
            tiers[index] = nearest.into();
            assert!(tiers[..=index].join(",").parse::<Retention>().is_ok(), "{message}");
            mended += 1;
        }
    }
    assert!(mended > 300);
}
