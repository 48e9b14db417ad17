//! Where retained strata lie too close to tell apart, solid ink would read as "all kept". There it is paler.

use crate::axis::Band;
use crate::numerals::grouped;
use crate::settings::Settings;
use dripstone::Retained;
use std::ops::RangeInclusive;

/// Strata fewer than this many pixels apart leave no clear pixel between them.
const DISTINCT: f64 = 2.0;

/// The spacings from which each of a palette's paler tones is used.
const PALER_FROM: [u64; 3] = [2, 10, 1000];

/// If a column's strata run into their neighbours although some ranks are dropped: the `n` of "1 in `n` is kept".
pub(super) fn crowded_spacing(retained: &Retained, column: &Band) -> Option<u64> {
    let [from, to] = [column.values.start, column.values.end].map(|rank| retained.count_below(rank));
    // A spacing runs from one stratum to the next, so the last has none.
    let to = to.min(retained.count().saturating_sub(1));
    let gaps = to.checked_sub(from).filter(|&gaps| gaps > 0)?;
    let spacing = (retained.rank_at(to)? - retained.rank_at(from)?) as f64 / gaps as f64;
    let ranks_per_pixel = (column.values.end - column.values.start) as f64 / column.pixels.len() as f64;
    let rounded = (spacing + 0.5) as u64;
    (rounded > 1 && spacing < DISTINCT * ranks_per_pixel).then_some(rounded)
}

/// The opacity of a column's retained strata.
pub(super) fn tone(settings: &Settings, retained: &Retained, column: &Band) -> f64 {
    let spacing = crowded_spacing(retained, column).filter(|_| !settings.paper);
    let level = spacing.and_then(|spacing| PALER_FROM.iter().rposition(|&from| spacing >= from));
    level.map_or(1.0, |level| settings.theme.palette().paler[level])
}

/// The crowded part of a record.
pub(super) struct Crowd {
    /// In pixels.
    pub width: i32,
    pub spacings: RangeInclusive<u64>,
    /// The middle one of its columns, and the spacing there.
    pub middle: (Band, u64),
}

impl Crowd {
    /// `None` if it is narrower than `least_width`, as the newest end of most records is.
    pub fn of(retained: &Retained, columns: &[Band], least_width: i32) -> Option<Self> {
        let crowded: Vec<_> =
            columns.iter().filter_map(|column| Some((column, crowded_spacing(retained, column)?))).collect();
        let width = crowded.iter().map(|(column, _)| column.pixels.len() as i32).sum();
        let &(column, spacing) = crowded.get(crowded.len() / 2).filter(|_| width >= least_width)?;
        // A stray column at an end, such as the one before the newest rank, should not widen the range.
        let strays = (crowded.len() / 4).min(2);
        let spacings = || crowded[strays..crowded.len() - strays].iter().map(|&(_, spacing)| spacing);
        let spacings = spacings().min()?..=spacings().max()?;
        Some(Self { width, spacings, middle: (column.clone(), spacing) })
    }

    /// Ways to state its density, the fullest first: `faint: 1 in 6,166`.
    pub fn statements(&self, settings: &Settings) -> Vec<String> {
        let look = if settings.paper { "solid" } else { "faint" };
        let (least, most) = (grouped(*self.spacings.start()), grouped(*self.spacings.end()));
        let density = if least == most { least } else { format!("{least} to {most}") };
        vec![format!("{look}: 1 in {density}"), format!("{look}: some dropped")]
    }
}
