//! One file for each kind of figure, and the list of them.

mod density;
mod drip;
mod drip_detail;
mod drip_ends;
mod frontier;
mod frontier_gaps;
mod gaps;
mod overview;
mod panel;
mod record;
mod series;
mod series_points;
mod size;
mod slots;

use crate::kind::Kind;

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
];
