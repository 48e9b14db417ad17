//! One file or folder for each kind of figure, and the list of them.

mod density;
mod drip;
mod frontier;
mod gaps;
mod overview;
mod panel;
mod record;
mod series;
mod size;
mod slots;
mod tree;

use crate::figure::kind::Kind;

/// Every kind, the default first. The checks, the schema, the command and the element read this.
pub(crate) static KINDS: &[&dyn Kind] = &[
    &drip::Drip,
    &size::Size,
    &gaps::Gaps { relative: false },
    &gaps::Gaps { relative: true },
    &record::Record,
    &panel::Panel,
    &overview::Overview,
    &frontier::Frontier,
    &series::Series,
    &slots::Slots,
    &tree::Tree,
];
