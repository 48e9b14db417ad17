//! The catalogue, with one file for each family of policies, and one for the slot policies.
//! `docs/policies.md` has the definitions in words.

mod curbed;
mod depth_proportional;
mod fixed;
mod geometric;
mod recency_proportional;
mod recent;
mod slotted;
mod tapered;
pub(crate) mod tiers;

use crate::Family;

/// Every family of policies. The parser, `choose`, the explorer, the command line and the docs read this.
///
/// ```
/// let names: Vec<_> = dripstone::CATALOGUE.iter().map(|family| family.name).collect();
/// assert!(names.contains(&"dpr-tapered"));
/// ```
pub static CATALOGUE: &[&Family] = &[
    &fixed::FAMILY,
    &depth_proportional::FAMILY,
    &tapered::FAMILY,
    &recency_proportional::FAMILY,
    &geometric::FAMILY,
    &curbed::FAMILY,
    &recent::FAMILY,
    &slotted::STEADY,
    &slotted::STRETCHED,
    &slotted::TILTED,
    &slotted::HYBRID,
    &tiers::FAMILY,
];
