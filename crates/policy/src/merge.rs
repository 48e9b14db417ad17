use crate::Error;
use crate::error::refuse;
use alloc::vec::Vec;

/// Whether a curator's values are folds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Merging {
    No,
    /// It has merged. The program that made it may still mix in plain pushes.
    Begun,
    /// It was saved so, and whoever restored it may not know.
    Required,
}

impl Merging {
    pub fn begin(&mut self) {
        if *self == Self::No {
            *self = Self::Begun;
        }
    }

    #[inline(always)]
    pub fn check_plain_push(self) -> Result<(), Error> {
        if self == Self::Required {
            refuse!(
                OutOfRange,
                "this curator was saved while merging, and a plain push would lose data; use push_merging"
            );
        }
        Ok(())
    }
}

/// What the values that outlast a deposit become, each with its index. It changes nothing itself.
///
/// `dropped` gives, oldest first, the index of the value before each dropped one, and then that one's own. A value
/// with none before it expires.
pub(crate) fn merged<'a, T: 'a>(
    dropped: impl Iterator<Item = (Option<usize>, usize)>,
    value_at: impl Fn(usize) -> Option<&'a T>,
    mut merge: impl FnMut(&T, &T) -> T,
) -> Vec<(usize, T)> {
    let (mut folds, mut last_dropped) = (Vec::<(usize, T)>::new(), None);
    for (before, index) in dropped {
        let neighbour_goes = before == last_dropped;
        last_dropped = Some(index);
        let Some(newer) = value_at(index) else { continue };
        if !neighbour_goes {
            folds.extend(before.and_then(|before| Some((before, merge(value_at(before)?, newer)))));
        } else if let Some((_, fold)) = folds.last_mut() {
            // It joins what its neighbour joined. If there is no fold yet, the neighbour expired, and so does it.
            *fold = merge(fold, newer);
        }
    }
    folds
}
