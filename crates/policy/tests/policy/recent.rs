use crate::{assert_refused, everywhere, lines, policy};
use dripstone::{Column, Curator, Policy, Seed};

/// The set after each deposit, with every class held as a list and the shares found by trying each.
fn replay(room: usize, depth: u64) -> impl Iterator<Item = Vec<u64>> {
    let (mut held, mut arrived) = (vec![Vec::<u64>::new(); 64], [0; 64]);
    (0..depth).map(move |rank| {
        if rank > 0 {
            held[rank.trailing_zeros() as usize].push(rank);
            arrived[rank.trailing_zeros() as usize] += 1;
        }
        if rank as usize >= room {
            let taken = |share: usize| arrived.iter().map(|&count: &usize| count.min(share)).sum::<usize>();
            let share = (0..).take_while(|&share| taken(share) < room).last().unwrap();
            for (class, members) in held.iter_mut().enumerate() {
                let places = share + usize::from(class < room - 1 - taken(share));
                members.drain(..members.len().saturating_sub(places));
            }
        }
        let mut ranks = [vec![0], held.concat()].concat();
        ranks.sort();
        ranks
    })
}

#[everywhere]
fn sets_and_deposits_follow_the_definition() {
    for room in (8..=24).chain([31, 64, 65, 100, 333]) {
        let policy = Policy::recent(room).unwrap();
        let mut log = Curator::new(policy);
        for (rank, expected) in (0..).zip(replay(room as usize, policy.max_depth().min(4200))) {
            log.push(rank).unwrap();
            assert_eq!(expected.len() as u64, room.min(rank + 1));
            assert_eq!(policy.retained(rank + 1).unwrap(), expected, "{policy} after {rank}");
            assert_eq!(log.values(), expected, "{policy} after {rank}");
        }
    }
}

#[everywhere]
fn deep_sets_are_those_of_the_reference() {
    let mut cases = 0;
    for case in lines(include_str!("../../../../tests/reference/recent.jsonl")) {
        let (policy, depth) = (policy(case["policy"].as_str().unwrap()), case["depth"].as_u64().unwrap());
        assert_eq!(
            serde_json::json!(policy.retained(depth).unwrap()),
            case["retained"],
            "{policy} at {depth}"
        );
        cases += 1;
    }
    assert!(cases > 50);
}

#[everywhere]
fn its_guarantee_is_never_looser_than_that_of_crpr() {
    let mut random = fastrand::Rng::with_seed(12);
    for room in (8..400).chain([1000, 4096, 100_000, 1 << 30]) {
        let (recent, curbed) = (Policy::recent(room).unwrap(), Policy::curbed(room).unwrap());
        let deepest = recent.max_depth().min(curbed.max_depth());
        // The guarantee of `crpr` loosens at powers of two, so the two are nearest just before one.
        let edges: Vec<_> =
            (1..=53).flat_map(|bits| [(1 << bits) - 1, 1 << bits, random.u64(1..1 << bits)]).collect();
        for depth in
            edges.into_iter().chain(1..300).chain([room, room + 1, deepest]).filter(|&depth| depth <= deepest)
        {
            let [ours, theirs] =
                [recent, curbed].map(|policy| policy.relative_gap_bound(depth).unwrap().unwrap());
            assert!(ours <= theirs, "{recent} at {depth}: {ours} against {theirs}");
            let rank = random.u64(..depth);
            assert!(recent.gap_bound(rank, depth).unwrap() <= curbed.gap_bound(rank, depth).unwrap());
        }
    }
}

#[everywhere]
fn it_has_packets_but_nothing_that_names_a_policy_of_hstrat() {
    let recent = policy("recent:20");
    let mut column = Column::new(recent, 5, Seed::new(1)).unwrap();
    column.deposit(1000).unwrap();
    let restored = Column::from_packet(&column.to_packet().unwrap(), recent, 5, Seed::new(2)).unwrap();
    assert!(restored.strata().eq(column.strata()));
    assert_refused(recent.check_hstrat(), "recent:20: hstrat has no such policy");
    assert!(recent.to_python().starts_with("exec('raise ValueError(\"recent:20: hstrat has no"));
    assert_refused(Policy::from_hstrat("", |_| Some(20.0)), "not one that dripstone has");
    #[cfg(feature = "serde")]
    {
        use dripstone::column::records::{ColumnRecords, PopulationRecords};
        assert_refused(serde_json::to_string(&ColumnRecords::new(&column)), "recent:20: hstrat has no");
        assert_refused(PopulationRecords::new(&[column]), "recent:20: hstrat has no");
    }
}
