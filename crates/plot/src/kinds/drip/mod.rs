//! The paper's drip plot: time runs down, and each stratum drips from the diagonal until it is dropped.

mod detail;
mod ends;

use super::density::{CrowdedPart, KeptInColumn, kept_by_column};
use super::record;
use crate::axes::axis::{Axis, Band, band_of};
use crate::axes::ticks::{Direction, Ticks};
use crate::figure::kind::{Kind, POLICY_KEYS};
use crate::figure::settings::Settings;
use crate::scene::header::{Entry, Swatch};
use crate::scene::{Align, Point};
use crate::text::sentences::AltText;
use crate::text::sentences::keeps;
use crate::{DripArea, Error, Rect, Scene};
use dripstone::Policy;
use ends::drip_ends;
use plotters::style::RGBColor;
use std::ops::Range;

/// In ems: the room to leave for what a caption says after its name.
const LONGEST_REMARK: i32 = 26;

/// The fewest pixels across a cell in which a dot looks unlike a drip.
const LEAST_DOT_CELL: usize = 4;

/// A dot fewer pixels wide than this is square.
const LEAST_ROUND_DOT: i32 = 6;

pub(super) struct Drip;

impl Kind for Drip {
    fn name(&self) -> &'static str {
        "drip"
    }

    fn title(&self) -> &'static str {
        "Drip plot"
    }

    fn keys(&self) -> Vec<&'static str> {
        [
            POLICY_KEYS,
            &["style", "axis", "xLabel", "yLabel", "ranks", "depths", "cursor"],
            &["dropped", "strip", "switches", "captions", "detail", "legend"],
        ]
        .concat()
    }

    fn height(&self, settings: &Settings, width: i32, em: i32) -> i32 {
        let count = settings.policies.len() as i32;
        let most_columns = (width / (22 * em)).clamp(1, 4);
        let rows = (count + most_columns - 1) / most_columns;
        let columns = (count + rows - 1) / rows;
        rows * ((width / columns * 11 / 20).max(10 * em) + 2 * em) + 3 * em
    }

    fn legend(&self, scene: &Scene, settings: &Settings, area: Rect) -> Vec<Entry> {
        if legend_shares_caption(scene, settings, area) { Vec::new() } else { legend(scene, settings) }
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        let mut captions_end = area.right;
        if scene.has_legend(settings, area) && legend_shares_caption(scene, settings, area) {
            let entries = legend(scene, settings);
            let left = area.right - scene.legend_width(&entries);
            scene.legend(&mut Rect { left, ..area }, &entries);
            captions_end = left - scene.em;
        }
        draw(scene, settings, 0..settings.policies.len(), area, captions_end)
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let how = "Time runs down. Each observation enters on the diagonal, and drips until it is dropped.";
        AltText::of_policies(settings, self.title(), how)
    }
}

/// Whether a lone plot has room for its legend on the line of its caption.
fn legend_shares_caption(scene: &Scene, settings: &Settings, area: Rect) -> bool {
    let [(_, name)] = &settings.policies[..] else { return false };
    let longest_caption = scene.bold().width(name) + LONGEST_REMARK * scene.em;
    settings.captions
        && scene.left_margin() + longest_caption + scene.legend_width(&legend(scene, settings))
            <= area.width()
}

pub(super) fn legend(scene: &Scene, settings: &Settings) -> Vec<Entry> {
    let palette = settings.theme.palette();
    if settings.paper || !settings.dropped {
        return Vec::new();
    }
    let one_color = (1..settings.policies.len()).all(|index| settings.color(index) == settings.color(0));
    let retained = if one_color { "retained" } else { "retained (any colour)" };
    let mut entries = vec![
        (Swatch::Bar, settings.color(0), retained.into()),
        (Swatch::Bar, palette.dropped, "dropped".into()),
    ];
    let width = scene.width / settings.policies.len() as i32;
    let has_dots = |&(policy, _): &(Policy, _)| {
        let columns = || settings.rank_axis(Rect::new(0..width.max(1), 0..0)).bands();
        !policy.holds_ends() && columns().iter().any(|column| is_dot(policy, column))
    };
    if settings.policies.iter().any(has_dots) {
        entries.push((Swatch::Dot, palette.dropped, "never stored".into()));
    }
    entries
}

/// The columns and rows in which `count` plots are largest.
fn arrangement(count: i32, width: i32, height: i32) -> (i32, i32) {
    let shapes = (1..=count).map(|columns| (columns, (count + columns - 1) / columns));
    shapes
        .max_by_key(|&(columns, rows)| ((width / columns * 3).min(height / rows * 4), -columns * rows))
        .unwrap_or((1, 1))
}

/// How an area is shared out among plots.
struct Grid {
    area: Rect,
    /// Columns and rows.
    shape: (i32, i32),
    gap: Point,
    axes: bool,
    /// The heights above and below each plot.
    caption: i32,
    strip: i32,
}

impl Grid {
    fn new(scene: &Scene, settings: &Settings, count: i32, area: Rect) -> Self {
        let (em, framed) = (scene.em, scene.within_axes(area));
        let shape = arrangement(count, framed.width(), framed.height());
        let strip = if settings.strip { (area.height() / shape.1 / 8).clamp(4, 2 * em) + em / 2 } else { 0 };
        let gap = (em * 3 / 2, em * 3 / 4);
        let cell = framed.cell(0, shape, gap);
        let height = cell.height() - strip;
        let caption = scene.caption_height(cell.width(), height - 4 * em);
        if settings.axes && cell.width() >= 4 * em && height >= caption + 2 * em {
            Self { area: framed, shape, gap, axes: true, caption, strip }
        } else {
            Self { area, shape, gap: (em / 2, em / 2), axes: false, caption: 0, strip }
        }
    }
}

/// Draws the plots of the figure's policies at `indices` side by side, on shared axes.
/// No caption goes further right than `captions_end`.
pub(super) fn draw(
    scene: &mut Scene,
    settings: &Settings,
    indices: Range<usize>,
    area: Rect,
    captions_end: i32,
) -> Result<(), Error> {
    let (grid, em) = (Grid::new(scene, settings, indices.len() as i32, area), scene.em);
    for (place, index) in (0..).zip(indices) {
        let ((policy, name), color) = (&settings.policies[index], settings.color(index));
        let mut with_strip = grid.area.cell(place, grid.shape, grid.gap);
        let caption = Rect { right: with_strip.right.min(captions_end), ..with_strip.take_top(grid.caption) };
        let plot = Rect { bottom: with_strip.bottom - grid.strip, ..with_strip };
        scene.check_room(plot)?;

        let (across, down) = (settings.rank_axis(plot), settings.depth_axis(plot));
        let (columns, rows, now) = (across.bands(), down.bands(), policy.at(settings.shown_depth())?);
        let held = kept_by_column(&now, &columns);
        let crowd = CrowdedPart::of(&columns, &held, 2 * em);
        scene.description.extend(crowd.as_ref().map(|crowd| crowd.sentence(name)));
        if grid.axes {
            let notes = crowd.as_ref().map(|crowd| crowd.statements(settings)).unwrap_or_default();
            scene.caption(caption, name, &keeps(settings, *policy, &notes)?);
            draw_axes(scene, settings, &grid, place, (&across, &down));
        }
        if settings.depth > 0 {
            ink(scene, settings, index, &columns, &held, &rows)?;
        }
        if settings.strip {
            let strip = Rect { top: plot.bottom + em / 2, ..with_strip };
            record::strip(scene, settings, index, &columns, &held, strip)?;
        }
        if let Some(cursor) = settings.cursor.filter(|cursor| settings.depths.contains(cursor)) {
            mark_cursor(scene, rows[band_of(&rows, cursor)].pixels.end, with_strip, grid.axes);
        }
        // These two would share the empty corner.
        if settings.switches && grid.axes && policy.switches().next().is_some() {
            mark_switches(scene, *policy, &across, &down)?;
        } else if let Some(crowd) = crowd.filter(|_| settings.detail && grid.axes) {
            let drawn = detail::draw(scene, settings, (&across, &down), (&now, &crowd), color);
            scene.details.extend(drawn.map(|area| DripArea { policy: index, area }));
        }
        scene.drips.push(DripArea { policy: index, area: plot });
    }
    Ok(())
}

/// The grid lines of the plot at `place`, and those of the shared axes that lie beside it.
fn draw_axes(
    scene: &mut Scene,
    settings: &Settings,
    grid: &Grid,
    place: i32,
    (across, down): (&Axis, &Axis),
) {
    let plot = Rect::new(across.pixels.clone(), down.pixels.clone());
    let ticks = |axis: &Axis, direction| match settings.depth {
        0 => Ticks::zero_at(axis.pixels.start),
        _ => Ticks::along(axis, settings.ruler, scene.font(), direction),
    };
    let (x_ticks, y_ticks) = (ticks(across, Direction::Across), ticks(down, Direction::Down));
    let (columns, rows) = grid.shape;
    scene.grid(plot, &x_ticks, &y_ticks);
    if place % columns == 0 {
        scene.left_axis(plot, &y_ticks);
    }
    if place / columns == rows - 1 {
        scene.bottom_axis(Rect { bottom: plot.bottom + grid.strip, ..plot }, &x_ticks);
    }
    if place == 0 {
        let plots = Rect { top: plot.top, ..grid.area };
        scene.bottom_title(plots, &settings.x_title(&x_ticks, settings.rank_name()));
        scene.left_title(plots, &settings.y_title(&y_ticks, settings.depth_name(settings.by_age)));
    }
}

/// The rows of pixels in which a column is inked, from its top down.
struct Drips {
    /// It holds only strata that have since been dropped.
    dropped: Range<i32>,
    /// It holds one that is retained now.
    retained: Range<i32>,
    /// These lie beyond the cursor.
    future: Range<i32>,
}

fn ink(
    scene: &mut Scene,
    settings: &Settings,
    index: usize,
    columns: &[Band],
    held: &[Option<KeptInColumn>],
    rows: &[Band],
) -> Result<(), Error> {
    let policy = settings.policies[index].0;
    let top_of = |row: usize| rows.get(row).map_or(rows[rows.len() - 1].pixels.end, |row| row.pixels.start);
    let entry_of = |rank: u64| top_of(band_of(rows, rank + 1));
    let present = top_of(rows.partition_point(|row| row.values.start <= settings.shown_depth()));
    let drips_of = |((column, held), end): ((&Band, &Option<KeptInColumn>), usize)| {
        let (top, bottom) = (entry_of(column.values.start), top_of(end));
        let past_end = bottom.min(present);
        let survivor_top = held.map_or(past_end, |held| entry_of(held.first)).min(past_end);
        Drips {
            dropped: top..survivor_top,
            retained: survivor_top..past_end,
            future: top.max(past_end)..bottom,
        }
    };
    let ends = drip_ends(policy, columns, rows)?;
    let drips: Vec<_> = columns.iter().zip(held).zip(ends).map(drips_of).collect();

    // One colour at a time, so that a surface is given each all at once.
    let (palette, each) = (scene.palette(), || columns.iter().zip(&drips));
    if settings.dropped {
        let dropped = if settings.paper { palette.ink } else { palette.dropped };
        let mut draw = |color, column: &Band, rows: &Range<i32>| match is_dot(policy, column) {
            true => draw_dot(scene, color, Rect::new(column.stem(), rows.clone())),
            false => scene.fill(color, column.stem(), rows.clone()),
        };
        each().for_each(|(column, drips)| draw(dropped, column, &drips.dropped));
        each().for_each(|(column, drips)| draw(palette.future, column, &drips.future));
    }
    for ((column, drips), held) in each().zip(held) {
        if let Some(held) = held {
            scene.tint(settings.color(index), held.opacity(settings), column.stem(), drips.retained.clone());
        }
    }
    Ok(())
}

/// Whether a column is one observation that is never stored, and is wide enough to show that by its shape.
/// In a narrower one, its single row of ink is a dot already.
fn is_dot(policy: Policy, column: &Band) -> bool {
    column.pixels.len() >= LEAST_DOT_CELL
        && !policy.holds_ends()
        && policy.slot(column.values.start) == Ok(None)
}

/// In the middle of a cell, and clearly smaller than it.
fn draw_dot(scene: &mut Scene, color: RGBColor, cell: Rect) {
    if cell.height() <= 0 {
        return;
    }
    let (x, y) = (cell.left.midpoint(cell.right), cell.top.midpoint(cell.bottom));
    let side = (cell.width().min(cell.height()) * 3 / 4).clamp(2, scene.em * 2 / 3);
    if side >= LEAST_ROUND_DOT {
        return scene.dot(color, (x, y), side / 2);
    }
    let (left, top) = (x - side / 2, (y - side / 2).max(cell.top));
    scene.fill(color, left..left + side, top..(top + side).min(cell.bottom));
}

/// A line under the cursor's row, joined down the side to the strip.
pub(super) fn mark_cursor(scene: &mut Scene, y: i32, plot: Rect, margin: bool) {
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
