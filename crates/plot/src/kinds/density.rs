//! Where retained strata lie too close to tell apart, solid ink would read as "all kept". There it is paler.

use crate::axes::axis::Band;
use crate::figure::settings::Settings;
use crate::text::numerals::grouped;
use dripstone::Retained;
use std::ops::RangeInclusive;

/// Strata fewer than this many pixels apart leave no clear pixel between them.
const DISTINCT: f64 = 2.0;

/// The spacings from which each of a palette's paler tones is used.
const PALER_FROM: [u64; 3] = [2, 10, 1000];

/// The retained strata in one column of pixels.
#[derive(Clone, Copy, Debug)]
pub(super) struct KeptInColumn {
    /// The oldest of them.
    pub first: u64,
    /// If they run into their neighbours although some ranks are dropped: the `n` of "1 in `n` is kept".
    spacing: Option<u64>,
}

/// What each column holds. It searches the set only for those that hold anything.
pub(super) fn kept_by_column(retained: &Retained, columns: &[Band]) -> Vec<Option<KeptInColumn>> {
    let mut index = retained.count_below(columns[0].values.start);
    let mut next = retained.rank_at(index);
    let held = |column: &Band| {
        let first = next.filter(|rank| column.values.contains(rank))?;
        let first_index = std::mem::replace(&mut index, retained.count_below(column.values.end));
        next = retained.rank_at(index);
        // A spacing runs from one stratum to the next, so the last of all has none.
        let (last, gaps) = match next {
            Some(next) => (next, index - first_index),
            None => (retained.rank_at(index - 1)?, index - 1 - first_index),
        };
        let spacing = (last - first) as f64 / gaps.max(1) as f64;
        let rounded = (spacing + 0.5) as u64;
        let is_crowded = rounded > 1 && spacing < DISTINCT * column.values_per_pixel();
        Some(KeptInColumn { first, spacing: is_crowded.then_some(rounded) })
    };
    columns.iter().map(held).collect()
}

impl KeptInColumn {
    pub fn opacity(self, settings: &Settings) -> f64 {
        let spacing = self.spacing.filter(|_| !settings.paper);
        let level = spacing.and_then(|spacing| PALER_FROM.iter().rposition(|&from| spacing >= from));
        level.map_or(1.0, |level| settings.theme.palette().paler[level])
    }
}

/// The crowded part of a record.
pub(super) struct CrowdedPart {
    /// In pixels.
    pub width: i32,
    pub spacings: RangeInclusive<u64>,
    /// The middle one of its columns, and the spacing there.
    pub middle: (Band, u64),
}

impl CrowdedPart {
    /// `None` if it is narrower than `least_width`, as the newest end of most records is.
    pub fn of(columns: &[Band], held: &[Option<KeptInColumn>], least_width: i32) -> Option<Self> {
        let each = columns.iter().zip(held);
        let crowded: Vec<_> = each.filter_map(|(column, held)| Some((column, (*held)?.spacing?))).collect();
        let width = crowded.iter().map(|(column, _)| column.pixels.len() as i32).sum();
        let &(column, spacing) = crowded.get(crowded.len() / 2).filter(|_| width >= least_width)?;
        // A stray column at an end, such as the one before the newest rank, should not widen the range.
        let strays = (crowded.len() / 4).min(2);
        let spacings = || crowded[strays..crowded.len() - strays].iter().map(|&(_, spacing)| spacing);
        let spacings = spacings().min()?..=spacings().max()?;
        Some(Self { width, spacings, middle: (column.clone(), spacing) })
    }

    /// For the description.
    pub fn sentence(&self, name: &str) -> String {
        format!(
            " Where the strata of {name} are too close to tell apart, 1 in {} is kept.",
            self.spacing_in_words()
        )
    }

    fn spacing_in_words(&self) -> String {
        let (least, most) = (grouped(*self.spacings.start()), grouped(*self.spacings.end()));
        if least == most { least } else { format!("{least} to {most}") }
    }

    /// Ways to state its density, the fullest first: `faint: 1 in 6,166`.
    pub fn statements(&self, settings: &Settings) -> Vec<String> {
        let look = if settings.paper { "solid" } else { "faint" };
        vec![format!("{look}: 1 in {}", self.spacing_in_words()), format!("{look}: some dropped")]
    }
}
