use alloc::vec::Vec;

/// What the values that outlast a deposit become, each with its place. It changes nothing itself.
///
/// `dropped` gives, oldest first, the place of the value before each dropped one, and then that one's own. A value
/// with none before it expires.
pub(crate) fn merged<'a, T: 'a>(
    dropped: impl Iterator<Item = (Option<usize>, usize)>,
    value_at: impl Fn(usize) -> Option<&'a T>,
    mut merge: impl FnMut(&T, &T) -> T,
) -> Vec<(usize, T)> {
    let (mut folds, mut last_dropped) = (Vec::<(usize, T)>::new(), None);
    for (before, place) in dropped {
        let neighbour_goes = before == last_dropped;
        last_dropped = Some(place);
        let Some(newer) = value_at(place) else { continue };
        if !neighbour_goes {
            folds.extend(before.and_then(|before| Some((before, merge(value_at(before)?, newer)))));
        } else if let Some((_, fold)) = folds.last_mut() {
            // It joins what its neighbour joined. If there is no fold yet, the neighbour expired, and so does it.
            *fold = merge(fold, newer);
        }
    }
    folds
}
