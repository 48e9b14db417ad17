use core::ops::Range;

/// The first number in `range` of which `holds` is true, or the range's end. Once true it must stay true.
///
/// Gallops from the start, so the cost follows the distance to the answer and not the range's length.
pub(crate) fn first_where(range: Range<u64>, mut holds: impl FnMut(u64) -> bool) -> u64 {
    let Range { start: mut low, end: mut high } = range;
    let mut reach = 0;
    while low < high {
        let probe = low + reach.min((high - low) / 2);
        if holds(probe) {
            high = probe;
        } else {
            low = probe + 1;
            reach = reach.saturating_mul(2) | 1;
        }
    }
    low
}
