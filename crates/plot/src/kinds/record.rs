//! The retained set at one depth, as a strip.

use super::keeps;
use crate::axis::Band;
use crate::ticks::Ticks;
use crate::{Error, Figure, Rect, Scene};
use dripstone::{Policy, Retained};
use plotters::style::RGBColor;

pub(super) fn draw(scene: &mut Scene, figure: &Figure, mut area: Rect) -> Result<(), Error> {
    let (count, em) = (figure.policies.len() as i32, scene.em);
    let axes = figure.axes && area.height() - scene.bottom_margin() >= count * (scene.caption_height() + em);
    if axes {
        area.bottom -= scene.bottom_margin();
        area.left += em / 2;
    }
    let axis = figure.rank_axis(area);
    let columns = axis.bands();
    for (index, (policy, name)) in figure.policies.iter().enumerate() {
        let mut row = area.cell(index as i32, (1, count), (0, em / 2));
        if axes {
            row.top += scene.caption_height();
            scene.caption(row, name, &keeps(figure, *policy)?);
        }
        scene.check_room(row)?;
        strip(scene, figure, *policy, super::color(figure, index), &columns, row)?;
    }
    if axes {
        let ticks = Ticks::along(&axis, scene.font(), true);
        scene.bottom_axis(area, &ticks);
        scene.bottom_title(area, &figure.rank_title(&ticks));
    }
    Ok(())
}

/// Inks the columns that hold a retained rank. At a cursor, it marks those that the last deposit dropped.
pub(super) fn strip(
    scene: &mut Scene,
    figure: &Figure,
    policy: Policy,
    color: RGBColor,
    columns: &[Band],
    area: Rect,
) -> Result<(), Error> {
    let now = policy.at(figure.moment())?;
    scene.fill(scene.palette().grid, area.across(), area.down());
    for column in columns.iter().filter(|column| holds_any(&now, column)) {
        scene.fill(color, column.stem(), area.down());
    }
    if let Some(previous) = figure.cursor.and_then(|cursor| cursor.checked_sub(1)) {
        let before = policy.at(previous)?;
        let held = |set: &Retained, column: &Band| {
            set.count_below(column.values.end.min(previous))
                - set.count_below(column.values.start.min(previous))
        };
        for column in columns.iter().filter(|column| held(&before, column) > held(&now, column)) {
            scene.fill(scene.palette().falling, column.stem(), area.top + area.height() / 2..area.bottom);
        }
    }
    Ok(())
}

pub(super) fn holds_any(retained: &Retained, column: &Band) -> bool {
    retained.at_or_before(column.values.end - 1).is_some_and(|stratum| stratum.rank >= column.values.start)
}
