use crate::error::refuse;
use crate::{Column, Error, Policy, Seed};
use alloc::vec::Vec;

impl Column {
    /// hstrat's packet: the depth in 4 big-endian bytes, then the packed fingerprints.
    ///
    /// ```
    /// use dripstone::{Column, Seed};
    /// let policy = "fr:3".parse()?;
    /// let column = Column::from_packet(&[0, 0, 0, 10, 0b1001_0000], policy, 1, Seed::new(1))?;
    /// assert!(column.strata().eq([(0, 1), (3, 0), (6, 0), (9, 1)]));
    /// assert_eq!(column.to_packet()?, [0, 0, 0, 10, 0b1001_0000]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn to_packet(&self) -> Result<Vec<u8>, Error> {
        let Ok(depth) = u32::try_from(self.depth) else {
            refuse!(
                OutOfRange,
                "column: a packet holds a depth of at most {}, got {}; use records",
                u32::MAX,
                self.depth
            );
        };
        Ok([&depth.to_be_bytes(), self.packed()].concat())
    }

    /// Reads a packet, which names neither its policy nor its width.
    pub fn from_packet(packet: &[u8], policy: Policy, bits: u64, seed: Seed) -> Result<Self, Error> {
        let Some((depth, packed)) = packet.split_first_chunk() else {
            refuse!(
                Unreadable,
                "column: wrong length; a packet starts with 4 bytes of depth, but there are {}",
                packet.len()
            );
        };
        Self::from_packed(policy, bits, u32::from_be_bytes(*depth).into(), packed, seed)
    }
}
