//! Every public name of commit aac6f65, used as a program might. See `tests/released/README.md`.

use dripstone_plot::{
    Backend, DripArea, Error, FONT_FAMILY, Figure, Label, MAX_SIDE, Paint, Rect, Scene, Surface, schema,
};
use plotters::prelude::IntoDrawingArea;

#[derive(Debug, Default, PartialEq)]
struct Log(Vec<String>);

impl Surface for Log {
    fn rects(&mut self, Paint { rgb, opacity, stroke }: Paint, rects: &[Rect]) {
        self.0.push(format!("rects {} {rects:?}", Paint { rgb, opacity, stroke }));
    }

    fn paths(&mut self, paint: Paint, paths: &[Vec<(i32, i32)>]) {
        self.0.push(format!("paths {paint} {paths:?}"));
    }

    fn label(&mut self, _: Paint, Label { text, at, anchor: _, size, width, bold, upright }: Label<'_>) {
        self.0.push(format!("label {text} {at:?} {size} {width} {bold} {upright}"));
    }
}

#[test]
fn figures() -> Result<(), Box<dyn std::error::Error>> {
    let figure = Figure::from_json(r#"{ "policy": "rpr:4", "depth": 99, "kind": "panel", "title": "T" }"#)?;
    let scene = figure.clone().compose()?;
    let Scene { width, height, title, description, drips, .. } = scene.clone();
    let DripArea { policy, area: Rect { left, top, right, bottom } } = drips[0];
    assert!(policy == 0 && left < right && right <= width && top < bottom && bottom <= height);
    assert!(title == "T" && description.contains("rpr:4") && scene.to_svg().contains(FONT_FAMILY));
    assert!(schema().contains(&MAX_SIDE.to_string()));

    let (mut painted, mut drawn) = (Log::default(), Log::default());
    scene.paint(&mut painted);
    scene.draw(&Backend::new(&mut drawn, (width as u32, height as u32)).into_drawing_area())?;
    for log in [painted, drawn] {
        assert!(
            ["rects", "paths", "label T"].iter().all(|what| log.0.iter().any(|line| line.starts_with(what)))
        );
    }

    let is_shape = |json| match Figure::from_json(json).unwrap_err() {
        Error::Shape(_) => true,
        Error::Range(_) => false,
    };
    assert!(is_shape("[]") && !is_shape(r#"{ "policy": "fr:0", "depth": 9 }"#));
    assert!(matches!(Error::from(dripstone::Policy::fixed(0).unwrap_err()), Error::Range(_)));
    Ok(())
}
