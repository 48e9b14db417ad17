use crate::{draws, everywhere};
use dripstone::{Origin, Schedule, Stratum};

#[everywhere]
fn nothing_comes_back_and_dropped_is_the_difference() {
    for (policy, depth) in draws::listable(1, 6000).filter(|(policy, depth)| *depth < policy.max_depth()) {
        let (before, after) = (policy.retained(depth).unwrap(), policy.retained(depth + 1).unwrap());
        assert!(after.is_sorted_by(|a, b| a < b) && after.last() <= Some(&depth));
        if matches!(policy.family().origin(), Origin::Paper | Origin::Dripstone) {
            assert!(policy.holds_ends() && after[0] == 0 && after.last() == Some(&depth));
        }
        assert!(
            after.iter().all(|rank| *rank == depth || before.binary_search(rank).is_ok()),
            "{policy} at {depth}"
        );
        let gone: Vec<_> =
            before.into_iter().chain([depth]).filter(|rank| after.binary_search(rank).is_err()).collect();
        assert_eq!(policy.dropped(depth).unwrap(), gone, "{policy} at {depth}");
    }
}

#[everywhere]
fn sizes_and_gaps_stay_within_their_bounds() {
    for (policy, depth) in draws::listable(2, 3000) {
        let ranks = policy.retained(depth).unwrap();
        let bound = policy.size_bound(depth).unwrap();
        assert!(
            ranks.len() as u64 <= bound && bound <= policy.size_cap().unwrap_or(u64::MAX),
            "{policy} at {depth}"
        );
        let (mut worst, mut worst_relative) = (0, 0.0f64);
        let starts = [0].into_iter().chain(ranks.iter().map(|rank| rank + 1));
        for (start, &next) in starts.zip(ranks.iter().chain([&depth])).filter(|(start, next)| start < next) {
            let (gap, youngest) = (next - start, next - 1);
            assert!(
                gap <= policy.gap_bound(youngest, depth).unwrap().unwrap_or(u64::MAX),
                "{policy} at {depth}"
            );
            (worst, worst_relative) =
                (worst.max(gap), worst_relative.max(gap as f64 / (depth - youngest) as f64));
        }
        let retained = policy.at(depth).unwrap();
        assert_eq!((retained.worst_gap(), retained.worst_relative_gap()), (worst, worst_relative));
        assert!(worst_relative <= policy.relative_gap_bound(depth).unwrap().unwrap_or(f64::INFINITY));
    }
}

#[everywhere]
fn every_query_agrees_with_the_list() {
    let mut random = fastrand::Rng::with_seed(3);
    for (policy, depth) in draws::listable(3, 1800).filter(|(_, depth)| *depth > 0) {
        let ranks = policy.retained(depth).unwrap();
        assert_eq!(policy.count(depth).unwrap(), ranks.len() as u64);
        let index = random.usize(..ranks.len());
        assert_eq!(policy.rank_at(index as u64, depth).unwrap(), ranks[index]);
        for rank in [ranks[index], ranks[index].saturating_sub(1), random.u64(..depth), 0, depth - 1] {
            let found = ranks.binary_search(&rank).ok().map(|index| index as u64);
            assert_eq!(policy.index_of(rank, depth).unwrap(), found);
            let next = ranks.partition_point(|&held| held <= rank);
            let (retained, before) = (policy.at(depth).unwrap(), ranks[..next].last().copied());
            assert_eq!(retained.at_or_before(rank).map(|stratum| stratum.rank), before);
            let gap = ranks.get(next).unwrap_or(&depth) - before.map_or(0, |a| a + 1);
            assert_eq!(policy.gap(rank, depth).unwrap(), gap);
            let covering = retained.gap_stretches().filter(|(ranks, _)| ranks.contains(&rank));
            assert!(covering.map(|(_, gap)| gap).eq([gap]));
            assert_eq!(
                retained.gaps().map(|run| run.count * (run.step - 1)).sum::<u64>(),
                depth - retained.count()
            );
            let within = retained.runs_in(rank / 2..rank).flat_map(|run| run.ranks()).collect::<Vec<_>>();
            assert!(ranks.iter().filter(|held| (rank / 2..rank).contains(held)).eq(&within));

            let end = policy.dropped_at(rank).unwrap();
            assert_eq!(end.is_none_or(|end| end > depth), found.is_some());
            let held_at = |depth| policy.index_of(rank, depth).unwrap().is_some();
            let ends_at = |end| (end == rank + 1 || held_at(end - 1)) && !held_at(end);
            assert!(end.map_or_else(|| held_at(policy.max_depth()), ends_at));
        }
    }
}

#[everywhere]
fn each_fast_path_drops_what_the_sets_say() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..1400 {
        let policy = draws::policy(&mut random);
        let start = draws::depth(&mut random, policy).saturating_sub(150);
        let mut schedule = Schedule::new(policy, start).unwrap();
        let mut before = policy.at(start).unwrap();
        for depth in start..(start + 300).min(policy.max_depth()) {
            let (after, mut dropped) = (policy.at(depth + 1).unwrap(), Vec::<Stratum>::new());
            schedule.deposit(|stratum| dropped.push(stratum)).unwrap();
            before.extend_to(depth + 1);
            assert_eq!(dropped, before.dropped_by(&after).collect::<Vec<_>>(), "{policy} at {depth}");
            before = after;
        }
    }
}

#[everywhere]
fn count_ranges_hold_every_count() {
    let mut random = fastrand::Rng::with_seed(10);
    for _ in 0..2300 {
        let policy = draws::policy(&mut random);
        let last = (draws::depth(&mut random, policy) + random.u64(..100)).min(policy.max_depth());
        let depths = last.saturating_sub(random.u64(..200))..=last;
        let counts: Vec<_> = depths.clone().map(|depth| policy.count(depth).unwrap()).collect();
        let (least, most) = (*counts.iter().min().unwrap(), *counts.iter().max().unwrap());
        let [low, high] = policy.count_range(depths.clone()).unwrap();
        let in_force = policy.in_force(last).unwrap();
        let slack = if in_force.family().name == "gsnr" { in_force.arguments()[0] + 1 } else { 0 };
        let close = (low..=low + slack).contains(&least) && (most..=most + slack).contains(&high);
        assert!(close, "{policy} over {depths:?}: {low} to {high} around {least} to {most}");
    }
}

#[everywhere]
fn count_ranges_hold_across_many_doublings() {
    let mut random = fastrand::Rng::with_seed(11);
    for _ in 0..300 {
        let policy = dripstone::Policy::geometric(random.u64(1..300), random.u64(1..20)).unwrap();
        let last = draws::depth(&mut random, policy);
        let first = random.u64(..=last);
        let [low, high] = policy.count_range(first..=last).unwrap();
        for depth in [first, last].into_iter().chain((0..50).map(|_| random.u64(first..=last))) {
            assert!(
                (low..=high).contains(&policy.count(depth).unwrap()),
                "{policy} at {depth}, from {first} to {last}"
            );
        }
    }
}
