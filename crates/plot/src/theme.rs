use plotters::style::RGBColor;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Theme {
    Light,
    Dark,
    Print,
    /// Drawn light. Its SVG swaps in the dark colours when the reader prefers them.
    Auto,
}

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
    /// After Okabe and Ito's set for colour-blind readers. The first is the accent.
    series: [RGBColor; 6],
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
    series: [rgb(0x0066b8), rgb(0xd55e00), rgb(0x00875f), rgb(0xb8549a), rgb(0xb88600), rgb(0x2fa3d9)],
};

pub(crate) const DARK: Palette = Palette {
    background: rgb(0x12171e),
    ink: rgb(0xe7ecf2),
    muted: rgb(0x9ca9b8),
    grid: rgb(0x1f2731),
    dropped: rgb(0x626f80),
    future: rgb(0x2e3845),
    falling: rgb(0xff7066),
    series: [rgb(0x5cb3ff), rgb(0xff9147), rgb(0x35cc9c), rgb(0xe892c8), rgb(0xead94c), rgb(0xb5e6f7)],
};

const PRINT: Palette = Palette {
    background: rgb(0xffffff),
    ink: rgb(0x000000),
    muted: rgb(0x222222),
    grid: rgb(0xe4e4e4),
    dropped: rgb(0x9a9a9a),
    future: rgb(0xd4d4d4),
    falling: rgb(0x777777),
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
