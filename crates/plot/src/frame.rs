//! The furniture around a plot: margins, grid lines, ticks, axis titles and captions.

use crate::Error;
use crate::axis::{Axis, Scale};
use crate::scene::{Align, Rect, Scene};
use crate::settings::Settings;
use crate::ticks::Ticks;

impl Settings {
    pub(crate) fn rank_axis(&self, area: Rect) -> Axis {
        let scale = if self.by_age { Scale::Age { origin: self.depth.max(1) } } else { Scale::Linear };
        Axis { values: self.ranks.clone(), pixels: area.across(), scale }
    }

    pub(crate) fn rank_title(&self, ticks: &Ticks) -> String {
        ticks.title(self.x_label.as_deref().unwrap_or(if self.by_age { "Age" } else { "Rank" }))
    }
}

impl Scene {
    /// The room for a vertical axis. Like the next it ignores the labels, so that plots stay still as they change.
    pub(crate) fn left_margin(&self) -> i32 {
        self.em * 11 / 2
    }

    pub(crate) fn bottom_margin(&self) -> i32 {
        self.em * 3
    }

    pub(crate) fn caption_height(&self) -> i32 {
        self.em * 7 / 4
    }

    /// `area` less the room for its two axes.
    pub(crate) fn within_axes(&self, area: Rect) -> Rect {
        Rect { left: area.left + self.left_margin(), bottom: area.bottom - self.bottom_margin(), ..area }
    }

    pub(crate) fn check_room(&self, plot: Rect) -> Result<(), Error> {
        if plot.width() < 4 || plot.height() < 4 {
            let (width, height) = (self.width, self.height);
            return Err(Error::Range(format!(
                "figure: {width} by {height} pixels leaves no room for the plots; make it larger, or show fewer policies"
            )));
        }
        Ok(())
    }

    pub(crate) fn grid(&mut self, plot: Rect, across: &Ticks, down: &Ticks) {
        let (color, thin) = (self.palette().grid, self.hairline());
        across.marks.iter().for_each(|&(x, _)| self.fill(color, x..x + thin, plot.down()));
        down.marks.iter().for_each(|&(y, _)| self.fill(color, plot.across(), y..y + thin));
    }

    /// An axis just below `plot`.
    pub(crate) fn bottom_axis(&mut self, plot: Rect, ticks: &Ticks) {
        let (color, font, thin) = (self.palette().muted, self.font(), self.hairline());
        let line = plot.bottom + 2 * thin;
        self.fill(color, plot.across(), line..line + thin);
        ticks.marks.iter().for_each(|&(x, _)| self.fill(color, x..x + thin, line + thin..line + 4 * thin));
        for (x, label) in &ticks.marks {
            // A label at either end is nudged in, clear of the next plot.
            let inset = font.width(label) / 2 - self.em / 2;
            let x = (*x).max(plot.left + inset).min(plot.right - inset);
            self.text(color, label.clone(), (x, plot.bottom + self.em * 5 / 4), font, Align::Centre);
        }
    }

    pub(crate) fn left_axis(&mut self, plot: Rect, ticks: &Ticks) {
        let (color, font, thin) = (self.palette().muted, self.font(), self.hairline());
        let line = plot.left - 3 * thin;
        self.fill(color, line..line + thin, plot.down());
        ticks.marks.iter().for_each(|&(y, _)| self.fill(color, line - 3 * thin..line, y..y + thin));
        for (y, label) in &ticks.marks {
            let font = font.shrunk(label, self.em * 7 / 2);
            self.text(color, label.clone(), (plot.left - self.em * 3 / 4, *y), font, Align::Right);
        }
    }

    /// The title of the axis below `plots`.
    pub(crate) fn bottom_title(&mut self, plots: Rect, title: &str) {
        let font = self.font().shrunk(title, plots.width());
        let at = ((plots.left + plots.right) / 2, plots.bottom + self.em * 5 / 2);
        self.text(self.palette().ink, font.fit(title, plots.width()), at, font, Align::Centre);
    }

    pub(crate) fn left_title(&mut self, plots: Rect, title: &str) {
        let room = plots.height() + self.em;
        let font = self.font().shrunk(title, room);
        let at = (plots.left - self.left_margin() + self.em / 2, (plots.top + plots.bottom) / 2);
        self.text(self.palette().ink, font.fit(title, room), at, font, Align::Upright);
    }

    /// A name and, if it fits, a remark, on the line above `plot`.
    pub(crate) fn caption(&mut self, plot: Rect, name: &str, remark: &str) {
        let (bold, font, y) = (self.bold(), self.font(), plot.top - self.em * 9 / 8);
        let name = bold.fit(name, plot.width());
        let x = plot.left + bold.width(&name) + self.em * 2 / 3;
        self.text(self.palette().ink, name, (plot.left, y), bold, Align::Left);
        let briefly = remark.split(" of ").next().unwrap_or(remark);
        if let Some(remark) =
            [remark, briefly].into_iter().find(|remark| x + font.width(remark) <= plot.right)
        {
            self.text(self.palette().muted, remark.into(), (x, y), font, Align::Left);
        }
    }
}
