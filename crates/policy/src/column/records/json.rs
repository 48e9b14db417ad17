//! Fields stand in hstrat's order.

use super::HSTRAT_VERSION;
use crate::error::refuse;
use crate::{Column, Error, Policy, Seed};
use alloc::{collections::BTreeMap, string::String, vec::Vec};
use serde::{Deserialize, Serialize, de::IgnoredAny};

/// What hstrat's `col_to_records` gives, and `col_from_records` takes.
///
/// ```
/// use dripstone::{Column, Seed, column::records::ColumnRecords};
/// let column = Column::new("rpr:2".parse()?, 8, Seed::new(1))?;
/// let json = serde_json::to_string(&ColumnRecords::new(&column))?;
/// let restored = serde_json::from_str::<ColumnRecords>(&json)?.restore(Seed::new(2))?;
/// assert!(restored.strata().eq(column.strata()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ColumnRecords {
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none", serialize_with = "refusal")]
    refusal: Option<Error>,
    policy_algo: String,
    policy_spec: Spec,
    #[serde(default)]
    policy: String,
    #[serde(default)]
    hstrat_version: String,
    num_strata_deposited: u64,
    differentiae: String,
    differentia_bit_width: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stratum_deposition_ranks: Option<Vec<u64>>,
    #[serde(default, skip_serializing)]
    stratum_annotations: Vec<Option<IgnoredAny>>,
}

/// What hstrat's `pop_to_records` gives, and `pop_from_records` takes: columns of one policy and width.
///
/// ```
/// use dripstone::{Column, Seed, column::records::PopulationRecords};
/// let mut founder = Column::new("rpr:2".parse()?, 8, Seed::new(1))?;
/// let records = PopulationRecords::new(&[founder.descendant()?, founder.descendant()?])?;
/// assert_eq!(records.restore(Seed::new(2))?.len(), 2);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PopulationRecords {
    policy: Option<String>,
    policy_algo: Option<String>,
    policy_spec: Option<Spec>,
    differentia_bit_width: Option<u64>,
    hstrat_version: Option<String>,
    columns: Vec<Member>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Member {
    num_strata_deposited: u64,
    differentiae: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    stratum_deposition_ranks: Option<Vec<u64>>,
    #[serde(default, skip_serializing)]
    stratum_annotations: Vec<Option<IgnoredAny>>,
}

type Spec = BTreeMap<String, SpecValue>;

/// Policies that we lack have fractions here, and should be refused for their name.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(untagged)]
enum SpecValue {
    Whole(u64),
    Other(f64),
}

fn refusal<S: serde::Serializer>(error: &Option<Error>, serializer: S) -> Result<S::Ok, S::Error> {
    error.as_ref().map_or_else(|| serializer.serialize_none(), |error| Err(serde::ser::Error::custom(error)))
}

fn spec_of(policy: Policy) -> Spec {
    policy.hstrat_spec().map(|(name, value)| (name.into(), SpecValue::Whole(value))).collect()
}

fn policy_of(algorithm: &str, spec: &Spec) -> Result<Policy, Error> {
    Policy::from_hstrat(algorithm, |name| match *spec.get(name)? {
        SpecValue::Whole(value) => Some(value as f64),
        SpecValue::Other(value) => Some(value),
    })
}

impl Member {
    fn new(column: &Column) -> Self {
        Self {
            num_strata_deposited: column.depth(),
            differentiae: column.to_differentiae(),
            stratum_deposition_ranks: Some(column.retained().ranks().collect()),
            stratum_annotations: Vec::new(),
        }
    }

    fn restore(&self, policy: Policy, bits: u64, seed: Seed) -> Result<Column, Error> {
        if self.stratum_annotations.iter().any(Option::is_some) {
            refuse!(
                Unreadable,
                "records: a column cannot carry stratum_annotations; remove that key to read the rest"
            );
        }
        let ranks = self.stratum_deposition_ranks.as_deref();
        Column::from_differentiae(policy, bits, self.num_strata_deposited, &self.differentiae, ranks, seed)
    }
}

impl ColumnRecords {
    /// The records of a column.
    pub fn new(column: &Column) -> Self {
        let (policy, member) = (column.policy(), Member::new(column));
        Self {
            refusal: policy.check_hstrat().err(),
            policy_algo: policy.family().hstrat.into(),
            policy_spec: spec_of(policy),
            policy: policy.to_python(),
            hstrat_version: HSTRAT_VERSION.into(),
            num_strata_deposited: member.num_strata_deposited,
            differentiae: member.differentiae,
            differentia_bit_width: column.bits(),
            stratum_deposition_ranks: member.stratum_deposition_ranks,
            stratum_annotations: member.stratum_annotations,
        }
    }

    /// The column, which draws its next fingerprints from `seed`.
    pub fn restore(self, seed: Seed) -> Result<Column, Error> {
        self.refusal.map_or(Ok(()), Err)?;
        let Self {
            num_strata_deposited, differentiae, stratum_deposition_ranks, stratum_annotations, ..
        } = self;
        let member =
            Member { num_strata_deposited, differentiae, stratum_deposition_ranks, stratum_annotations };
        member.restore(policy_of(&self.policy_algo, &self.policy_spec)?, self.differentia_bit_width, seed)
    }
}

impl PopulationRecords {
    /// The records of columns that share one policy and width.
    pub fn new(columns: &[Column]) -> Result<Self, Error> {
        let shape = |column: &Column| (column.policy(), column.bits());
        if let Some([a, b]) = columns.windows(2).find(|pair| shape(&pair[0]) != shape(&pair[1])) {
            let ((policy, bits), (other, other_bits)) = (shape(a), shape(b));
            refuse!(
                OutOfRange,
                "records: a population has one policy and width, got {policy} with {bits} bits and {other} with {other_bits}"
            );
        }
        let policy = columns.first().map(Column::policy);
        policy.as_ref().map(Policy::check_hstrat).transpose()?;
        Ok(Self {
            policy: policy.map(|policy| policy.to_python()),
            policy_algo: policy.map(|policy| policy.family().hstrat.into()),
            policy_spec: policy.map(spec_of),
            differentia_bit_width: columns.first().map(Column::bits),
            hstrat_version: policy.map(|_| HSTRAT_VERSION.into()),
            columns: columns.iter().map(Member::new).collect(),
        })
    }

    /// The columns, each with its own split of `seed`.
    pub fn restore(self, mut seed: Seed) -> Result<Vec<Column>, Error> {
        if self.columns.is_empty() {
            return Ok(Vec::new());
        }
        let (Some(algorithm), Some(spec), Some(bits)) =
            (self.policy_algo, self.policy_spec, self.differentia_bit_width)
        else {
            refuse!(
                Unreadable,
                "records: a population needs policy_algo, policy_spec and differentia_bit_width"
            );
        };
        let policy = policy_of(&algorithm, &spec)?;
        self.columns.iter().map(|member| member.restore(policy, bits, seed.split())).collect()
    }
}
