//! The description of a figure: its keys, their checks, and the kind that draws it.

mod checks;
mod fields;
pub(crate) mod kind;
pub(crate) mod schema;
pub(crate) mod series;
pub(crate) mod settings;
mod subject;
pub(crate) mod trees;
mod types;

use crate::figure::kind::{Kind, compose};
use crate::figure::settings::Settings;
use crate::kinds::KINDS;
use crate::{Error, Scene};
use serde_json::Value;
use std::fmt;

/// A checked description of a figure. [`schema`](crate::schema) lists its keys.
#[derive(Clone, Debug)]
pub struct Figure {
    kind: &'static dyn Kind,
    settings: Settings,
}

impl Figure {
    /// Reads and checks a description.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        let value =
            serde_json::from_str(json).map_err(|error| Error::Shape(format!("figure: not JSON: {error}")))?;
        let Value::Object(mut keys) = value else {
            return Err(Error::Shape(
                "figure: must be an object, as in { policy: \"rpr:4\", depth: 1024 }".into(),
            ));
        };
        checks::check(&keys)?;
        let name = keys.get("kind").and_then(Value::as_str);
        let kind = *KINDS.iter().find(|kind| Some(kind.name()) == name).unwrap_or(&KINDS[0]);
        checks::require(&keys, kind.required())?;
        for (key, value) in kind.defaults().into_iter().chain(common_defaults()) {
            keys.entry(key).or_insert(value);
        }
        Ok(Self { kind, settings: Settings::read(&keys)? })
    }

    /// Lays the figure out. It fails if the size given leaves no room for the plots.
    pub fn compose(&self) -> Result<Scene, Error> {
        compose(self.kind, &self.settings)
    }
}

fn common_defaults() -> impl Iterator<Item = (&'static str, Value)> {
    fields::FIELDS.iter().filter_map(|field| Some((field.key, serde_json::from_str(field.default?).ok()?)))
}

impl fmt::Debug for dyn Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
