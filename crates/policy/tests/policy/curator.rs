use crate::{assert_refused, draws, everywhere, policy};
use dripstone::Curator;

pub const BOUNDED: [&str; 12] = [
    "tiers:10x1,12x5,9x60",
    "dpr:8",
    "dpr-tapered:8",
    "gsnr:6",
    "gsnr:20,1",
    "crpr:20",
    "crpr:64",
    "recent:64",
    "steady:8",
    "stretched:32",
    "tilted:64",
    "hybrid:256",
];

#[everywhere]
fn values_keep_their_ranks_over_a_long_stream() {
    for spelling in BOUNDED.into_iter().chain(["fr:3200", "rpr:4"]) {
        let mut log = Curator::new(policy(spelling));
        for rank in 0..1_200_000 {
            log.push(rank).unwrap();
            if rank < 300 || rank % 997 == 0 {
                assert_eq!(log.values(), log.policy().retained(rank + 1).unwrap(), "{spelling} at {rank}");
            }
        }
    }
}

#[everywhere]
fn every_value_is_either_held_or_reported_once() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..60 {
        let (mut log, mut seen) = (Curator::new(draws::lasting(&mut random, 1000)), Vec::new());
        for rank in 0..1000 {
            let mut gone = Vec::new();
            log.push_with(format!("#{rank}"), |rank, value| gone.push((rank, value))).unwrap();
            assert!(gone.iter().map(|(rank, _)| *rank).eq(log.policy().dropped(rank).unwrap()));
            seen.extend(gone);
        }
        seen.extend(log.iter().map(|(rank, value)| (rank, value.clone())));
        seen.sort();
        assert!(seen.into_iter().eq((0..1000).map(|rank| (rank, format!("#{rank}")))));
    }
}

#[everywhere]
fn indexed_pushes_read_only_survivors_and_mix_with_single_ones() {
    let mut random = fastrand::Rng::with_seed(6);
    for (policy, depth) in draws::listable(6, 400) {
        let mut log = Curator::new(policy);
        log.push_indexed(random.u64(..=depth), |offset| offset).unwrap();
        log.push_all(log.depth()..depth.min(log.depth() + 20)).unwrap();
        let (mut log, start, mut reads) = (log.clone(), log.depth(), Vec::new());
        let read = |offset| {
            reads.push(start + offset);
            start + offset
        };
        log.push_indexed(depth - start, read).unwrap();
        assert_eq!(log.values(), policy.retained(depth).unwrap());
        assert!(log.range(start..).map(|(rank, _)| rank).eq(reads));
    }
}

#[everywhere]
fn a_push_past_the_limit_changes_nothing() {
    for spelling in ["rpr:2", "gsnr:4", "dpr:3", "steady:8", "tilted:8", "hybrid:16"] {
        let mut log = Curator::new(policy(spelling));
        let max = log.policy().max_depth();
        log.push_indexed(max - 5, |rank| rank).unwrap();
        assert_refused(log.push_all(max - 5..), "maxDepth");
        assert_refused(log.push(0), "maxDepth");
        assert_eq!((log.depth(), log.values()), (max, &log.policy().retained(max).unwrap()[..]));
    }
}
