use super::geometric::{self, levels::Levels};
use super::recency_proportional::{self, DoublingAges};
use crate::rule::{Arguments, Pattern, Rule, hull, padded, stretches};
use crate::{Error, Family, MAX_DEPTH, Origin, Parameter, Policy, Retained, Stratum};
use alloc::{boxed::Box, vec::Vec};

pub(super) static FAMILY: Family = Family {
    name: "crpr",
    title: "Curbed recency-proportional",
    summary: "Keeps recent observations densely, and coarsens in stages so as never to pass a size cap.",
    trade_off: "Recent detail in fixed room, but it coarsens in stages and leaves some of that room empty.",
    size_order: "O(1)",
    gap_order: "O(age · n^(1/d))",
    hstrat: "recency_proportional_resolution_curbed_algo",
    parameters: &[Parameter::at_least(8, "size cap", "size_curb")],
    examples: [&[8], &[64]],
    origin: Origin::Paper,
    rule: &Curbed,
};

impl Policy {
    /// `crpr`: the finest `rpr` that fits in `cap` ranks, and `gsnr` once none does.
    ///
    /// ```
    /// let policy = dripstone::Policy::curbed(64)?;
    /// assert_eq!(policy.in_force(1000)?.to_string(), "rpr:4");
    /// assert_eq!(policy.switches().last(), Some(1 << 20));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn curbed(cap: u64) -> Result<Self, Error> {
        Self::new(&FAMILY, &[cap])
    }
}

fn in_force(&[cap, ..]: &Arguments, depth: u64) -> Policy {
    match cap / (bit_length(depth) + 1) {
        share @ 3.. => Policy { family: &recency_proportional::FAMILY, arguments: padded(&[share - 1]) },
        _ => last_phase(cap),
    }
}

fn last_phase(cap: u64) -> Policy {
    Policy { family: &geometric::FAMILY, arguments: padded(&[((cap - 2) / 6).max(1), 2]) }
}

/// The bit length of the last depth at which `rpr` is in force.
fn recency_bits(cap: u64) -> u64 {
    (cap / 3 - 1).min(bit_length(MAX_DEPTH))
}

fn bit_length(depth: u64) -> u64 {
    u64::from(u64::BITS - depth.leading_zeros())
}

struct Curbed;

impl Rule for Curbed {
    fn runs(&self, arguments: &Arguments, depth: u64, retained: &mut Retained) {
        let Policy { family, arguments } = in_force(arguments, depth);
        family.rule.runs(&arguments, depth, retained);
    }

    fn size_bound(&self, &[cap, ..]: &Arguments, _depth: u64) -> u64 {
        cap
    }

    fn gap_bound(&self, arguments: &Arguments, rank: u64, depth: u64) -> Option<u64> {
        let Policy { family, arguments } = in_force(arguments, depth);
        family.rule.gap_bound(&arguments, rank, depth)
    }

    fn relative_gap_bound(&self, arguments: &Arguments, depth: u64) -> Option<f64> {
        let Policy { family, arguments } = in_force(arguments, depth);
        family.rule.relative_gap_bound(&arguments, depth)
    }

    fn count_range(&self, own: &Arguments, first: u64, last: u64) -> Option<[u64; 2]> {
        let phases = stretches(first, last, |depth| (1 << bit_length(depth)) - 1);
        hull(phases.filter_map(|(first, last)| in_force(own, first).count_range(first..=last).ok()))
    }

    fn size_cap(&self, &[cap, ..]: &Arguments) -> Option<u64> {
        Some(cap)
    }

    fn max_depth(&self, &[cap, ..]: &Arguments) -> u64 {
        last_phase(cap).max_depth().max((1 << recency_bits(cap)) - 1)
    }

    fn in_force(&self, arguments: &Arguments, depth: u64) -> Option<Policy> {
        Some(in_force(arguments, depth))
    }

    /// `rpr` has a run for each bit of the depth, and `gsnr` about half as many.
    fn most_runs(&self, &[cap, ..]: &Arguments) -> usize {
        recency_bits(cap) as usize + 2
    }

    fn pattern(&self, arguments: &Arguments) -> Box<dyn Pattern> {
        let last = Levels::new(&last_phase(arguments[0]).arguments);
        Box::new(Phases { arguments: *arguments, recency: None, last })
    }
}

/// The pattern of the policy in force.
struct Phases {
    arguments: Arguments,
    recency: Option<DoublingAges>,
    last: Levels,
}

impl Pattern for Phases {
    fn follow(&mut self, depth: u64) -> u64 {
        let Policy { family, arguments: [resolution, ..] } = in_force(&self.arguments, depth);
        self.recency = (*family == recency_proportional::FAMILY).then_some(DoublingAges { resolution });
        if self.recency.is_some() { (1 << bit_length(depth)) - 1 } else { self.last.follow(depth) }
    }

    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>) {
        match &mut self.recency {
            Some(recency) => recency.deposit(depth, count, dropped),
            None => self.last.deposit(depth, count, dropped),
        }
    }
}
