//! The one reader of hstrat's records, over any JSON.

use super::check_ranks;
use crate::error::{FourFigures, Quoted, refuse};
use crate::{Column, Error, ErrorKind, MAX_DEPTH, Policy, Seed};
use alloc::{string::String, vec::Vec};
use core::fmt;

/// A JSON value, as the reader of records needs to see it.
pub trait Json: Sized {
    /// What it is.
    fn view(&self) -> View;
    /// The value of a key of an object. `None` if it has no such key.
    fn field(&self, key: &str) -> Option<Self>;
    /// An item of a list. `None` past the end.
    fn item(&self, index: usize) -> Option<Self>;
}

/// The top level of a [`Json`] value.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum View {
    Null,
    Flag(bool),
    Number(f64),
    Text(String),
    List,
    Object,
    /// Something that JSON lacks.
    Other,
}

/// The column of what hstrat's `col_to_records` gives. It draws its next fingerprints from `seed`.
pub fn read_column(records: &impl Json, seed: Seed) -> Result<Column, Error> {
    expect(View::Object, "a column", Some(records))?;
    read(|key| records.field(key), seed)
}

/// Gives `each` the columns of what hstrat's `pop_to_records` gives, each with its own split of `seed`.
pub fn read_population(
    records: &impl Json,
    mut seed: Seed,
    mut each: impl FnMut(Column),
) -> Result<(), Error> {
    expect(View::Object, "a population", Some(records))?;
    let members = records.field("columns");
    expect(View::List, "columns", members.as_ref())?;
    for member in items(&members) {
        expect(View::Object, "a column", Some(&member))?;
        each(read(|key| records.field(key).or_else(|| member.field(key)), seed.split())?);
    }
    Ok(())
}

fn read<J: Json>(field: impl Fn(&str) -> Option<J>, seed: Seed) -> Result<Column, Error> {
    let text = |key| match view(field(key).as_ref()) {
        View::Text(text) => Ok(text),
        other => Err(mistake(key, "a string", &other, true)),
    };
    let optional_list = |key| {
        let list = field(key).filter(|list| list.view() != View::Null);
        list.as_ref().map(|list| expect(View::List, key, Some(list))).transpose().map(|_| list)
    };
    let number = |key| whole(key, field(key).as_ref());

    let (algorithm, spec) = (text("policy_algo")?, field("policy_spec"));
    expect(View::Object, "policy_spec", spec.as_ref())?;
    let (bits, depth) = (number("differentia_bit_width")?, number("num_strata_deposited")?);
    let differentiae = text("differentiae")?;
    let counts_padding = match view(field(OMITS_PADDING).as_ref()) {
        View::Null | View::Flag(false) | View::Number(0.0) => true,
        View::Flag(true) | View::Number(1.0) => false,
        other => return Err(mistake(OMITS_PADDING, "true or false", &other, true)),
    };

    let policy = Policy::from_hstrat(&algorithm, |name| match spec.as_ref()?.field(name)?.view() {
        View::Number(value) => Some(value),
        _ => None,
    })?;
    if items(&optional_list("stratum_annotations")?).any(|annotation| annotation.view() != View::Null) {
        refuse!(
            Unreadable,
            "records: a column cannot carry stratum_annotations; remove that key to read the rest"
        );
    }
    let listed = optional_list("stratum_deposition_ranks")?;
    if listed.is_some() {
        let ranks = items(&listed).map(|rank| whole("a listed rank", Some(&rank)));
        check_ranks(policy, depth, &ranks.collect::<Result<Vec<_>, _>>()?)?;
    }
    Column::from_base64(policy, bits, depth, &differentiae, counts_padding, seed)
}

const OMITS_PADDING: &str = "omits_num_padding_bits_header";

fn items<J: Json>(list: &Option<J>) -> impl Iterator<Item = J> {
    (0..).map_while(|index| list.as_ref()?.item(index))
}

fn view(value: Option<&impl Json>) -> View {
    value.map_or(View::Null, Json::view)
}

fn expect(wanted: View, what: &str, value: Option<&impl Json>) -> Result<(), Error> {
    let found = view(value);
    if found == wanted { Ok(()) } else { Err(mistake(what, &wanted, &found, true)) }
}

fn whole(what: &str, value: Option<&impl Json>) -> Result<u64, Error> {
    match view(value) {
        View::Number(number) if number == (number as u64).min(MAX_DEPTH) as f64 => Ok(number as u64),
        other => Err(mistake(what, "a whole number below 2^53", &other, !matches!(other, View::Number(_)))),
    }
}

fn mistake(what: &str, rule: impl fmt::Display, found: &View, wrong_type: bool) -> Error {
    Error::new(ErrorKind::Unreadable, format_args!("records: {what} must be {rule}, got {found}"))
        .of_wrong_type(wrong_type)
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("nothing"),
            Self::Flag(flag) => f.write_str(if *flag { "true" } else { "false" }),
            Self::Number(number) => FourFigures(*number).fmt(f),
            Self::Text(text) => Quoted(text).fmt(f),
            Self::List => f.write_str("an array"),
            Self::Object => f.write_str("an object"),
            Self::Other => f.write_str("a value that JSON lacks"),
        }
    }
}
