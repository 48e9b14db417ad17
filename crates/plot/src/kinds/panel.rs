//! Drips and their record above the three charts.

use super::{drip, gaps::Gaps, size::Size};
use crate::chart::{self, Quantity};
use crate::{Error, Figure, Rect, Scene};

/// Narrower than this many ems, the charts are stacked.
pub(super) const WIDE: i32 = 56;

pub(super) fn draw(scene: &mut Scene, figure: &Figure, mut area: Rect) -> Result<(), Error> {
    let (wide, em) = (scene.width >= WIDE * scene.em, scene.em);
    let figure = &Figure { x_label: None, y_label: None, ..figure.clone() };
    let chart_height = if wide { area.height() * 3 / 8 } else { (area.height() / 5).min(16 * em) * 3 };
    let drips = area.take_top(area.height() - chart_height - em);
    drip::draw(scene, figure, 0..figure.policies.len(), drips)?;
    area.take_top(em);
    let quantities: [&dyn Quantity; 3] = [&Size, &Gaps { relative: false }, &Gaps { relative: true }];
    for (place, quantity) in (0..).zip(quantities) {
        chart::draw(
            scene,
            figure,
            quantity,
            area.cell(place, if wide { (3, 1) } else { (1, 3) }, (em * 3 / 2, em / 2)),
        )?;
    }
    Ok(())
}
