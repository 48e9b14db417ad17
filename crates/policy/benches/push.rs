//! Times pushes and deposits, beside downstream's tilted algorithm. `npm run bench` reads its lines of JSON.

use dripstone::{Archive, Column, Curator, Policy, Seed};
use std::{hint::black_box, ops::Range, time::Instant};

/// Enough for a room of a million to close up many times.
const DEPOSITS: u64 = 5_000_000;
const ROUNDS: usize = 5;

const SMALL: [&str; 7] = ["fr:32", "dpr:8", "dpr-tapered:8", "rpr:4", "gsnr:6", "crpr:64", "recent:64"];

/// A policy of each capped family with about this much room.
fn capped(room: u64) -> [Policy; 5] {
    let degree = (room / 2048).max(16).min(room / 6);
    let spellings = [
        format!("dpr:{}", room / 2),
        format!("dpr-tapered:{}", room / 2),
        format!("gsnr:{degree},{}", (room / 2 / degree - 1).min(1024)),
        format!("crpr:{room}"),
        format!("recent:{room}"),
    ];
    spellings.map(|spelling| spelling.parse().unwrap())
}

/// Seconds, minutes and hours in about this much room. They have no columns.
fn tiers(room: u64) -> Policy {
    Policy::tiers(&[(room / 2, 1), (room / 4, 60), (room / 4, 3600)]).unwrap()
}

fn nanoseconds_each(ranks: Range<u64>, push: impl FnMut(u64)) -> f64 {
    let (start, count) = (Instant::now(), ranks.end - ranks.start);
    ranks.map(black_box).for_each(push);
    start.elapsed().as_nanos() as f64 / count as f64
}

fn curator_at(policy: Policy, depth: u64) -> Curator<u64> {
    let mut log = Curator::new(black_box(policy));
    log.push_indexed(depth, |rank| rank).unwrap();
    log
}

#[inline(never)]
fn curator(policy: Policy, from: u64) -> f64 {
    let mut log = curator_at(policy, from);
    let time = nanoseconds_each(from..from + DEPOSITS, |rank| log.push(rank).unwrap());
    black_box(log);
    time
}

/// From the depth at which a room of a million is full.
#[inline(never)]
fn archive(policy: Policy, callback: bool) -> f64 {
    let (mut log, mut sum) = (Archive::from(curator_at(policy, 1_000_000)), 0);
    let ranks = log.depth()..log.depth() + DEPOSITS;
    let time = match callback {
        true => {
            nanoseconds_each(ranks, |rank| log.push_with(rank, |rank, value| sum += rank ^ value).unwrap())
        }
        false => nanoseconds_each(ranks, |rank| log.push(rank).unwrap()),
    };
    black_box((log, sum));
    time
}

#[inline(never)]
fn downstream(room: u32) -> f64 {
    let mut sites = vec![0u64; room as usize];
    let time = nanoseconds_each(1_000_000..1_000_000 + DEPOSITS, |rank| {
        // Its fastest form: 32-bit ranks, and no check of its arguments.
        let site = downstream::dstream::tilted_algo::_assign_storage_site(room, rank as u32);
        if let Some(stored) = sites.get_mut(site as usize) {
            *stored = rank;
        }
    });
    black_box(sites);
    time
}

/// With the reading at the end that draws the fingerprints put off.
#[inline(never)]
fn column(policy: Policy, from: u64, deposits: u64) -> f64 {
    let mut founder = Column::new(black_box(policy), 64, Seed::new(1)).unwrap();
    founder.deposit(from).unwrap();
    let mut column = founder.descendant().unwrap();
    nanoseconds_each(0..deposits, |deposit| {
        black_box(&mut column).deposit(1).unwrap();
        if deposit + 1 == deposits {
            black_box(column.packed());
        }
    })
}

fn table(title: &str, sides: [&str; 2]) {
    println!("{}", serde_json::json!({ "title": title, "sides": sides }));
}

fn row(case: impl ToString, at_most: f64, round: impl Fn() -> [f64; 2]) {
    let rounds: Vec<_> = (0..ROUNDS).map(|_| round()).collect();
    println!("{}", serde_json::json!({ "case": case.to_string(), "atMost": at_most, "rounds": rounds }));
}

fn main() {
    let small = SMALL.map(|spelling| spelling.parse::<Policy>().unwrap());

    table("Rust `Archive::push` at a room of", ["10^6", "100"]);
    for (large, little) in
        capped(1_000_000).into_iter().zip(capped(100)).chain([(tiers(1_000_000), tiers(100))])
    {
        row(large, 3.0, || [archive(large, false), archive(little, false)]);
        row(format!("{large}, with a callback"), 3.0, || [archive(large, true), archive(little, true)]);
    }
    table("Rust `Archive::push`, beside downstream's tilted at the same room", ["Dripstone", "downstream"]);
    for room in [64, 1 << 10, 1 << 14, 1 << 18] {
        for policy in capped(room.into()) {
            row(policy, 1.5, || [archive(policy, false), downstream(room)]);
        }
    }
    table("Rust `Curator::push`, beside downstream's tilted at a room of 64", ["Dripstone", "downstream"]);
    for policy in small {
        let is_geometric = policy.in_force(DEPOSITS).unwrap().family().name == "gsnr";
        row(policy, if is_geometric { 10.0 } else { 2.0 }, || [curator(policy, 0), downstream(64)]);
    }
    table("Rust `Curator::push` at depth", ["from 10^12", "from 10^6"]);
    for policy in small.into_iter().filter(|policy| policy.count(1_000_000_000_000).unwrap() < 1000) {
        row(policy, 1.5, || [1_000_000_000_000, 1_000_000].map(|depth| curator(policy, depth)));
    }
    table("Rust `Column::deposit` with strata numbering", ["10^5", "10^2"]);
    let all = Policy::fixed(1).unwrap();
    row(all, 3.0, || [100_000, 100].map(|strata| column(all, strata, strata)));
    for (large, little) in capped(100_000).into_iter().zip(capped(100)) {
        row(large, 3.0, || [large, little].map(|policy| column(policy, 1_000_000, DEPOSITS)));
    }
    table("Rust `Column::deposit`, beside `Curator::push`", ["deposit", "push"]);
    for policy in [all].into_iter().chain(small) {
        row(policy, 4.0, || [column(policy, 0, DEPOSITS), curator(policy, 0)]);
    }
}
