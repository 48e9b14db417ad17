//! The shaded part of a frontier: too little room for the gap, by `fewest` and by `fewest_online`.

use super::depth;
use crate::axes::axis::Axis;
use crate::axes::vertical::VerticalAxis;
use crate::figure::settings::Settings;
use crate::scene::Align;
use crate::{Error, Rect, Scene};
use dripstone::{Favor, fewest, fewest_online};

/// For [`about`]: it is exact for relative gaps from this up, or with no more widths of gap than this.
const FINEST_EXACT_GAP: f64 = 0.01;
const FEW_WIDTHS: f64 = 1000.0;

const NAME: &str = "out of reach";

/// The opacities of what no choice of values can reach, and of the rest of what no policy can.
const WITH_FORESIGHT: f64 = 0.49;
const ONLINE: f64 = 0.24;

type Fewest = fn(u64, Option<u64>, Option<f64>) -> Result<u64, dripstone::Error>;

/// For the widest gap the two bounds are the same, so there is one grey.
pub(super) fn meaning(favor: Favor) -> &'static str {
    match favor {
        Favor::Recent => {
            "No policy can reach the grey. Even one that knew the future could not reach the darker grey."
        }
        Favor::Even => "No policy can reach the grey.",
    }
}

/// Each row is out of reach up to the fewest values that its gap needs.
pub(super) fn shade(
    scene: &mut Scene,
    settings: &Settings,
    axis: &Axis,
    vertical: &VerticalAxis,
    plot: Rect,
    named: bool,
) -> Result<(), Error> {
    let ends_by = |bound: Fewest| -> Result<Vec<i32>, Error> {
        let mut ends = Vec::new();
        for y in plot.down() {
            let gap = vertical.value_at(y);
            let needed = match settings.favor {
                Favor::Recent => about(bound, depth(settings), gap)?,
                Favor::Even => bound(depth(settings), Some(gap as u64), None)?,
            };
            if needed >= axis.values.end {
                break;
            }
            ends.push(axis.pixel_at(needed, 0.0));
        }
        ends.resize(plot.height() as usize, plot.right);
        Ok(ends)
    };
    let (with_foresight, online) = (ends_by(fewest)?, ends_by(fewest_online)?);
    let grey = scene.palette().dropped;
    for (y, &end) in plot.down().zip(&with_foresight) {
        scene.tint(grey, WITH_FORESIGHT, plot.left..end, y..y + 1);
    }
    for ((y, &start), &end) in plot.down().zip(&with_foresight).zip(&online) {
        scene.tint(grey, ONLINE, start..end, y..y + 1);
    }

    let (x, y) = (plot.left + scene.em, plot.bottom - scene.em * 3 / 2);
    let end_above = with_foresight[(y - scene.em - plot.top).max(0) as usize];
    if named && x + scene.font().width(NAME) <= end_above {
        scene.text(scene.palette().ink, NAME.into(), (x, y), scene.font(), Align::Left);
    }
    Ok(())
}

/// A bound for a relative gap, to within half a percent, and in a time that does not grow as the gap shrinks.
///
/// It takes a step for each width of gap, which may be billions. But to allow `k` times the gap in a stream `k`
/// times as short is to keep every `k`th value, so a coarser problem gives the answer.
fn about(bound: Fewest, depth: u64, gap: f64) -> Result<u64, Error> {
    let coarsening = FINEST_EXACT_GAP / gap;
    let widest = gap * depth as f64;
    if coarsening <= 1.0 || widest < FEW_WIDTHS {
        return Ok(bound(depth, None, Some(gap))?);
    }
    let coarse = bound((depth as f64 / coarsening) as u64, None, Some(FINEST_EXACT_GAP))?;
    Ok((coarse as f64 * coarsening) as u64)
}
