//! Figures of stream curation policies. A [`Figure`] is a description; composing it gives a [`Scene`],
//! which draws as SVG, on a [`Surface`] or on any plotters backend. Cost follows the pixels, never the depth.
//!
//! ```
//! let figure = dripstone_plot::Figure::from_json(r#"{ "policy": "rpr:4", "depth": 1e12 }"#)?;
//! assert!(figure.compose()?.to_svg().starts_with("<svg"));
//! # Ok::<(), dripstone_plot::Error>(())
//! ```

mod axes;
mod backend;
mod chart;
mod error;
mod figure;
mod kinds;
mod scene;
mod text;

#[doc(hidden)]
pub use backend::Backend;
pub use backend::{FONT_FAMILY, Label, Paint, Surface};
pub use error::Error;
pub use figure::Figure;
pub use figure::schema::schema;
pub use scene::areas::{AxisScale, ChartArea, ChartLine, DripArea};
pub use scene::{Rect, Scene};

/// The most pixels that a picture may have on a side.
pub const MAX_SIDE: u64 = 16_384;
