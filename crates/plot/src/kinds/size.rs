//! The retained count against depth.

use crate::axes::axis::{Axis, Band, Scale};
use crate::axes::ruler::Ruler;
use crate::axes::vertical::Numbers;
use crate::chart::{self, Measure, Quantity, Sample};
use crate::figure::kind::{Kind, POLICY_KEYS};
use crate::figure::settings::Settings;
use crate::scene::header::Entry;
use crate::text::sentences::AltText;
use crate::{Error, Rect, Scene};
use dripstone::Policy;

pub(super) struct Size;

impl Kind for Size {
    fn name(&self) -> &'static str {
        "size"
    }

    fn title(&self) -> &'static str {
        "Size"
    }

    fn keys(&self) -> Vec<&'static str> {
        [POLICY_KEYS, chart::KEYS, &["fraction"]].concat()
    }

    fn height(&self, _settings: &Settings, width: i32, em: i32) -> i32 {
        chart::height(width, em)
    }

    fn legend(&self, _scene: &Scene, settings: &Settings, _area: Rect) -> Vec<Entry> {
        chart::legend(settings)
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        chart::draw(scene, settings, self, area)
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let how = match settings.envelope {
            true => "The most observations retained from half of each depth up to it.",
            false => "How many observations are retained as the depth grows.",
        };
        AltText::of_policies(settings, self.title(), how)
    }
}

impl Quantity for Size {
    fn axis(&self, settings: &Settings, plot: Rect) -> Axis {
        Axis {
            values: settings.depths.clone(),
            pixels: plot.across(),
            scale: if self.is_log(settings) { Scale::Log } else { Scale::Linear },
        }
    }

    fn measures(&self, settings: &Settings) -> [Measure; 2] {
        let up =
            if settings.fraction { ("fraction", "Fraction retained") } else { ("size", "Strata retained") };
        [("depth", settings.depth_name(false)), up]
    }

    fn numbers(&self, settings: &Settings) -> Numbers {
        if settings.fraction { Numbers::Fractions } else { Numbers::Whole(Ruler::Counts) }
    }

    fn samples(
        &self,
        settings: &Settings,
        policy: Policy,
        bands: &[Band],
    ) -> Result<Vec<Option<Sample>>, Error> {
        let sample = |band: &Band| {
            let (first, last) = (band.values.start, band.values.end - 1);
            let ([least, most], bound) = (policy.count_range(first..=last)?, policy.size_bound(last)?);
            Ok(Some(Sample {
                least: measured(settings, least, last),
                most: measured(settings, most, first),
                bound: settings.bounds.then(|| measured(settings, bound, first)),
            }))
        };
        bands.iter().take_while(|band| band.values.start <= settings.depth).map(sample).collect()
    }

    /// The most retained from half of a depth up to it.
    fn envelope(
        &self,
        settings: &Settings,
        policy: Policy,
        depths: &[u64],
    ) -> Result<Vec<Option<f64>>, Error> {
        let at = |&depth: &u64| {
            if depth > settings.depth {
                return Ok(None);
            }
            let [_, most] = policy.count_range(depth.div_ceil(2)..=depth)?;
            Ok(Some(measured(settings, most, depth)))
        };
        depths.iter().map(at).collect()
    }

    fn cursor(&self, settings: &Settings) -> Option<u64> {
        settings.cursor
    }
}

/// A count, or its share of the depth.
fn measured(settings: &Settings, count: u64, depth: u64) -> f64 {
    if settings.fraction { count.min(depth) as f64 / depth as f64 } else { count as f64 }
}
