//! `name:argument[,argument]`, in any letter case and with spaces around any part. The arguments of `tiers` are
//! written in pairs, as `count x step`.

use crate::error::{Quoted, refuse};
use crate::retention::looks_like_retention;
use crate::rules::tiers;
use crate::{CATALOGUE, Error, Family, Policy, Retention};
use alloc::vec::Vec;
use core::{fmt, str::FromStr};

impl FromStr for Policy {
    type Err = Error;

    fn from_str(spelling: &str) -> Result<Self, Error> {
        if looks_like_retention(spelling) {
            let retention: Retention = spelling.parse()?;
            refuse!(
                Spelling,
                "the retention {retention} gives a tick as well as a policy, and only a policy is taken here; write {}",
                retention.policy()
            );
        }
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
        if **family == tiers::FAMILY {
            return Self::new(family, &tier_arguments(words)?);
        }
        let arguments = words.enumerate().map(|(index, word)| argument(family, index, word));
        Self::new(family, &arguments.collect::<Result<Vec<_>, _>>()?)
    }
}

fn argument(family: &Family, index: usize, word: &str) -> Result<u64, Error> {
    // `Policy::new` refuses a surplus argument, whatever it is.
    let Some(parameter) = family.parameters.get(index) else { return Ok(0) };
    let (name, what) = (family.name, parameter.name);
    if !is_digits(word) {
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

/// With no `x` at all, they are a plain list, as any policy's arguments are when joined by commas.
fn tier_arguments<'a>(words: impl Iterator<Item = &'a str> + Clone) -> Result<Vec<u64>, Error> {
    const TIMES: [char; 3] = ['x', 'X', '×'];
    let numbers_in_each = if words.clone().any(|word| word.contains(TIMES)) { 2 } else { 1 };
    let mut arguments = Vec::new();
    for word in words {
        let read = |part: &str| part.parse().ok().filter(|_| is_digits(part));
        let numbers: Option<Vec<u64>> = word.split(TIMES).map(str::trim).map(read).collect();
        let Some(numbers) = numbers.filter(|numbers| numbers.len() == numbers_in_each) else {
            refuse!(
                Spelling,
                "tiers: tier {}, {}, must be a count, an x and a step, in digits and below 2^53, as in tiers:600x1,2880x60",
                arguments.len() / 2 + 1,
                Quoted(word)
            );
        };
        arguments.extend(numbers);
    }
    Ok(arguments)
}

fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

impl fmt::Display for Policy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (parameters, arguments) = (self.family.parameters, self.arguments());
        let is_default =
            |index: usize| parameters.get(index).is_some_and(|it| it.default == Some(arguments[index]));
        let spelled = (0..arguments.len()).rposition(|index| !is_default(index)).unwrap_or(0);
        let in_pairs = *self.family == tiers::FAMILY;
        f.write_str(self.family.name)?;
        for (index, value) in arguments.iter().enumerate().take(spelled + 1) {
            let mark = match index {
                0 => ':',
                _ if in_pairs && index % 2 == 1 => 'x',
                _ => ',',
            };
            write!(f, "{mark}{value}")?;
        }
        Ok(())
    }
}
