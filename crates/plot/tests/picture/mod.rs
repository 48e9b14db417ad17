//! A figure as pixels and words, for tests to look at.
#![allow(dead_code)]

use dripstone_plot::{AxisScale, ChartArea, Figure, Label, Paint, Rect, Scene, Surface};
use plotters::prelude::IntoDrawingArea;
use plotters_backend::text_anchor::HPos;
use serde_json::Value;

pub type Color = [u8; 3];
pub const WHITE: Color = [255; 3];
pub const ACCENT: Color = [0x00, 0x66, 0xb8];

pub fn compose(figure: &Value) -> Scene {
    Figure::from_json(&figure.to_string()).unwrap().compose().unwrap()
}

/// Drawn by plotters' own bitmap backend, without axes, so that the plot fills it.
pub struct Picture {
    pub scene: Scene,
    pixels: Vec<u8>,
}

impl Picture {
    pub fn new(mut figure: Value, width: u32, height: u32) -> Self {
        (figure["axes"], figure["width"], figure["height"]) = (false.into(), width.into(), height.into());
        let (scene, mut pixels) = (compose(&figure), vec![0; (3 * width * height) as usize]);
        let backend = plotters_bitmap::BitMapBackend::with_buffer(&mut pixels, (width, height));
        scene.draw(&backend.into_drawing_area()).unwrap();
        Self { scene, pixels }
    }

    pub fn at(&self, x: i32, y: i32) -> Color {
        self.pixels.as_chunks().0[(y * self.scene.width + x) as usize]
    }

    /// The rows of a column that are not blank.
    pub fn inked(&self, x: i32) -> Vec<i32> {
        (0..self.scene.height).filter(|&y| self.at(x, y) != WHITE).collect()
    }
}

/// All that a scene hands to a surface.
#[derive(Default)]
pub struct Marks {
    pub rects: Vec<(Paint, Rect)>,
    pub paths: Vec<(Paint, Vec<(i32, i32)>)>,
    /// Each with a point on its baseline.
    pub labels: Vec<(String, (i32, i32))>,
    /// What each label covers, from the top of its digits to its baseline.
    pub boxes: Vec<Rect>,
}

impl Marks {
    pub fn of(scene: &Scene) -> Self {
        let mut marks = Self::default();
        scene.paint(&mut marks);
        marks
    }
}

impl Surface for Marks {
    fn rects(&mut self, paint: Paint, rects: &[Rect]) {
        self.rects.extend(rects.iter().map(|&rect| (paint, rect)));
    }

    fn paths(&mut self, paint: Paint, paths: &[Vec<(i32, i32)>]) {
        self.paths.extend(paths.iter().map(|path| (paint, path.clone())));
    }

    fn label(&mut self, _: Paint, label: Label<'_>) {
        self.labels.push((label.text.into(), label.at));
        let ((x, y), width, height) = (label.at, label.width, label.size * 3 / 4);
        let before = match label.anchor {
            HPos::Left => 0,
            HPos::Center => width / 2,
            HPos::Right => width,
        };
        self.boxes.push(match label.upright {
            true => Rect { left: x - height, right: x, top: y + before - width, bottom: y + before },
            false => Rect { left: x - before, right: x - before + width, top: y - height, bottom: y },
        });
    }
}

/// All of a figure's text, joined by bars.
pub fn words(figure: &Value) -> String {
    Marks::of(&compose(figure)).labels.into_iter().map(|(text, _)| text).collect::<Vec<_>>().join("|")
}

pub fn value_at(AxisScale { from, to, log, .. }: AxisScale, fraction: f64) -> f64 {
    if log { from * (to / from).powf(fraction) } else { from * (1.0 - fraction) + to * fraction }
}

pub fn fraction_of(AxisScale { from, to, log, .. }: AxisScale, value: f64) -> f64 {
    if log {
        (value.ln() - from.ln()) / (to.ln() - from.ln())
    } else {
        (value / 2.0 - from / 2.0) / (to / 2.0 - from / 2.0)
    }
}

/// Where a chart's own scales put a value.
pub fn x_of(ChartArea { area, x, .. }: ChartArea, value: f64) -> f64 {
    f64::from(area.left) + fraction_of(x, value) * f64::from(area.right - area.left)
}

pub fn y_of(ChartArea { area, y, .. }: ChartArea, value: f64) -> f64 {
    f64::from(area.bottom - 1) - fraction_of(y, value) * f64::from(area.bottom - area.top - 1)
}

/// Whether a path comes within `reach` pixels of a point.
pub fn passes(path: &[(i32, i32)], (x, y): (f64, f64), reach: f64) -> bool {
    path.windows(2).any(|pair| {
        let [(x0, y0), (x1, y1)] = [pair[0], pair[1]].map(|(x, y)| (f64::from(x), f64::from(y)));
        let (across, down) = (x1 - x0, y1 - y0);
        let along = (((x - x0) * across + (y - y0) * down) / (across * across + down * down)).clamp(0.0, 1.0);
        (x0 + along * across - x).hypot(y0 + along * down - y) <= reach
    })
}
