//! hstrat's JSON records. The `serde` feature reads and writes them whole, as `ColumnRecords` and
//! `PopulationRecords`. Any other JSON library can use the same reader through [`Json`].

#[cfg(feature = "serde")]
mod any_json;
#[cfg(feature = "serde")]
mod json;
mod read;

#[cfg(feature = "serde")]
pub(crate) use any_json::AnyJson;
#[cfg(feature = "serde")]
pub use json::{ColumnRecords, PopulationRecords};
pub use read::{Json, View, read_column, read_population};

use crate::error::{Quoted, refuse};
use crate::{CATALOGUE, Column, Error, MAX_DEPTH, Origin, Policy, Seed};
use alloc::{format, string::String, vec::Vec};
use base64::prelude::{BASE64_STANDARD, Engine};

/// The release of hstrat whose formats these are.
pub const HSTRAT_VERSION: &str = "1.26.2";

impl Policy {
    /// The policy of a record's `policy_algo`, given a way to look up a name in its `policy_spec`.
    ///
    /// ```
    /// let policy = dripstone::Policy::from_hstrat("perfect_resolution_algo", |_| None)?;
    /// assert_eq!(policy.to_string(), "fr:1");
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn from_hstrat(algorithm: &str, spec: impl Fn(&str) -> Option<f64>) -> Result<Self, Error> {
        match algorithm {
            "perfect_resolution_algo" => return Self::fixed(1),
            "nominal_resolution_algo" => return Self::fixed(MAX_DEPTH),
            _ => {}
        }
        let Some(family) =
            CATALOGUE.iter().find(|family| family.origin == Origin::Paper && family.hstrat == algorithm)
        else {
            refuse!(
                Unreadable,
                "records: hstrat's policy {} is not one that dripstone has",
                Quoted(algorithm)
            );
        };
        let argument = |name| match spec(name) {
            Some(value) if value as u64 as f64 == value => Ok(value as u64),
            _ => refuse!(
                Unreadable,
                "records: the policy_spec of {algorithm} must give {name} as a whole number"
            ),
        };
        let arguments = family.parameters.iter().map(|parameter| argument(parameter.hstrat));
        Self::new(family, &arguments.collect::<Result<Vec<_>, _>>()?)
    }

    /// The Python expression that makes this policy in hstrat: a record's `policy`. For a policy that hstrat
    /// lacks, it is one that raises the error of [`Policy::check_hstrat`].
    ///
    /// ```
    /// assert!(dripstone::Policy::fixed(3)?.to_python().ends_with("PolicySpec(fixed_resolution=3))"));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn to_python(&self) -> String {
        if let Err(error) = self.check_hstrat() {
            return format!("exec('raise ValueError(\"{error}\")')");
        }
        let spec: Vec<_> = self.hstrat_spec().map(|(name, value)| format!("{name}={value}")).collect();
        format!(
            "hstrat.{0}.Policy(policy_spec=hstrat.{0}.PolicySpec({1}))",
            self.family.hstrat,
            spec.join(", ")
        )
    }

    /// Refuses a policy that hstrat lacks, and that its records therefore cannot name.
    pub fn check_hstrat(&self) -> Result<(), Error> {
        if self.family.origin != Origin::Paper {
            refuse!(
                OutOfRange,
                "{self}: hstrat has no such policy, so it has no Python expression or records; use packets, or a policy of the paper such as crpr:64"
            );
        }
        Ok(())
    }

    fn hstrat_spec(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
        self.family.parameters.iter().map(|parameter| parameter.hstrat).zip(self.arguments)
    }
}

impl Column {
    /// A record's `differentiae`: the packed fingerprints in base64. Unless they are whole bytes
    /// wide, a byte that counts the padding bits goes first.
    pub fn to_differentiae(&self) -> String {
        let padding = [self.current().spare_bits()];
        BASE64_STANDARD
            .encode([&padding[..usize::from(!self.bits().is_multiple_of(8))], self.packed()].concat())
    }

    /// Reads a record's `differentiae`, and checks its `stratum_deposition_ranks` if it lists them.
    pub fn from_differentiae(
        policy: Policy,
        bits: u64,
        depth: u64,
        differentiae: &str,
        ranks: Option<&[u64]>,
        seed: Seed,
    ) -> Result<Self, Error> {
        ranks.map(|listed| check_ranks(policy, depth, listed)).transpose()?;
        Self::from_base64(policy, bits, depth, differentiae, true, seed)
    }

    fn from_base64(
        policy: Policy,
        bits: u64,
        depth: u64,
        differentiae: &str,
        counts_padding: bool,
        seed: Seed,
    ) -> Result<Self, Error> {
        let Ok(bytes) = BASE64_STANDARD.decode(differentiae) else {
            refuse!(Unreadable, "records: differentiae must be base64, got {}", Quoted(differentiae));
        };
        let header = usize::from(counts_padding && !bits.is_multiple_of(8));
        let (padding, packed) = bytes.split_at(header.min(bytes.len()));
        let column = Self::from_packed(policy, bits, depth, packed, seed)?;
        let spare = column.current().spare_bits();
        match *padding {
            [claimed] if claimed != spare => {
                refuse!(
                    Unreadable,
                    "records: wrong length; differentiae has {claimed} padding bits, where {policy} at depth {depth} leaves {spare}"
                )
            }
            _ => Ok(column),
        }
    }
}

fn check_ranks(policy: Policy, depth: u64, listed: &[u64]) -> Result<(), Error> {
    let retained = policy.at(depth)?;
    let problem = "records: the listed ranks disagree with";
    if let Some((ours, theirs)) = retained.ranks().zip(listed).find(|(ours, theirs)| ours != *theirs) {
        refuse!(
            Unreadable,
            "{problem} {policy} at depth {depth}, which holds rank {ours} where they have {theirs}"
        );
    }
    if listed.len() as u64 != retained.count() {
        refuse!(
            Unreadable,
            "{problem} {policy} at depth {depth}, which holds {} ranks, not {}",
            retained.count(),
            listed.len()
        );
    }
    Ok(())
}
