#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod archive;
mod choose;
pub mod column;
mod curator;
mod error;
mod family;
mod fewest;
mod merge;
mod policy;
mod pow;
mod retained;
mod retention;
mod rule;
mod rules;
pub mod saved;
mod schedule;
mod search;
pub mod series;
mod slot_queries;
mod spelling;
mod store;
pub mod timeline;
pub mod tree;
pub mod units;

pub use archive::Archive;
pub use choose::{Choice, Demands, Favor, Relaxation, choose, choose_among};
pub use column::{Column, Seed, mrca_bounds};
pub use curator::Curator;
pub use dripstone_slots as slots;
pub use error::{Error, ErrorKind};
pub use family::{Family, Origin, Parameter};
pub use fewest::{fewest, fewest_online};
pub use policy::Policy;
pub use retained::{Retained, Run, Stratum};
pub use retention::{Retention, parse_timed_policy};
pub use rules::CATALOGUE;
pub use schedule::Schedule;
pub use series::Series;
pub use timeline::Timeline;
pub use tree::{Tree, build_tree};

/// The greatest depth or parameter of any policy: 2^53 − 1, JavaScript's largest safe integer.
pub const MAX_DEPTH: u64 = (1 << 53) - 1;

/// The most ranks that a query will put in one list: 2^26.
pub const MAX_LIST: u64 = 1 << 26;
