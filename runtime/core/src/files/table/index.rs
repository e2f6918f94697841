//! Finds the cells of many lines at once, 64 bytes at a time, as simdjson finds the parts of JSON.
//!
//! It covers only regular lines, in which a quote opens a cell, closes it or is doubled inside it, and no quoted cell
//! holds a line end. It stops before any other line, which is left to [`Dialect::split`].

use super::records::Dialect;
use core::ops::Range;

/// How many bytes are indexed at a time. Their offsets fit 16 bits, and the index stays in the fastest cache.
pub const STRETCH: usize = 8 << 10;
/// A power of two, so that a mask can stand in for a bounds check.
const CAPACITY: usize = 2 * STRETCH;

pub struct Index {
    /// The offset at which each cell starts, which is one after the separator or line end that closes the cell before.
    starts: Box<[u16; CAPACITY]>,
    /// For each line, how many cells there are up to its end. CRLF ends two lines, of which the second is empty.
    pub lines: Vec<u16>,
}

impl Default for Index {
    fn default() -> Self {
        Self { starts: Box::new([0; CAPACITY]), lines: Vec::new() }
    }
}

/// A bit for each byte of `chunk` that is among `wanted`, which are one or two.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn find<const N: usize>(chunk: &[u8; 64], wanted: [u8; N]) -> u64 {
    use safe_arch::{cmp_eq_mask_i8_m128i, load_unaligned_m128i, move_mask_i8_m128i, set_splat_i8_m128i};
    let (first, second, mut bits) = (set_splat_i8_m128i(wanted[0] as i8), set_splat_i8_m128i(wanted[N - 1] as i8), 0);
    for (at, sixteen) in chunk.as_chunks().0.iter().enumerate() {
        let bytes = load_unaligned_m128i(sixteen);
        let found = move_mask_i8_m128i(cmp_eq_mask_i8_m128i(bytes, first) | cmp_eq_mask_i8_m128i(bytes, second));
        bits |= u64::from(found as u16) << (16 * at);
    }
    bits
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use find_portably as find;

/// The same for any processor. The compiler makes vector instructions of the first loop.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn find_portably<const N: usize>(chunk: &[u8; 64], wanted: [u8; N]) -> u64 {
    let (mut found, mut bits) = ([0; 64], 0);
    for (found, byte) in found.iter_mut().zip(chunk) {
        *found = u8::from((*byte == wanted[0]) | (*byte == wanted[N - 1]));
    }
    for (at, eight) in found.as_chunks().0.iter().enumerate() {
        // The product has the lowest bit of each byte in its highest byte.
        bits |= u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * at);
    }
    bits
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
            let chunk = chunks.get(number).unwrap_or(&last);
            let (separators, line_ends) = (find(chunk, [separator]), find(chunk, [b'\n', b'\r']));
            let (inside, irregular) = quotes.follow(find(chunk, [quote]), separators, line_ends);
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
        for four in self.starts[count + 1..count + 65].as_chunks_mut::<4>().0 {
            for start in four {
                *start = (offset as u32 + 1 + ends.trailing_zeros()) as u16;
                ends &= ends.wrapping_sub(1);
            }
            if ends == 0 {
                break;
            }
        }
        new_count
    }

    pub fn spans(&self) -> Spans<'_> {
        Spans(&self.starts)
    }
}

#[derive(Clone, Copy)]
pub struct Spans<'a>(&'a [u16; CAPACITY]);

impl Spans<'_> {
    /// The text from the start of the cell numbered `first` to the end of the one before `end`.
    #[inline(always)]
    pub fn of(self, first: usize, end: usize) -> Range<usize> {
        usize::from(self.0[first % CAPACITY])..usize::from(self.0[end % CAPACITY]) - 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_searches_find_each_wanted_byte() {
        for step in 1..200 {
            let chunk = core::array::from_fn(|at| [b',', 0, b'\n', 0xFF, b'a'][at * step % 251 % 5]);
            let expected = (0..64).filter(|at| b",\n".contains(&chunk[*at])).map(|at| 1 << at).sum();
            assert_eq!((find(&chunk, *b",\n"), find_portably(&chunk, *b",\n")), (expected, expected));
        }
    }
}
