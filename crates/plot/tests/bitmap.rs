//! A whole figure on plotters' bitmap backend. Plotters' fonts are global, so this is one test in a file of its own.

use dripstone_plot::Figure;
use plotters::prelude::IntoDrawingArea;
use plotters::style::{FontStyle, register_font};
use plotters_bitmap::BitMapBackend;

const ARIMO: &str = concat!(
    env!("CARGO_MANIFEST_DIR"),
    "/../../node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf"
);

#[test]
fn text_is_an_error_without_a_font_and_is_drawn_with_one() {
    let figure = r#"{ "policy": "rpr:4", "depth": 500, "width": 400, "height": 300 }"#;
    let (scene, mut pixels) = (Figure::from_json(figure).unwrap().compose().unwrap(), vec![0; 3 * 400 * 300]);
    let mut draw = || scene.draw(&BitMapBackend::with_buffer(&mut pixels, (400, 300)).into_drawing_area());
    assert!(draw().unwrap_err().to_string().contains("Font"));

    let font = std::fs::read(ARIMO).expect("npm install brings the font").leak();
    assert!(register_font("sans-serif", FontStyle::Normal, font).is_ok());
    draw().unwrap();
    let is_dark = |x: usize, y: usize| pixels[3 * (400 * y + x)] < 150;
    let plot = scene.drips[0].area;
    // Only the two axis titles lie this far out.
    assert!((0..300).filter(|&y| y > plot.top as usize && (8..24).any(|x| is_dark(x, y))).count() > 15);
    assert!((0..400).filter(|&x| (plot.bottom as usize + 24..300).any(|y| is_dark(x, y))).count() > 12);
}
