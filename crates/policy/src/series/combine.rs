use super::calendar::Spelled;
use super::{Bins, Clock, Grid, Series, Tick};
use crate::Error;
use crate::error::refuse;
use alloc::{format, string::String, string::ToString, vec::Vec};

impl Series {
    /// A new series, as if one had been given all the values of these. Their order does not matter.
    ///
    /// They must agree on the policy, the tick and the origin. It has the greatest of their longest jumps.
    ///
    /// ```
    /// use dripstone::series::{Clock, Series, Tick};
    /// let mut early = Series::timed("recent:20".parse()?, Clock::new(Tick::Steps(1))?.with_origin(0)?)?;
    /// let mut late = early.clone();
    /// early.add_at(1.5, 10)?;
    /// late.add_at(2.0, 5000)?;
    /// assert_eq!(Series::combine([&early, &late])?.summary(..).map(|all| all.sum), Some(3.5));
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn combine<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Result<Self, Error> {
        let mut parts: Vec<Bins> = parts.into_iter().map(|part| part.current().into_owned()).collect();
        let Some(grid) = parts.first().map(|first| first.grid) else {
            refuse!(OutOfRange, "combine: there must be at least one series, got none");
        };
        let grid = parts.iter().try_fold(grid, |shared, part| grid_of_both(shared, part.grid))?;
        parts.iter_mut().for_each(|part| part.move_to(grid));
        // Sums are rounded in their last places, so they are always made in one order.
        parts.sort_unstable_by(|a, b| a.bytes.cmp(&b.bytes));
        let mut all = parts.swap_remove(0);
        parts.iter().for_each(|part| all.absorb(part));
        Ok(Self::holding(all))
    }
}

fn grid_of_both(a: Grid, b: Grid) -> Result<Grid, Error> {
    let Some((own, other)) = a.clock().zip(b.clock()) else {
        refuse!(
            OutOfRange,
            "combine: a series without every has no times to line its values up by; give each a tick, such as a step"
        );
    };
    let differ = |what: &str, a: String, b: String| {
        refuse!(
            OutOfRange,
            "combine: the series must have one {what}, got {a} and {b}; make them all with the same"
        )
    };
    if a.policy() != b.policy() {
        return differ("policy", a.policy().to_string(), b.policy().to_string());
    }
    let tick = own.tick();
    if tick != other.tick() {
        let spelled = |tick: Tick| format!("{} {}", tick.count(), tick.unit());
        return differ("tick", spelled(tick), spelled(other.tick()));
    }
    // A series that has had no time and no origin fits any.
    if let Some((a, b)) = own.origin().zip(other.origin()).filter(|(a, b)| a != b) {
        let spelled =
            |time: i64| if let Tick::Steps(_) = tick { time.to_string() } else { Spelled(time).to_string() };
        return differ("origin", spelled(a), spelled(b));
    }
    let clock = Clock::resume(tick, own.max_jump().max(other.max_jump()), own.origin().or(other.origin()))?;
    Grid::resume(a.policy(), Some(clock), a.depth().max(b.depth()))
}
