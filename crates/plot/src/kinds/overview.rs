//! The paper's Figure 1: a row of drip plots for each family, with how its size and gaps grow.

use super::drip;
use crate::figure::kind::Kind;
use crate::figure::settings::Settings;
use crate::scene::Align;
use crate::scene::header::Entry;
use crate::text::sentences::AltText;
use crate::{Error, Rect, Scene};
use dripstone::{CATALOGUE, Origin, Policy};
use serde_json::Value;
use std::ops::Range;

/// Narrower than this many ems, a family's properties stand above its plots and not beside them.
const WIDE: i32 = 56;

/// The depth of the paper's plots.
const PAPER_DEPTH: u64 = 1024;

/// The stretches of the figure's policies that share a family.
fn rows(settings: &Settings) -> Vec<Range<usize>> {
    let mut end = 0;
    let families = settings.policies.chunk_by(|(a, _), (b, _)| a.family() == b.family());
    let stretch = |family: &[_]| {
        end += family.len();
        end - family.len()..end
    };
    families.map(stretch).collect()
}

pub(super) struct Overview;

impl Kind for Overview {
    fn name(&self) -> &'static str {
        "overview"
    }

    fn title(&self) -> &'static str {
        "Overview"
    }

    fn keys(&self) -> Vec<&'static str> {
        drip::Drip.keys()
    }

    fn required(&self) -> &'static [&'static str] {
        &[]
    }

    fn defaults(&self) -> Vec<(&'static str, Value)> {
        vec![("policy", paper_policies()), ("depth", PAPER_DEPTH.into()), ("width", 960.into())]
    }

    fn height(&self, settings: &Settings, width: i32, em: i32) -> i32 {
        let row = if width >= WIDE * em { (width / 4).max(17 * em) } else { 22 * em };
        rows(settings).len() as i32 * row
    }

    fn legend(&self, scene: &Scene, settings: &Settings, _area: Rect) -> Vec<Entry> {
        drip::legend(scene, &in_one_color(settings))
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        let settings = &in_one_color(settings);
        let (rows, em, palette) = (rows(settings), scene.em, scene.palette());
        let (wide, shape) = (scene.width >= WIDE * em, (1, rows.len() as i32));
        for (place, indices) in (0..).zip(rows) {
            let family = settings.policies[indices.start].0.family();
            let mut row = area.cell(place, shape, (0, em / 2));
            scene.fill(palette.dropped, row.across(), row.top..row.top + scene.hairline());
            row.take_top(em / 2);
            let mut notes =
                Rect { right: if wide { row.left + row.width() / 4 - em } else { row.right }, ..row };
            let (bold, font) = (scene.bold(), scene.font());
            let mut paragraphs = vec![(family.title.into(), bold, palette.ink)];
            paragraphs.extend(wide.then(|| (family.summary.into(), font, palette.muted)));
            paragraphs.extend(
                [("Size", family.size_order), ("Gap", family.gap_order)]
                    .map(|(what, order)| (format!("{what}: {order}"), font, palette.ink)),
            );
            for (text, font, color) in paragraphs {
                for line in
                    font.wrap(&text, notes.width(), (notes.height() / font.line_height()).max(0) as usize)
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
            drip::draw(scene, settings, indices, plots, plots.right)?;
        }
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let how = "Drip plots of each family of policies, with how its size and gaps grow with the depth, n.";
        AltText::of_policies(settings, self.title(), how)
    }
}

fn in_one_color(settings: &Settings) -> Settings {
    Settings { one_color: true, ..settings.clone() }
}

fn paper_policies() -> Value {
    let families = CATALOGUE.iter().filter(|family| family.origin() == Origin::Paper);
    let examples = families.flat_map(|family| family.examples.map(|given| Policy::new(family, given)));
    examples.flatten().map(|policy| policy.to_string()).collect()
}
