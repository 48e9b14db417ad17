//! The retained set at one depth, as a strip.

use super::density::{CrowdedPart, KeptInColumn, kept_by_column};
use crate::axes::axis::Band;
use crate::axes::ticks::{Direction, Ticks};
use crate::figure::kind::{Kind, POLICY_KEYS};
use crate::figure::settings::Settings;
use crate::text::sentences::AltText;
use crate::text::sentences::keeps;
use crate::{Error, Rect, Scene};
use dripstone::Retained;
use std::ops::Range;

/// How many columns are checked at once for what the last deposit dropped.
const STRETCH: usize = 32;

/// Narrower than this many ems, captions take two lines.
const NARROW: i32 = 27;

pub(super) struct Record;

impl Kind for Record {
    fn name(&self) -> &'static str {
        "record"
    }

    fn title(&self) -> &'static str {
        "Record"
    }

    fn keys(&self) -> Vec<&'static str> {
        [POLICY_KEYS, &["style", "axis", "xLabel", "ranks", "depths", "cursor", "captions"]].concat()
    }

    fn height(&self, settings: &Settings, width: i32, em: i32) -> i32 {
        let row = if width < NARROW * em { em * 23 / 4 } else { em * 9 / 2 };
        settings.policies.len() as i32 * row + em * 9 / 2
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, mut area: Rect) -> Result<(), Error> {
        let (count, em) = (settings.policies.len() as i32, scene.em);
        let spare = (area.height() - scene.bottom_margin()) / count - em;
        let caption = scene.caption_height(area.width() - em / 2, spare);
        let axes = settings.axes && spare >= caption;
        if axes {
            area.bottom -= scene.bottom_margin();
            area.left += em / 2;
        }
        let axis = settings.rank_axis(area);
        let columns = axis.bands();
        for (index, (policy, name)) in settings.policies.iter().enumerate() {
            let mut row = area.cell(index as i32, (1, count), (0, em / 2));
            let held = kept_by_column(&policy.at(settings.shown_depth())?, &columns);
            let crowd = CrowdedPart::of(&columns, &held, 2 * em);
            scene.description.extend(crowd.as_ref().map(|crowd| crowd.sentence(name)));
            if axes {
                let remarks = keeps(
                    settings,
                    *policy,
                    &crowd.map(|crowd| crowd.statements(settings)).unwrap_or_default(),
                )?;
                scene.caption(row.take_top(caption), name, &remarks);
            }
            scene.check_room(row)?;
            strip(scene, settings, index, &columns, &held, row)?;
        }
        if axes {
            let ticks = Ticks::along(&axis, settings.ruler, scene.font(), Direction::Across);
            scene.bottom_axis(area, &ticks);
            scene.bottom_title(area, &settings.x_title(&ticks, settings.rank_name()));
        }
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let how = "A mark for each retained observation.";
        AltText::of_policies(settings, self.title(), how)
    }
}

/// Inks the columns that hold a retained rank. At a cursor, it marks those that the last deposit dropped.
pub(super) fn strip(
    scene: &mut Scene,
    settings: &Settings,
    index: usize,
    columns: &[Band],
    held: &[Option<KeptInColumn>],
    area: Rect,
) -> Result<(), Error> {
    scene.fill(scene.palette().grid, area.across(), area.down());
    for (column, held) in columns.iter().zip(held) {
        if let Some(held) = held {
            scene.tint(settings.color(index), held.opacity(settings), column.stem(), area.down());
        }
    }
    let Some(previous) = settings.cursor.and_then(|cursor| cursor.checked_sub(1)) else { return Ok(()) };
    let policy = settings.policies[index].0;
    let (before, now) = (policy.at(previous)?, policy.at(previous + 1)?);
    // The deposit itself counts among what there was, since it may be dropped at once.
    let is_lost = |ranks: Range<u64>| {
        count_in(&before, &ranks) + u64::from(ranks.contains(&previous)) > count_in(&now, &ranks)
    };
    // Most stretches of the strip lost nothing, and are passed over whole.
    for stretch in columns.chunks(STRETCH) {
        if is_lost(stretch[0].values.start..stretch[stretch.len() - 1].values.end) {
            for column in stretch.iter().filter(|column| is_lost(column.values.clone())) {
                scene.fill(scene.palette().falling, column.stem(), area.top + area.height() / 2..area.bottom);
            }
        }
    }
    Ok(())
}

pub(super) fn holds_any(retained: &Retained, column: &Band) -> bool {
    retained.at_or_before(column.values.end - 1).is_some_and(|stratum| stratum.rank >= column.values.start)
}

fn count_in(retained: &Retained, ranks: &Range<u64>) -> u64 {
    retained.count_below(ranks.end) - retained.count_below(ranks.start)
}
