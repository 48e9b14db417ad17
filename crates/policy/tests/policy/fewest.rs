use crate::{assert_refused, draws, everywhere, lines};
use dripstone::{MAX_DEPTH, fewest};

#[everywhere]
fn no_subset_does_it_with_fewer() {
    for depth in 2..=14u64 {
        // Each subset of the ranks between the ends: its size, its widest gap and its greatest relative gap.
        let subsets: Vec<_> = (0..1u64 << (depth - 2))
            .map(|middle| {
                let ranks: Vec<_> =
                    (0..depth).filter(|rank| (1 << (depth - 1) | middle << 1 | 1) >> rank & 1 == 1).collect();
                let gaps = ranks.windows(2).map(|pair| (pair[1] - pair[0] - 1, depth - (pair[1] - 1)));
                let relative = gaps.clone().map(|(gap, age)| gap as f64 / age as f64).fold(0.0, f64::max);
                (ranks.len() as u64, gaps.map(|(gap, _)| gap).max().unwrap(), relative)
            })
            .collect();
        for max_gap in [None, Some(0), Some(1), Some(2), Some(3), Some(7)] {
            for limit in
                [0.0, 0.1, 0.2, 0.25, 1.0 / 3.0, 0.4, 0.5, 2.0 / 3.0, 0.99, 1.0, 1.5, 4.0, f64::INFINITY]
            {
                let meeting = subsets
                    .iter()
                    .filter(|&&(_, gap, relative)| gap <= max_gap.unwrap_or(gap) && relative <= limit);
                let least = meeting.map(|&(size, ..)| size).min();
                assert_eq!(fewest(depth, max_gap, Some(limit)).ok(), least, "{depth}, {max_gap:?}, {limit}");
            }
        }
    }
}

#[everywhere]
fn it_counts_what_a_walk_in_whole_numbers_does() {
    let mut random = fastrand::Rng::with_seed(13);
    for _ in 0..400 {
        let (over, under) = (random.u64(..60), [100, 1000, 2999][random.usize(..3)]);
        let (depth, max_gap) = (random.u64(1..200_000), random.u64(..3000));
        let next = |&age: &u64| (age < depth).then(|| age + 1 + max_gap.min(over * (age + 1) / under));
        let walked = std::iter::successors(Some(1), next).count() as u64;
        assert_eq!(
            fewest(depth, Some(max_gap), Some(over as f64 / under as f64)),
            Ok(walked),
            "{over}/{under}"
        );
    }
    for case in lines(include_str!("../../../../tests/reference/fewest.jsonl")) {
        let found =
            fewest(case["depth"].as_u64().unwrap(), case["maxGap"].as_u64(), case["maxRelativeGap"].as_f64());
        assert_eq!(found.ok(), case["fewest"].as_u64(), "{case}");
    }
}

#[everywhere]
fn no_policy_holds_fewer() {
    let ends_held = |(policy, depth): &(dripstone::Policy, u64)| {
        [0, depth.saturating_sub(1)].iter().all(|&rank| policy.index_of(rank, *depth).unwrap().is_some())
    };
    for (policy, depth) in draws::listable(14, 1000).filter(ends_held) {
        let set = policy.at(depth).unwrap();
        let least = fewest(depth, Some(set.worst_gap()), Some(set.worst_relative_gap())).unwrap();
        assert!(least <= set.count(), "{policy} at {depth}");
    }
}

#[everywhere]
fn huge_answers_are_not_counted_one_by_one() {
    assert_eq!(fewest(MAX_DEPTH, Some(0), None), Ok(MAX_DEPTH));
    assert_eq!(fewest(MAX_DEPTH, Some(1), None), Ok(1 << 52));
    for nothing in [0.0, -0.0, 1e-300] {
        assert_eq!(fewest(MAX_DEPTH, None, Some(nothing)), Ok(MAX_DEPTH));
    }
    // A billion ages for each gap from 0 to 999, so a billion times the harmonic number of 1,000.
    let harmonic: f64 = (1..=1000).map(|step| 1e9 / f64::from(step)).sum();
    assert!((fewest(1_000_000_000_000, None, Some(1e-9)).unwrap() as f64 - harmonic).abs() < 10.0);
    assert_eq!([0, 1, 2, MAX_DEPTH].map(|depth| fewest(depth, None, None).unwrap()), [0, 1, 2, 2]);
    assert_refused(fewest(MAX_DEPTH + 1, None, None), "depth must be at most");
    assert_refused(fewest(9, None, Some(f64::NAN)), "at least 0, got NaN");
}
