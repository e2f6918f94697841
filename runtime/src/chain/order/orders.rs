//! The order of numbers, text and `Ord` keys, both as a comparison and as a sequence of machine words.

use super::{
    key::Key,
    sort::{order_of, sort_if_few},
};
use crate::{
    chain::{demands::refused, strings::StdText},
    specialise::cases,
};
use alloc::vec::Vec;
use core::{cmp::Ordering, marker::PhantomData};

/// One way to order keys of type `K`. It is a separate type because floats and `Ord` cannot share a blanket impl.
pub trait Order<K: ?Sized>: Sized {
    /// Whether the words spell out the whole key. If not, there are none.
    const HAS_WORDS: bool;
    /// Whether equal keys cannot be told apart, so that any sort of them is stable.
    const HIDES_TIES: bool = false;

    fn compare(a: &K, b: &K, descending: bool) -> Ordering;

    fn word_count(_key: &K) -> usize {
        0
    }

    /// Keys compare as their words do, first word first.
    fn word(_key: &K, _index: usize, _descending: bool) -> u64 {
        0
    }

    /// Sorts items that are their own keys.
    fn sort<const DESCENDING: bool>(mut items: Vec<K>) -> Vec<K>
    where
        K: Sized,
    {
        if sort_if_few(&mut items, |a, b| Self::compare(a, b, DESCENDING)) {
            return items;
        }
        order_of(&items, Key::<_, Behind<Self>, DESCENDING>::of).apply(items)
    }
}

#[inline(always)]
fn directed(ascending: Ordering, descending: bool) -> Ordering {
    if descending { ascending.reverse() } else { ascending }
}

#[inline(always)]
fn flipped(word: u64, descending: bool) -> u64 {
    if descending { !word } else { word }
}

/// The order `O`, seen through a reference.
pub struct Behind<O>(PhantomData<O>);

impl<K: ?Sized, O: Order<K>> Order<&K> for Behind<O> {
    const HAS_WORDS: bool = O::HAS_WORDS;

    #[inline(always)]
    fn compare(a: &&K, b: &&K, descending: bool) -> Ordering {
        O::compare(a, b, descending)
    }

    #[inline(always)]
    fn word_count(key: &&K) -> usize {
        O::word_count(key)
    }

    #[inline(always)]
    fn word(key: &&K, index: usize, descending: bool) -> u64 {
        O::word(key, index, descending)
    }
}

/// A primitive with a total order, in which equal values cannot be told apart.
pub trait Discrete: Ord + Copy {
    const WORDS: usize;
    fn word(self, index: usize) -> u64;
}

macro_rules! discrete {
    ($words:literal: $($type:ty)* => |$value:ident| $offset:expr) => {$(
        impl Discrete for $type {
            const WORDS: usize = $words;

            #[inline(always)]
            fn word(self, index: usize) -> u64 {
                let $value = self;
                ($offset as u128 >> (64 * ($words - 1 - index))) as u64
            }
        }
    )*};
}
discrete!(1: u8 u16 u32 u64 usize bool char => |value| value);
discrete!(1: i8 i16 i32 i64 isize => |value| value.abs_diff(Self::MIN));
discrete!(2: u128 i128 => |value| value.abs_diff(Self::MIN));

pub struct Discretely;

impl<K: Discrete> Order<K> for Discretely {
    const HAS_WORDS: bool = true;
    const HIDES_TIES: bool = true;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        if descending { b.cmp(a) } else { a.cmp(b) }
    }

    #[inline(always)]
    fn word_count(_: &K) -> usize {
        K::WORDS
    }

    #[inline(always)]
    fn word(key: &K, index: usize, descending: bool) -> u64 {
        flipped(key.word(index), descending)
    }

    fn sort<const DESCENDING: bool>(mut items: Vec<K>) -> Vec<K> {
        items.sort_unstable_by(|a, b| Self::compare(a, b, DESCENDING));
        items
    }
}

/// A float, or an option of one.
pub trait FloatKey {
    fn float(&self) -> Option<f64>;
}

macro_rules! float_key {
    ($($type:ty)*) => {$(
        impl FloatKey for $type {
            #[inline(always)]
            fn float(&self) -> Option<f64> {
                Some(f64::from(*self))
            }
        }

        impl FloatKey for Option<$type> {
            #[inline(always)]
            fn float(&self) -> Option<f64> {
                self.map(f64::from)
            }
        }

        impl FloatKey for Option<&$type> {
            #[inline(always)]
            fn float(&self) -> Option<f64> {
                self.copied().map(f64::from)
            }
        }
    )*};
}
float_key!(f32 f64);

impl<K: FloatKey> FloatKey for &K {
    #[inline(always)]
    fn float(&self) -> Option<f64> {
        K::float(self)
    }
}

const SIGN: u64 = 1 << 63;

/// A word that orders as the float does, with both zeros equal and every NaN last.
#[inline(always)]
pub fn float_word(value: f64) -> u64 {
    let bits = (value + 0.0).to_bits();
    let word = bits ^ ((bits as i64 >> 63) as u64 | SIGN);
    if value.is_nan() { u64::MAX } else { word }
}

/// The inverse of [`float_word`].
pub fn word_float(word: u64) -> f64 {
    f64::from_bits(if word & SIGN == 0 { !word } else { word ^ SIGN })
}

pub struct AsFloats;

impl<K: FloatKey> Order<K> for AsFloats {
    const HAS_WORDS: bool = true;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        let (Some(x), Some(y)) = (a.float(), b.float()) else {
            return Self::word(a, 0, descending).cmp(&Self::word(b, 0, descending));
        };
        let (first, second) = if descending { (y, x) } else { (x, y) };
        // A scan asks whether the new item comes first, and mostly it does not: answer that with one test.
        if first >= second {
            if first > second { Ordering::Greater } else { Ordering::Equal }
        } else if first < second {
            Ordering::Less
        } else {
            x.is_nan().cmp(&y.is_nan())
        }
    }

    #[inline(always)]
    fn word_count(_: &K) -> usize {
        1
    }

    #[inline(always)]
    fn word(key: &K, _: usize, descending: bool) -> u64 {
        match key.float() {
            Some(value) => float_word(if descending { -value } else { value }),
            // Below every number, yet ahead of NaN when the order is turned round.
            None => flipped(1, descending),
        }
    }
}

pub struct AsText;

impl AsText {
    /// The eighth byte of a word says how many are left, so that `"a"` sorts before `"a\0"`.
    const BYTES_PER_WORD: usize = 7;
}

impl<K: StdText> Order<K> for AsText {
    const HAS_WORDS: bool = true;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        directed(a.as_text().cmp(b.as_text()), descending)
    }

    #[inline(always)]
    fn word_count(key: &K) -> usize {
        key.as_text().len().div_ceil(Self::BYTES_PER_WORD).max(1)
    }

    #[inline(always)]
    fn word(key: &K, index: usize, descending: bool) -> u64 {
        let rest = &key.as_text().as_bytes()[index * Self::BYTES_PER_WORD..];
        let word = match rest.first_chunk() {
            Some(bytes) => u64::from_be_bytes(*bytes) & !0xff | 8,
            None => {
                (1..).zip(rest).fold(rest.len() as u64, |word, (at, byte)| word | u64::from(*byte) << (64 - 8 * at))
            }
        };
        flipped(word, descending)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no order",
    label = "cannot be compared",
    note = "a key is `Ord`, a float, or an `Option` of a float: derive `Ord`, or order by fields, as in `sort_by(it.a, it.b)`"
)]
pub trait Ordered {}

pub struct ByOrd;

impl<K: Ord> Order<K> for ByOrd {
    const HAS_WORDS: bool = false;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        if descending { b.cmp(a) } else { a.cmp(b) }
    }

    fn sort<const DESCENDING: bool>(mut items: Vec<K>) -> Vec<K> {
        items.sort_by(|a, b| Self::compare(a, b, DESCENDING));
        items
    }
}

// The tuple and the last case are explained in `demands`.
cases! { order:
    0 [K: Discrete] K => fn() -> (Discretely,) { (Discretely,) }
    1 [K: FloatKey] K => fn() -> (AsFloats,) { (AsFloats,) }
    2 [K: StdText] K => fn() -> (AsText,) { (AsText,) }
    3 [K: Ord] K => fn() -> (ByOrd,) { (ByOrd,) }
    4 [K] K => fn<Unknown>() -> Unknown where [K: Ordered] { refused() }
}
