//! Reduces a key to 64 bits. Equal keys get equal codes, in every table of the process.

use core::hash::Hasher;
use foldhash::{SharedSeed, fast::FoldHasher};

/// A key whose `Hash` writes up to 64 bits of integers is its own code, so that near keys have near codes. That takes
/// in enums and newtypes as well. Any other key is hashed.
pub struct Coder {
    packed: u64,
    bits: u32,
    overflow: Option<FoldHasher<'static>>,
    seed: &'static SharedSeed,
}

#[inline(always)]
pub fn hasher(seed: &'static SharedSeed) -> FoldHasher<'static> {
    FoldHasher::with_seed(0x243f_6a88_85a3_08d3, seed)
}

impl Coder {
    #[inline(always)]
    pub fn code_of(seed: &'static SharedSeed, feed: impl FnOnce(&mut Coder)) -> u64 {
        let mut coder = Coder { packed: 0, bits: 0, overflow: None, seed };
        feed(&mut coder);
        coder.finish()
    }

    #[inline(always)]
    fn hasher(&mut self) -> &mut FoldHasher<'static> {
        self.overflow.get_or_insert(hasher(self.seed))
    }

    #[inline(always)]
    fn pack(&mut self, value: u64, bits: u32) {
        if self.bits + bits <= u64::BITS {
            self.packed = self.packed.unbounded_shl(bits) | value;
            self.bits += bits;
        } else {
            self.hasher().write_u64(value);
        }
    }
}

/// Signed values are offset, so that -1 is next to 0.
macro_rules! write_integers {
    ($($method:ident $type:ty),*) => {$(
        #[inline(always)]
        fn $method(&mut self, value: $type) {
            self.pack(value.abs_diff(<$type>::MIN) as u64, <$type>::BITS);
        }
    )*};
}

impl Hasher for Coder {
    write_integers!(write_u8 u8, write_u16 u16, write_u32 u32, write_u64 u64, write_usize usize);
    write_integers!(write_i8 i8, write_i16 i16, write_i32 i32, write_i64 i64, write_isize isize);

    #[inline(always)]
    fn write_u128(&mut self, value: u128) {
        self.hasher().write_u128(value);
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) {
        self.hasher().write(bytes);
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.overflow.clone().map_or(self.packed, |mut hasher| {
            hasher.write_u64(self.packed);
            hasher.finish()
        })
    }
}
