//! `name:argument[,argument]`, in any letter case and with spaces around any part.

use crate::error::{Quoted, refuse};
use crate::{CATALOGUE, Error, Family, Policy};
use alloc::vec::Vec;
use core::{fmt, str::FromStr};

impl FromStr for Policy {
    type Err = Error;

    fn from_str(spelling: &str) -> Result<Self, Error> {
        let (name, list) = spelling.split_once(':').unwrap_or((spelling, ""));
        let Some(family) = CATALOGUE.iter().find(|family| family.name.eq_ignore_ascii_case(name.trim()))
        else {
            let names = CATALOGUE.iter().map(|family| family.name).collect::<Vec<_>>().join(", ");
            refuse!(
                Spelling,
                "unknown policy {}: use one of {names}, then a colon and a number, as in rpr:4",
                Quoted(spelling)
            );
        };
        let words = list.split(',').map(str::trim).filter(|_| !list.trim().is_empty());
        let arguments = words.enumerate().map(|(index, word)| argument(family, index, word));
        Self::new(family, &arguments.collect::<Result<Vec<_>, _>>()?)
    }
}

fn argument(family: &Family, index: usize, word: &str) -> Result<u64, Error> {
    // `Policy::new` refuses a surplus argument, whatever it is.
    let Some(parameter) = family.parameters.get(index) else { return Ok(0) };
    let (name, what) = (family.name, parameter.name);
    if word.is_empty() || !word.bytes().all(|byte| byte.is_ascii_digit()) {
        refuse!(
            Spelling,
            "{name}: the {what} must be a whole number in digits, at least {}, got {}",
            parameter.min,
            Quoted(word)
        );
    }
    let Ok(value) = word.parse() else {
        refuse!(OutOfRange, "{name}: the {what} must be at most {}, got {}", parameter.max, Quoted(word));
    };
    Ok(value)
}

impl fmt::Display for Policy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pairs = self.family.parameters.iter().zip(self.arguments());
        let spelled = pairs.rposition(|(parameter, &value)| parameter.default != Some(value)).unwrap_or(0);
        f.write_str(self.family.name)?;
        for (index, value) in self.arguments().iter().enumerate().take(spelled + 1) {
            write!(f, "{}{value}", if index == 0 { ':' } else { ',' })?;
        }
        Ok(())
    }
}
