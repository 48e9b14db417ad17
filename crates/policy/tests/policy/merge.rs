use crate::{assert_refused, draws, everywhere};
use dripstone::{Archive, Curator, Policy};

fn join(older: &String, newer: &String) -> String {
    format!("{older}{newer}")
}

fn word(rank: u64) -> String {
    format!("{rank},")
}

/// For each rank held, the words of every rank from it up to the next.
fn folds(policy: Policy, depth: u64) -> Vec<String> {
    let edges = [policy.retained(depth).unwrap(), vec![depth]].concat();
    edges.windows(2).map(|edges| (edges[0]..edges[1]).map(word).collect()).collect()
}

#[everywhere]
fn each_value_is_the_fold_of_the_ranks_that_it_stands_for() {
    let mut random = fastrand::Rng::with_seed(18);
    let mut policies: Vec<_> = (0..60).map(|_| draws::merging(&mut random, 2000)).collect();
    // Under the last two, several values expire at one push.
    policies.extend(["tiers:1x1", "tiers:7x1,9x3", "tiers:7x1,1x8", "tiers:3x1,1x4,1x8"].map(crate::policy));
    for policy in policies {
        let mut curator = Curator::new(policy);
        while curator.depth() < 1200 {
            for rank in curator.depth()..curator.depth() + random.u64(..60) {
                curator.push_merging(word(rank), join).unwrap();
            }
            assert_eq!(curator.values(), folds(policy, curator.depth()), "{policy}");
            let mut archive =
                Archive::from(Curator::from_values(policy, curator.depth(), curator.into_values()).unwrap());
            for rank in archive.depth()..archive.depth() + random.u64(..700) {
                archive.push_merging(word(rank), join).unwrap();
            }
            curator = archive.into();
            assert_eq!(curator.values(), folds(policy, curator.depth()), "{policy}");
        }
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn a_merge_that_panics_changes_nothing() {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
    // The second merge of a push fails, so the first must be undone.
    let failing = || {
        let mut calls = 0;
        move |older: &String, newer: &String| {
            calls += 1;
            if calls == 2 { resume_unwind(Box::new(())) } else { join(older, newer) }
        }
    };
    for policy in ["rpr:1", "dpr:5", "gsnr:3"].map(crate::policy) {
        let (mut curator, mut archive, mut failures) = (Curator::new(policy), Archive::new(policy), 0);
        for rank in 0..400 {
            if catch_unwind(AssertUnwindSafe(|| curator.push_merging(word(rank), failing()))).is_err() {
                assert!(
                    catch_unwind(AssertUnwindSafe(|| archive.push_merging(word(rank), failing()))).is_err()
                );
                assert_eq!(
                    (curator.values(), &Curator::from(archive.clone())),
                    (&folds(policy, rank)[..], &curator)
                );
                curator.push_merging(word(rank), join).unwrap();
                failures += 1;
            }
            archive.push_merging(word(rank), join).unwrap();
        }
        assert!(failures > 3 && curator.values() == folds(policy, 400) && Curator::from(archive) == curator);
    }
}

#[everywhere]
fn a_curator_is_saved_as_merging_and_then_refuses_a_plain_push() {
    let mut sums = Archive::new(crate::policy("recent:12"));
    (0..200).for_each(|_| sums.push_merging(1.0, |older, newer| older + newer).unwrap());
    let bytes = include_bytes!("../../../../tests/samples/curator-v2.bin");
    assert_eq!(Curator::from(sums).to_bytes(), bytes);

    let mut restored = Curator::<f64>::from_bytes(bytes).unwrap();
    assert_refused(restored.push(1.0), "use push_merging");
    assert_refused(restored.push_indexed(9, |_| 1.0), "use push_merging");
    assert_refused(Archive::from(restored.clone()).push(1.0), "use push_merging");
    restored.push_merging(1.0, |older, newer| older + newer).unwrap();
    assert_eq!(restored.values().iter().sum::<f64>(), 201.0);

    #[cfg(feature = "serde")]
    {
        let text = include_str!("../../../../tests/samples/curator-v2.json").trim();
        let mut restored: Curator<u32> = serde_json::from_str(text).unwrap();
        assert_refused(restored.push(1), "use push_merging");
        assert_eq!(serde_json::to_string(&restored).unwrap(), text);
    }
}
