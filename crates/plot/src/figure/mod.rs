//! The description of a figure: its keys, their checks, and the kind that draws it.

pub(crate) mod fields;
pub(crate) mod kind;
pub(crate) mod series;
pub(crate) mod settings;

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
        fields::check(&keys)?;
        let name = keys.get("kind").and_then(Value::as_str);
        let kind = *KINDS.iter().find(|kind| Some(kind.name()) == name).unwrap_or(&KINDS[0]);
        fields::require(&keys, kind.required())?;
        for (key, value) in kind.defaults() {
            keys.entry(key).or_insert(value);
        }
        Ok(Self { kind, settings: Settings::read(&keys)? })
    }

    /// Lays the figure out. It fails if the size given leaves no room for the plots.
    pub fn compose(&self) -> Result<Scene, Error> {
        compose(self.kind, &self.settings)
    }
}

impl fmt::Debug for dyn Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
