//! The paper's drip plot: time runs down, and each stratum drips from the diagonal until it is dropped.

use super::drip_ends::drip_ends;
use super::record;
use crate::axis::{Axis, Band, Scale, band_of};
use crate::header::{Entry, Swatch};
use crate::kind::Kind;
use crate::scene::Align;
use crate::settings::Settings;
use crate::ticks::Ticks;
use crate::wording::Words;
use crate::wording::keeps;
use crate::{DripArea, Error, Rect, Scene};
use dripstone::Policy;
use std::ops::Range;

pub(super) struct Drip;

impl Kind for Drip {
    fn name(&self) -> &'static str {
        "drip"
    }

    fn height(&self, settings: &Settings, width: i32, em: i32) -> i32 {
        let count = settings.policies.len() as i32;
        let most_columns = (width / (22 * em)).clamp(1, 4);
        let rows = (count + most_columns - 1) / most_columns;
        let columns = (count + rows - 1) / rows;
        rows * ((width / columns * 11 / 20).max(8 * em) + 2 * em) + 3 * em
    }

    fn legend(&self, scene: &Scene, settings: &Settings, area: Rect) -> Vec<Entry> {
        if legend_shares_caption(scene, settings, area) { Vec::new() } else { legend(settings) }
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        if scene.has_legend(settings, area) && legend_shares_caption(scene, settings, area) {
            let entries = legend(settings);
            scene.legend(&mut Rect { left: area.right - scene.legend_width(&entries), ..area }, &entries);
        }
        draw(scene, settings, 0..settings.policies.len(), area)
    }

    fn describe(&self, settings: &Settings) -> Result<Words, Error> {
        let how = "Time runs down. Each observation enters on the diagonal, and drips until it is dropped.";
        Words::of_policies(settings, "Drip plot", how)
    }
}

/// Whether a lone plot has room for its legend on the line of its caption.
fn legend_shares_caption(scene: &Scene, settings: &Settings, area: Rect) -> bool {
    let [(_, name)] = &settings.policies[..] else { return false };
    let longest_caption = scene.bold().width(name) + 19 * scene.em;
    scene.left_margin() + longest_caption + scene.legend_width(&legend(settings)) <= area.width()
}

pub(super) fn legend(settings: &Settings) -> Vec<Entry> {
    let palette = settings.theme.palette();
    if settings.paper || !settings.dropped {
        return Vec::new();
    }
    let dropped = (Swatch::Bar, palette.dropped, "dropped".into());
    let one_color = (1..settings.policies.len()).all(|index| settings.color(index) == settings.color(0));
    vec![
        (Swatch::Bar, settings.color(0), if one_color { "retained" } else { "retained (any colour)" }.into()),
        dropped,
    ]
}

/// The columns and rows in which `count` plots are largest.
fn arrangement(count: i32, width: i32, height: i32) -> (i32, i32) {
    let shapes = (1..=count).map(|columns| (columns, (count + columns - 1) / columns));
    shapes
        .max_by_key(|&(columns, rows)| ((width / columns * 3).min(height / rows * 4), -columns * rows))
        .unwrap_or((1, 1))
}

/// Draws the plots of the figure's policies at `indices` side by side, on shared axes.
pub(super) fn draw(
    scene: &mut Scene,
    settings: &Settings,
    indices: Range<usize>,
    area: Rect,
) -> Result<(), Error> {
    let (em, count) = (scene.em, indices.len() as i32);
    let framed = scene.within_axes(area);
    let shape = arrangement(count, framed.width(), framed.height());
    let strip = if settings.strip { (area.height() / shape.1 / 8).clamp(4, 2 * em) + em / 2 } else { 0 };
    let gap = (em * 3 / 2, em * 3 / 4);
    let first = framed.cell(0, shape, gap);
    let axes =
        settings.axes && first.width() >= 4 * em && first.height() - strip >= scene.caption_height() + 2 * em;
    let cell = |place: i32| match axes {
        true => framed.cell(place, shape, gap),
        false => area.cell(place, shape, (em / 2, em / 2)),
    };
    let caption = if axes { scene.caption_height() } else { 0 };

    for (place, index) in (0..).zip(indices) {
        let (policy, name) = &settings.policies[index];
        let whole = Rect { top: cell(place).top + caption, ..cell(place) };
        let plot = Rect { bottom: whole.bottom - strip, ..whole };
        scene.check_room(plot)?;
        let scale =
            if settings.by_age { Scale::Age { origin: settings.depth.max(1) + 1 } } else { Scale::Linear };
        let (across, down) =
            (settings.rank_axis(plot), Axis { values: settings.depths.clone(), pixels: plot.down(), scale });
        if axes {
            let [x_ticks, y_ticks] = match settings.depth {
                0 => {
                    [plot.left, plot.top].map(|pixel| Ticks { marks: vec![(pixel, "0".into())], base: None })
                }
                _ => [Ticks::along(&across, scene.font(), true), Ticks::along(&down, scene.font(), false)],
            };
            scene.grid(plot, &x_ticks, &y_ticks);
            scene.caption(plot, name, &keeps(settings, *policy)?);
            if place % shape.0 == 0 {
                scene.left_axis(plot, &y_ticks);
            }
            if place / shape.0 == shape.1 - 1 {
                scene.bottom_axis(whole, &x_ticks);
            }
            if place == 0 {
                let plots = Rect { top: plot.top, ..framed };
                let name = if settings.by_age { "Depth, counted back" } else { "Depth" };
                scene.bottom_title(plots, &settings.rank_title(&x_ticks));
                scene.left_title(plots, &y_ticks.title(settings.y_label.as_deref().unwrap_or(name)));
            }
        }
        let (columns, rows) = (across.bands(), down.bands());
        if settings.depth > 0 {
            ink(scene, settings, index, &columns, &rows)?;
        }
        if settings.switches && axes {
            mark_switches(scene, *policy, &across, &down)?;
        }
        if settings.strip {
            record::strip(
                scene,
                settings,
                *policy,
                settings.color(index),
                &columns,
                Rect { top: plot.bottom + em / 2, ..whole },
            )?;
        }
        if let Some(row) = settings
            .cursor
            .filter(|cursor| settings.depths.contains(cursor))
            .map(|cursor| &rows[band_of(&rows, cursor)])
        {
            mark_cursor(scene, row.pixels.end, whole, axes);
        }
        scene.drips.push(DripArea { policy: index, area: plot });
    }
    Ok(())
}

fn ink(
    scene: &mut Scene,
    settings: &Settings,
    index: usize,
    columns: &[Band],
    rows: &[Band],
) -> Result<(), Error> {
    let (policy, palette) = (settings.policies[index].0, scene.palette());
    let (ends, now) = (drip_ends(policy, columns, rows)?, policy.at(settings.moment())?);
    let y = |row: usize| rows.get(row).map_or(rows[rows.len() - 1].pixels.end, |row| row.pixels.start);
    let entry = |rank: u64| y(band_of(rows, rank + 1));
    let present = y(rows.partition_point(|row| row.values.start <= now.depth()));
    // From its top, a column has been dropped, then holds a survivor, and then lies beyond the cursor.
    let parts: Vec<_> = (columns.iter().zip(ends))
        .map(|(column, end)| {
            let (top, bottom) = (entry(column.values.start), y(end));
            let survivor =
                now.rank_at(now.count_below(column.values.start)).filter(|rank| column.values.contains(rank));
            let past = bottom.min(present);
            let held = survivor.map_or(past, entry);
            [top..held.min(past), held..past, top.max(past)..bottom]
        })
        .collect();
    let dropped = if settings.paper { palette.ink } else { palette.dropped };
    for (part, color) in [dropped, settings.color(index), palette.future].into_iter().enumerate() {
        if settings.dropped || part == 1 {
            columns
                .iter()
                .zip(&parts)
                .for_each(|(column, parts)| scene.fill(color, column.stem(), parts[part].clone()));
        }
    }
    Ok(())
}

/// A line under the cursor's row, joined down the side to the strip.
fn mark_cursor(scene: &mut Scene, y: i32, plot: Rect, margin: bool) {
    let (ink, thin, knob) = (scene.palette().ink, scene.hairline(), scene.em / 3);
    scene.fill(ink, plot.across(), y - thin..y);
    if margin {
        scene.fill(ink, plot.right..plot.right + thin, y..plot.bottom);
        scene.polygon(
            ink,
            1.0,
            vec![
                (plot.right - knob / 2, y),
                (plot.right + knob * 3 / 2, y - knob - 1),
                (plot.right + knob * 3 / 2, y + knob),
            ],
        );
    }
}

/// Lines in the empty part to the right of the diagonal, named where there is room, and mere ticks where crowded.
fn mark_switches(scene: &mut Scene, policy: Policy, across: &Axis, down: &Axis) -> Result<(), Error> {
    let (color, font, right) = (scene.palette().muted, scene.font(), across.pixels.end);
    let switches: Vec<_> = policy.switches().filter(|depth| down.values.contains(depth)).collect();
    let mut below = down.pixels.end + 2 * scene.em;
    for depth in switches.into_iter().rev() {
        let (y, free) = (down.centre(depth), across.centre(depth) + scene.em / 2);
        let crowded = below - y < 2 * scene.em;
        let from = if crowded { right } else { free }.min(right - scene.em / 2);
        scene.fill(scene.palette().dropped, from..right, y..y + scene.hairline());
        if crowded {
            continue;
        }
        below = y;
        let name = format!("{} to {}", policy.in_force(depth - 1)?, policy.in_force(depth)?);
        if free + font.width(&name) + scene.em < right && y - font.line_height() >= down.pixels.start {
            scene.text(color, name, (right - scene.em, y - scene.em * 2 / 3), font, Align::Right);
        }
    }
    Ok(())
}
