//! The furniture around a plot: margins, grid lines, ticks, axis titles and captions.

use crate::Error;
use crate::axes::ticks::Ticks;
use crate::figure::settings::Settings;
use crate::scene::{Align, Rect, Scene};
use crate::text::font::with_slack;

/// Narrower than this many ems, a caption's remark goes under its name.
const ONE_LINE_CAPTION: i32 = 24;

impl Scene {
    /// The room for a vertical axis. Like the next it ignores the labels, so that plots stay still as they change.
    pub(crate) fn left_margin(&self) -> i32 {
        self.label_room() + 2 * self.em
    }

    fn label_room(&self) -> i32 {
        if self.is_timed { self.em * 9 / 2 } else { self.em * 7 / 2 }
    }

    pub(crate) fn bottom_margin(&self) -> i32 {
        self.em * 3
    }

    /// The room for the caption of a plot of this width, which may have two lines if `spare` pixels allow.
    pub(crate) fn caption_height(&self, width: i32, spare: i32) -> i32 {
        if !self.has_captions {
            // The top tick's label still stands above the plot.
            return self.em / 2;
        }
        let (one, two) = (self.em * 7 / 4, self.em * 3);
        if width < ONE_LINE_CAPTION * self.em && spare >= two { two } else { one }
    }

    /// `area` less the room for its two axes.
    pub(crate) fn within_axes(&self, area: Rect) -> Rect {
        Rect { left: area.left + self.left_margin(), bottom: area.bottom - self.bottom_margin(), ..area }
    }

    /// A chart's plot, and whether it has axes: it does if they are `wanted` and there is room.
    pub(crate) fn plot_within(&self, area: Rect, wanted: bool) -> Result<(Rect, bool), Error> {
        let framed = self.within_axes(Rect { top: area.top + self.em / 2, ..area });
        let axes = wanted && framed.width() >= 5 * self.em && framed.height() >= 3 * self.em;
        let plot = if axes { framed } else { area };
        self.check_room(plot)?;
        Ok((plot, axes))
    }

    /// A chart's plot under a caption, and the room for that caption if the plot has axes.
    pub(crate) fn captioned_plot(&self, area: Rect, wanted: bool) -> Result<(Rect, Option<Rect>), Error> {
        let caption = self.caption_height(self.within_axes(area).width(), area.height() / 5);
        match self.plot_within(Rect { top: area.top + caption - self.em / 2, ..area }, wanted) {
            Ok((plot, true)) => Ok((plot, Some(Rect { top: area.top, bottom: plot.top, ..plot }))),
            _ => Ok((self.plot_within(area, false)?.0, None)),
        }
    }

    /// A chart's grid and both its axes, each given as its ticks and its name.
    pub(crate) fn frame(&mut self, settings: &Settings, plot: Rect, x: (&Ticks, &str), y: (&Ticks, &str)) {
        self.grid(plot, x.0, y.0);
        self.axes(settings, plot, x, y);
    }

    /// [`Scene::frame`] without the grid.
    pub(crate) fn axes(&mut self, settings: &Settings, plot: Rect, x: (&Ticks, &str), y: (&Ticks, &str)) {
        self.bottom_axis(plot, x.0);
        self.left_axis(plot, y.0);
        self.bottom_title(plot, &settings.x_title(x.0, x.1));
        self.left_title(plot, &settings.y_title(y.0, y.1));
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
        // A label at either end is nudged in, clear of the next plot. If it then crowds its neighbour, it is left out.
        let place = |(x, label): &(i32, String)| {
            let half = font.width(label) / 2;
            let middle = (*x).max(plot.left + half - self.em / 4).min(plot.right - half + self.em / 4);
            (middle, half)
        };
        let places: Vec<_> = ticks.marks.iter().map(place).collect();
        for (index, ((x, label), &(middle, half))) in ticks.marks.iter().zip(&places).enumerate() {
            let crowds = |(other, &(x, other_half)): (usize, &(i32, i32))| {
                other != index && (x - middle).abs() < half + other_half + self.em
            };
            if middle == *x || !places.iter().enumerate().any(crowds) {
                self.text(color, label.clone(), (middle, plot.bottom + self.em * 5 / 4), font, Align::Centre);
            }
        }
    }

    pub(crate) fn left_axis(&mut self, plot: Rect, ticks: &Ticks) {
        let (color, font, thin) = (self.palette().muted, self.font(), self.hairline());
        let line = plot.left - 3 * thin;
        self.fill(color, line..line + thin, plot.down());
        ticks.marks.iter().for_each(|&(y, _)| self.fill(color, line - 3 * thin..line, y..y + thin));
        let widest =
            ticks.marks.iter().map(|(_, label)| label.as_str()).max_by_key(|label| font.width(label));
        let font = font.shrunk(widest.unwrap_or(""), self.label_room());
        for (y, label) in &ticks.marks {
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
        let at = (plots.left - self.left_margin() + self.em / 4, (plots.top + plots.bottom) / 2);
        self.text(self.palette().ink, font.fit(title, room), at, font, Align::Upright);
    }

    /// A name and the first of `remarks` that fits, in a `room` of [`Scene::caption_height`].
    pub(crate) fn caption(&mut self, room: Rect, name: &str, remarks: &[String]) {
        if !self.has_captions {
            return;
        }
        let (bold, font, em) = (self.bold().shrunk(name, room.width()), self.font(), self.em);
        let name = bold.fit(name, room.width());
        let first_line = (room.left, room.top + em * 5 / 8);
        let (x, y) = match room.height() > 2 * em {
            true => (room.left, first_line.1 + em * 5 / 4),
            false => (room.left + bold.width(&name) + em * 2 / 3, first_line.1),
        };
        self.text(self.palette().ink, name, first_line, bold, Align::Left);
        let has_neighbour = room.right < self.width - 3 * em;
        let fits = |remark: &&String| {
            let width = x - room.left + font.width(remark);
            room.width() >= if has_neighbour { with_slack(width) - em } else { width }
        };
        if let Some(remark) = remarks.iter().find(fits) {
            self.text(self.palette().muted, remark.clone(), (x, y), font, Align::Left);
        }
    }
}
