//! Conversions between JavaScript and the other two crates, for `web/lib` alone to call.
//!
//! No JavaScript object owns memory here, so nothing is ever freed by hand. Depths and ranks arrive
//! as floats that the caller has checked to be safe whole numbers, and a policy arrives as its key.
#![cfg_attr(all(target_arch = "wasm32", not(feature = "plot")), no_std)]

extern crate alloc;

#[cfg(all(target_arch = "wasm32", not(feature = "plot")))]
mod bare;
#[cfg(feature = "plot")]
mod canvas;
#[cfg(feature = "policy")]
mod choose;
#[cfg(feature = "policy")]
mod column;
mod convert;
#[cfg(feature = "policy")]
mod key;
#[cfg(feature = "policy")]
mod list;
#[cfg(feature = "plot")]
pub mod plot;
#[cfg(feature = "policy")]
mod policy;
#[cfg(feature = "policy")]
mod records;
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
mod units;
