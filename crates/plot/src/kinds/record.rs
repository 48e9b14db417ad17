//! The retained set at one depth, as a strip.

use super::density::{self, Crowd};
use crate::axis::Band;
use crate::kind::Kind;
use crate::settings::Settings;
use crate::ticks::{Direction, Ticks};
use crate::wording::Words;
use crate::wording::keeps;
use crate::{Error, Rect, Scene};
use dripstone::{Policy, Retained};
use plotters::style::RGBColor;

/// Narrower than this many ems, captions take two lines.
const NARROW: i32 = 27;

pub(super) struct Record;

impl Kind for Record {
    fn name(&self) -> &'static str {
        "record"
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
            if axes {
                let crowd = Crowd::of(&policy.at(settings.moment())?, &columns, 2 * em);
                let remarks = keeps(
                    settings,
                    *policy,
                    &crowd.map(|crowd| crowd.statements(settings)).unwrap_or_default(),
                )?;
                scene.caption(row.take_top(caption), name, &remarks);
            }
            scene.check_room(row)?;
            strip(scene, settings, *policy, settings.color(index), &columns, row)?;
        }
        if axes {
            let ticks = Ticks::along(&axis, settings.ruler, scene.font(), Direction::Across);
            scene.bottom_axis(area, &ticks);
            scene.bottom_title(area, &settings.x_title(&ticks, settings.rank_name()));
        }
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<Words, Error> {
        let how = "A mark for each retained observation.";
        Words::of_policies(settings, "Record", how)
    }
}

/// Inks the columns that hold a retained rank. At a cursor, it marks those that the last deposit dropped.
pub(super) fn strip(
    scene: &mut Scene,
    settings: &Settings,
    policy: Policy,
    color: RGBColor,
    columns: &[Band],
    area: Rect,
) -> Result<(), Error> {
    let now = policy.at(settings.moment())?;
    scene.fill(scene.palette().grid, area.across(), area.down());
    for column in columns.iter().filter(|column| holds_any(&now, column)) {
        scene.tint(color, density::tone(settings, &now, column), column.stem(), area.down());
    }
    if let Some(previous) = settings.cursor.and_then(|cursor| cursor.checked_sub(1)) {
        let before = policy.at(previous)?;
        // The deposit itself counts among what there was, since it may be dropped at once.
        let lost_any = |column: &&Band| {
            held_in(&before, column) + u64::from(column.values.contains(&previous)) > held_in(&now, column)
        };
        for column in columns.iter().filter(lost_any) {
            scene.fill(scene.palette().falling, column.stem(), area.top + area.height() / 2..area.bottom);
        }
    }
    Ok(())
}

pub(super) fn holds_any(retained: &Retained, column: &Band) -> bool {
    retained.at_or_before(column.values.end - 1).is_some_and(|stratum| stratum.rank >= column.values.start)
}

fn held_in(retained: &Retained, column: &Band) -> u64 {
    retained.count_below(column.values.end) - retained.count_below(column.values.start)
}
