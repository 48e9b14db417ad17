/// The source of one column's fingerprints. It is not `Clone`, so that two columns do not share one by accident.
///
/// ```
/// let mut seed = dripstone::Seed::new(42);
/// assert_ne!(seed.split().value(), seed.split().value());
/// ```
#[derive(Debug)]
pub struct Seed {
    value: u64,
    splits: u64,
}

impl Seed {
    /// The same value gives the same run. For a different run each time, pass a random one.
    pub fn new(value: u64) -> Self {
        Self { value, splits: 0 }
    }

    /// What [`Seed::new`] would take to make this seed.
    pub fn value(&self) -> u64 {
        self.value
    }

    /// A seed unrelated to this one and to all that it gave before.
    pub fn split(&mut self) -> Self {
        self.splits += 1;
        self.child(self.splits - 1)
    }

    /// The seed that the `index`th [`Seed::split`] gives.
    pub fn child(&self, index: u64) -> Self {
        Self::new(self.draw(index << 1 | 1))
    }

    /// A function of the rank, so that strata which will not survive need never be drawn.
    pub(super) fn fingerprint(&self, rank: u64, bits: u32) -> u64 {
        self.draw(rank << 1) >> (64 - bits)
    }

    fn draw(&self, position: u64) -> u64 {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        mix(mix(self.value ^ GOLDEN).wrapping_add(position.wrapping_mul(GOLDEN)))
    }
}

/// SplitMix64's finaliser (Steele, Lea and Flood, 2014).
fn mix(x: u64) -> u64 {
    let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ x >> 31
}
