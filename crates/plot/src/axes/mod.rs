//! Axes: which pixel a number falls on, which numbers get ticks, and what each axis is called.

pub(crate) mod axis;
pub(crate) mod calendar;
pub(crate) mod measurements;
pub(crate) mod ruler;
pub(crate) mod ticks;
pub(crate) mod vertical;

use crate::Rect;
use crate::figure::settings::Settings;
use axis::{Axis, Scale};
use ruler::Ruler;
use ticks::Ticks;

impl Settings {
    pub(crate) fn rank_axis(&self, area: Rect) -> Axis {
        let scale = if self.by_age { Scale::Age { origin: self.depth.max(1) } } else { Scale::Linear };
        Axis { values: self.ranks.clone(), pixels: area.across(), scale }
    }

    /// Depths running down. By age they are counted back from the end, so that the diagonal stays straight.
    pub(crate) fn depth_axis(&self, area: Rect) -> Axis {
        let scale = if self.by_age { Scale::Age { origin: self.depth.max(1) + 1 } } else { Scale::Linear };
        Axis { values: self.depths.clone(), pixels: area.down(), scale }
    }

    /// The title of [`Settings::rank_axis`].
    pub(crate) fn rank_name(&self) -> &'static str {
        match self.ruler {
            Ruler::Steps(_) if self.by_age => "Age, in steps",
            _ if self.by_age => "Age",
            Ruler::Counts => "Rank",
            Ruler::Steps(_) => "Step",
            Ruler::Time(_) => "Time observed",
        }
    }

    /// The title of an axis of depths.
    pub(crate) fn depth_name(&self, counted_back: bool) -> &'static str {
        match (self.ruler.is_time(), counted_back) {
            (false, false) => "Depth",
            (false, true) => "Depth, counted back",
            (true, false) => "Time elapsed",
            (true, true) => "Time, counted back",
        }
    }

    /// The title of the horizontal axis: the user's, or else `name`.
    pub(crate) fn x_title(&self, ticks: &Ticks, name: &str) -> String {
        ticks.title(self.x_label.as_deref().unwrap_or(name))
    }

    pub(crate) fn y_title(&self, ticks: &Ticks, name: &str) -> String {
        ticks.title(self.y_label.as_deref().unwrap_or(name))
    }
}
