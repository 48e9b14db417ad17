use crate::error::refuse;
use crate::rule::{Arguments, Rule, floor2};
use crate::{Error, MAX_DEPTH};
use core::fmt;

/// Policies that differ only in their parameters.
#[non_exhaustive]
pub struct Family {
    /// What stands before the colon in a spelling.
    pub name: &'static str,
    /// The name in words.
    pub title: &'static str,
    /// One plain sentence on what it keeps.
    pub summary: &'static str,
    /// One sentence on what it is for, and at what price.
    pub trade_off: &'static str,
    /// How the size grows with the depth `n`.
    pub size_order: &'static str,
    /// How a gap grows with the depth `n` and the age.
    pub gap_order: &'static str,
    /// The name of hstrat's module for it; empty if hstrat has none.
    pub hstrat: &'static str,
    /// The parameters, in the order in which they are spelled. `tiers` lists only its first count, which alone
    /// makes a ring buffer: see [`crate::Policy::arguments`].
    pub parameters: &'static [Parameter],
    /// The arguments of two examples, the sparser first: for the paper's families, those of its plots.
    pub examples: [&'static [u64]; 2],
    pub(crate) origin: Origin,
    pub(crate) rule: &'static dyn Rule,
}

impl Family {
    /// Who designed it.
    pub fn origin(&self) -> Origin {
        self.origin
    }

    /// Whether [`crate::choose_among`] searches it. It does for all but `tiers`, whose steps are yours to pick.
    pub fn is_choosable(&self) -> bool {
        self.rule.is_choosable()
    }

    /// Checks each argument against its own parameter, and fills in the defaults.
    pub(crate) fn check_each(&self, given: &[u64]) -> Result<Arguments, Error> {
        let (name, most) = (self.name, self.parameters.len());
        if given.len() > most {
            let plural = if most == 1 { "" } else { "s" };
            refuse!(Spelling, "{name}: takes at most {most} parameter{plural}, got {}", given.len());
        }
        let mut arguments = Arguments::default();
        for (index, parameter) in self.parameters.iter().enumerate() {
            let (what, min, max) = (parameter.name, parameter.min, parameter.max);
            arguments[index] = match given.get(index).copied().or(parameter.default) {
                None => {
                    refuse!(Spelling, "{name}: the {what} is missing, as in {name}:{}", self.examples[1][0])
                }
                Some(value)
                    if parameter.powers_of_two
                        && !(value.is_power_of_two() && (min..=max).contains(&value)) =>
                {
                    let nearest = NearestPowers { value, min, max };
                    refuse!(
                        OutOfRange,
                        "{name}: the {what} must be a power of two from {min} to {max}, got {value}; use {nearest}"
                    )
                }
                Some(value) if value < min => {
                    refuse!(OutOfRange, "{name}: the {what} must be at least {min}, got {value}")
                }
                Some(value) if value > max => {
                    refuse!(OutOfRange, "{name}: the {what} must be at most {max}, got {value}")
                }
                Some(value) => value,
            };
        }
        Ok(arguments)
    }
}

/// Where a [`Family`] comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// Moreno, Rodriguez Papa and Dolson, *Algorithms for Efficient, Compact Online Data Stream Curation*.
    /// These are the policies that hstrat has.
    Paper,
    /// This project.
    Dripstone,
    /// The `downstream` library of Yang, Wagner, Dolson, Zaman and Moreno.
    Downstream,
    /// Round-robin databases: RRDtool, and Graphite, whose notation and arithmetic are followed here.
    Graphite,
}

impl Origin {
    /// Its name in one lower-case word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Dripstone => "dripstone",
            Self::Downstream => "downstream",
            Self::Graphite => "graphite",
        }
    }
}

/// One whole-number parameter of a [`Family`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// The name in words.
    pub name: &'static str,
    /// hstrat's name for it; empty if hstrat lacks the family.
    pub hstrat: &'static str,
    /// The least value allowed.
    pub min: u64,
    /// The greatest value allowed.
    pub max: u64,
    /// Its value when a spelling leaves it out, if it may.
    pub default: Option<u64>,
    /// Whether a greater value keeps more.
    pub raises_size: bool,
    pub(crate) powers_of_two: bool,
}

impl Parameter {
    pub(crate) const fn at_least(min: u64, name: &'static str, hstrat: &'static str) -> Self {
        Self { name, hstrat, min, max: MAX_DEPTH, default: None, raises_size: true, powers_of_two: false }
    }

    /// Whether only the powers of two from `min` to `max` are allowed, and not every whole number.
    ///
    /// ```
    /// assert!(dripstone::Policy::tilted(64)?.family().parameters[0].powers_of_two());
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn powers_of_two(&self) -> bool {
        self.powers_of_two
    }

    /// How many values are allowed.
    pub(crate) fn count(&self) -> u64 {
        1 + if self.powers_of_two { (self.max / self.min).ilog2().into() } else { self.max - self.min }
    }

    /// The allowed value that has `density` others that keep less.
    pub(crate) fn at_density(&self, density: u64) -> u64 {
        let steps = if self.raises_size { density } else { self.count() - 1 - density };
        if self.powers_of_two { self.min << steps } else { self.min + steps }
    }
}

impl fmt::Debug for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Family {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Family {}

/// The allowed powers of two on either side of a value that is not one of them.
struct NearestPowers {
    value: u64,
    min: u64,
    max: u64,
}

impl fmt::Display for NearestPowers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let below = floor2(self.value).max(self.min).min(self.max);
        let is_between = self.min < self.value && self.value < self.max;
        if is_between { write!(f, "{below} or {}", 2 * below) } else { write!(f, "{below}") }
    }
}
