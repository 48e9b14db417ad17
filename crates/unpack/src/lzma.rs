//! The format of Igor Pavlov's LZMA specification, with its usual settings: lc = 3, lp = 0 and pb = 2.

use crate::range::{Bits, Chance, EVEN};

/// The state tells what the last few packets were. Below this, the last was a literal.
const AFTER_COPY: usize = 7;
const STATES: usize = 12;
/// A byte's phase is its position modulo this.
const PHASES: usize = 4;

#[derive(Clone, Copy)]
struct Lengths {
    is_longer: [Chance; 2],
    short: [[[Chance; 8]; PHASES]; 2],
    long: [Chance; 256],
}

struct Decoder<'a> {
    bits: Bits<'a>,
    state: usize,
    /// How far back the last four copies began, less one; the latest first.
    distances: [usize; 4],
    is_copy: [[Chance; PHASES]; STATES],
    /// For each of the four in turn: whether a copy reuses that distance or an older one.
    reuses: [[Chance; 4]; STATES],
    is_many: [[Chance; PHASES]; STATES],
    literals: [[Chance; 0x300]; 8],
    /// For copies with a new distance, and for those that reuse one.
    lengths: [Lengths; 2],
    distance_classes: [[Chance; 64]; 4],
    near_bits: [Chance; 128],
    lowest_bits: [Chance; 16],
}

pub fn decode(packed: &[u8], output: &mut [u8]) {
    let (mut decoder, mut at) = (Decoder::new(packed), 0);
    while at < output.len() {
        at = decoder.packet(output, at);
    }
}

impl<'a> Decoder<'a> {
    #[inline(never)]
    fn new(packed: &'a [u8]) -> Self {
        Self {
            bits: Bits::new(packed),
            state: 0,
            distances: [0; 4],
            is_copy: [[EVEN; PHASES]; STATES],
            reuses: [[EVEN; 4]; STATES],
            is_many: [[EVEN; PHASES]; STATES],
            literals: [[EVEN; 0x300]; 8],
            lengths: [Lengths { is_longer: [EVEN; 2], short: [[[EVEN; 8]; PHASES]; 2], long: [EVEN; 256] };
                2],
            distance_classes: [[EVEN; 64]; 4],
            near_bits: [EVEN; 128],
            lowest_bits: [EVEN; 16],
        }
    }

    /// Writes one literal or copy, and gives where it ends.
    #[inline(never)]
    fn packet(&mut self, output: &mut [u8], at: usize) -> usize {
        if self.bits.bit(&mut self.is_copy[self.state][at % PHASES]) == 0 {
            output[at] = self.literal(&output[..at]);
            return at + 1;
        }
        let end = at + self.copy_length(at % PHASES);
        for at in at..end {
            output[at] = output[at - self.distances[0] - 1];
        }
        end
    }

    fn literal(&mut self, before: &[u8]) -> u8 {
        let chances = &mut self.literals[usize::from(before.last().map_or(0, |byte| byte >> 5))];
        let (mut path, mut left) = (1, 8);
        if self.state >= AFTER_COPY {
            // The byte that would have continued the copy is a guide for as long as the two agree.
            let guide = 0x100 | usize::from(before[before.len() - self.distances[0] - 1]);
            while left > 0 && path == guide >> left {
                left -= 1;
                path = path << 1 | self.bits.bit(&mut chances[(0x100 << (guide >> left & 1)) + path]);
            }
        }
        self.state = self.state.saturating_sub(if self.state < 10 { 3 } else { 6 });
        self.bits.finish(chances, path, 0x100) as u8
    }

    /// Also brings the copy's distance to the front.
    #[inline(never)]
    fn copy_length(&mut self, phase: usize) -> usize {
        let state = self.state;
        let next_state =
            |after_literal, after_copy| if state < AFTER_COPY { after_literal } else { after_copy };
        let reused = (0..4).take_while(|&nth| self.bits.bit(&mut self.reuses[state][nth]) == 1).count();
        if reused == 1 && self.bits.bit(&mut self.is_many[state][phase]) == 0 {
            self.state = next_state(9, 11);
            return 1;
        }
        self.state = if reused == 0 { next_state(7, 10) } else { next_state(8, 11) };
        let length = self.length(usize::from(reused > 0), phase);
        let (distance, place) = match reused {
            0 => (self.new_distance(length), 3),
            _ => (self.distances[reused - 1], reused - 1),
        };
        self.distances.copy_within(..place, 1);
        self.distances[0] = distance;
        length
    }

    fn length(&mut self, sort: usize, phase: usize) -> usize {
        let Lengths { is_longer, short, long } = &mut self.lengths[sort];
        match (0..2).take_while(|&tier| self.bits.bit(&mut is_longer[tier]) == 1).count() {
            2 => 18 + self.bits.number(long, 8),
            tier => 2 + 8 * tier + self.bits.number(&mut short[tier][phase], 3),
        }
    }

    /// A class gives a distance's two highest bits, and how many follow them.
    fn new_distance(&mut self, length: usize) -> usize {
        let class = self.bits.number(&mut self.distance_classes[(length - 2).min(3)], 6);
        if class < 4 {
            return class;
        }
        let width = class as u32 / 2 - 1;
        let highest = (2 | class & 1) << width;
        if class < 14 {
            return highest + self.bits.reversed(&mut self.near_bits[highest - class..], width);
        }
        let middle = (4..width).fold(0, |middle, _| middle << 1 | self.bits.plain());
        highest + (middle << 4) + self.bits.reversed(&mut self.lowest_bits, 4)
    }
}
