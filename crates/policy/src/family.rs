use crate::MAX_DEPTH;
use crate::rule::Rule;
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
    /// The parameters, in the order in which they are spelled.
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
}

impl Origin {
    /// Its name in one lower-case word.
    pub fn name(self) -> &'static str {
        match self {
            Self::Paper => "paper",
            Self::Dripstone => "dripstone",
            Self::Downstream => "downstream",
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
