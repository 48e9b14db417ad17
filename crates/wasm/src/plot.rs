//! Figures, given as JSON text.

use crate::canvas::Canvas;
use crate::convert::{Result, Thrown, object};
use dripstone_plot::{AxisScale, ChartArea, ChartLine, DripArea, Error, Figure, MAX_SIDE, Rect, Scene};
use js_sys::{Array, Float32Array};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

fn compose(json: &str) -> Result<Scene> {
    Figure::from_json(json).and_then(|figure| figure.compose()).map_err(|error| match error {
        Error::Shape(message) => Thrown::type_error(&message),
        Error::Range(message) => Thrown::range_error(&message),
    })
}

/// An object of `fields`, and of where `area` lies.
fn placed(Rect { left, top, right, bottom }: Rect, fields: &[(&str, JsValue)]) -> JsValue {
    let place = [("left", left), ("top", top), ("width", right - left), ("height", bottom - top)];
    object(&[fields, &place.map(|(key, pixels)| (key, pixels.into()))].concat())
}

fn scale_of(AxisScale { measure, from, to, log, .. }: AxisScale) -> JsValue {
    object(&[("measure", measure.into()), ("from", from.into()), ("to", to.into()), ("log", log.into())])
}

fn line_of(ChartLine { chart, policy, rows, .. }: &ChartLine) -> JsValue {
    let rows: Vec<_> = rows.iter().map(|row| row.map_or(f32::NAN, |row| row as f32)).collect();
    object(&[
        ("chart", (*chart).into()),
        ("policy", (*policy).into()),
        ("rows", Float32Array::from(&rows[..]).into()),
    ])
}

fn layout_of(scene: &Scene) -> JsValue {
    let drip = |&DripArea { policy, area }: &DripArea| placed(area, &[("policy", policy.into())]);
    let chart = |&ChartArea { kind, area, x, y, .. }: &ChartArea| {
        placed(area, &[("kind", kind.into()), ("x", scale_of(x)), ("y", scale_of(y))])
    };
    object(&[
        ("width", scene.width.into()),
        ("height", scene.height.into()),
        ("title", scene.title.as_str().into()),
        ("description", scene.description.as_str().into()),
        ("drips", scene.drips.iter().map(drip).collect::<Array>().into()),
        ("details", scene.details.iter().map(drip).collect::<Array>().into()),
        ("charts", scene.charts.iter().map(chart).collect::<Array>().into()),
        ("lines", scene.lines.iter().map(line_of).collect::<Array>().into()),
    ])
}

/// The JSON Schema of a figure.
#[wasm_bindgen]
pub fn schema() -> String {
    dripstone_plot::schema()
}

/// The figure's size and description, and where its plots lie.
#[wasm_bindgen]
pub fn layout(json: &str) -> Result<JsValue> {
    Ok(layout_of(&compose(json)?))
}

/// The figure as SVG.
#[wasm_bindgen]
pub fn to_svg(json: &str) -> Result<String> {
    Ok(compose(json)?.to_svg())
}

/// Sizes the canvas to the figure, at `ratio` device pixels for each of its own, and draws. Gives its layout.
///
/// A bad figure leaves the canvas alone. An `OffscreenCanvas` serves too, since no cast here is checked.
#[wasm_bindgen]
pub fn draw(canvas: &HtmlCanvasElement, json: &str, ratio: f64) -> Result<JsValue> {
    let scene = compose(json)?;
    let Some(context) = canvas.get_context("2d").map_err(Thrown)? else {
        return Err(Thrown::type_error("draw: the canvas already has a context other than 2d"));
    };
    let ratio = ratio.min(MAX_SIDE as f64 / f64::from(scene.width.max(scene.height)));
    let [width, height] = [scene.width, scene.height].map(|side| (f64::from(side) * ratio).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    Canvas::paint(&context.unchecked_into(), ratio, &scene);
    Ok(layout_of(&scene))
}
