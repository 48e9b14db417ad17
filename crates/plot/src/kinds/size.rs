//! The retained count against depth.

use crate::axis::{Axis, Band, Scale};
use crate::chart::{Quantity, Sample};
use crate::ticks::Ticks;
use crate::{Error, Figure, Rect};
use dripstone::Policy;

pub(super) struct Size;

impl Quantity for Size {
    fn axis(&self, figure: &Figure, plot: Rect) -> Axis {
        Axis {
            values: figure.depths.clone(),
            pixels: plot.across(),
            scale: if self.is_log(figure) { Scale::Log } else { Scale::Linear },
        }
    }

    fn titles(&self, figure: &Figure, ticks: &Ticks) -> (String, &'static str) {
        (
            ticks.title(figure.x_label.as_deref().unwrap_or("Depth")),
            if figure.fraction { "Fraction retained" } else { "Strata retained" },
        )
    }

    fn is_whole(&self, figure: &Figure) -> bool {
        !figure.fraction
    }

    fn samples(&self, figure: &Figure, policy: Policy, bands: &[Band]) -> Result<Vec<Sample>, Error> {
        let sample = |band: &Band| {
            let (first, last) = (band.values.start, band.values.end - 1);
            let ([least, most], bound) = (policy.count_range(first..=last)?, policy.size_bound(last)?);
            let per = |count: u64, depth: u64| {
                if figure.fraction { count.min(depth) as f64 / depth as f64 } else { count as f64 }
            };
            Ok(Sample {
                least: per(least, last),
                most: per(most, first),
                bound: figure.bounds.then(|| per(bound, first)),
            })
        };
        bands.iter().take_while(|band| band.values.start <= figure.depth).map(sample).collect()
    }

    fn cursor(&self, figure: &Figure) -> Option<u64> {
        figure.cursor
    }
}
