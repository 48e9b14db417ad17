//! A fixed buffer through time: slot across, depth down, and each cell toned by the age of what it holds.

use super::drip::mark_cursor;
use crate::axes::axis::{Axis, Band, Scale, band_of};
use crate::axes::ruler::Ruler;
use crate::axes::ticks::{Direction, Ticks};
use crate::figure::kind::{Kind, POLICY_KEYS};
use crate::figure::settings::Settings;
use crate::scene::header::{Entry, Swatch};
use crate::text::numerals::counted;
use crate::text::sentences::AltText;
use crate::{ChartArea, Error, Rect, Scene};
use dripstone::Policy;
use libm::log;

/// The tones from the newest to the oldest, and the opacity of the oldest.
const TONES: usize = 16;
const FAINTEST: f64 = 0.1;

/// Where there are more slots or depths than pixels, one is shown in each stretch of this many.
const SAMPLED_CELL: usize = 3;

const MOST_LEGEND_AGES: usize = 5;

/// The least width of each of several plots, in ems.
const LEAST_WIDTH: i32 = 26;

pub(super) struct Slots;

impl Kind for Slots {
    fn name(&self) -> &'static str {
        "slots"
    }

    fn title(&self) -> &'static str {
        "Slots"
    }

    fn keys(&self) -> Vec<&'static str> {
        [POLICY_KEYS, &["style", "axis", "xLabel", "yLabel", "depths", "cursor", "captions", "legend"]]
            .concat()
    }

    fn height(&self, settings: &Settings, width: i32, em: i32) -> i32 {
        let (columns, rows) = arrangement(settings, width, em);
        rows * (width / columns * 3 / 5).max(22 * em)
    }

    fn legend(&self, _scene: &Scene, settings: &Settings, _area: Rect) -> Vec<Entry> {
        let (ruler, oldest) = (settings.ruler, u128::from(oldest_age(settings)));
        let within = |mut amounts: Vec<u128>| {
            amounts.retain(|&amount| amount <= oldest * ruler.per_rank());
            amounts
        };
        let ages = ruler.landmarks().into_iter().map(within).find(|ages| ages.len() <= MOST_LEGEND_AGES);
        let entry = |(index, amount): (usize, u128)| {
            let tone = tone(settings, (amount / ruler.per_rank()) as u64);
            let name = format!("{}{}", if index == 0 { "age " } else { "" }, ruler.label(amount));
            (Swatch::Band(opacity(tone)), settings.color(0), name)
        };
        ages.into_iter().flatten().enumerate().map(entry).collect()
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        let (shape, em) = (arrangement(settings, scene.width, scene.em), scene.em);
        for (place, (policy, name)) in (0..).zip(&settings.policies) {
            let (plot, caption) =
                scene.captioned_plot(area.cell(place, shape, (em, em / 2)), settings.axes)?;
            let size = policy.slots()?.size() as u64;
            let across = Axis { values: 0..size, pixels: plot.across(), scale: Scale::Linear };
            let down = settings.depth_axis(plot);
            let (columns, rows) = (cells(&across), cells(&down));
            if let Some(caption) = caption {
                let x_ticks = Ticks::along(&across, Ruler::Counts, scene.font(), Direction::Across);
                let y_ticks = match settings.depth {
                    0 => Ticks::zero_at(plot.top),
                    _ => Ticks::along(&down, settings.ruler, scene.font(), Direction::Down),
                };
                scene.axes(
                    settings,
                    plot,
                    (&x_ticks, "Slot"),
                    (&y_ticks, settings.depth_name(settings.by_age)),
                );
                let slots = counted(size, "slot");
                let sampled = (columns.len() as u64) < size;
                let remark = if sampled { format!("{} of {slots} shown", columns.len()) } else { slots };
                scene.caption(caption, name, &[remark]);
            }
            if settings.depth > 0 {
                ink(scene, settings, *policy, &columns, &rows)?;
            }
            if let Some(cursor) = settings.cursor.filter(|cursor| settings.depths.contains(cursor)) {
                let exact_rows = down.bands();
                mark_cursor(
                    scene,
                    exact_rows[band_of(&exact_rows, cursor)].pixels.end,
                    plot,
                    caption.is_some(),
                );
            }
            let (x, y) = (across.scale_of("slot"), down.upward_scale_of("depth"));
            scene.charts.push(ChartArea { kind: self.name(), area: plot, x, y });
        }
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let how = "Each column is a slot of the buffer, and time runs down. A cell is strongest when it has just \
                   been written, fades as its value ages, and is blank while it is empty.";
        AltText::of_policies(settings, self.title(), how)
    }
}

/// Columns and rows of plots. Each has its own axes, since buffers differ in size.
fn arrangement(settings: &Settings, width: i32, em: i32) -> (i32, i32) {
    let count = settings.policies.len() as i32;
    let columns = (width / (LEAST_WIDTH * em)).clamp(1, count);
    (columns, (count + columns - 1) / columns)
}

/// An axis's bands if each value has a pixel, and otherwise a few of them at a time.
fn cells(axis: &Axis) -> Vec<Band> {
    let bands = axis.bands();
    let is_crowded = |band: &Band| band.values.end - band.values.start > 1;
    let (crowded, distinct) = bands.split_at(bands.iter().rposition(is_crowded).map_or(0, |last| last + 1));
    let joined = |group: &[Band]| {
        let (first, last) = (&group[0], &group[group.len() - 1]);
        Band { values: first.values.start..last.values.end, pixels: first.pixels.start..last.pixels.end }
    };
    crowded.chunks(SAMPLED_CELL).map(joined).chain(distinct.iter().cloned()).collect()
}

/// At least 2, so that its logarithm can divide.
fn oldest_age(settings: &Settings) -> u64 {
    (settings.depths.end - 1).max(2)
}

/// By the logarithm of the age, from 0 for the newest.
fn tone(settings: &Settings, age: u64) -> usize {
    let share = log(age as f64) / log(oldest_age(settings) as f64);
    (share * (TONES - 1) as f64 + 0.5) as usize
}

fn opacity(tone: usize) -> f64 {
    1.0 - (1.0 - FAINTEST) * tone as f64 / (TONES - 1) as f64
}

/// A cell shows the first of its slots at the last of its depths.
fn ink(
    scene: &mut Scene,
    settings: &Settings,
    policy: Policy,
    columns: &[Band],
    rows: &[Band],
) -> Result<(), Error> {
    let slots = policy.slots()?;
    // Gathered by tone, so that a surface is given each all at once.
    let mut by_tone = vec![Vec::<Rect>::new(); TONES];
    for column in columns {
        for row in rows {
            let depth = row.values.end - 1;
            let Some(rank) = slots.rank_in(column.values.start as usize, depth) else { continue };
            let (cells, stem) = (&mut by_tone[tone(settings, depth - rank)], column.stem());
            match cells.last_mut() {
                Some(above) if above.across() == stem && above.bottom == row.pixels.start => {
                    above.bottom = row.pixels.end
                }
                _ => cells.push(Rect::new(stem, row.pixels.clone())),
            }
        }
    }
    for (tone, cells) in by_tone.into_iter().enumerate() {
        cells
            .into_iter()
            .for_each(|cell| scene.tint(settings.color(0), opacity(tone), cell.across(), cell.down()));
    }
    Ok(())
}
