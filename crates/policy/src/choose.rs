use crate::error::{FourFigures, refuse};
use crate::fewest::check_relative_gap;
use crate::rule::padded;
use crate::search::first_where;
use crate::{CATALOGUE, Error, Family, MAX_DEPTH, Origin, Policy, fewest};
use alloc::{string::ToString, vec::Vec};
use core::{cmp::Ordering, fmt};

/// The answers to the paper's four questions: how much room, how deep, recent or even, what gap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Demands {
    /// The most values there is room for.
    pub max_size: u64,
    /// The depth up to which the guarantees must hold.
    pub depth: u64,
    /// Which gaps matter more.
    pub favor: Favor,
    /// The widest tolerable gap.
    pub max_gap: Option<u64>,
    /// The greatest tolerable gap divided by its age.
    pub max_relative_gap: Option<f64>,
}

/// What [`choose`] ranks policies by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Favor {
    /// The least gap relative to its age.
    Recent,
    /// The least gap anywhere.
    Even,
}

/// A policy that meets the demands, and what it guarantees at every depth up to theirs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// The best of its family.
    pub policy: Policy,
    /// The most values held.
    pub size_bound: u64,
    /// The widest gap, which is never more than the depth; `None` if it guarantees none.
    pub gap_bound: Option<u64>,
    /// The greatest gap divided by its age; `None` if it guarantees none.
    pub relative_gap_bound: Option<f64>,
}

/// A change to one demand, with which some policy fits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relaxation {
    /// Raise `max_size` to this.
    MaxSize(u64),
    /// Raise `max_gap` to this.
    MaxGap(u64),
    /// Raise `max_relative_gap` to this.
    MaxRelativeGap(f64),
}

/// The best policy of each of the paper's families that meets the demands, best first. These are the
/// policies that hstrat has too; [`choose_among`] takes any.
///
/// If none does, the error says which demand to relax, and to what.
///
/// ```
/// use dripstone::{Demands, Favor, choose};
/// let demands = Demands::new(100, 1_000_000_000, Favor::Recent);
/// assert_eq!(choose(&demands)?[0].policy.to_string(), "crpr:100");
///
/// let error = choose(&Demands { max_gap: Some(1_000_000), ..demands }).unwrap_err();
/// assert!(error.to_string().contains("raise maxSize to 1001"));
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn choose(demands: &Demands) -> Result<Vec<Choice>, Error> {
    choose_among(demands, &paper_families())
}

/// [`choose`], among the given families. It passes over any that is not [choosable](Family::is_choosable).
///
/// ```
/// use dripstone::{CATALOGUE, Demands, Favor, choose_among};
/// let demands = Demands::new(64, 1_000_000_000, Favor::Recent);
/// let best = choose_among(&demands, CATALOGUE)?[0];
/// assert_eq!((best.policy.to_string(), demands.fewest(&best)?), ("recent:64".into(), 40));
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn choose_among(demands: &Demands, families: &[&'static Family]) -> Result<Vec<Choice>, Error> {
    demands.check()?;
    if families.is_empty() {
        refuse!(OutOfRange, "choose: families must name at least one family, got none");
    }
    if !families.iter().any(|family| family.is_choosable()) {
        refuse!(
            NothingFits,
            "choose does not search {}: name another family, such as recent",
            families[0].name
        );
    }
    let mut choices = Vec::new();
    for family in CATALOGUE.iter().filter(|family| family.is_choosable() && families.contains(family)) {
        if let Some(best) = demands.best(family) {
            choices.insert(choices.partition_point(|other| demands.compare(other, &best).is_le()), best);
        }
    }
    if choices.is_empty() {
        let ways: Vec<_> = demands.relaxations_among(families).iter().map(Relaxation::to_string).collect();
        let ways = if ways.is_empty() { "lower the depth".into() } else { ways.join(", or ") };
        refuse!(NothingFits, "no policy meets these demands at depth {}: {ways}", demands.depth);
    }
    Ok(choices)
}

fn paper_families() -> Vec<&'static Family> {
    CATALOGUE.iter().copied().filter(|family| family.origin == Origin::Paper).collect()
}

impl Demands {
    /// Demands with no limit on gaps.
    pub fn new(max_size: u64, depth: u64, favor: Favor) -> Self {
        Self { max_size, depth, favor, max_gap: None, max_relative_gap: None }
    }

    /// How few values could give the guarantee of `choice` that these demands favour. See [`fewest`].
    pub fn fewest(&self, choice: &Choice) -> Result<u64, Error> {
        match self.favor {
            Favor::Recent => fewest(self.depth, None, choice.relative_gap_bound),
            Favor::Even => fewest(self.depth, choice.gap_bound, None),
        }
    }

    /// For demands that none of the paper's policies meets, the least change to each that is enough by itself.
    ///
    /// ```
    /// use dripstone::{Demands, Favor, Relaxation};
    /// assert_eq!(Demands::new(1, 1000, Favor::Even).relaxations(), [Relaxation::MaxSize(2)]);
    /// ```
    pub fn relaxations(&self) -> Vec<Relaxation> {
        self.relaxations_among(&paper_families())
    }

    /// [`Demands::relaxations`], for the given families.
    pub fn relaxations_among(&self, families: &[&'static Family]) -> Vec<Relaxation> {
        if self.check().is_err() {
            return Vec::new();
        }
        let fits = |max_size| Self { max_size, ..*self }.all_fitting(families).next().is_some();
        let size = Some(first_where(self.max_size..MAX_DEPTH + 1, fits)).filter(|&size| size <= MAX_DEPTH);
        let gap =
            Self { max_gap: None, ..*self }.all_fitting(families).filter_map(|choice| choice.gap_bound).min();
        let relative = Self { max_relative_gap: None, ..*self }.all_fitting(families);
        let relative = relative.filter_map(|choice| choice.relative_gap_bound).min_by(f64::total_cmp);
        let ways = [
            size.map(Relaxation::MaxSize),
            gap.map(Relaxation::MaxGap),
            relative.map(Relaxation::MaxRelativeGap),
        ];
        ways.into_iter().flatten().collect()
    }

    fn check(&self) -> Result<(), Error> {
        for (name, value) in [("maxSize", self.max_size), ("depth", self.depth)] {
            if !(1..=MAX_DEPTH).contains(&value) {
                refuse!(OutOfRange, "choose: {name} must be from 1 to {MAX_DEPTH}, got {value}");
            }
        }
        check_relative_gap("choose", self.max_relative_gap).map(drop)
    }

    fn all_fitting(self, families: &[&'static Family]) -> impl Iterator<Item = Choice> {
        families.iter().filter(|family| family.is_choosable()).flat_map(move |family| self.fitting(family))
    }

    fn best(&self, family: &'static Family) -> Option<Choice> {
        let mut best: Option<Choice> = None;
        for choice in self.fitting(family) {
            match best {
                Some(best) if self.compare(&choice, &best).is_ge() => {
                    if self.gaps(&self.ideal_after(choice)) > self.gaps(&best) {
                        break;
                    }
                }
                _ => best = Some(choice),
            }
        }
        best
    }

    /// Guarantees that no later value of the leading parameter can beat. Gaps fall along that parameter too, and
    /// the last can only give way as it rises, so these are the guarantees of its greatest value with the same last.
    fn ideal_after(&self, choice: Choice) -> Choice {
        let Policy { family, arguments: [_, last, ..] } = choice.policy;
        self.guarantees_of_rule(Policy { family, arguments: padded(&[family.parameters[0].max, last]) })
    }

    /// For each value of a family's leading parameter, if it has two, the best value of its last.
    fn fitting(self, family: &'static Family) -> impl Iterator<Item = Choice> {
        let leading = if let [leading, _] = family.parameters { leading.min..=leading.max } else { 0..=0 };
        // Size rises with the leading parameter too, so once the leanest is too big all the rest are.
        let could_fit = move |&leading: &u64| match family.parameters {
            [_, last] => family.rule.size_bound(&padded(&[leading, last.min]), self.depth) <= self.max_size,
            _ => true,
        };
        leading.take_while(could_fit).filter_map(move |leading| self.densest(family, leading)).filter(
            move |choice| {
                self.max_gap.is_none_or(|max| choice.gap_bound.is_some_and(|gap| gap <= max))
                    && self
                        .max_relative_gap
                        .is_none_or(|max| choice.relative_gap_bound.unwrap_or(f64::INFINITY) <= max)
            },
        )
    }

    fn densest(&self, family: &'static Family, leading: u64) -> Option<Choice> {
        let last = family.parameters.last()?;
        // Density 0 is the value that keeps least.
        let policy = |density: u64| {
            let value = last.at_density(density);
            Policy {
                family,
                arguments: if family.parameters.len() == 1 {
                    padded(&[value])
                } else {
                    padded(&[leading, value])
                },
            }
        };
        let too_big =
            |density| family.rule.size_bound(&policy(density).arguments, self.depth) > self.max_size;
        // Size rises with density, except that a bound may fall back to the depth once everything is kept.
        let all = last.count();
        let end = if too_big(all - 1) { first_where(0..all, too_big) } else { all };
        // A depth limit may fall with density and then rise, but does not fall again.
        let too_shallow = |density| policy(density).max_depth() < self.depth;
        let end = if too_shallow(end.checked_sub(1)?) { first_where(0..end, too_shallow) } else { end };
        let densest = end.checked_sub(1)?;
        let mut choice = self.guarantees(policy(densest))?;
        if choice.gap_bound == Some(0) {
            // It keeps everything, and a leaner one may too.
            let gapless = |density| policy(density).gap_bound(0, self.depth) == Ok(Some(0));
            choice = self.guarantees(policy(first_where(0..densest, gapless)))?;
        }
        Some(choice)
    }

    fn guarantees(&self, policy: Policy) -> Option<Choice> {
        (self.depth <= policy.max_depth()).then(|| self.guarantees_of_rule(policy))
    }

    /// Whether or not the policy reaches the depth.
    fn guarantees_of_rule(&self, policy: Policy) -> Choice {
        let (rule, arguments, depth) = (policy.family.rule, &policy.arguments, self.depth);
        let gap_bound = rule.gap_bound(arguments, 0, depth).map(|gap| gap.min(depth));
        let relative_gap_bound =
            if gap_bound == Some(0) { Some(0.0) } else { rule.relative_gap_bound(arguments, depth) };
        Choice { policy, size_bound: rule.size_bound(arguments, depth), gap_bound, relative_gap_bound }
    }

    /// The favoured gap and then the other, in a form that sorts.
    fn gaps(&self, choice: &Choice) -> [u64; 2] {
        let gap = choice.gap_bound.map_or(f64::INFINITY, |gap| gap as f64);
        let relative = choice.relative_gap_bound.unwrap_or(f64::INFINITY);
        if self.favor == Favor::Recent { [relative, gap] } else { [gap, relative] }.map(f64::to_bits)
    }

    /// By their gaps. Of equals, prefer one that fits for ever, then the fuller.
    fn compare(&self, a: &Choice, b: &Choice) -> Ordering {
        let outgrows = |choice: &Choice| choice.policy.size_cap().is_none_or(|cap| cap > self.max_size);
        let held = |choice: &Choice| choice.policy.count(self.depth).unwrap_or(0);
        (self.gaps(a), outgrows(a)).cmp(&(self.gaps(b), outgrows(b))).then_with(|| held(b).cmp(&held(a)))
    }
}

impl fmt::Display for Relaxation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::MaxSize(size) => write!(f, "raise maxSize to {size}"),
            Self::MaxGap(gap) => write!(f, "raise maxGap to {gap}"),
            Self::MaxRelativeGap(relative) => write!(f, "raise maxRelativeGap to {}", FourFigures(*relative)),
        }
    }
}
