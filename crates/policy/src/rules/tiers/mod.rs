//! Each tier keeps the newest multiples of its step, and the policy keeps their union.
//!
//! Steps divide one another and spans rise. So a tier holds every multiple of its step that a finer one does,
//! and a rank lives for the span of the coarsest tier whose step divides it.

pub(crate) mod check;

use crate::rule::{Arguments, MOST_ARGUMENTS, Pattern, Rule, padded};
use crate::{Error, Family, MAX_DEPTH, Origin, Parameter, Policy, Retained, Run, Stratum};
use alloc::{boxed::Box, vec::Vec};

pub(crate) const MOST_TIERS: usize = MOST_ARGUMENTS / 2;

pub(crate) static FAMILY: Family = Family {
    name: "tiers",
    title: "Fixed tiers",
    summary: "Keeps so many observations at each of a few fixed steps, and nothing older.",
    trade_off: "Steps that never change, in fixed room, but detail falls off in jumps and old history expires.",
    size_order: "O(1)",
    gap_order: "O(1), until it expires",
    hstrat: "",
    parameters: &[Parameter::at_least(1, "first count", "")],
    examples: [&[100, 1], &[32, 1, 32, 8, 12, 64]],
    origin: Origin::Graphite,
    rule: &Tiers,
};

impl Policy {
    /// `tiers`: for each `(count, step)`, the newest `count` multiples of `step`. Anything older expires.
    ///
    /// There are 1 to 8 tiers. The first step is 1, each later step is a greater multiple of the one before,
    /// and the span, `count · step`, rises from tier to tier. See also [`crate::Retention`].
    ///
    /// ```
    /// let policy = dripstone::Policy::tiers(&[(3, 1), (4, 5)])?;
    /// assert_eq!(policy.to_string(), "tiers:3x1,4x5");
    /// assert_eq!(policy.retained(30)?, [10, 15, 20, 25, 27, 28, 29]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn tiers(tiers: &[(u64, u64)]) -> Result<Self, Error> {
        Self::new(&FAMILY, &tiers.iter().flat_map(|&(count, step)| [count, step]).collect::<Vec<_>>())
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Tier {
    pub count: u64,
    pub step: u64,
}

impl Tier {
    /// A policy's tiers, finest first.
    pub fn all(arguments: &Arguments) -> impl Iterator<Item = Self> + Clone {
        let tiers = arguments.chunks_exact(2).map(|pair| Self { count: pair[0], step: pair[1] });
        tiers.take_while(|tier| tier.count > 0)
    }

    fn span(self) -> u64 {
        self.count * self.step
    }

    /// The greatest age at which it is sure to hold a rank at or before.
    fn reach(self) -> u64 {
        self.span() - self.step + 1
    }

    /// The lowest rank that it holds at `depth`.
    fn first(self, depth: u64) -> u64 {
        depth.div_ceil(self.step).saturating_sub(self.count) * self.step
    }
}

/// What each tier adds to the finer ones, from the newest ranks back. Some may be empty.
fn runs_descending(arguments: &Arguments, depth: u64) -> impl Iterator<Item = Run> {
    let mut covered = depth;
    Tier::all(arguments).map(move |tier| {
        let run = Run::multiples(tier.step, tier.first(depth)..covered);
        covered = covered.min(run.first);
        run
    })
}

fn count_at(arguments: &Arguments, depth: u64) -> u64 {
    runs_descending(arguments, depth).map(|run| run.count).sum()
}

struct Tiers;

impl Rule for Tiers {
    fn check(&self, _family: &Family, given: &[u64]) -> Result<Arguments, Error> {
        // The family's one parameter makes a policy by itself: a ring buffer.
        let given = if let &[count] = given { &[count, 1] } else { given };
        check::arguments(given).map(|()| padded(given))
    }

    fn is_choosable(&self) -> bool {
        false
    }

    fn holds_ends(&self) -> bool {
        false
    }

    fn runs(&self, arguments: &Arguments, depth: u64, retained: &mut Retained) {
        retained.add_descending(runs_descending(arguments, depth));
    }

    fn size_bound(&self, arguments: &Arguments, depth: u64) -> u64 {
        self.count_range(arguments, 1, depth).map_or(depth, |[_, most]| most)
    }

    fn gap_bound(&self, arguments: &Arguments, rank: u64, depth: u64) -> Option<u64> {
        Tier::all(arguments).find(|tier| tier.reach() >= depth - rank).map(|tier| tier.step - 1)
    }

    /// A tier's gap weighs most at the first age that no finer tier reaches.
    fn relative_gap_bound(&self, arguments: &Arguments, depth: u64) -> Option<f64> {
        let (mut reached, mut worst) = (0, 0.0f64);
        for tier in Tier::all(arguments) {
            if reached < depth.min(tier.reach()) {
                worst = worst.max((tier.step - 1) as f64 / (reached + 1) as f64);
                reached = tier.reach();
            }
        }
        (reached >= depth).then_some(worst)
    }

    /// Write the newest rank in digits whose place values are the steps. Raising a digit never lowers the count:
    /// it only takes a tier further from a rank that it shares with the next. So the least is at the start or
    /// where that first rounds up to a step, and the greatest is at the end or just before it last reached one.
    fn count_range(&self, arguments: &Arguments, first: u64, last: u64) -> Option<[u64; 2]> {
        let steps = Tier::all(arguments).map(|tier| tier.step);
        let count = |depth| (first..=last).contains(&depth).then(|| count_at(arguments, depth));
        let least = steps.clone().filter_map(|step| count((first - 1).next_multiple_of(step) + 1)).min()?;
        let most = steps.filter_map(|step| count(last - last % step)).max()?;
        Some([least, most])
    }

    fn size_cap(&self, arguments: &Arguments) -> Option<u64> {
        Some(self.size_bound(arguments, MAX_DEPTH))
    }

    fn expiry_age(&self, arguments: &Arguments) -> Option<u64> {
        Tier::all(arguments).last().map(Tier::span)
    }

    fn alignment(&self, arguments: &Arguments) -> u64 {
        Tier::all(arguments).last().map_or(1, |widest| widest.step)
    }

    fn most_runs(&self, arguments: &Arguments) -> usize {
        Tier::all(arguments).count()
    }

    fn pattern(&self, arguments: &Arguments) -> Box<dyn Pattern> {
        let mut coarser_steps = Tier::all(arguments).skip(1).map(|tier| tier.step);
        let mut in_finer_alone = 0;
        let queue = |tier: Tier| {
            let (coarser_step, back) = (coarser_steps.next(), in_finer_alone + tier.count);
            in_finer_alone = back - coarser_step.map_or(0, |step| tier.span() / step);
            Queue { span: tier.span(), coarser_step, back }
        };
        Box::new(Queues(Tier::all(arguments).map(queue).collect()))
    }
}

/// A deposit enters every tier whose step divides its rank, and pushes out the oldest of each that is full.
struct Queues(Vec<Queue>);

struct Queue {
    span: u64,
    /// The step of the next tier, in which its multiples live on.
    coarser_step: Option<u64>,
    /// How many strata lie from its oldest to the newest of all, whenever a deposit pushes that oldest out.
    back: u64,
}

impl Pattern for Queues {
    fn follow(&mut self, _depth: u64) -> u64 {
        u64::MAX
    }

    fn deposit(&mut self, depth: u64, count: u64, dropped: &mut Vec<Stratum>) {
        for queue in &self.0 {
            let in_coarser = |rank: u64| queue.coarser_step.is_some_and(|step| rank.is_multiple_of(step));
            let Some(oldest) = depth.checked_sub(queue.span) else { return };
            if !in_coarser(oldest) {
                dropped.push(Stratum { index: count - queue.back, rank: oldest });
            }
            if !in_coarser(depth) {
                return;
            }
        }
    }
}
