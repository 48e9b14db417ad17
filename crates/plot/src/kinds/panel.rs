//! Drips and their record above the three charts.

use super::{drip, gaps::Gaps, size::Size};
use crate::chart::{self, Quantity};
use crate::figure::kind::Kind;
use crate::figure::settings::Settings;
use crate::scene::header::Entry;
use crate::text::sentences::AltText;
use crate::{Error, Rect, Scene};
use serde_json::Value;

/// Narrower than this many ems, the charts are stacked.
const WIDE: i32 = 56;

pub(super) struct Panel;

impl Kind for Panel {
    fn name(&self) -> &'static str {
        "panel"
    }

    fn title(&self) -> &'static str {
        "Panel"
    }

    fn keys(&self) -> Vec<&'static str> {
        let mut keys = [drip::Drip.keys(), Size.keys()].concat();
        keys.retain(|key| !["xLabel", "yLabel"].contains(key));
        keys
    }

    fn defaults(&self) -> Vec<(&'static str, Value)> {
        vec![("width", 960.into()), ("strip", true.into())]
    }

    fn height(&self, settings: &Settings, width: i32, em: i32) -> i32 {
        let (drips, count) = (drip::Drip.height(settings, width, em), settings.policies.len() as i32);
        if width >= WIDE * em {
            (drips * 8 / 5).min(width * (3 + count / 4) / 4).max(44 * em)
        } else {
            drips + 50 * em
        }
    }

    fn legend(&self, scene: &Scene, settings: &Settings, _area: Rect) -> Vec<Entry> {
        [chart::legend(settings), drip::legend(scene, settings).into_iter().skip(1).collect()].concat()
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, mut area: Rect) -> Result<(), Error> {
        let (wide, em) = (scene.width >= WIDE * scene.em, scene.em);
        let settings = &Settings { x_label: None, y_label: None, ..settings.clone() };
        let chart_height = if wide { area.height() * 3 / 8 } else { (area.height() / 5).min(16 * em) * 3 };
        let drips = area.take_top(area.height() - chart_height - em);
        drip::draw(scene, settings, 0..settings.policies.len(), drips, drips.right)?;
        area.take_top(em);
        let quantities: [&dyn Quantity; 3] = [&Size, &Gaps { relative: false }, &Gaps { relative: true }];
        for (place, quantity) in (0..).zip(quantities) {
            chart::draw(
                scene,
                settings,
                quantity,
                area.cell(place, if wide { (3, 1) } else { (1, 3) }, (em * 3 / 2, em / 2)),
            )?;
        }
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let how = "A drip plot and the record, above charts of size, gaps and relative gaps.";
        AltText::of_policies(settings, self.title(), how)
    }
}
