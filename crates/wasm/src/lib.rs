//! Conversions between JavaScript and the other two crates, for `web/lib` alone to call.
//!
//! No JavaScript object owns memory here, so nothing is ever freed by hand. Depths and ranks arrive
//! as floats that the caller has checked to be safe whole numbers.

#[cfg(feature = "plot")]
mod canvas;
#[cfg(feature = "policy")]
mod choose;
#[cfg(feature = "policy")]
mod column;
mod convert;
#[cfg(feature = "policy")]
mod curator;
#[cfg(feature = "policy")]
mod list;
#[cfg(feature = "plot")]
pub mod plot;
#[cfg(feature = "policy")]
mod policy;
