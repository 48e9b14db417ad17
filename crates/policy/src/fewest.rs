use crate::error::{FourFigures, refuse};
use crate::{Error, MAX_DEPTH};

/// The size of the smallest set that holds the first and the newest rank at `depth`, with no gap over
/// `max_gap` and none over `max_relative_gap` times its age.
///
/// That set is chosen knowing the depth, so no policy can do with fewer. The time taken follows the number
/// of different gaps in it, and not its size.
///
/// ```
/// assert_eq!(dripstone::fewest(1_000_000_000, None, Some(2.0 / 3.0))?, 40);
/// assert_eq!(dripstone::fewest(1_000_000_000_001, Some(99), None)?, 10_000_000_001);
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn fewest(depth: u64, max_gap: Option<u64>, max_relative_gap: Option<f64>) -> Result<u64, Error> {
    if depth > MAX_DEPTH {
        refuse!(OutOfRange, "fewest: the depth must be at most {MAX_DEPTH}, got {depth}");
    }
    let limit = RelativeLimit(check_relative_gap("fewest", max_relative_gap)?);
    let max_gap = max_gap.unwrap_or(depth).min(depth);
    // From the newest rank back, each value stands as far from the last as the limits allow.
    let (mut age, mut count) = (1, depth.min(1));
    while age < depth {
        let gap = limit.widest(age + 1, max_gap);
        let same_until = if gap == max_gap { depth } else { limit.least_age(gap + 1, depth + 1) - 1 };
        let steps = (same_until - age).div_ceil(gap + 1);
        (age, count) = (age + steps * (gap + 1), count + steps);
    }
    Ok(count)
}

/// A size that every policy reaches, if it holds the first and the newest rank and keeps within the limits at every
/// depth up to `depth`. It is never below [`fewest`], since a policy cannot know the depth or bring a rank back.
///
/// For a relative gap `ε` it is `(log2(ε · depth) − 1.53) / ε − 2`, rounded up. `docs/limit.md` has the argument,
/// which is this project's own and has not been reviewed. There may be no policy that needs so little.
///
/// ```
/// let limit = Some(2.0 / 113.0);
/// assert_eq!(dripstone::fewest(6_300_000, None, limit)?, 694);
/// assert_eq!(dripstone::fewest_online(6_300_000, None, limit)?, 859);
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn fewest_online(depth: u64, max_gap: Option<u64>, max_relative_gap: Option<f64>) -> Result<u64, Error> {
    let with_foresight = fewest(depth, max_gap, max_relative_gap)?;
    let bound = |limit: f64| libm::ceil((libm::log2(limit * depth as f64) - 1.53) / limit - 2.0) as u64;
    // Below 1, and where the product overflows, the bound says nothing.
    let says_something = |limit: &f64| (1.0..f64::INFINITY).contains(&(limit * depth as f64));
    Ok(with_foresight.max(max_relative_gap.filter(says_something).map_or(0, bound)))
}

/// The limit as a number, which is infinite if there is none.
pub(crate) fn check_relative_gap(caller: &str, limit: Option<f64>) -> Result<f64, Error> {
    match limit.unwrap_or(f64::INFINITY) {
        limit @ 0.0.. => Ok(limit),
        other => {
            refuse!(OutOfRange, "{caller}: maxRelativeGap must be at least 0, got {}", FourFigures(other))
        }
    }
}

/// Judges by dividing, as [`crate::Retained::worst_relative_gap`] does, and multiplies only to guess: a gap
/// of 29 at age 100 is within 0.29, though the float 0.29 times 100 is under 29.
struct RelativeLimit(f64);

impl RelativeLimit {
    fn allows(&self, gap: u64, age: u64) -> bool {
        gap as f64 / age as f64 <= self.0
    }

    /// The widest gap allowed at `age`, up to `most`.
    fn widest(&self, age: u64, most: u64) -> u64 {
        let mut gap = ((self.0 * age as f64) as u64).min(most);
        while !self.allows(gap, age) {
            gap -= 1;
        }
        while gap < most && self.allows(gap + 1, age) {
            gap += 1;
        }
        gap
    }

    /// The least age at which `gap ≥ 1` is allowed, up to `most`.
    fn least_age(&self, gap: u64, most: u64) -> u64 {
        let mut age = ((gap as f64 / self.0.abs()) as u64).min(most);
        while self.allows(gap, age.saturating_sub(1)) {
            age -= 1;
        }
        while age < most && !self.allows(gap, age) {
            age += 1;
        }
        age
    }
}
