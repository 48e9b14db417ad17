//! Figures, given as JSON text.

use crate::canvas::Canvas;
use crate::convert::{Result, Thrown, object};
use dripstone_plot::{DripArea, Error, Figure, MAX_SIDE, Scene};
use js_sys::{Array, RangeError, TypeError};
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

fn compose(json: &str) -> Result<Scene> {
    Figure::from_json(json).and_then(|figure| figure.compose()).map_err(|error| match error {
        Error::Shape(message) => Thrown(TypeError::new(&message).into()),
        Error::Range(message) => Thrown(RangeError::new(&message).into()),
    })
}

fn layout_of(scene: &Scene) -> JsValue {
    let drip = |&DripArea { policy, area }: &DripArea| {
        let (width, height) = (area.right - area.left, area.bottom - area.top);
        object(&[
            ("policy", policy.into()),
            ("left", area.left.into()),
            ("top", area.top.into()),
            ("width", width.into()),
            ("height", height.into()),
        ])
    };
    object(&[
        ("width", scene.width.into()),
        ("height", scene.height.into()),
        ("title", scene.title.as_str().into()),
        ("description", scene.description.as_str().into()),
        ("drips", scene.drips.iter().map(drip).collect::<Array>().into()),
    ])
}

/// The JSON Schema of a figure.
#[wasm_bindgen]
pub fn schema() -> String {
    dripstone_plot::schema()
}

/// The figure's size and description, and where its drips lie.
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
        return Err(Thrown(TypeError::new("draw: the canvas already has a context other than 2d").into()));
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
