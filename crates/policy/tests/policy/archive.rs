use crate::{assert_refused, draws, everywhere, policy};
use dripstone::{Archive, Curator};

#[everywhere]
fn an_archive_holds_and_drops_what_the_sets_say() {
    let mut random = fastrand::Rng::with_seed(16);
    for mixed in [[false; 80], [true; 80]].concat() {
        let policy = draws::lasting(&mut random, 10_000);
        let start = draws::depth(&mut random, policy).min(policy.max_depth() - 2000);
        let start = if policy.count(start).unwrap() < 3000 { start } else { 0 };
        let mut curator = Curator::new(policy);
        curator.push_indexed(start, |rank| rank).unwrap();
        let mut log = Archive::from(curator);
        let first_watched = start + random.u64(..3000);
        for rank in start..start + 2000 {
            let after = policy.at(rank + 1).unwrap();
            if mixed && (rank < first_watched || random.u8(..4) == 0) {
                log.push(rank).unwrap();
            } else {
                let mut gone = Vec::new();
                log.push_with(rank, |rank, value| gone.push((rank, value))).unwrap();
                let mut before = policy.at(rank).unwrap();
                before.extend_to(rank + 1);
                assert!(
                    before.dropped_by(&after).map(|stratum| (stratum.rank, stratum.rank)).eq(gone),
                    "{policy} at {rank}"
                );
            }
            let asked = rank - random.u64(..=rank.min(300));
            assert_eq!(log.get(asked), after.index_of(asked).map(|_| &asked));
            if rank % 97 == 0 {
                assert!(
                    log.iter().map(|(rank, &value)| (rank, value)).eq(after.ranks().map(|rank| (rank, rank)))
                );
                assert_eq!((log.depth(), log.len() as u64), (rank + 1, after.count()));
            }
        }
        assert_eq!(Curator::from(log).values(), policy.retained(start + 2000).unwrap());
    }
}

#[everywhere]
fn large_rooms_keep_their_ranks() {
    for spelling in [
        "dpr:5000",
        "dpr-tapered:5000",
        "gsnr:40,200",
        "crpr:10000",
        "recent:10000",
        "rpr:900",
        "fr:3",
        "tiers:600x1,2880x60,8760x3600",
        "steady:4096",
        "stretched:4096",
        "tilted:65536",
        "hybrid:16384",
    ] {
        let mut log = Archive::new(policy(spelling));
        (0..200_000).for_each(|rank| log.push(rank).unwrap());
        assert_eq!(Curator::from(log).values(), policy(spelling).retained(200_000).unwrap(), "{spelling}");
    }
}

#[everywhere]
fn a_value_with_a_destructor_goes_at_once() {
    let (shared, mut log) = (std::rc::Rc::new(()), Archive::new(policy("recent:16")));
    for _ in 0..600 {
        log.push(shared.clone()).unwrap();
        assert_eq!(std::rc::Rc::strong_count(&shared), 1 + log.len());
    }
}

#[everywhere]
fn merging_passes_over_what_plain_pushes_dropped() {
    let (mut log, mut curator) = (Archive::new(policy("rpr:2")), Curator::new(policy("rpr:2")));
    for rank in 0..300u64 {
        log.push(rank).unwrap();
        curator.push(rank).unwrap();
    }
    for rank in 300..900 {
        log.push_merging(rank, |older, newer| older + newer).unwrap();
        curator.push_merging(rank, |older, newer| older + newer).unwrap();
    }
    assert_eq!(Curator::from(log).values(), curator.values());
}

#[everywhere]
fn an_archive_at_its_limit_changes_no_more() {
    let mut log = Archive::new(policy("recent:8"));
    (0..128).for_each(|rank| log.push(rank).unwrap());
    assert_refused(log.push(0), "maxDepth");
    assert_refused(log.push_merging(0, |_, _| 0), "maxDepth");
    assert_eq!(Curator::from(log).values(), policy("recent:8").retained(128).unwrap());
}

#[everywhere]
fn the_difference_of_two_sets_is_that_of_their_lists() {
    let mut random = fastrand::Rng::with_seed(17);
    for (policy, depth) in draws::listable(17, 1500) {
        let later = depth + random.u64(..=(policy.max_depth() - depth).min(500));
        let (mut stored, after) = (policy.at(depth).unwrap(), policy.at(later).unwrap());
        stored.extend_to(random.u64(depth..=later));
        let kept: Vec<_> = after.ranks().collect();
        let (stay, go): (Vec<_>, Vec<_>) =
            (0..).zip(stored.ranks()).partition(|(_, rank)| kept.binary_search(rank).is_ok());
        assert!(
            stored.dropped_by(&after).map(|stratum| (stratum.index, stratum.rank)).eq(go),
            "{policy} at {depth}"
        );
        let indices = stored.indices_of(&after, 0..later).flat_map(|run| run.ranks());
        assert!(indices.eq(stay.into_iter().map(|(index, _)| index)), "{policy} at {depth}");
    }
}
