//! Each family's best guarantee against room, above the region that no policy can reach.

mod best_gaps;
mod out_of_reach;

use crate::axes::axis::{Axis, Scale};
use crate::axes::ruler::Ruler;
use crate::axes::ticks::{Direction, Ticks};
use crate::axes::vertical::{Numbers, VerticalAxis};
use crate::chart::curves::{self, Curve};
use crate::figure::kind::{Kind, POLICY_KEYS};
use crate::figure::settings::Settings;
use crate::scene::Point;
use crate::scene::header::{Entry, Swatch};
use crate::text::numerals::{fraction, grouped};
use crate::text::sentences::{self, AltText};
use crate::{ChartArea, Error, Rect, Scene};
use best_gaps::best_gaps;
use dripstone::{CATALOGUE, Demands, Family, Favor, Origin, Policy, choose_among};
use plotters::style::RGBColor;
use std::ops::RangeInclusive;

/// The rooms shown, unless a marked policy lies outside them or the stream is shorter.
const ROOMS: RangeInclusive<u64> = 8..=10_000;

/// The greatest relative gap that is shown, unless a marked policy's is greater. Even policies guarantee
/// millions, and showing that would press all the rest into one line.
const LOOSEST_RELATIVE_GAP: f64 = 100.0;

/// The top of the chart, over the greatest gap on it.
const HEADROOM: f64 = 1.5;

/// The room at which the description compares the families.
const DESCRIBED_ROOM: u64 = 64;

/// Narrower than this many ems, the names at the ends of the lines are in smaller type.
const NARROW: i32 = 40;

pub(super) struct Frontier;

/// A policy that the figure was given.
struct Mark<'a> {
    family: &'static Family,
    name: &'a str,
    room: u64,
    /// `None` if it guarantees nothing.
    gap: Option<f64>,
}

impl Kind for Frontier {
    fn name(&self) -> &'static str {
        "frontier"
    }

    fn title(&self) -> &'static str {
        "Frontier"
    }

    fn keys(&self) -> Vec<&'static str> {
        [POLICY_KEYS, &["favor", "xLabel", "yLabel", "captions", "lineLabels", "legend"]].concat()
    }

    fn required(&self) -> &'static [&'static str] {
        &["depth"]
    }

    fn height(&self, _settings: &Settings, width: i32, em: i32) -> i32 {
        (width * 3 / 5).max(25 * em) + 2 * em
    }

    fn legend(&self, scene: &Scene, _settings: &Settings, _area: Rect) -> Vec<Entry> {
        let palette = scene.palette();
        let mut entries = vec![
            (Swatch::Line(None), palette.ink, "Dripstone's".into()),
            (Swatch::ThinLine, palette.muted, "the paper's".into()),
        ];
        if CATALOGUE.iter().any(|family| family.origin() == Origin::Downstream) {
            entries.push((Swatch::Dashes, palette.muted, "downstream's".into()));
        }
        entries
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        let small = scene.width < NARROW * scene.em;
        let font = if small { scene.small() } else { scene.font() };
        let longest_name = families().map(|family| font.width(family.name)).max().unwrap_or(0);
        let beside = if settings.line_labels { longest_name + scene.em / 2 } else { 0 };
        let marks = marks(settings)?;
        let rooms = rooms(settings, &marks);
        let mut above_note = area;
        if settings.captions && settings.axes {
            scene.footnote(&mut above_note, &note(settings, &marks));
        }
        let (plot, axes) =
            match scene.plot_within(Rect { right: area.right - beside, ..above_note }, settings.axes) {
                Ok((plot, true)) => (plot, true),
                _ => scene.plot_within(above_note, false)?,
            };

        let axis = Axis { values: *rooms.start()..rooms.end() + 1, pixels: plot.across(), scale: Scale::Log };
        let bands = axis.bands();
        let gaps_of = |family| best_gaps(&bands, &|room| best_gap(settings, family, room));
        let gaps: Vec<_> = families().map(gaps_of).collect();
        let vertical = vertical_axis(settings, plot, &gaps, &marks, scene.em);
        let (measure, y_name) = match (settings.favor, settings.ruler) {
            (Favor::Recent, _) => ("relative-gap", "Guaranteed gap ÷ age"),
            (Favor::Even, Ruler::Time(_)) => ("gap", "Guaranteed gap"),
            (Favor::Even, _) => ("gap", "Guaranteed gap, in ranks"),
        };
        if axes {
            let ticks = Ticks::along(&axis, Ruler::Counts, scene.font(), Direction::Across);
            let x_name = format!("Room, in values, {}", sentences::at_depth(settings));
            scene.frame(settings, plot, (&ticks, &x_name), (&vertical.ticks, y_name));
        }
        out_of_reach::shade(scene, settings, &axis, &vertical, plot, axes)?;

        let row = |gap: &Option<f64>| vertical.row_within((*gap)?);
        let lines: Vec<_> = gaps.iter().map(|gaps| Curve::across(&bands, gaps.iter().map(row))).collect();
        draw_lines(scene, &lines);
        if axes && settings.line_labels {
            let name = |(family, line): (&'static Family, &Curve)| {
                Some((color(scene, family), family.name, line.row_at(plot.right - 1)?))
            };
            let names: Vec<_> = families().zip(&lines).filter_map(name).collect();
            scene.name_ends(plot, font, &names);
        }
        let place = |mark: &Mark| (axis.centre(mark.room), mark.gap.map_or(plot.top, |gap| vertical.y(gap)));
        draw_marks(scene, plot, &marks, &marks.iter().map(place).collect::<Vec<_>>(), axes);
        scene.charts.push(ChartArea {
            kind: self.name(),
            area: plot,
            x: axis.scale_of("room"),
            y: vertical.scale(measure),
        });
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let in_words = |gap: f64| match settings.favor {
            Favor::Recent => fraction(gap),
            Favor::Even => sentences::gap(settings, gap as u64),
        };
        let what = if settings.favor == Favor::Recent { "gap divided by its age" } else { "gap" };
        let best = |family: &'static Family| {
            let gap = best_gap(settings, family, DESCRIBED_ROOM)?;
            Some(format!("{} {}", family.name, in_words(gap)))
        };
        let mut description = format!(
            "For each family of policies, the least {what} that it can guarantee, against room, on logarithmic axes. \
             {} In room for {DESCRIBED_ROOM}: {}.",
            out_of_reach::meaning(settings.favor),
            families().filter_map(best).collect::<Vec<_>>().join("; ")
        );
        for Mark { name, room, gap, .. } in marks(settings)? {
            let gap = gap.map_or("nothing".into(), in_words);
            description += &format!(" {name} holds at most {}, and guarantees {gap}.", grouped(room));
        }
        Ok(AltText { title: format!("Frontier {}", sentences::at_depth(settings)), description })
    }
}

/// An empty stream has no gaps to guarantee, so it is drawn as a stream of one.
fn depth(settings: &Settings) -> u64 {
    settings.depth.max(1)
}

fn marks(settings: &Settings) -> Result<Vec<Mark<'_>>, Error> {
    let depth = depth(settings);
    let gap = |policy: &Policy| match settings.favor {
        Favor::Recent => policy.relative_gap_bound(depth),
        // No gap is wider than the stream, whatever a formula says.
        Favor::Even => Ok(policy.gap_bound(0, depth)?.map(|gap| gap.min(depth) as f64)),
    };
    let policies = settings.policies.iter();
    policies
        .map(|(policy, name)| {
            Ok(Mark { family: policy.family(), name, room: policy.size_bound(depth)?, gap: gap(policy)? })
        })
        .collect()
}

fn rooms(settings: &Settings, marks: &[Mark]) -> RangeInclusive<u64> {
    let least = marks.iter().map(|mark| mark.room).fold(*ROOMS.start(), u64::min).max(1);
    // In room for the whole stream there are no gaps.
    let useful = (depth(settings) - 1).clamp(4 * ROOMS.start(), *ROOMS.end());
    least..=marks.iter().map(|mark| 2 * mark.room).fold(useful, u64::max).min(dripstone::MAX_DEPTH)
}

/// The least gap, of the favoured sort, that any of a family's policies guarantees in this room.
fn best_gap(settings: &Settings, family: &'static Family, room: u64) -> Option<f64> {
    let choices = choose_among(&Demands::new(room, depth(settings), settings.favor), &[family]).ok()?;
    match settings.favor {
        Favor::Recent => choices.first()?.relative_gap_bound,
        Favor::Even => choices.first()?.gap_bound.map(|gap| gap as f64),
    }
}

/// The greatest gap on the chart.
fn top(settings: &Settings, marks: &[Mark]) -> f64 {
    let usual = if settings.favor == Favor::Recent { LOOSEST_RELATIVE_GAP } else { depth(settings) as f64 };
    marks.iter().filter_map(|mark| mark.gap).fold(usual, f64::max) * HEADROOM
}

/// What the shading means, and why some families have no line.
fn note(settings: &Settings, marks: &[Mark]) -> String {
    let mut note = String::from(out_of_reach::meaning(settings.favor));
    let (room, top) = (*rooms(settings, marks).end(), top(settings, marks));
    let is_too_coarse =
        |family: &&'static Family| best_gap(settings, family, room).is_some_and(|gap| gap > top);
    let unseen: Vec<_> = families().filter(is_too_coarse).map(|family| family.name).collect();
    if !unseen.is_empty() {
        note += &format!(" Off the chart, because they keep little recent detail: {}.", unseen.join(", "));
    }
    note
}

/// The families that have a best policy for each room.
fn families() -> impl Iterator<Item = &'static Family> + Clone {
    CATALOGUE.iter().copied().filter(|family| family.is_choosable())
}

fn vertical_axis(
    settings: &Settings,
    plot: Rect,
    gaps: &[Vec<Option<f64>>],
    marks: &[Mark],
    em: i32,
) -> VerticalAxis {
    let all = || gaps.iter().flatten().flatten().copied().chain(marks.iter().filter_map(|mark| mark.gap));
    let numbers =
        if settings.favor == Favor::Recent { Numbers::Fractions } else { Numbers::Whole(settings.ruler) };
    let top = top(settings, marks);
    // Halved, to leave some of what is out of reach beneath the best line.
    let least = all().filter(|&gap| gap > 0.0).fold(top, f64::min) / 2.0;
    VerticalAxis::logarithmic(plot, [least, top], all().any(|gap| gap == 0.0), numbers, em)
}

/// Families from one source share a style of line, and differ in colour.
fn color(scene: &Scene, family: &Family) -> RGBColor {
    if family.origin() == Origin::Dripstone {
        return scene.palette().ink;
    }
    let mut kin = CATALOGUE.iter().filter(|other| other.origin() == family.origin());
    scene.palette().series(kin.position(|&other| other == family).unwrap_or(0))
}

/// Dripstone's own lines are bold and whole. They lie beneath the others, which take turns over them.
fn draw_lines(scene: &mut Scene, lines: &[Curve]) {
    for (index, family) in families().enumerate().filter(|(_, family)| family.origin() == Origin::Dripstone) {
        for path in lines[index].paths() {
            scene.line(color(scene, family), path);
        }
    }
    for (index, family) in families().enumerate().filter(|(_, family)| family.origin() != Origin::Dripstone) {
        let draw = if family.origin() == Origin::Paper { Scene::thin_line } else { Scene::dashes };
        for path in curves::paths(lines, index, scene.stripe_length()) {
            draw(scene, color(scene, family), path);
        }
    }
}

/// A ringed dot for each, with its name at the first corner of it that is free.
fn draw_marks(scene: &mut Scene, plot: Rect, marks: &[Mark], points: &[Point], named: bool) {
    let (em, font, height) = (scene.em, scene.font(), scene.label_height());
    let reach = em / 2;
    let mut taken: Vec<_> =
        points.iter().map(|&(x, y)| Rect::new(x - reach..x + reach, y - reach..y + reach)).collect();
    for (mark, &(x, y)) in marks.iter().zip(points).filter(|_| named) {
        let name = if mark.gap.is_some() { mark.name.into() } else { format!("{}: no guarantee", mark.name) };
        let name = font.fit(&name, plot.width() * 2 / 3);
        let width = font.width(&name);
        // Below and to the left there are fewest lines.
        let lefts = [x - reach - width, x + reach, (x - width / 2).min(plot.right - width).max(plot.left)];
        let corners =
            lefts.into_iter().flat_map(|left| [y + reach, y - reach - height].map(|top| (left, top)));
        let mut places = corners.map(|(left, top)| Rect::new(left..left + width, top..top + height));
        if let Some(place) =
            places.find(|&place| plot.holds(place) && !taken.iter().any(|other| other.meets(place)))
        {
            scene.backed_text(color(scene, mark.family), name, place);
            taken.push(place);
        }
    }
    for (mark, &point) in marks.iter().zip(points) {
        scene.dot(scene.palette().background, point, reach + scene.hairline());
        scene.dot(color(scene, mark.family), point, reach - scene.hairline());
    }
}
