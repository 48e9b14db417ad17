//! The sentences that several kinds share.

use crate::Error;
use crate::figure::settings::Settings;
use crate::text::numerals::{grouped, in_words, roughly};
use dripstone::Policy;

/// A figure in words, for those who cannot see it.
pub(crate) struct AltText {
    pub title: String,
    pub description: String,
}

impl AltText {
    /// For a figure of policies at a depth: `what` it is, `how` to read it, and what each policy keeps.
    pub fn of_policies(settings: &Settings, what: &str, how: &str) -> Result<Self, Error> {
        let names: Vec<_> = settings.policies.iter().map(|(_, name)| name.as_str()).collect();
        let title = format!("{what} of {} {}", names.join(", "), at_depth(settings));
        let (mut description, depth) = (String::from(how), settings.shown_depth());
        for (policy, name) in &settings.policies {
            let retained = policy.at(depth)?;
            let (kept, all, lasting) = (in_words(retained.count()), in_words(depth), lasting(settings));
            let widest = gap(settings, retained.worst_gap());
            let gaps = horizon(settings, *policy).unwrap_or(format!("its widest gap is {widest}"));
            description += &format!(" {name} keeps {kept} of {all} observations{lasting}, and {gaps}.");
        }
        Ok(Self { title, description })
    }
}

/// `none older than 2 days`, if any have expired.
fn horizon(settings: &Settings, policy: Policy) -> Option<String> {
    let age = policy.expiry_age().filter(|&age| age < settings.shown_depth())?;
    Some(format!("none older than {}", gap(settings, age)))
}

/// `at depth 1,024`, or `after 3 days`.
pub(crate) fn at_depth(settings: &Settings) -> String {
    match settings.in_time(settings.depth) {
        Some(time) => format!("after {time}"),
        None => format!("at depth {}", in_words(settings.depth)),
    }
}

pub(crate) fn gap(settings: &Settings, ranks: u64) -> String {
    settings.in_time(ranks).unwrap_or_else(|| grouped(ranks))
}

/// Ways to say what a policy keeps, and perhaps one of `notes` on it, from the fullest to the shortest.
pub(crate) fn keeps(settings: &Settings, policy: Policy, notes: &[String]) -> Result<Vec<String>, Error> {
    let depth = settings.shown_depth();
    let count = policy.count(depth)?;
    let (kept, lasting) = (format!("keeps {}", in_words(count)), lasting(settings));
    let mut ways = vec![format!("{kept} of {}{lasting}", in_words(depth))];
    ways.push(if lasting.is_empty() {
        format!("{kept} of {}", roughly(depth))
    } else {
        format!("{kept}{lasting}")
    });
    ways.extend([kept, format!("keeps {}", roughly(count))]);
    let mut ways = with_notes(ways, notes);
    if let Some(horizon) = horizon(settings, policy) {
        let briefly = [ways[0].clone(), format!("keeps {}", in_words(count))];
        ways.splice(0..0, briefly.map(|way| format!("{way} · {horizon}")));
    }
    Ok(ways)
}

/// Each of `ways` to word a caption with each of `notes`, and then each of those alone.
/// A note stops a misreading, so all else is given up before it is.
pub(crate) fn with_notes(ways: Vec<String>, notes: &[String]) -> Vec<String> {
    let noted = notes.iter().flat_map(|note| ways.iter().map(move |way| format!("{way} · {note}")));
    noted.chain(notes.iter().cloned()).chain(ways.iter().cloned()).collect()
}

fn lasting(settings: &Settings) -> String {
    settings.in_time(settings.shown_depth()).map(|time| format!(" in {time}")).unwrap_or_default()
}
