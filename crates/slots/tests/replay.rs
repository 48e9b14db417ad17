//! Every closed form, against a buffer that is written one rank at a time.

use dripstone_slots::{Dropped, Hybrid, Kind, Marker, SlotCurator, SlotPolicy, Steady, Stretched, Tilted};
use std::collections::BTreeSet;

const KINDS: [Kind; 4] = [Kind::Steady, Kind::Stretched, Kind::Tilted, Kind::Hybrid];

fn policies(sizes: &[usize]) -> impl Iterator<Item = SlotPolicy> {
    sizes.iter().flat_map(|&size| KINDS.map(|kind| SlotPolicy::new(kind, size).unwrap()))
}

fn lookup(policy: SlotPolicy, depth: u64) -> Vec<Option<u64>> {
    (0..policy.size()).map(|slot| policy.rank_in(slot, depth)).collect()
}

/// Starts from what `rank_in` says of the first depth, and checks all that is said of later ones.
fn replay(policy: SlotPolicy, depths: std::ops::Range<u64>, check_every: u64) {
    let mut buffer = lookup(policy, depths.start);
    let mut held: Vec<u64> = BTreeSet::from_iter(buffer.iter().flatten().copied()).into_iter().collect();
    for rank in depths.start..depths.end.min(policy.max_depth()) {
        held.push(rank);
        let gone = policy.slot(rank).map_or(Some(rank), |slot| buffer[slot].replace(rank));
        let dropped = gone.map(|rank| Dropped { index: held.binary_search(&rank).unwrap() as u64, rank });
        assert_eq!(policy.dropped(rank), dropped, "{policy:?} at {rank}");
        dropped.map(|dropped| held.remove(dropped.index as usize));
        let depth = rank + 1;
        if depth % check_every == 0 {
            assert_eq!(held.len() as u64, depth.min(policy.size() as u64));
            assert_eq!(policy.ranks(depth).collect::<Vec<_>>(), held, "{policy:?} at {depth}");
            assert_eq!(lookup(policy, depth), buffer, "{policy:?} at {depth}");
            check_gaps(policy, &held, depth);
            let few_runs = matches!(policy.kind(), Kind::Steady | Kind::Stretched);
            assert!(!few_runs || policy.runs(depth).count() < 64, "{policy:?} at {depth}");
        }
    }
}

fn check_gaps(policy: SlotPolicy, held: &[u64], depth: u64) {
    let (numerator, denominator) = policy.relative_gap_bound(depth).unwrap();
    let mut first_missing = 0;
    for &next in held.iter().chain([&depth]) {
        if next > first_missing {
            let (gap, youngest) = (next - first_missing, next - 1);
            let bound = policy.gap_bound(youngest, depth).unwrap();
            assert!(gap <= bound, "{policy:?} at {depth}: {gap} before {next}");
            let allowed = u128::from(numerator) * u128::from(depth - youngest);
            assert!(u128::from(bound) * u128::from(denominator) <= allowed, "{policy:?} at {depth}");
        }
        first_missing = next + 1;
    }
}

#[test]
fn small_buffers_from_the_start() {
    policies(&[8, 16]).for_each(|policy| replay(policy, 0..70_000, 1));
    policies(&[32, 64, 128]).for_each(|policy| replay(policy, 0..5000, 1));
}

#[test]
fn large_buffers_from_the_start() {
    policies(&[256, 1024]).for_each(|policy| replay(policy, 0..70_000, 211));
    policies(&[65_536]).for_each(|policy| replay(policy, 0..280_000, 35_003));
}

#[test]
fn around_the_turning_points_of_every_epoch() {
    for policy in policies(&[32, 64, 256, 4096]) {
        let check_every = if policy.size() > 256 { 37 } else { 1 };
        for eighth in (8..50).map(|bits| 1 << bits) {
            for depth in (8..16).map(|eighths| eighths * eighth).filter(|&depth| depth <= policy.max_depth())
            {
                replay(policy, depth - 20..depth + 20, check_every);
            }
        }
        replay(policy, policy.max_depth() - 40..u64::MAX, check_every);
    }
}

#[test]
fn runs_follow_the_classes_and_not_the_slots() {
    for policy in policies(&[1024, 65_536]).filter(|policy| policy.kind() != Kind::Hybrid) {
        let counts = (1..=400).map(|row| policy.runs(row * 2_500_000_000).count());
        // Early in an epoch, the stale members of a tilted class lie among other ranks, and break up their runs.
        let typical =
            if policy.kind() == Kind::Tilted { counts.sum::<usize>() / 400 } else { counts.max().unwrap() };
        assert!(typical < 50, "{policy:?} has {typical}");
    }
}

#[test]
fn nothing_is_answered_past_the_limits() {
    for size in [0, 1, 4, 9, 100, 131_072, usize::MAX] {
        assert_eq!(SlotPolicy::new(Kind::Steady, size), None);
    }
    for policy in policies(&[8, 32, 65_536]) {
        for past in [policy.max_depth() + 1, u64::MAX] {
            assert_eq!(
                (policy.slot(past - 1), policy.slot(past), policy.dropped(past - 1)),
                (None, None, None)
            );
            assert_eq!((policy.rank_in(0, past), policy.ranks(past).next()), (None, None));
            assert_eq!((policy.gap_bound(0, past), policy.relative_gap_bound(past)), (None, None));
        }
        assert_eq!((policy.rank_in(policy.size(), 20), policy.gap_bound(20, 20)), (None, None));
    }
}

fn a_curator_writes_one_slot_and_reads_back_in_order<K: Marker + Clone>() {
    let (mut log, policy) = (SlotCurator::<K, u64, 16>::new(u64::MAX), SlotCurator::<K, u64, 16>::POLICY);
    for rank in 0..policy.max_depth().min(3000) {
        let mut expected = *log.slots();
        if let Some(slot) = log.push(rank).unwrap() {
            expected[slot] = rank;
        }
        assert_eq!(log.slots(), &expected);
        let held = BTreeSet::from_iter(expected.into_iter().filter(|&value| value != u64::MAX));
        assert!(log.iter().eq(held.iter().map(|rank| (*rank, rank))));
        assert!((0..rank + 3).all(|asked| log.get(asked) == held.get(&asked)));
        assert_eq!((log.depth(), log.len()), (rank + 1, held.len()));
    }
    let mut full = SlotCurator::<K, u64, 16>::from_slots(policy.max_depth(), *log.slots()).unwrap();
    assert_eq!(full.push(0).unwrap_err().max_depth, policy.max_depth());
    assert_eq!((full.depth(), full.slots()), (policy.max_depth(), log.slots()));
}

#[test]
fn curators_of_each_kind() {
    a_curator_writes_one_slot_and_reads_back_in_order::<Steady>();
    a_curator_writes_one_slot_and_reads_back_in_order::<Stretched>();
    a_curator_writes_one_slot_and_reads_back_in_order::<Tilted>();
    a_curator_writes_one_slot_and_reads_back_in_order::<Hybrid>();
}
