use crate::error::{FourFigures, refuse};
use crate::{Column, Error};
use alloc::vec::Vec;
use core::f64::consts::LN_2;
use core::ops::Range;

/// The ranks within which two columns' most recent common ancestor lies, or `None` if they show none.
///
/// The end is certain. The start is wrong, through fingerprints that match by chance, with probability
/// at most `1 − confidence`. It equals hstrat's `calc_rank_of_mrca_bounds_between` with the arbitrary
/// prior, whose usual confidence is 0.95.
///
/// ```
/// use dripstone::{Column, Seed, mrca_bounds};
/// let mut ancestor = Column::new("fr:10".parse()?, 64, Seed::new(1))?;
/// ancestor.deposit(25)?;
/// let (mut a, mut b) = (ancestor.descendant()?, ancestor.descendant()?);
/// a.deposit(50)?;
/// b.deposit(80)?;
/// assert_eq!(mrca_bounds(&a, &b, 0.95)?, Some(20..30));
/// # Ok::<(), dripstone::Error>(())
/// ```
pub fn mrca_bounds(a: &Column, b: &Column, confidence: f64) -> Result<Option<Range<u64>>, Error> {
    if !(0.0..1.0).contains(&confidence) {
        refuse!(
            OutOfRange,
            "mrcaBounds: the confidence must be at least 0 and less than 1, got {}",
            FourFigures(confidence)
        );
    }
    if a.bits() != b.bits() {
        refuse!(
            OutOfRange,
            "mrcaBounds: the columns must have the same bits, got {} and {}",
            a.bits(),
            b.bits()
        );
    }
    // So many matches in a row are too unlikely to be chance.
    let convincing = (libm::ceil(libm::log(1.0 - confidence) / (-LN_2 * a.bits() as f64)) as usize).max(1);

    let (mut matches, mut end) = (Vec::new(), a.depth.min(b.depth));
    let mut others = b.strata().peekable();
    for (rank, fingerprint) in a.strata() {
        while others.next_if(|&(other, _)| other < rank).is_some() {}
        match others.next_if(|&(other, _)| other == rank) {
            Some((_, other)) if other == fingerprint => matches.push(rank),
            Some(_) => {
                end = rank;
                break;
            }
            None => {}
        }
    }
    // The last matches may be chance, and hstrat wants those before them to be convincing too.
    Ok((matches.len() + 1 >= 2 * convincing).then(|| matches[matches.len() - convincing]..end))
}
