use plotters::style::RGBColor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theme {
    Light,
    Dark,
    Print,
    /// Drawn light. Its SVG swaps in the dark colours when the reader prefers them.
    Auto,
}

pub(crate) const SERIES_COLORS: usize = 6;

pub(crate) struct Palette {
    pub background: RGBColor,
    pub ink: RGBColor,
    pub muted: RGBColor,
    pub grid: RGBColor,
    pub dropped: RGBColor,
    /// Drips beyond the cursor.
    pub future: RGBColor,
    /// Strata that the last deposit dropped.
    pub falling: RGBColor,
    /// The opacities of crowded strata, from the densest to the sparsest.
    pub paler: [f64; 3],
    /// Far apart for each kind of colour blindness too. The first is the accent.
    series: [RGBColor; SERIES_COLORS],
}

const fn rgb(hex: u32) -> RGBColor {
    RGBColor((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

/// No two are equal, so that [`Theme::Auto`] can swap colours by their values.
pub(crate) const LIGHT: Palette = Palette {
    background: rgb(0xffffff),
    ink: rgb(0x1b2430),
    muted: rgb(0x566272),
    grid: rgb(0xeaedf1),
    dropped: rgb(0x9aa5b3),
    future: rgb(0xd9dee5),
    falling: rgb(0xd1342b),
    paler: [0.72, 0.54, 0.38],
    series: [rgb(0x0066b8), rgb(0xd55e00), rgb(0x009c6e), rgb(0xa11e60), rgb(0x574000), rgb(0xb55bff)],
};

pub(crate) const DARK: Palette = Palette {
    background: rgb(0x12171e),
    ink: rgb(0xe7ecf2),
    muted: rgb(0x9ca9b8),
    grid: rgb(0x1f2731),
    dropped: rgb(0x626f80),
    future: rgb(0x2e3845),
    falling: rgb(0xff7066),
    paler: [0.75, 0.58, 0.44],
    series: [rgb(0x5cb3ff), rgb(0xff9147), rgb(0x70f0d0), rgb(0xcd62ba), rgb(0xfef04d), rgb(0x7372ff)],
};

const PRINT: Palette = Palette {
    background: rgb(0xffffff),
    ink: rgb(0x000000),
    muted: rgb(0x222222),
    grid: rgb(0xe4e4e4),
    dropped: rgb(0xaaaaaa),
    future: rgb(0xd4d4d4),
    falling: rgb(0x777777),
    // Darker than dropped strata, since no hue tells them apart.
    paler: [0.8, 0.68, 0.58],
    series: [rgb(0x000000), rgb(0x666666), rgb(0x222222), rgb(0x888888), rgb(0x444444), rgb(0x777777)],
};

impl Theme {
    pub fn palette(self) -> &'static Palette {
        match self {
            Self::Light | Self::Auto => &LIGHT,
            Self::Dark => &DARK,
            Self::Print => &PRINT,
        }
    }
}

impl Palette {
    pub fn series(&self, index: usize) -> RGBColor {
        self.series[index % self.series.len()]
    }

    pub fn all(&self) -> impl Iterator<Item = RGBColor> {
        [self.background, self.ink, self.muted, self.grid, self.dropped, self.future, self.falling]
            .into_iter()
            .chain(self.series)
    }
}
