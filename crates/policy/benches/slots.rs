//! Times `SlotCurator::push` beside downstream's crate. `npm run bench` reads its lines of JSON.

use downstream::dstream;
use dripstone::slots::{Hybrid, Marker, SlotCurator, Steady, Stretched, Tilted};
use std::{hint::black_box, time::Instant};

const PUSHES: u32 = 10_000_000;
const ROUNDS: usize = 7;

fn nanoseconds_each(push: impl FnMut(u32)) -> f64 {
    let start = Instant::now();
    (0..PUSHES).for_each(push);
    start.elapsed().as_nanos() as f64 / f64::from(PUSHES)
}

/// Both sides keep their counter and their array in memory between pushes, as a `static` would.
#[inline(never)]
fn ours<K: Marker, const SIZE: usize>() -> (f64, [u32; SIZE]) {
    let mut log = SlotCurator::<K, u32, SIZE>::new(0);
    let time = nanoseconds_each(|value| _ = black_box(&mut log).push(value));
    (time, *log.slots())
}

/// Its fastest form: a constant size, 32-bit ranks, and no check of its arguments.
#[inline(never)]
fn theirs<const SIZE: usize>(site: impl Fn(u32, u32) -> u32) -> (f64, [u32; SIZE]) {
    let mut log = (0, [0; SIZE]);
    let time = nanoseconds_each(|value| {
        let (depth, sites) = black_box(&mut log);
        if let Some(stored) = sites.get_mut(site(SIZE as u32, *depth) as usize) {
            *stored = value;
        }
        *depth += 1;
    });
    (time, log.1)
}

fn row<K: Marker, const SIZE: usize>(site: impl Fn(u32, u32) -> u32 + Copy) {
    let case = format!("{:?}:{SIZE}", K::KIND).to_lowercase();
    let round = |_| {
        let ((our_time, our_slots), (their_time, their_slots)) = (ours::<K, SIZE>(), theirs::<SIZE>(site));
        assert!(our_slots == their_slots, "the buffers of {case} differ");
        [our_time, their_time]
    };
    let rounds: Vec<_> = (0..ROUNDS).map(round).collect();
    println!("{}", serde_json::json!({ "case": case, "atMost": 1, "rounds": rounds }));
}

fn rows<const SIZE: usize>() {
    row::<Steady, SIZE>(dstream::steady_algo::_assign_storage_site);
    row::<Stretched, SIZE>(dstream::stretched_algo::_assign_storage_site);
    row::<Tilted, SIZE>(dstream::tilted_algo::_assign_storage_site);
    row::<Hybrid, SIZE>(dstream::hybrid_0_steady_1_tilted_2_algo::_assign_storage_site);
}

fn main() {
    let title = "Rust `SlotCurator::push`, beside downstream's same policy";
    println!("{}", serde_json::json!({ "title": title, "sides": ["Dripstone", "downstream"] }));
    rows::<64>();
    rows::<4096>();
}
