//! The sentences that several kinds share.

use crate::Error;
use crate::figure::settings::Settings;
use crate::text::numerals::{grouped, in_words, roughly};
use dripstone::{Policy, Retained};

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
            let gaps = match expired(*policy, &retained)? {
                0 => format!("its widest gap is {widest}"),
                gone => format!("none older than {}", gap(settings, depth - gone)),
            };
            description += &format!(" {name} keeps {kept} of {all} observations{lasting}, and {gaps}.");
        }
        Ok(Self { title, description })
    }
}

/// How many of the oldest ranks have expired: none of them is retained, and no gap is guaranteed there.
pub(crate) fn expired(policy: Policy, retained: &Retained) -> Result<u64, Error> {
    let oldest = retained.rank_at(0).unwrap_or(0);
    Ok(if oldest > 0 && policy.gap_bound(0, retained.depth())?.is_none() { oldest } else { 0 })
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
    let (count, depth) = (policy.count(settings.shown_depth())?, settings.shown_depth());
    let (kept, lasting) = (format!("keeps {}", in_words(count)), lasting(settings));
    let mut ways = vec![format!("{kept} of {}{lasting}", in_words(depth))];
    ways.push(if lasting.is_empty() {
        format!("{kept} of {}", roughly(depth))
    } else {
        format!("{kept}{lasting}")
    });
    ways.extend([kept, format!("keeps {}", roughly(count))]);
    // The note stops a misreading, so the depth is given up before it is.
    let noted = notes.iter().flat_map(|note| ways.iter().map(move |way| format!("{way} · {note}")));
    Ok(noted.chain(notes.iter().cloned()).chain(ways.iter().cloned()).collect())
}

fn lasting(settings: &Settings) -> String {
    settings.in_time(settings.shown_depth()).map(|time| format!(" in {time}")).unwrap_or_default()
}
