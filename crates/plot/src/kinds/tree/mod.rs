//! A family tree, with time running to the right and a row for each leaf. The true tree may stand beside it.

mod drawing;

use crate::axes::ruler::Ruler;
use crate::axes::ticks::{Direction, Ticks};
use crate::figure::kind::Kind;
use crate::figure::settings::Settings;
use crate::figure::trees::{PlottedTree, PlottedTrees};
use crate::scene::header::{Entry, Swatch};
use crate::text::numerals::{counted, grouped};
use crate::text::sentences::AltText;
use crate::{AxisScale, ChartArea, Error, Rect, Scene};
use drawing::{Drawing, Fault, INVENTED, LOST};
use dripstone::tree::UNRELATED;

/// By default the rows of a small tree are this many ems apart, and no plot is taller than the second.
const WIDEST_PITCH: i32 = 2;
const TALLEST_PLOT: i32 = 84;

pub(super) struct Tree;

impl Kind for Tree {
    fn name(&self) -> &'static str {
        "tree"
    }

    fn title(&self) -> &'static str {
        "Tree"
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["tree", "trueTree", "pair", "axis", "every", "xLabel", "ranks", "captions", "legend"]
    }

    fn required(&self) -> &'static [&'static str] {
        &["tree"]
    }

    fn height(&self, settings: &Settings, _width: i32, em: i32) -> i32 {
        let leaves = trees(settings).map_or(1, |trees| trees.tree.tree.leaves().min(1000) as i32);
        let labelled = leaves * em * 7 / 6;
        let roomy = (leaves * WIDEST_PITCH * em).clamp(8 * em, 24 * em);
        labelled.max(roomy).min(TALLEST_PLOT * em) + 6 * em
    }

    fn legend(&self, scene: &Scene, settings: &Settings, _area: Rect) -> Vec<Entry> {
        let Ok(trees) = trees(settings) else { return Vec::new() };
        let (palette, mut entries) = (scene.palette(), Vec::new());
        if trees.truth.is_some() {
            let entry =
                |fault: Fault| (Swatch::Line(Some(fault.marker)), fault.color(scene), fault.name.into());
            entries.extend([LOST, INVENTED].map(entry));
        }
        if trees.all().any(has_strangers) {
            entries.push((Swatch::Dashes, palette.muted, "no common ancestor".into()));
        }
        entries
    }

    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error> {
        let (trees, em) = (trees(settings)?, scene.em);
        let panels = trees.all().count() as i32;
        for (index, own) in (0..).zip(trees.all()) {
            let is_truth = index + 1 < panels;
            let mut plot = area.cell(index, (panels, 1), (em, 0));
            let caption_height = scene.caption_height(plot.width(), plot.height() / 5);
            let axes = settings.axes
                && plot.width() >= 8 * em
                && plot.height() >= caption_height + scene.bottom_margin() + 3 * em;
            if axes {
                plot.bottom -= scene.bottom_margin();
                let (room, (name, mut remarks)) = (plot.take_top(caption_height), caption(trees, is_truth));
                if drawing::is_crowded(&own.tree, plot) {
                    remarks.insert(0, format!("{} · the finest are shaded", remarks[0]));
                }
                scene.caption(room, name, &remarks);
            }
            let label_font = drawing::label_font(scene, &own.tree, plot).filter(|_| axes);
            let label_room = label_font.map_or(0, |font| drawing::label_room(font, &own.tree, plot));
            plot.right -= label_room;
            // A root of unrelated lineages stands before the first generation.
            plot.left += if axes && trees.all().any(has_strangers) { em } else { 0 };
            scene.check_room(plot)?;

            let axis = settings.rank_axis(plot);
            if axes {
                let ticks = Ticks::along(&axis, settings.ruler, scene.font(), Direction::Across);
                scene.grid(plot, &ticks, &Ticks::default());
                scene.bottom_axis(plot, &ticks);
                let across = plot.left..plot.right + label_room;
                scene.bottom_title(
                    Rect::new(across, plot.down()),
                    &settings.x_title(&ticks, axis_name(settings)),
                );
            }
            let before = if axes { plot.left - em } else { plot.left };
            let drawing = Drawing { tree: &own.tree, axis: &axis, plot, before };
            drawing.branches(scene);
            if let Some(pair) = trees.pair {
                drawing.trace(scene, pair);
            }
            drawing.faults(scene, &own.unmatched, if is_truth { LOST } else { INVENTED });
            if let Some(font) = label_font {
                drawing.labels(scene, font, label_room, trees.pair);
            }
            let rows = AxisScale { measure: "row", from: own.tree.leaves() as f64, to: 0.0, log: false };
            scene.charts.push(ChartArea { kind: self.name(), area: plot, x: axis.scale_of("rank"), y: rows });
        }
        Ok(())
    }

    fn describe(&self, settings: &Settings) -> Result<AltText, Error> {
        let trees = trees(settings)?;
        let PlottedTree { tree, unmatched: invented } = &trees.tree;
        let mut description = String::from("Time runs to the right, and each leaf has a row. ");
        description += &match tree.ranks()[tree.root()] {
            UNRELATED => "Some of the leaves have no common ancestor.".into(),
            rank => format!("The leaves last share generation {}.", grouped(rank as u64)),
        };
        description += &format!(" The newest is of generation {}.", grouped(settings.depth - 1));
        if let Some(truth) = &trees.truth {
            description += &format!(
                " The true tree is on the left. The rebuilt one finds {} of its {}, and invents {}.",
                grouped(truth.branchings() - truth.unmatched.len() as u64),
                counted(truth.branchings(), "branching"),
                grouped(invented.len() as u64)
            );
        }
        Ok(AltText { title: format!("Tree of {}", leaves(tree)), description })
    }
}

fn trees(settings: &Settings) -> Result<&PlottedTrees, Error> {
    settings.trees.as_deref().ok_or_else(|| Error::Shape("figure: tree is missing".into()))
}

fn has_strangers(PlottedTree { tree, .. }: &PlottedTree) -> bool {
    tree.ranks()[tree.root()] == UNRELATED
}

fn leaves(tree: &dripstone::Tree) -> String {
    if tree.leaves() == 1 { "1 leaf".into() } else { format!("{} leaves", grouped(tree.leaves() as u64)) }
}

/// A tree's name, and ways to say what it has, from the fullest to the shortest.
fn caption(trees: &PlottedTrees, is_truth: bool) -> (&'static str, Vec<String>) {
    let rebuilt = &trees.tree;
    let Some(truth) = &trees.truth else {
        let leaves = leaves(&rebuilt.tree);
        return ("Tree", vec![format!("{leaves}, {}", counted(rebuilt.branchings(), "branching")), leaves]);
    };
    let [lost, invented] = [truth, rebuilt].map(|own| own.unmatched.len() as u64);
    let (name, whole, faults) = match is_truth {
        true => ("True tree", counted(truth.branchings(), "branching"), format!("{} lost", grouped(lost))),
        false => {
            let found = format!("{} found", grouped(truth.branchings() - lost));
            ("Rebuilt tree", found, format!("{} invented", grouped(invented)))
        }
    };
    (name, vec![format!("{whole}, {faults}"), faults])
}

fn axis_name(settings: &Settings) -> &'static str {
    match (settings.ruler, settings.by_age) {
        (Ruler::Counts, false) => "Generation",
        (Ruler::Counts, true) => "Age in generations",
        (_, false) => "Time",
        (_, true) => "Age",
    }
}
