//! Finds a value by the code of its key: in an array while the codes are close together, and else in a hash table.

use super::code::Coder;
use alloc::{vec, vec::Vec};
use core::{hash::BuildHasher, iter, mem, num::NonZeroU32, ops::RangeInclusive};
use foldhash::{SharedSeed, fast::RandomState};
use hashbrown::{HashTable, hash_table};

/// Codes get an array while they span fewer slots than this, or while it takes up to this many bytes for each key.
const SMALL_SPAN: usize = 256;
const BYTES_PER_KEY: usize = 96;
/// A hash table doubles while its size decides whether it fits the cache. Smaller and larger ones grow fourfold.
const NEAR_THE_CACHE: RangeInclusive<usize> = 1 << 17..=1 << 23;
/// A table makes room for the keys that it expects only once it has this many, as they may yet start to repeat.
const KEYS_BEFORE_TRUSTING: usize = 512;
/// Even then it grows by no more than this factor.
const MOST_GROWTH: usize = 512;

/// A key's number, which is how many distinct keys came before it. `Option<Number>` takes no more room.
#[derive(Clone, Copy)]
pub struct Number(NonZeroU32);

impl Number {
    #[inline(always)]
    pub fn new(number: usize) -> Number {
        let count = u32::try_from(number + 1).ok().and_then(NonZeroU32::new);
        Number(count.expect("a chain cannot tell more than 4,294,967,295 keys apart"))
    }

    #[inline(always)]
    pub fn get(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// At most one of `array` and `table` is in use.
pub struct KeyIndex<T> {
    /// A slot for each code from `first` on.
    array: Vec<Option<T>>,
    first: u64,
    table: HashTable<T>,
    /// Each table has its own, or filling one in the order of another would take quadratic time.
    salt: u64,
    pub seed: &'static SharedSeed,
    count: usize,
    lowest: u64,
    highest: u64,
    /// An array may take this much however few keys there are, since many lookups will pay for it.
    pub spare_bytes: usize,
    /// How many keys there will likely be, or 0.
    pub expected: usize,
}

/// The values that an index held before it grew.
pub type Old<T> = iter::Chain<iter::Flatten<vec::IntoIter<Option<T>>>, hash_table::IntoIter<T>>;

impl<T> KeyIndex<T> {
    #[inline]
    pub fn empty() -> Self {
        let (array, table, seed) = (Vec::new(), HashTable::new(), SharedSeed::global_random());
        KeyIndex {
            array,
            first: 0,
            table,
            salt: 0,
            seed,
            count: 0,
            lowest: u64::MAX,
            highest: 0,
            spare_bytes: 0,
            expected: 0,
        }
    }

    #[inline(always)]
    pub fn code_of(&self, feed: impl FnOnce(&mut Coder)) -> u64 {
        Coder::code_of(self.seed, feed)
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    /// The lowest and the highest code.
    pub fn bounds(&self) -> Option<(u64, u64)> {
        (self.count > 0).then_some((self.lowest, self.highest))
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.array.iter().flatten().chain(&self.table)
    }

    /// Past the end of the array if the code is outside it.
    #[inline(always)]
    fn offset(&self, code: u64) -> usize {
        usize::try_from(code.wrapping_sub(self.first)).unwrap_or(usize::MAX)
    }

    #[inline(always)]
    pub fn find(&self, code: u64, is_match: impl Fn(&T) -> bool) -> Option<&T> {
        match self.array.get(self.offset(code)) {
            Some(slot) => slot.as_ref().filter(|value| is_match(value)),
            None => self.find_in_table(code, is_match),
        }
    }

    /// The same, where it is known that there is no array.
    #[inline(always)]
    pub fn find_in_table(&self, code: u64, is_match: impl Fn(&T) -> bool) -> Option<&T> {
        self.table.find(self.hash(code), is_match)
    }

    pub fn has_array(&self) -> bool {
        !self.array.is_empty()
    }

    pub fn into_values(self) -> Old<T> {
        self.array.into_iter().flatten().chain(self.table)
    }

    /// One folded multiply, as foldhash uses for an integer.
    #[inline(always)]
    fn hash(&self, code: u64) -> u64 {
        let product = u128::from(code ^ self.salt) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    }

    /// Adds a key that was not found. If the index must grow, `with_codes` gives each earlier value beside its code.
    #[inline(always)]
    pub fn add<I: Iterator<Item = (u64, T)>>(&mut self, code: u64, value: T, with_codes: impl FnOnce(Old<T>) -> I) {
        (self.lowest, self.highest, self.count) = (self.lowest.min(code), self.highest.max(code), self.count + 1);
        if self.array.get(self.offset(code)).map_or(self.table.len() < self.table.capacity(), Option::is_none) {
            self.put(code, value);
        } else {
            self.grow(code, value, with_codes);
        }
    }

    #[inline(always)]
    fn put(&mut self, code: u64, value: T) {
        let (offset, hash) = (self.offset(code), self.hash(code));
        match self.array.get_mut(offset) {
            Some(slot) => *slot = Some(value),
            None => _ = self.table.insert_unique(hash, value, |_| unreachable!("`grow` leaves room")),
        }
    }

    /// Either layout leaves room to grow by a constant factor, so this takes amortised constant time.
    #[cold]
    fn grow<I: Iterator<Item = (u64, T)>>(&mut self, code: u64, value: T, with_codes: impl FnOnce(Old<T>) -> I) {
        let (array, table, bounds) =
            (mem::take(&mut self.array), mem::take(&mut self.table), (self.lowest, self.highest));
        let slots = |bytes: usize| bytes / size_of::<Option<T>>();
        let longest =
            self.count.saturating_mul(slots(BYTES_PER_KEY).max(2)).max(slots(self.spare_bytes)).max(SMALL_SPAN);
        let layout = array_layout(bounds, longest, (!array.is_empty()).then_some((self.first, array.len())));
        if table.is_empty() {
            self.salt = RandomState::default().hash_one(code);
        }
        let mut entries = with_codes(array.into_iter().flatten().chain(table)).chain([(code, value)]);
        let mut displaced = Vec::new();
        if let Some((first, length)) = layout {
            (self.first, self.array) = (first, iter::repeat_with(|| None).take(length).collect());
            let collision = entries
                .find_map(|(code, value)| Some((code, self.array[code.wrapping_sub(first) as usize].replace(value)?)));
            let Some(collision) = collision else { return };
            // Two keys share a code, so a table it must be.
            let filled = mem::take(&mut self.array).into_iter().zip(0..);
            displaced.extend(filled.filter_map(|(slot, at)| Some((first.wrapping_add(at), slot?))).chain([collision]));
        }
        let factor = if NEAR_THE_CACHE.contains(&(self.count * size_of::<T>())) { 3 } else { 6 };
        let mut capacity = self.count.max(4) / 2 * factor;
        // Keys that may yet be close enough for an array must come back here, so they get no more room than usual.
        let is_sparse = (bounds.1 - bounds.0) / slots(BYTES_PER_KEY).max(2) as u64 > self.expected as u64;
        if is_sparse && self.count >= KEYS_BEFORE_TRUSTING {
            capacity = capacity.max(self.expected.min(self.count.saturating_mul(MOST_GROWTH)));
        }
        self.table = HashTable::with_capacity(capacity);
        displaced.into_iter().chain(entries).for_each(|(code, value)| self.put(code, value));
    }
}

impl KeyIndex<(u64, u32)> {
    /// Adds a code beside how many came before it, and gives that number.
    #[cfg_attr(debug_assertions, inline)]
    pub fn add_number(&mut self, code: u64) -> u32 {
        let number = self.count as u32;
        self.add(code, (code, number), |old| old.map(|entry| (entry.0, entry)));
        number
    }
}

/// The first code and the length of an array for the codes from `low` to `high`, or `None` if they are too far apart.
/// It keeps what room the `old` one had.
fn array_layout((low, high): (u64, u64), longest: usize, old: Option<(u64, usize)>) -> Option<(u64, usize)> {
    let span = usize::try_from(high - low).ok().filter(|span| *span < longest)?;
    let (little, much) = (span / 16 + 8, span + 8);
    // Keys that left an array will likely go on in that direction, and the room on that side wraps round to a huge
    // number. Those in a table came in no order.
    let (below, above) = old.map_or((little, little), |(first, length)| {
        let room = |distance: u64| distance.min(much as u64) as usize;
        (room(low.wrapping_sub(first)), room(first.wrapping_add(length as u64 - 1).wrapping_sub(high)))
    });
    Some((low.wrapping_sub(below as u64), below + span + above + 1))
}
