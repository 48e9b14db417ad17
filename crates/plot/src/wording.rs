//! The sentences that several kinds share.

use crate::Error;
use crate::numerals::{grouped, in_words};
use crate::settings::Settings;
use dripstone::Policy;

/// A figure in words, for those who cannot see it.
pub(crate) struct Words {
    pub title: String,
    pub description: String,
}

impl Words {
    /// For a figure of policies at a depth: `what` it is, `how` to read it, and what each policy keeps.
    pub fn of_policies(settings: &Settings, what: &str, how: &str) -> Result<Self, Error> {
        let names: Vec<_> = settings.policies.iter().map(|(_, name)| name.as_str()).collect();
        let title = format!("{what} of {} at depth {}", names.join(", "), in_words(settings.depth));
        let mut description = String::from(how);
        for (policy, name) in &settings.policies {
            let widest = grouped(policy.at(settings.moment())?.worst_gap());
            description += &format!(
                " {name} {} observations, and its widest gap is {widest}.",
                keeps(settings, *policy)?
            );
        }
        Ok(Self { title, description })
    }
}

pub(crate) fn keeps(settings: &Settings, policy: Policy) -> Result<String, Error> {
    Ok(format!("keeps {} of {}", in_words(policy.count(settings.moment())?), in_words(settings.moment())))
}
