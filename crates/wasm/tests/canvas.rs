//! Drawing on a real canvas, in a browser. Natively these compile, and so are linted, but do not run.

use dripstone_wasm::plot::draw;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

wasm_bindgen_test_configure!(run_in_browser);

const FIGURE: &str = r#"{ "policy": "fr:50", "depth": 100, "width": 100, "height": 100, "axes": false }"#;
const WHITE: [u8; 4] = [255; 4];
const ACCENT: [u8; 4] = [0x00, 0x66, 0xb8, 255];

fn drawn(figure: &str, ratio: f64) -> HtmlCanvasElement {
    let canvas =
        web_sys::window().unwrap().document().unwrap().create_element("canvas").unwrap().unchecked_into();
    assert!(draw(&canvas, figure, ratio).is_ok());
    canvas
}

fn row(canvas: &HtmlCanvasElement, y: u32) -> Vec<[u8; 4]> {
    let context: CanvasRenderingContext2d = canvas.get_context("2d").unwrap().unwrap().unchecked_into();
    context.get_image_data(0.0, y.into(), canvas.width().into(), 1.0).unwrap().data().as_chunks().0.to_vec()
}

#[wasm_bindgen_test]
fn drips_fall_on_whole_device_pixels() {
    for (ratio, inked) in [(1.0, vec![0, 50]), (2.0, vec![0, 1, 100, 101]), (1.5, vec![0, 1, 75, 76])] {
        let canvas = drawn(FIGURE, ratio);
        assert_eq!(f64::from(canvas.width()), 100.0 * ratio);
        for (x, pixel) in row(&canvas, canvas.height() * 9 / 10)
            .into_iter()
            .enumerate()
            .take(canvas.width() as usize * 8 / 10)
        {
            assert_eq!(pixel, if inked.contains(&x) { ACCENT } else { WHITE }, "{x} at ratio {ratio}");
        }
    }
}

#[wasm_bindgen_test]
fn a_title_is_written() {
    let has_ink = |title: &str| {
        let canvas = drawn(
            &format!(r#"{{ "policy": "fr:9", "depth": 9, "kind": "record", "title": "{title}" }}"#),
            1.0,
        );
        row(&canvas, 18)[400..].iter().any(|&pixel| pixel != WHITE)
    };
    assert!(has_ink(&"H".repeat(50)) && !has_ink("H"));
}

#[wasm_bindgen_test]
fn a_bad_figure_leaves_the_canvas_alone() {
    let canvas = drawn(FIGURE, 1.0);
    assert!(draw(&canvas, r#"{ "policy": "fr:0", "depth": 9 }"#, 1.0).is_err());
    assert_eq!(row(&canvas, 90)[50], ACCENT);
}
