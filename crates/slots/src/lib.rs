#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod class;
mod curator;
mod hybrid;
mod policy;
mod run;
mod stage;
mod steady;
mod stretched;
mod tilted;
mod union;

pub use curator::{DepthLimit, Hybrid, Marker, SlotCurator, Steady, Stretched, Tilted};
pub use policy::{Dropped, Kind, SlotPolicy};
pub use run::Run;

/// The fewest slots that a buffer may have.
pub const MIN_SIZE: u32 = 8;

/// The most slots that a buffer may have.
pub const MAX_SIZE: u32 = 65_536;

/// The greatest depth of any policy: 2^53 − 1, so that JavaScript can read every counter.
pub const MAX_DEPTH: u64 = (1 << 53) - 1;
