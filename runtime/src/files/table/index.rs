//! Finds the cells of many lines at once, 64 bytes at a time, as simdjson finds the parts of JSON.
//!
//! It covers only regular lines, in which a quote opens a cell, closes it or is doubled inside it, and no quoted cell
//! holds a line end. It stops before any other line, which is left to [`Dialect::split`].

use super::records::Dialect;
use wide::u8x16;

/// How many bytes are indexed at a time. Their offsets fit 16 bits, and the index stays in the fastest cache.
pub const STRETCH: usize = 8 << 10;
const CAPACITY: usize = STRETCH + 64;

pub struct Index {
    /// The offset of the separator or line end after each cell.
    ends: Box<[u16; CAPACITY]>,
    /// For each line, how many cells there are up to its end.
    lines: Vec<u16>,
}

impl Default for Index {
    fn default() -> Self {
        Self { ends: Box::new([0; CAPACITY]), lines: Vec::new() }
    }
}

/// 64 bytes of text.
struct Chunk([u8x16; 4]);

impl Chunk {
    /// A bit for each byte that is one of `wanted`.
    #[inline(always)]
    fn find<const N: usize>(&self, wanted: [u8; N]) -> u64 {
        let bits = |bytes: u8x16| {
            let found = wanted.iter().fold(u8x16::ZERO, |found, byte| found | bytes.simd_eq(u8x16::splat(*byte)));
            u64::from(found.to_bitmask())
        };
        bits(self.0[0]) | bits(self.0[1]) << 16 | bits(self.0[2]) << 32 | bits(self.0[3]) << 48
    }
}

/// What the chunk before leaves to the next, each in the lowest bit.
struct Quotes {
    is_inside: u64,
    /// A quote may open a cell here.
    follows_boundary: u64,
    follows_closing: u64,
}

impl Quotes {
    /// The bits that are inside quotes, and those where the quoting is not regular.
    #[inline(always)]
    fn follow(&mut self, quotes: u64, separators: u64, line_ends: u64) -> (u64, u64) {
        let boundaries = quotes | separators | line_ends;
        let may_open = boundaries << 1 | core::mem::replace(&mut self.follows_boundary, boundaries >> 63);
        if quotes | self.is_inside | self.follows_closing == 0 {
            return (0, 0);
        }
        // Each bit becomes the parity of the quotes up to it.
        let inside = [1, 2, 4, 8, 16, 32].iter().fold(quotes ^ self.is_inside, |bits, shift| bits ^ bits << shift);
        let closing = quotes & !inside;
        let after_closing = closing << 1 | self.follows_closing;
        (self.is_inside, self.follows_closing) = (inside >> 63, closing >> 63);
        (inside, quotes & inside & !may_open | after_closing & !boundaries | line_ends & inside)
    }
}

impl Index {
    /// Indexes the whole regular lines in the first [`STRETCH`] of `bytes`, which start a record.
    pub fn build(&mut self, bytes: &[u8], dialect: &Dialect) {
        self.lines.clear();
        let (chunks, rest) = bytes[..bytes.len().min(STRETCH)].as_chunks::<64>();
        // The filler is not ASCII, so it is none of the dialect's bytes.
        let mut last = [0xFF; 64];
        last[..rest.len()].copy_from_slice(rest);
        let (mut quotes, mut count) = (Quotes { is_inside: 0, follows_boundary: 1, follows_closing: 0 }, 0);
        let (separator, quote) = (dialect.separator, dialect.quote.unwrap_or(0xFE));
        for number in 0..chunks.len() + usize::from(!rest.is_empty()) {
            let lanes = chunks.get(number).unwrap_or(&last).as_chunks::<16>().0;
            let chunk = Chunk(core::array::from_fn(|lane| u8x16::from(lanes[lane])));
            let (separators, line_ends) = (chunk.find([separator]), chunk.find([b'\n', b'\r']));
            let (inside, irregular) = quotes.follow(chunk.find([quote]), separators, line_ends);
            let regular = !irregular & irregular.wrapping_sub(1);
            count = self.push((separators & !inside | line_ends) & regular, line_ends & regular, 64 * number, count);
            if irregular != 0 {
                return;
            }
        }
    }

    /// Adds the cells that end in the chunk at `offset` to the `count` so far, and gives the new count.
    #[inline(always)]
    fn push(&mut self, mut ends: u64, mut line_ends: u64, offset: usize, count: usize) -> usize {
        while line_ends != 0 {
            let up_to_first = line_ends ^ (line_ends - 1);
            self.lines.push(count as u16 + (ends & up_to_first).count_ones() as u16);
            line_ends &= line_ends - 1;
        }
        let new_count = count + ends.count_ones() as usize;
        // Writing four at a time, past the last if need be, spares most of the branches that are hard to predict.
        for four in self.ends[count..count + 64].as_chunks_mut::<4>().0 {
            for end in four {
                *end = (offset as u32 + ends.trailing_zeros()) as u16;
                ends &= ends.wrapping_sub(1);
            }
            if ends == 0 {
                break;
            }
        }
        new_count
    }

    /// The ends of each line's cells. CRLF ends two lines, of which the second is empty.
    #[inline]
    pub fn lines(&self) -> impl Iterator<Item = &[u16]> {
        let mut start = 0;
        self.lines
            .iter()
            .map(move |end| &self.ends[core::mem::replace(&mut start, usize::from(*end))..usize::from(*end)])
    }
}
