use crate::AxisScale;
use libm::{ceil, expm1, log1p};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scale {
    Linear,
    /// Logarithmic in the value, which is at least 1.
    Log,
    /// Logarithmic in `origin − value`, which is at least 1.
    Age {
        origin: u64,
    },
}

/// Whole numbers laid along pixels. Each value is a cell, from itself up to the next.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub values: Range<u64>,
    pub pixels: Range<i32>,
    pub scale: Scale,
}

/// One pixel and all the values that start in it, or one value and all the pixels that it covers.
#[derive(Clone, Debug)]
pub(crate) struct Band {
    pub values: Range<u64>,
    pub pixels: Range<i32>,
}

impl Axis {
    /// The bands, which share out both the values and the pixels.
    pub fn bands(&self) -> Vec<Band> {
        let (mut bands, mut start) = (Vec::<Band>::with_capacity(self.pixels.len()), self.values.start);
        let growth = self.growth();
        for pixel in self.pixels.clone() {
            let end = self.first_value_from(pixel + 1, growth);
            match bands.last_mut() {
                Some(band) if end <= start => band.pixels.end += 1,
                _ => bands.push(Band { values: start..end, pixels: pixel..pixel + 1 }),
            }
            start = start.max(end);
        }
        bands
    }

    /// The pixel at the middle of a value's cell. A value off either end gets that end.
    pub fn centre(&self, value: u64) -> i32 {
        self.pixel_at(value, 0.5)
    }

    /// The pixel that lies `past` cells after the start of a value's.
    pub fn pixel_at(&self, value: u64, past: f64) -> i32 {
        let offset = (value as f64 - self.values.start as f64 + past).clamp(0.0, self.span() as f64);
        let fraction = match self.scale {
            Scale::Linear => offset / self.span() as f64,
            Scale::Log => log1p(offset / self.nearest()) / self.growth(),
            Scale::Age { .. } => 1.0 - log1p((self.span() as f64 - offset) / self.nearest()) / self.growth(),
        };
        (self.pixels.start + (fraction * self.pixels.len() as f64) as i32).min(self.pixels.end - 1)
    }

    pub fn span(&self) -> u64 {
        self.values.end - self.values.start
    }

    /// For a layout, given what its values are. By age, they are ages instead.
    pub fn scale_of(&self, measure: &'static str) -> AxisScale {
        let Range { start, end } = self.values;
        let (measure, from, to) = match self.scale {
            Scale::Age { origin } => ("age", origin + 1 - start, origin + 1 - end),
            _ => (measure, start, end),
        };
        AxisScale { measure, from: from as f64, to: to as f64, log: self.scale != Scale::Linear }
    }

    /// [`Axis::scale_of`] for an axis that runs down, from its bottom to its top.
    pub fn upward_scale_of(&self, measure: &'static str) -> AxisScale {
        let downward = self.scale_of(measure);
        AxisScale { from: downward.to, to: downward.from, ..downward }
    }

    /// The least value whose cell starts at or after the near edge of `pixel`.
    fn first_value_from(&self, pixel: i32, growth: f64) -> u64 {
        let (along, length, span) =
            ((pixel - self.pixels.start) as u64, self.pixels.len() as u64, self.span());
        let fraction = along as f64 / length as f64;
        // Offsets from an end of the window, so that a narrow one far from zero keeps its precision.
        let offset = match self.scale {
            _ if along == length => span,
            Scale::Linear => span / length * along + (span % length * along).div_ceil(length),
            Scale::Log => ceil(self.nearest() * expm1(fraction * growth)) as u64,
            Scale::Age { .. } => {
                span.saturating_sub((self.nearest() * expm1((1.0 - fraction) * growth)) as u64)
            }
        };
        self.values.start + offset.clamp(1, span)
    }

    /// The least number whose logarithm is taken.
    fn nearest(&self) -> f64 {
        match self.scale {
            Scale::Age { origin } => (origin + 1 - self.values.end) as f64,
            _ => self.values.start.max(1) as f64,
        }
    }

    fn growth(&self) -> f64 {
        log1p(self.span() as f64 / self.nearest())
    }
}

impl Band {
    pub fn values_per_pixel(&self) -> f64 {
        (self.values.end - self.values.start) as f64 / self.pixels.len() as f64
    }

    /// Where a stratum is inked: all of a narrow band, and the middle of one that is wide enough to need a gutter.
    pub fn stem(&self) -> Range<i32> {
        let gutter = match self.pixels.len() as i32 {
            0..4 => 0,
            width => (width / 5).max(1),
        };
        self.pixels.start + gutter / 2..self.pixels.end - (gutter + 1) / 2
    }
}

/// The index of the band that holds `value`: 0 if it comes before them all, their number if after.
pub(crate) fn band_of(bands: &[Band], value: u64) -> usize {
    bands.partition_point(|band| band.values.end <= value)
}
