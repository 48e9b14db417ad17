//! Times `Curator::push` beside downstream's tilted algorithm. `npm run bench` reads its lines of JSON.

use dripstone::{Curator, Policy};
use std::{hint::black_box, ops::Range, time::Instant};

const DEPOSITS: u64 = 10_000_000;
const ROUNDS: usize = 7;

fn nanoseconds_each(ranks: Range<u64>, push: impl FnMut(u64)) -> f64 {
    let (start, count) = (Instant::now(), ranks.end - ranks.start);
    ranks.map(black_box).for_each(push);
    start.elapsed().as_nanos() as f64 / count as f64
}

#[inline(never)]
fn ours(policy: Policy, ranks: Range<u64>) -> f64 {
    let mut log = Curator::<u64>::new(black_box(policy));
    log.push_indexed(ranks.start, |rank| rank).unwrap();
    let time = nanoseconds_each(ranks, |rank| log.push(rank).unwrap());
    black_box(log);
    time
}

#[inline(never)]
fn theirs(ranks: Range<u64>) -> f64 {
    let mut sites = [0u64; 64];
    let time = nanoseconds_each(ranks, |rank| {
        // Its fastest form: 32-bit ranks, and no check of its arguments.
        let site = downstream::dstream::tilted_algo::_assign_storage_site(64, rank as u32);
        if let Some(stored) = sites.get_mut(site as usize) {
            *stored = rank;
        }
    });
    black_box(sites);
    time
}

fn report(work: &str, spelling: &str, round: impl Fn() -> [f64; 2]) {
    let rounds: Vec<_> = (0..ROUNDS).map(|_| round()).collect();
    println!("{}", serde_json::json!({ "work": work, "policy": spelling, "rounds": rounds }));
}

fn main() {
    for spelling in std::env::args().skip(1).filter(|argument| !argument.starts_with('-')) {
        let policy: Policy = spelling.parse().unwrap();
        let switch = policy.switches().last().unwrap_or(0);
        for ranks in [0..switch, switch..switch + DEPOSITS].into_iter().filter(|ranks| !ranks.is_empty()) {
            let in_force = policy.in_force(ranks.end - 1).unwrap().family().name;
            report(in_force, &spelling, || [ours(policy, ranks.clone()), theirs(ranks.clone())]);
        }
        // Unless the set at depth 10^12 is too large to hold.
        if policy.count(1_000_000_000_000).unwrap() < 1000 {
            report("depth", &spelling, || {
                [1_000_000_000_000, 1_000_000].map(|depth| ours(policy, depth..depth + DEPOSITS))
            });
        }
    }
}
