//! The bound of `docs/limit.md`, against the best of all policies and against the catalogue.

use crate::{assert_refused, draws, everywhere, policy};
use dripstone::{CATALOGUE, Demands, Favor, MAX_DEPTH, choose_among, fewest, fewest_online};
use std::collections::HashSet;

/// Whether the ranks `older` and `newer` may be neighbours at `depth`.
fn may_adjoin(older: u64, newer: u64, depth: u64, limit: f64) -> bool {
    (newer - older - 1) as f64 / (depth - newer + 1) as f64 <= limit
}

/// Every set, as bits, that can follow `set` when a rank arrives and `most` or fewer are dropped.
fn successors(set: u64, depth: u64, limit: f64, most: u32) -> HashSet<u64> {
    let mut found = HashSet::from([set | 1 << (depth - 1)]);
    for _ in 0..most {
        for set in found.clone() {
            let ranks: Vec<_> = (0..depth).filter(|rank| set >> rank & 1 == 1).collect();
            let droppable = ranks.windows(3).filter(|three| may_adjoin(three[0], three[2], depth, limit));
            found.extend(droppable.map(|three| set ^ 1 << three[1]));
        }
    }
    found
}

/// The least room in which any policy reaches `last`. A policy gains nothing by dropping a rank before it must.
fn least_room(last: u64, limit: f64) -> u64 {
    let suffices = |&room: &u64| {
        let mut sets = HashSet::from([(1u64 << room) - 1]);
        for depth in room + 1..=last {
            let next = sets.iter().flat_map(|&set| successors(set, depth, limit, 1));
            sets = next.filter(|set| u64::from(set.count_ones()) == room).collect();
        }
        !sets.is_empty()
    };
    (2..=last).find(suffices).unwrap()
}

/// The least sum of sizes over the depths up to `last`, among all policies.
///
/// That is the sum of the ranks' lives. Between two neighbours, whichever rank went last parts two smaller
/// problems, and it is best dropped at the first depth at which those neighbours may adjoin.
fn least_total(last: u64, limit: f64) -> u64 {
    // For each width: how many depths its newer end must have been held, and the least sum of the lives within it.
    let (mut waits, mut inner) = (vec![0, 0], vec![0, 0]);
    let mut wait = 0;
    for width in 2.. {
        while !may_adjoin(0, width, width + 1 + wait, limit) {
            wait += 1;
        }
        if width + 1 + wait > last {
            break;
        }
        let parted_at =
            |rank: u64| inner[rank as usize] + inner[(width - rank) as usize] + width - rank + wait;
        inner.push((1..width).map(parted_at).min().unwrap());
        waits.push(wait);
    }
    // For each rank: the least sum of the lives up to it, if it is held to the end.
    let mut up_to = vec![last];
    for rank in 1..last as usize {
        let life = last - rank as u64;
        let widths = (1..inner.len().min(rank + 1)).take_while(|&width| waits[width] < life);
        up_to.push(widths.map(|width| up_to[rank - width] + inner[width]).min().unwrap() + life);
    }
    up_to[last as usize - 1]
}

#[everywhere]
fn a_search_of_all_policies_needs_at_least_the_bound() {
    let mut costs_of_not_knowing = 0;
    for (limit, last) in [(0.1, 24), (0.25, 24), (0.5, 28), (1.0, 40), (2.0, 60)] {
        for depth in [2, 5, 9, 16, last] {
            let (room, bound) = (least_room(depth, limit), fewest_online(depth, None, Some(limit)).unwrap());
            assert!(bound <= room, "{limit} to {depth}: {bound} is over {room}");
            costs_of_not_knowing += room - fewest(depth, None, Some(limit)).unwrap();
        }
    }
    assert!(costs_of_not_knowing > 0);
}

#[everywhere]
fn the_least_total_is_that_of_a_search_of_all_policies() {
    for limit in [0.2, 0.5, 1.0, 3.0] {
        let mut totals = std::collections::HashMap::from([(1u64, 1u64)]);
        for depth in 2..=11 {
            for (set, total) in std::mem::take(&mut totals) {
                for next in successors(set, depth, limit, set.count_ones()) {
                    let least = totals.entry(next).or_insert(u64::MAX);
                    *least = (total + u64::from(next.count_ones())).min(*least);
                }
            }
            assert_eq!(totals.values().min(), Some(&least_total(depth, limit)), "{limit} to {depth}");
        }
    }
}

/// A search of sets stops long before the bound passes `fewest`. But the argument bounds the mean size, whose least
/// value can be found exactly at depths where it does.
#[everywhere]
fn the_bound_is_just_under_the_least_mean_size_of_any_policy() {
    for (limit, depth) in [(0.01, 30_000), (0.05, 20_000), (0.1, 20_000), (0.2, 20_000)] {
        let mean = least_total(depth, limit) as f64 / depth as f64;
        let bound = fewest_online(depth, None, Some(limit)).unwrap();
        assert!(bound > fewest(depth, None, Some(limit)).unwrap());
        assert!((bound as f64..1.1 * bound as f64).contains(&mean), "{limit} to {depth}: {bound} and {mean}");
    }
}

#[everywhere]
fn no_family_beats_it_with_the_gaps_that_it_really_has() {
    let (mut random, mut beyond_fewest) = (fastrand::Rng::with_seed(33), 0);
    let close = ["recent:100", "recent:200", "rpr:9", "rpr:15", "crpr:200", "tilted:128"].map(policy);
    for policy in close.into_iter().chain((0..40).map(|_| draws::lasting(&mut random, 10_000))) {
        let (mut set, mut room, mut limit) = (policy.at(0).unwrap(), 0, 0.0f64);
        for depth in 1..=10_000 {
            policy.refill(depth, &mut set).unwrap();
            let ends_missing = [0, depth - 1].iter().filter(|&&end| set.index_of(end).is_none()).count();
            (room, limit) =
                (room.max(set.count() + ends_missing as u64), limit.max(set.worst_relative_gap()));
            if depth % 1000 == 0 {
                let bound = fewest_online(depth, None, Some(limit)).unwrap();
                assert!(bound <= room, "{policy} to {depth}");
                beyond_fewest += u32::from(bound > fewest(depth, None, Some(limit)).unwrap());
            }
        }
    }
    assert!(beyond_fewest > 20, "{beyond_fewest}");
}

#[everywhere]
fn no_family_promises_more_at_any_depth() {
    for (room, depth) in
        [64, 256, 1024, 8192].into_iter().flat_map(|room| [20, 30, 40, 52].map(|bits| (room, 1 << bits)))
    {
        for choice in choose_among(&Demands::new(room, depth, Favor::Recent), CATALOGUE).unwrap() {
            let bound = fewest_online(depth, None, choice.relative_gap_bound).unwrap();
            assert!(bound <= choice.size_bound, "{} to {depth}", choice.policy);
        }
    }
}

#[everywhere]
fn where_the_bound_says_nothing_it_is_the_plain_answer() {
    for depth in [0, 1, 2, 1000, MAX_DEPTH] {
        for limit in [None, Some(0.0), Some(-0.0), Some(1e-300), Some(1e300), Some(f64::INFINITY)] {
            assert_eq!(fewest_online(depth, None, limit), fewest(depth, None, limit));
        }
    }
    assert_eq!(fewest_online(1_000_000, Some(9), Some(0.1)), fewest(1_000_000, Some(9), Some(0.1)));
    assert_refused(fewest_online(9, None, Some(-1.0)), "at least 0");
}
