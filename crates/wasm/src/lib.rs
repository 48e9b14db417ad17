//! What `web/lib` calls: it converts arguments and results for the other two crates, and draws on a canvas.
//!
//! No JavaScript object owns memory here, so nothing is freed by hand and the instance can be replaced between any
//! two calls. Depths and ranks arrive as floats that the caller has checked to be safe whole numbers.

#[cfg(feature = "plot")]
mod canvas;
#[cfg(feature = "policy")]
mod choose;
#[cfg(feature = "policy")]
mod column;
mod convert;
#[cfg(feature = "policy")]
mod grid;
#[cfg(feature = "policy")]
mod hstrat_records;
#[cfg(feature = "plot")]
pub mod plot;
#[cfg(feature = "policy")]
mod policy;
#[cfg(feature = "policy")]
mod retention;
#[cfg(feature = "policy")]
mod runs;
#[cfg(feature = "policy")]
mod saved;
#[cfg(feature = "policy")]
mod series;
#[cfg(feature = "policy")]
mod set;
#[cfg(feature = "policy")]
mod slots;
#[cfg(feature = "policy")]
mod store;
#[cfg(feature = "policy")]
mod tree;
#[cfg(feature = "policy")]
mod units;

/// The size of the module's memory.
#[cfg(target_arch = "wasm32")]
#[wasm_bindgen::prelude::wasm_bindgen]
pub fn memory_bytes() -> f64 {
    core::arch::wasm32::memory_size::<0>() as f64 * 65_536.0
}
