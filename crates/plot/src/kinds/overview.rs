//! The paper's Figure 1: a row of drip plots for each family, with how its size and gaps grow.

use super::drip;
use crate::scene::Align;
use crate::{Error, Figure, Rect, Scene};
use std::ops::Range;

/// Narrower than this many ems, a family's properties stand above its plots and not beside them.
pub(super) const WIDE: i32 = 56;

/// The stretches of the figure's policies that share a family.
pub(super) fn rows(figure: &Figure) -> Vec<Range<usize>> {
    let mut end = 0;
    let families = figure.policies.chunk_by(|(a, _), (b, _)| a.family() == b.family());
    let stretch = |family: &[_]| {
        end += family.len();
        end - family.len()..end
    };
    families.map(stretch).collect()
}

pub(super) fn draw(scene: &mut Scene, figure: &Figure, area: Rect) -> Result<(), Error> {
    let (rows, em, palette) = (rows(figure), scene.em, scene.palette());
    let (wide, shape) = (scene.width >= WIDE * em, (1, rows.len() as i32));
    for (place, indices) in (0..).zip(rows) {
        let family = figure.policies[indices.start].0.family();
        let mut row = area.cell(place, shape, (0, em / 2));
        scene.fill(palette.dropped, row.across(), row.top..row.top + scene.hairline());
        row.take_top(em / 2);
        let mut notes = Rect { right: if wide { row.left + row.width() / 4 - em } else { row.right }, ..row };
        let (bold, font) = (scene.bold(), scene.font());
        let mut paragraphs = vec![(family.title.into(), bold, palette.ink)];
        paragraphs.extend(wide.then(|| (family.summary.into(), font, palette.muted)));
        paragraphs.extend(
            [("Size", family.size_order), ("Gap", family.gap_order)]
                .map(|(what, order)| (format!("{what}: {order}"), font, palette.ink)),
        );
        for (text, font, color) in paragraphs {
            for line in font.wrap(&text, notes.width(), (notes.height() / font.line_height()).max(0) as usize)
            {
                let top = notes.take_top(font.line_height()).top;
                scene.text(color, line, (notes.left, top + em * 5 / 8), font, Align::Left);
            }
            notes.take_top(if wide { em / 2 } else { 0 });
        }
        let plots = if wide {
            Rect { left: notes.right + em, ..row }
        } else {
            Rect { top: notes.top + em / 3, ..row }
        };
        drip::draw(scene, figure, indices, plots)?;
    }
    Ok(())
}
