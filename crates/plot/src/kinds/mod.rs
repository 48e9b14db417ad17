//! One file for each kind of figure, and here what they share: the size, the header and the description.

mod drip;
mod drip_ends;
mod gaps;
mod overview;
mod panel;
mod record;
mod size;

use crate::figure::Kind;
use crate::numerals::{grouped, in_words};
use crate::theme::Theme;
use crate::{Error, Figure, MAX_SIDE, Rect, Scene, chart};
use dripstone::Policy;
use plotters::style::RGBColor;

pub(crate) fn compose(figure: &Figure) -> Result<Scene, Error> {
    let width =
        figure.width.unwrap_or(if matches!(figure.kind, Kind::Panel | Kind::Overview) { 960 } else { 720 });
    // Text grows with a poster.
    let em = (width / 100).min(figure.height.map_or(i32::MAX, |height| height / 56)).max(12);
    let margin = if figure.axes && width >= 10 * em { em * 3 / 4 } else { 0 };
    let height = figure.height.unwrap_or_else(|| {
        // The header's height does not depend on the figure's, given enough of it.
        let mut area = Rect::new(margin..width - margin * 3 / 2, 0..60 * em);
        header(&mut Scene::new(width, 0, figure.theme, em), figure, &mut area);
        (area.top + natural_height(figure, width, em)).min(MAX_SIDE as i32)
    });
    let mut scene = Scene::new(width, height, figure.theme, em);
    let vertical = if height >= 6 * em { margin } else { 0 };
    let mut area = Rect::new(margin..width - margin * 3 / 2, vertical..height - vertical);
    header(&mut scene, figure, &mut area);
    match figure.kind {
        Kind::Drip => drip::draw(&mut scene, figure, 0..figure.policies.len(), area),
        Kind::Size => chart::draw(&mut scene, figure, &size::Size, area),
        Kind::Gaps => chart::draw(&mut scene, figure, &gaps::Gaps { relative: false }, area),
        Kind::RelativeGaps => chart::draw(&mut scene, figure, &gaps::Gaps { relative: true }, area),
        Kind::Record => record::draw(&mut scene, figure, area),
        Kind::Panel => panel::draw(&mut scene, figure, area),
        Kind::Overview => overview::draw(&mut scene, figure, area),
    }?;
    describe(&mut scene, figure)?;
    Ok(scene)
}

fn natural_height(figure: &Figure, width: i32, em: i32) -> i32 {
    let count = figure.policies.len() as i32;
    let drips = || {
        let most_columns = (width / (22 * em)).clamp(1, 4);
        let rows = (count + most_columns - 1) / most_columns;
        let columns = (count + rows - 1) / rows;
        rows * ((width / columns * 11 / 20).max(8 * em) + 2 * em) + 3 * em
    };
    match figure.kind {
        Kind::Drip => drips(),
        Kind::Size | Kind::Gaps | Kind::RelativeGaps => (width / 2).max(15 * em),
        Kind::Record => count * 9 * em / 2 + 9 * em / 2,
        Kind::Panel if width >= panel::WIDE * em => {
            (drips() * 8 / 5).min(width * (3 + count / 4) / 4).max(44 * em)
        }
        Kind::Panel => drips() + 50 * em,
        Kind::Overview => {
            overview::rows(figure).len() as i32
                * if width >= overview::WIDE * em { (width / 4).max(17 * em) } else { 22 * em }
        }
    }
}

fn header(scene: &mut Scene, figure: &Figure, area: &mut Rect) {
    if let Some(title) = &figure.title {
        scene.heading(area, title);
    }
    let entries = match figure.kind {
        _ if !figure.legend || !figure.axes => return,
        Kind::Record => return,
        Kind::Drip | Kind::Overview => drip::legend(figure),
        Kind::Panel => [chart::legend(figure), drip::legend(figure).pop().into_iter().collect()].concat(),
        Kind::Size | Kind::Gaps | Kind::RelativeGaps => chart::legend(figure),
    };
    let width = scene.legend_width(&entries);
    let longest_caption = |(_, name): &(_, String)| scene.bold().width(name) + 19 * scene.em;
    match &figure.policies[..] {
        // A lone drip plot's legend shares the line of its caption.
        [only]
            if figure.kind == Kind::Drip
                && area.height() >= 12 * scene.em
                && scene.left_margin() + longest_caption(only) + width <= area.width() =>
        {
            scene.legend(&mut Rect { left: area.right - width, ..*area }, &entries);
        }
        _ if area.height() >= 12 * scene.em && area.width() >= 10 * scene.em => scene.legend(area, &entries),
        _ => {}
    }
}

/// The colour of a policy's retained strata.
fn color(figure: &Figure, index: usize) -> RGBColor {
    let palette = figure.theme.palette();
    match figure.kind {
        _ if figure.paper || figure.theme == Theme::Print => palette.ink,
        Kind::Overview => palette.series(0),
        _ => palette.series(index),
    }
}

fn keeps(figure: &Figure, policy: Policy) -> Result<String, Error> {
    Ok(format!("keeps {} of {}", in_words(policy.count(figure.moment())?), in_words(figure.moment())))
}

fn describe(scene: &mut Scene, figure: &Figure) -> Result<(), Error> {
    let (what, how) = match figure.kind {
        Kind::Drip => (
            "Drip plot",
            "Time runs down. Each observation enters on the diagonal, and drips until it is dropped.",
        ),
        Kind::Size => ("Size", "How many observations are retained as the depth grows."),
        Kind::Gaps => ("Gaps", "How many dropped ranks lie between retained neighbours, along the record."),
        Kind::RelativeGaps => ("Relative gaps", "Each gap divided by its age, along the record."),
        Kind::Record => ("Record", "A mark for each retained observation."),
        Kind::Panel => ("Panel", "A drip plot and the record, above charts of size, gaps and relative gaps."),
        Kind::Overview => (
            "Overview",
            "Drip plots of each family of policies, with how its size and gaps grow with the depth, n.",
        ),
    };
    let names: Vec<_> = figure.policies.iter().map(|(_, name)| name.as_str()).collect();
    scene.title = figure
        .title
        .clone()
        .unwrap_or_else(|| format!("{what} of {} at depth {}", names.join(", "), in_words(figure.depth)));
    let mut description = String::from(how);
    for (policy, name) in &figure.policies {
        let widest = grouped(policy.at(figure.moment())?.worst_gap());
        description +=
            &format!(" {name} {} observations, and its widest gap is {widest}.", keeps(figure, *policy)?);
    }
    scene.description = figure.description.clone().unwrap_or(description);
    Ok(())
}
