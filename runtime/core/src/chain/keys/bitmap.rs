//! The set of a join's codes, where they are close enough together for a bit each.

use alloc::{vec, vec::Vec};

/// A bit for each code from `lowest` on, which turns most misses away without a look at the far larger table. The
/// default has no bits, and turns nothing away.
#[derive(Default)]
pub struct Bitmap {
    lowest: u64,
    bits: Vec<u64>,
    /// How many bits are set before each word, if that was asked for.
    ranks: Vec<u32>,
}

impl Bitmap {
    const MOST_BITS_PER_KEY: u64 = 512;

    /// `None` if the `count` codes are too far apart.
    pub fn of((lowest, highest): (u64, u64), count: usize, codes: impl Iterator<Item = u64>) -> Option<Bitmap> {
        let span = Some(highest - lowest).filter(|span| *span < Self::MOST_BITS_PER_KEY * count as u64)?;
        let mut bits = vec![0; (span / 64 + 1) as usize];
        codes.map(|code| code - lowest).for_each(|at| bits[(at / 64) as usize] |= 1 << (at % 64));
        Some(Bitmap { lowest, bits, ranks: Vec::new() })
    }

    pub fn with_ranks(self) -> Bitmap {
        let mut before = 0;
        let ranks = self.bits.iter().map(|word| {
            before += word.count_ones();
            before - word.count_ones()
        });
        Bitmap { ranks: ranks.collect(), ..self }
    }

    /// The word and the bit of a code. The word is past the end if the code is outside.
    #[inline(always)]
    fn place(&self, code: u64) -> (usize, u64) {
        let at = code.wrapping_sub(self.lowest);
        (usize::try_from(at / 64).unwrap_or(usize::MAX), at % 64)
    }

    #[inline(always)]
    pub fn lacks(&self, code: u64) -> bool {
        let (word, bit) = self.place(code);
        self.bits.get(word).is_some_and(|word| word >> bit & 1 == 0)
    }

    /// How many codes are lower than this one.
    #[inline(always)]
    pub fn rank(&self, code: u64) -> Option<usize> {
        let (word, bit) = self.place(code);
        Some((self.ranks.get(word)? + (self.bits.get(word)? & ((1 << bit) - 1)).count_ones()) as usize)
    }
}
