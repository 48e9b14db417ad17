//! Text: how wide it is, how numbers are written, and the sentences that figures share.

pub(crate) mod font;
pub(crate) mod numerals;
pub(crate) mod sentences;
