use crate::{assert_refused, everywhere, lines, policy};
use dripstone::slots::{Hybrid, SlotCurator};
use dripstone::{Archive, Column, Curator, Seed, Series};
use serde_json::from_value;

#[everywhere]
fn slots_and_their_ranks_are_those_of_downstream() {
    let mut buffers = 0;
    for case in lines(include_str!("../../../../tests/reference/slots.jsonl")) {
        let policy = policy(case["policy"].as_str().unwrap());
        assert_eq!(policy.max_depth(), case["maxDepth"]);
        for (rank, slot) in from_value::<Vec<(u64, i64)>>(case["written"].clone()).unwrap() {
            assert_eq!(policy.slot(rank), Ok(slot.try_into().ok()), "{policy} for {rank}");
        }
        let slots: Vec<usize> = from_value(case["slots"].clone()).unwrap();
        for (depth, ranks) in from_value::<Vec<(u64, Vec<i64>)>>(case["held"].clone()).unwrap() {
            let (listed, direct) = (policy.slot_ranks(depth).unwrap(), policy.slots().unwrap());
            for (&slot, rank) in slots.iter().zip(ranks) {
                let expected = u64::try_from(rank).ok();
                assert_eq!([listed[slot], direct.rank_in(slot, depth)], [expected; 2], "{policy} at {depth}");
            }
            assert_eq!(policy.count(depth), Ok(listed.iter().flatten().count() as u64));
            buffers += 1;
        }
    }
    assert!(buffers > 250);
}

#[everywhere]
fn a_curator_goes_on_from_a_device_and_saves() {
    let mut device = SlotCurator::<Hybrid, f64, 32>::new(f64::NAN);
    let mut followed = Curator::new(policy("hybrid:32"));
    for rank in 0..600 {
        let mut read =
            Curator::from_slots(followed.policy(), device.depth(), device.slots().to_vec()).unwrap();
        assert!(read == followed && read.iter().eq(device.iter()));
        assert_eq!(Curator::from_bytes(&read.to_bytes()).as_ref(), Ok(&followed));
        device.push(rank.into()).unwrap();
        read.push(rank.into()).unwrap();
        followed = read;
    }
}

#[everywhere]
fn what_is_never_stored_is_dropped_at_once() {
    let (steady, mut gone) = (policy("steady:8"), Vec::new());
    let mut log = Curator::new(steady);
    for (rank, letter) in "abcdefghijk".chars().enumerate() {
        log.push_with(letter, |dropped, value| gone.push((rank, dropped, value))).unwrap();
    }
    assert_eq!(gone, [(8, 8, 'i'), (9, 4, 'e'), (10, 10, 'k')]);
    assert_eq!((steady.dropped(8), steady.dropped_at(8)), (Ok(vec![8]), Ok(Some(9))));
}

#[everywhere]
fn what_needs_both_ends_refuses_and_changes_nothing() {
    let reason = "needs the first and the newest rank";
    for slotted in ["steady:8", "stretched:8", "tilted:8", "hybrid:8"].map(policy) {
        let (mut curator, mut archive) = (Curator::new(slotted), Archive::new(slotted));
        assert_refused(curator.push_merging(1, |a, b| a + b), reason);
        assert_refused(archive.push_merging(1, |a, b| a + b), reason);
        assert_eq!((curator.depth(), archive.depth()), (0, 0));
        assert_refused(Series::new(slotted), reason);
        assert_refused(Column::new(slotted, 8, Seed::new(1)), reason);
        assert_refused(Column::from_packed(slotted, 8, 2, &[1, 2], Seed::new(1)), reason);
    }
}

#[everywhere]
fn slot_queries_name_their_faults() {
    assert_refused(policy("recent:8").slot(0), "recent:8 has no slots");
    assert_refused(policy("rpr:2").slot_ranks(5), "rpr:2 has no slots");
    assert_refused(Curator::from_slots(policy("fr:1"), 1, vec![0]), "fr:1 has no slots");
    assert_refused(policy("tilted:8").slot(255), "less than its maxDepth, 255, got 255");
    assert_refused(policy("tilted:8").slot_ranks(256), "maxDepth");
    assert_refused(
        Curator::from_slots(policy("tilted:8"), 3, vec![0; 3]),
        "has 8 slots, but there are 3 values",
    );
    assert_refused(Curator::from_slots(policy("tilted:8"), 256, vec![0; 8]), "maxDepth");
}
