//! Seeded policies, and depths at which they are hard.

use dripstone::{CATALOGUE, Parameter, Policy};
use fastrand::Rng;

pub fn policy(random: &mut Rng) -> Policy {
    let family = CATALOGUE[random.usize(..CATALOGUE.len())];
    let spread = [3, 12, 200][random.usize(..3)];
    let argument = |(nth, p): (u64, &Parameter)| match p.powers_of_two() {
        true => p.min << random.u32(..=u64::ilog2(spread) + 1),
        false => p.min + random.u64(..=spread / (nth * nth)),
    };
    let arguments: Vec<u64> = (1..).zip(family.parameters).map(argument).collect();
    Policy::new(family, &arguments).unwrap()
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

/// Policies and depths whose sets are small enough to list.
pub fn listable(seed: u64, count: usize) -> impl Iterator<Item = (Policy, u64)> {
    let mut random = Rng::with_seed(seed);
    let draw = move || {
        let policy = policy(&mut random);
        (policy, depth(&mut random, policy))
    };
    std::iter::repeat_with(draw).filter(|(policy, depth)| policy.count(*depth).unwrap() < 3000).take(count)
}
