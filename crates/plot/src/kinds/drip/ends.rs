//! Where each drip ends, found without replaying the stream.

use crate::axes::axis::Band;
use crate::kinds::record::holds_any;
use dripstone::{Error, Policy, Retained};
use std::ops::Range;

/// For each column of ranks, the first row of depths by which all of them have been dropped.
///
/// All that is held during a row is what its first depth holds and what is deposited meanwhile. Since
/// nothing comes back, a column lives through the rows above some row, and in none below. The columns
/// are bisected together, so each row's set is computed at most once.
pub(super) fn drip_ends(policy: Policy, columns: &[Band], rows: &[Band]) -> Result<Vec<usize>, Error> {
    let mut search =
        Search { policy, columns, rows, retained: Retained::default(), ends: vec![0; columns.len()] };
    search.narrow(&mut (0..columns.len()).collect::<Vec<_>>(), 0..rows.len())?;
    Ok(search.ends)
}

struct Search<'a> {
    policy: Policy,
    columns: &'a [Band],
    rows: &'a [Band],
    retained: Retained,
    ends: Vec<usize>,
}

impl Search<'_> {
    /// Settles columns that are known to end within `rows` or just after them.
    fn narrow(&mut self, open: &mut [usize], rows: Range<usize>) -> Result<(), Error> {
        if rows.is_empty() || open.is_empty() {
            open.iter().for_each(|&column| self.ends[column] = rows.start);
            return Ok(());
        }
        let middle = rows.start.midpoint(rows.end);
        let depth = self.rows[middle].values.start;
        self.policy.refill(depth, &mut self.retained)?;
        let mut ended = 0;
        for index in 0..open.len() {
            let column = &self.columns[open[index]];
            if column.values.end < depth && !holds_any(&self.retained, column) {
                open.swap(ended, index);
                ended += 1;
            }
        }
        let (above, below) = open.split_at_mut(ended);
        self.narrow(above, rows.start..middle)?;
        self.narrow(below, middle + 1..rows.end)
    }
}
