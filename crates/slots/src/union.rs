use crate::Run;

/// The runs of the union of two sets that share no rank, given the runs of each.
pub(crate) fn union(
    one: impl Iterator<Item = Run> + Clone,
    other: impl Iterator<Item = Run> + Clone,
) -> impl Iterator<Item = Run> + Clone {
    let (mut one, mut other) = (Rest::of(one), Rest::of(other));
    core::iter::from_fn(move || {
        let one_leads = one.head.first < other.head.first;
        let (early, late) = if one_leads { (one.head, other.head) } else { (other.head, one.head) };
        if early.count == 0 {
            return None;
        }
        let lead = late.first - early.first;
        let alternate = early.step == late.step && early.step / 2 == lead;
        let (step, from_early, from_late) = if alternate {
            (lead, early.count.min(late.count + 1), early.count.min(late.count))
        } else {
            let before_late = (lead >> early.step.trailing_zeros()) + 1;
            (early.step, early.count.min(before_late), 0)
        };
        one.pass(if one_leads { from_early } else { from_late });
        other.pass(if one_leads { from_late } else { from_early });
        Some(Run { first: early.first, step, count: from_early + from_late })
    })
}

/// What is left of one of the sets.
#[derive(Clone)]
struct Rest<I> {
    head: Run,
    later: I,
}

/// The head of a set that has run out, which lies after any rank.
const ENDED: Run = Run { first: u64::MAX, step: 0, count: 0 };

impl<I: Iterator<Item = Run>> Rest<I> {
    fn of(runs: I) -> Self {
        let mut rest = Self { head: ENDED, later: runs };
        rest.advance();
        rest
    }

    /// Out of line, so that there is one copy of the set's own iterator.
    #[inline(never)]
    fn advance(&mut self) {
        self.head = self.later.next().unwrap_or(ENDED);
    }

    #[inline(always)]
    fn pass(&mut self, count: u64) {
        self.head.first += count * self.head.step;
        self.head.count -= count;
        if count > 0 && self.head.count == 0 {
            self.advance();
        }
    }
}
