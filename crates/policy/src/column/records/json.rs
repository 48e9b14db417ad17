//! Records through serde. Keys are written in hstrat's order.

use super::any_json::AnyJson;
use super::{HSTRAT_VERSION, read_column, read_population};
use crate::error::refuse;
use crate::{Column, Error, Seed};
use alloc::vec::Vec;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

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
#[derive(Clone, Debug)]
pub struct ColumnRecords(Result<AnyJson, Error>);

/// What hstrat's `pop_to_records` gives, and `pop_from_records` takes: columns of one policy and width.
///
/// ```
/// use dripstone::{Column, Seed, column::records::PopulationRecords};
/// let mut founder = Column::new("rpr:2".parse()?, 8, Seed::new(1))?;
/// let records = PopulationRecords::new(&[founder.descendant()?, founder.descendant()?])?;
/// assert_eq!(records.restore(Seed::new(2))?.len(), 2);
/// # Ok::<(), dripstone::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct PopulationRecords(AnyJson);

type Field = (&'static str, AnyJson);

/// What the columns of a population share. With no column, each is null.
fn shared_fields(column: Option<&Column>) -> [Field; 5] {
    let field = |key, value: fn(&Column) -> AnyJson| (key, column.map_or(AnyJson::Null, value));
    [
        field("policy", |column| AnyJson::Text(column.policy.to_python())),
        field("policy_algo", |column| AnyJson::Text(column.policy.family.hstrat.into())),
        field("policy_spec", |column| {
            AnyJson::object(column.policy.hstrat_spec().map(|(key, value)| (key, AnyJson::Whole(value))))
        }),
        field("differentia_bit_width", |column| AnyJson::Whole(column.bits())),
        field("hstrat_version", |_| AnyJson::Text(HSTRAT_VERSION.into())),
    ]
}

fn own_fields(column: &Column) -> [Field; 3] {
    [
        ("num_strata_deposited", AnyJson::Whole(column.depth)),
        ("differentiae", AnyJson::Text(column.to_differentiae())),
        ("stratum_deposition_ranks", AnyJson::List(column.retained().ranks().map(AnyJson::Whole).collect())),
    ]
}

impl ColumnRecords {
    /// The records of a column. If hstrat lacks its policy, serializing or restoring them is refused.
    pub fn new(column: &Column) -> Self {
        Self(column.policy.check_hstrat().map(|()| {
            let [python, algorithm, spec, bits, version] = shared_fields(Some(column));
            let [depth, differentiae, ranks] = own_fields(column);
            AnyJson::object([algorithm, spec, python, version, depth, differentiae, bits, ranks])
        }))
    }

    /// The column, which draws its next fingerprints from `seed`.
    pub fn restore(self, seed: Seed) -> Result<Column, Error> {
        read_column(&&self.0?, seed)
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
        columns.first().map(|column| column.policy.check_hstrat()).transpose()?;
        let members = AnyJson::List(columns.iter().map(own_fields).map(AnyJson::object).collect());
        Ok(Self(AnyJson::object(shared_fields(columns.first()).into_iter().chain([("columns", members)]))))
    }

    /// The columns, each with its own split of `seed`.
    pub fn restore(self, seed: Seed) -> Result<Vec<Column>, Error> {
        let mut columns = Vec::new();
        read_population(&&self.0, seed, |column| columns.push(column))?;
        Ok(columns)
    }
}

impl Serialize for ColumnRecords {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.as_ref().map_err(ser::Error::custom)?.serialize(serializer)
    }
}

/// Refuses a document of another shape. What is wrong with its contents is left for `restore` to say.
fn shaped<'de, D: Deserializer<'de>>(
    deserializer: D,
    read: impl Fn(&AnyJson) -> Option<Error>,
) -> Result<AnyJson, D::Error> {
    let json = AnyJson::deserialize(deserializer)?;
    read(&json).filter(Error::is_wrong_type).map_or(Ok(json), |error| Err(de::Error::custom(error)))
}

impl<'de> Deserialize<'de> for ColumnRecords {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        shaped(deserializer, |json| read_column(&json, Seed::new(0)).err()).map(|json| Self(Ok(json)))
    }
}

impl<'de> Deserialize<'de> for PopulationRecords {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        shaped(deserializer, |json| read_population(&json, Seed::new(0), drop).err()).map(Self)
    }
}
