//! Figures of stream curation policies. A [`Figure`] is a description; composing it gives a [`Scene`],
//! which draws on any plotters backend. Cost follows the pixels, never the depth.
//!
//! ```
//! let figure = dripstone_plot::Figure::from_json(r#"{ "policy": "rpr:4", "depth": 1e12 }"#)?;
//! assert!(figure.compose()?.to_svg().starts_with("<svg"));
//! # Ok::<(), dripstone_plot::Error>(())
//! ```

mod axis;
mod backend;
mod chart;
mod error;
mod figure;
mod frame;
mod header;
mod kinds;
mod numerals;
mod scene;
mod text;
mod theme;
mod ticks;

pub use backend::{Backend, FONT_FAMILY, Label, Paint, Surface};
pub use error::Error;
pub use figure::{Figure, MAX_SIDE, schema};
pub use scene::{DripArea, Rect, Scene};
