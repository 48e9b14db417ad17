use super::check_bits;
use crate::error::refuse;
use crate::{Column, Error, Policy, Seed};
use alloc::vec::Vec;
use core::fmt;

/// Which end of a number comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// The most significant byte.
    Big,
    /// The least significant byte.
    Little,
}

/// How a packet spells its depth, which the packet itself does not say. The default is hstrat's: 4 big-endian bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PacketFormat {
    depth_bytes: usize,
    order: ByteOrder,
}

impl PacketFormat {
    /// A depth of 1 to 8 bytes.
    pub fn new(depth_bytes: u64, order: ByteOrder) -> Result<Self, Error> {
        if !(1..=8).contains(&depth_bytes) {
            refuse!(OutOfRange, "packet: depthBytes must be from 1 to 8, got {depth_bytes}");
        }
        Ok(Self { depth_bytes: depth_bytes as usize, order })
    }

    /// For each byte of the depth in turn, how many bits lie below it.
    fn shifts(self) -> impl Iterator<Item = usize> {
        (0..self.depth_bytes).map(move |byte| match self.order {
            ByteOrder::Big => 8 * (self.depth_bytes - 1 - byte),
            ByteOrder::Little => 8 * byte,
        })
    }
}

impl Default for PacketFormat {
    fn default() -> Self {
        Self { depth_bytes: 4, order: ByteOrder::Big }
    }
}

impl fmt::Display for PacketFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = if self.order == ByteOrder::Big { "big" } else { "little" };
        write!(f, "depthBytes {} and byteOrder {order}", self.depth_bytes)
    }
}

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
        self.to_packet_as(PacketFormat::default())
    }

    /// Reads a packet, which names neither its policy nor its width.
    pub fn from_packet(packet: &[u8], policy: Policy, bits: u64, seed: Seed) -> Result<Self, Error> {
        Self::from_packet_as(PacketFormat::default(), packet, policy, bits, seed)
    }

    /// [`Column::to_packet`], with the depth spelled another way.
    ///
    /// ```
    /// use dripstone::column::{ByteOrder, Column, PacketFormat, Seed};
    /// let (format, policy) = (PacketFormat::new(2, ByteOrder::Little)?, "fr:3".parse()?);
    /// let mut buffer: &[u8] = &[10, 0, 0b1001_0000, 0xff];
    /// let column = Column::take_packet(format, &mut buffer, policy, 1, Seed::new(1))?;
    /// assert_eq!((column.depth(), buffer), (10, &[0xff][..]));
    /// assert_eq!(column.to_packet_as(format)?, [10, 0, 0b1001_0000]);
    /// # Ok::<(), dripstone::Error>(())
    /// ```
    pub fn to_packet_as(&self, format: PacketFormat) -> Result<Vec<u8>, Error> {
        let (depth, most) = (self.depth, u64::MAX >> (64 - 8 * format.depth_bytes));
        if depth > most {
            refuse!(
                OutOfRange,
                "column: a packet with {format} holds a depth of at most {most}, got {depth}; raise depthBytes"
            );
        }
        Ok(format.shifts().map(|shift| (depth >> shift) as u8).chain(self.packed().iter().copied()).collect())
    }

    /// [`Column::from_packet`], with the depth spelled another way.
    pub fn from_packet_as(
        format: PacketFormat,
        packet: &[u8],
        policy: Policy,
        bits: u64,
        seed: Seed,
    ) -> Result<Self, Error> {
        let mut rest = packet;
        let column = Self::take_packet(format, &mut rest, policy, bits, seed)?;
        if !rest.is_empty() {
            refuse!(
                Unreadable,
                "column: wrong length; with {format} the depth is {}, so the packet ends after {} of these {} bytes; check those two, the policy and the bits, or allow trailing data",
                column.depth,
                packet.len() - rest.len(),
                packet.len()
            );
        }
        Ok(column)
    }

    /// Reads the packet at the front of `buffer`, and leaves there whatever follows it.
    pub fn take_packet(
        format: PacketFormat,
        buffer: &mut &[u8],
        policy: Policy,
        bits: u64,
        seed: Seed,
    ) -> Result<Self, Error> {
        let given = buffer.len();
        let Some((header, rest)) = buffer.split_at_checked(format.depth_bytes) else {
            refuse!(Unreadable, "column: wrong length; {given} bytes are too few for a packet with {format}");
        };
        let depth = header.iter().zip(format.shifts()).map(|(&byte, shift)| u64::from(byte) << shift).sum();
        if !(1..=policy.max_depth()).contains(&depth) {
            refuse!(
                Unreadable,
                "column: the depth must be at least 1 and at most the maxDepth of {policy}, but with {format} it is {depth}; check those two"
            );
        }
        let length = (policy.count(depth)? * u64::from(check_bits(bits)?)).div_ceil(8);
        let Some((packed, rest)) =
            usize::try_from(length).ok().and_then(|length| rest.split_at_checked(length))
        else {
            refuse!(
                Unreadable,
                "column: wrong length; with {format} the depth is {depth}, so the packet needs {} bytes, but there are {given}; check those two, the policy and the bits",
                length + header.len() as u64
            );
        };
        *buffer = rest;
        Self::from_packed(policy, bits, depth, packed, seed)
    }
}
