//! What makes a list of tiers valid, in ranks or in time, and the nearest tier to one that is not.

use super::MOST_TIERS;
use crate::error::refuse;
use crate::{Error, MAX_DEPTH};
use alloc::{format, string::String, vec::Vec};

/// A tier as it was given. Its step is in ranks, or in a retention's nanoseconds.
#[derive(Clone, Copy)]
pub(crate) struct Given {
    pub count: u128,
    pub step: u128,
}

impl Given {
    fn span(self) -> u128 {
        self.count.saturating_mul(self.step)
    }
}

/// How tiers were written, so that a refusal can answer in kind.
pub(crate) struct Notation<'a> {
    /// What a message starts with.
    pub name: &'a str,
    /// The length of a rank, in the units of the steps.
    pub tick: u128,
    /// Each tier's text.
    pub texts: Vec<String>,
    pub spell: fn(Given) -> String,
}

/// Checks a policy's arguments: each tier's count and step, in turn.
pub(super) fn arguments(given: &[u64]) -> Result<(), Error> {
    let pairs = given.chunks_exact(2);
    if let [count] = pairs.remainder() {
        let number = pairs.len() + 1;
        refuse!(
            Spelling,
            "tiers: tier {number} has a count, {count}, but no step, as in tiers:600x1,2880x60"
        );
    }
    let tiers: Vec<_> = pairs.map(|pair| Given { count: pair[0].into(), step: pair[1].into() }).collect();
    let spell = |Given { count, step }| format!("{count}x{step}");
    Notation { name: "tiers", tick: 1, texts: tiers.iter().copied().map(spell).collect(), spell }
        .check(&tiers)
}

impl Notation<'_> {
    /// Refuses the first tier that breaks a rule.
    pub fn check(&self, tiers: &[Given]) -> Result<(), Error> {
        let name = self.name;
        if !(1..=MOST_TIERS).contains(&tiers.len()) {
            refuse!(Spelling, "{name}: there must be 1 to {MOST_TIERS} tiers, got {}", tiers.len());
        }
        for (index, (&tier, text)) in tiers.iter().zip(&self.texts).enumerate() {
            let finer = tiers[..index].last().copied();
            let Some(rule) = self.broken_rule(tier, finer) else { continue };
            let fix = match self.nearest(tier, finer) {
                _ if finer.is_some_and(|finer| (1..finer.step).contains(&tier.step)) => {
                    "list the tiers from the finest to the coarsest".into()
                }
                Some(nearest) => format!("the nearest that would do is {}", (self.spell)(nearest)),
                None => "leave it out".into(),
            };
            refuse!(OutOfRange, "{name}: tier {}, {text}, {rule}; {fix}", index + 1);
        }
        Ok(())
    }

    fn broken_rule(&self, tier: Given, finer: Option<Given>) -> Option<&'static str> {
        match finer {
            None if tier.step != self.tick => Some("must have a step of 1, since it is the first"),
            Some(finer) if tier.step <= finer.step || !tier.step.is_multiple_of(finer.step) => {
                Some("must have a step that is a greater multiple of the one before")
            }
            _ if tier.count == 0 => Some("must hold at least one value"),
            Some(finer) if tier.span() <= finer.span() => Some("must reach further back than the one before"),
            _ if tier.span() > self.longest_span() => Some("must span at most 2^53 − 1 ranks"),
            _ => None,
        }
    }

    /// The allowed step that is nearest to the tier's own, and then the count that comes nearest to its span.
    fn nearest(&self, tier: Given, finer: Option<Given>) -> Option<Given> {
        let nearest_multiple = |finer: Given| ((tier.step + finer.step / 2) / finer.step).max(2) * finer.step;
        let step = finer.map_or(self.tick, nearest_multiple);
        let (least, most) = (finer.map_or(0, Given::span) / step + 1, self.longest_span() / step);
        (least <= most).then(|| Given { count: (tier.span() / step).clamp(least, most), step })
    }

    fn longest_span(&self) -> u128 {
        self.tick.saturating_mul(MAX_DEPTH.into())
    }
}
