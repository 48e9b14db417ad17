//! JavaScript's tests read and write the same sample.

use crate::{assert_refused, draws, everywhere, policy};
use dripstone::series::{Clock, Tick};
use dripstone::{Policy, Timeline};

fn stepped<T>(policy: Policy, steps: u64) -> Timeline<T> {
    Timeline::new(policy, Clock::new(Tick::Steps(steps)).unwrap()).unwrap()
}

/// Steps from 0, with bursts, repeats, late ones and outages. Each value is its own index.
fn stream(random: &mut fastrand::Rng) -> Vec<(i64, usize)> {
    let mut now = 0;
    let next = |index| {
        let step = if random.u8(..8) == 0 { random.i64(0..=now) } else { now };
        now += [0, random.i64(0..25), random.i64(0..25), random.i64(0..400)][random.usize(..4)];
        (step, index)
    };
    (0..300).map(next).collect()
}

/// What has come to each bin that has anything, by time and then by arrival.
fn bins(policy: Policy, added: &[(i64, usize)]) -> Vec<Vec<(i64, usize)>> {
    let mut sorted = added.to_vec();
    sorted.sort();
    let depth = sorted[sorted.len() - 1].0 as u64 / 10 + 1;
    let edges = [policy.retained(depth).unwrap(), vec![depth]].concat();
    let within = |edges: &[u64]| -> Vec<_> {
        sorted
            .iter()
            .copied()
            .filter(|&(step, _)| (edges[0]..edges[1]).contains(&(step as u64 / 10)))
            .collect()
    };
    edges.windows(2).map(within).filter(|bin| !bin.is_empty()).collect()
}

#[everywhere]
fn every_value_is_held_or_reported_once() {
    let mut random = fastrand::Rng::with_seed(31);
    for _ in 0..40 {
        let (policy, added) = (draws::merging(&mut random, 1 << 20), stream(&mut random));
        let (mut kept, mut seen) = (stepped(policy, 10), Vec::new());
        for &(step, value) in &added {
            kept.add_with(value, step, |_, value| seen.push(value)).unwrap();
        }
        let mut held: Vec<_> = bins(policy, &added).iter().map(|bin| bin[0]).collect();
        held.extend(added.iter().max());
        held.dedup();
        let copied = |(step, &value): (i64, &usize)| (step, value);
        assert_eq!(kept.iter().map(copied).collect::<Vec<_>>(), held, "{policy}");
        seen.extend(held.iter().map(|&(_, value)| value));
        seen.sort();
        assert!(seen.into_iter().eq(0..added.len()));

        let [from, to] = [0; 2].map(|_| held[random.usize(..held.len())].0 + random.i64(-1..=1));
        assert!(
            kept.range(from..to)
                .map(copied)
                .eq(held.iter().copied().filter(|(step, _)| (from..to).contains(step)))
        );
        assert_eq!(kept.at_or_before(to).map(copied), held.iter().copied().rfind(|&(step, _)| step <= to));
        assert_refused(kept.add_merging(0, 0, |older, _| older), "does not merge");
    }
}

#[everywhere]
fn each_bin_holds_its_fold() {
    let mut random = fastrand::Rng::with_seed(32);
    for _ in 0..40 {
        let (policy, mut added) = (draws::merging(&mut random, 1 << 20), stream(&mut random));
        added.sort();
        let mut kept = stepped(policy, 10);
        for &entry in &added {
            kept.add_merging(vec![entry], entry.0, |older, newer| [older, newer].concat()).unwrap();
        }
        assert!(kept.iter().eq(bins(policy, &added).iter().map(|bin| (bin[0].0, bin))), "{policy}");
        assert_refused(kept.add(Vec::new(), 0), "use add_merging");
    }
}

#[everywhere]
fn an_outage_is_not_replayed() {
    let mut kept = stepped(policy("recent:64"), 1);
    for step in [0, 1 << 50] {
        kept.add((), step).unwrap();
    }
    assert_eq!((kept.len(), kept.grid().depth()), (2, (1 << 50) + 1));
}

#[cfg(feature = "serde")]
#[everywhere]
fn the_sample_opens_and_is_written_again() {
    let text = include_str!("../../../../tests/samples/timeline-v1.json").trim();
    let mut kept = stepped(policy("recent:8"), 100);
    (0..100).for_each(|index| kept.add(format!("{}.ckpt", 37 * index), 37 * index).unwrap());
    let read = |text: &str| serde_json::from_str::<Timeline<String>>(text);
    for timeline in [kept, read(text).unwrap()] {
        assert_eq!(serde_json::to_string(&timeline).unwrap(), text);
    }
    assert_refused(read(&text.replace("\"version\":1", "\"version\":2")), "newer");
    assert_refused(read(&text.replace("recent:8", "fr:1000")), "altered");
}
