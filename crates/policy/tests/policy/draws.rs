//! Seeded policies, and depths at which they are hard.

use dripstone::{CATALOGUE, Parameter, Policy};
use fastrand::Rng;

pub fn policy(random: &mut Rng) -> Policy {
    let family = CATALOGUE[random.usize(..CATALOGUE.len())];
    let spread = [3, 12, 200][random.usize(..3)];
    if family.name == "tiers" {
        return tiers(random, spread);
    }
    let argument = |(nth, p): (u64, &Parameter)| match p.powers_of_two() {
        true => p.min << random.u32(..=u64::ilog2(spread) + 1),
        false => p.min + random.u64(..=spread / (nth * nth)),
    };
    let arguments: Vec<u64> = (1..).zip(family.parameters).map(argument).collect();
    Policy::new(family, &arguments).unwrap()
}

/// From 1 to 8 tiers, often so short that one lies within the one before.
pub fn tiers(random: &mut Rng, spread: u64) -> Policy {
    let mut tiers = vec![(random.u64(1..=3 * spread), 1)];
    let most = random.usize(1..=8);
    for _ in 1..random.usize(1..=most) {
        let &(count, step) = tiers.last().unwrap();
        let ratio = random.u64(2..=spread.min(20) + 1);
        tiers.push((count / ratio + random.u64(1..=spread), step * ratio));
    }
    Policy::tiers(&tiers).unwrap()
}

pub fn depth(random: &mut Rng, policy: Policy) -> u64 {
    let max = policy.max_depth();
    let bits = random.u32(..=max.ilog2());
    let centre = match random.u8(..6) {
        0 => 1 << bits,
        1 => (policy.arguments()[0].max(1)).saturating_mul(1 << bits),
        2 => random.choice(policy.switches().collect::<Vec<_>>()).unwrap_or(0),
        3 => max,
        4 => random.u64(..=1 << bits) >> (bits / 2) << (bits / 2),
        _ => random.u64(..=1 << bits),
    };
    (centre.min(max) + random.u64(..7)).saturating_sub(3).min(max)
}

/// A policy that reaches `depth`.
pub fn lasting(random: &mut Rng, depth: u64) -> Policy {
    std::iter::repeat_with(|| policy(random)).find(|policy| policy.max_depth() >= depth).unwrap()
}

/// One that also holds the first and the newest rank at every depth.
pub fn with_ends(random: &mut Rng, depth: u64) -> Policy {
    std::iter::repeat_with(|| lasting(random, depth)).find(Policy::holds_ends).unwrap()
}

/// One that can be used with `merge`, and in a series.
pub fn merging(random: &mut Rng, depth: u64) -> Policy {
    std::iter::repeat_with(|| lasting(random, depth)).find(|policy| policy.check_merging("").is_ok()).unwrap()
}

/// Policies and depths whose sets are small enough to list.
pub fn listable(seed: u64, count: usize) -> impl Iterator<Item = (Policy, u64)> {
    let mut random = Rng::with_seed(seed);
    let draw = move || {
        let policy = policy(&mut random);
        (policy, depth(&mut random, policy))
    };
    std::iter::repeat_with(draw).filter(|(policy, depth)| policy.count(*depth).unwrap() < 3000).take(count)
}
