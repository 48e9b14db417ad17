use alloc::vec::Vec;

/// What the values that outlast a deposit become, each with its place. It changes nothing itself.
///
/// `dropped` gives, oldest first, the place of the value before each dropped one, and then that one's own.
pub(crate) fn merged<'a, T: 'a>(
    dropped: impl Iterator<Item = (usize, usize)>,
    value_at: impl Fn(usize) -> Option<&'a T>,
    mut merge: impl FnMut(&T, &T) -> T,
) -> Vec<(usize, T)> {
    let (mut folds, mut last_dropped) = (Vec::new(), None);
    for (before, place) in dropped {
        let Some((older, newer)) = value_at(before).zip(value_at(place)) else { continue };
        match folds.last_mut() {
            // Its neighbour goes too, so both join the value before that.
            Some((_, fold)) if last_dropped == Some(before) => *fold = merge(fold, newer),
            _ => folds.push((before, merge(older, newer))),
        }
        last_dropped = Some(place);
    }
    folds
}
