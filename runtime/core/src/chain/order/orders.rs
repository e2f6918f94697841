//! The order of numbers, text and `Ord` keys, both as a comparison and as radix digits.

use super::key::Order;
use crate::{chain::strings::StdText, plain::with_tuples, specialise::cases};
use core::cmp::Ordering;

#[inline(always)]
fn flipped(digit: u64, descending: bool) -> u64 {
    if descending { !digit } else { digit }
}

/// A primitive with a total order, in which equal values cannot be told apart.
pub trait Discrete: Ord + Copy {
    const DIGITS: usize;
    fn digit(self, index: usize) -> u64;
}

macro_rules! discrete {
    ($digits:literal: $($type:ty)* => |$value:ident| $offset:expr) => {$(
        impl Discrete for $type {
            const DIGITS: usize = $digits;

            #[inline(always)]
            fn digit(self, index: usize) -> u64 {
                let $value = self;
                ($offset as u128 >> (64 * ($digits - 1 - index))) as u64
            }
        }
    )*};
}
discrete!(1: u8 u16 u32 u64 usize bool char => |value| value);
discrete!(1: i8 i16 i32 i64 isize => |value| value.abs_diff(Self::MIN));
discrete!(2: u128 i128 => |value| value.abs_diff(Self::MIN));

pub struct Discretely;

impl<K: Discrete> Order<K> for Discretely {
    const HAS_DIGITS: bool = true;
    const HIDES_TIES: bool = true;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        if descending { b.cmp(a) } else { a.cmp(b) }
    }

    #[inline(always)]
    fn digit_count(_: &K) -> usize {
        K::DIGITS
    }

    #[inline(always)]
    fn digit(key: &K, index: usize, descending: bool) -> u64 {
        flipped(key.digit(index), descending)
    }
}

/// A float, or an option of one.
pub trait FloatKey {
    fn float(&self) -> Option<f64>;
}

macro_rules! float_key {
    ([$($generics:tt)*] $type:ty, |$key:ident| $float:expr) => {
        impl<$($generics)*> FloatKey for $type {
            #[inline(always)]
            fn float(&self) -> Option<f64> {
                let $key = *self;
                $float
            }
        }
    };
}
float_key!([] f32, |key| Some(key.into()));
float_key!([] f64, |key| Some(key));
float_key!([K: FloatKey] &K, |key| K::float(key));
float_key!([] Option<f32>, |key| key?.float());
float_key!([] Option<f64>, |key| key);
float_key!([] Option<&f32>, |key| key?.float());
float_key!([] Option<&f64>, |key| key.copied());

const SIGN: u64 = 1 << 63;

/// Bits that order as the float does, with both zeros equal and every NaN last.
#[inline(always)]
pub fn ordered_bits(value: f64) -> u64 {
    // Negating, unlike flipping, keeps the trailing zeros of a round number, which lets a sort pack it whole.
    let (bits, magnitude) = (value.to_bits(), value.abs().to_bits());
    let digit = SIGN.wrapping_add(if bits & SIGN == 0 { magnitude } else { magnitude.wrapping_neg() });
    if value.is_nan() { u64::MAX } else { digit }
}

/// The inverse of [`ordered_bits`].
pub fn from_ordered_bits(digit: u64) -> f64 {
    f64::from_bits(if digit & SIGN == 0 { (SIGN - digit) | SIGN } else { digit ^ SIGN })
}

pub struct AsFloats;

impl<K: FloatKey> Order<K> for AsFloats {
    const HAS_DIGITS: bool = true;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        let (Some(x), Some(y)) = (a.float(), b.float()) else {
            return Self::digit(a, 0, descending).cmp(&Self::digit(b, 0, descending));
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
    fn digit_count(_: &K) -> usize {
        1
    }

    #[inline(always)]
    fn digit(key: &K, _: usize, descending: bool) -> u64 {
        match key.float() {
            Some(value) => ordered_bits(if descending { -value } else { value }),
            // `None` sorts before every number; descending, it sorts after them but before NaN.
            None => flipped(1, descending),
        }
    }
}

pub struct AsText;

impl AsText {
    /// The eighth byte of a digit says how many are left, so that `"a"` sorts before `"a\0"`.
    const BYTES_PER_DIGIT: usize = 7;
}

impl<K: StdText> Order<K> for AsText {
    const HAS_DIGITS: bool = true;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        ByOrd::compare(&a.as_text(), &b.as_text(), descending)
    }

    #[inline(always)]
    fn digit_count(key: &K) -> usize {
        key.as_text().len().div_ceil(Self::BYTES_PER_DIGIT).max(1)
    }

    #[inline(always)]
    fn digit(key: &K, index: usize, descending: bool) -> u64 {
        let bytes = key.as_text().as_bytes();
        let rest = &bytes[index * Self::BYTES_PER_DIGIT..];
        let digit = match (rest.first_chunk(), bytes.last_chunk()) {
            (Some(next), _) => u64::from_be_bytes(*next) & !0xff | 8,
            (_, Some(last)) => u64::from_be_bytes(*last).unbounded_shl(64 - 8 * rest.len() as u32) | rest.len() as u64,
            _ => (1..).zip(rest).fold(rest.len() as u64, |digit, (at, byte)| digit | u64::from(*byte) << (64 - 8 * at)),
        };
        flipped(digit, descending)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no order",
    label = "cannot be compared",
    note = "a key is `Ord`, a float, or an `Option` or a tuple with floats: derive `Ord`, or order by fields, as in `sort_by(it.a, it.b)`"
)]
pub trait Ordered {}

pub struct ByOrd;

impl<K: Ord> Order<K> for ByOrd {
    const HAS_DIGITS: bool = false;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        if descending { b.cmp(a) } else { a.cmp(b) }
    }
}

/// Tuples that are not `Ord`, as they hold a float.
pub trait FloatTuple {
    fn compare(&self, other: &Self, descending: bool) -> Ordering;
}

/// A member that is not even equal to itself holds a NaN, and goes last.
#[inline(always)]
fn compare_member<K: PartialOrd>(a: &K, b: &K, descending: bool) -> Ordering {
    match (a.partial_cmp(a).is_none(), b.partial_cmp(b).is_none()) {
        (false, false) => if descending { b.partial_cmp(a) } else { a.partial_cmp(b) }.unwrap_or(Ordering::Equal),
        (a_is_nan, b_is_nan) => a_is_nan.cmp(&b_is_nan),
    }
}

macro_rules! float_tuple {
    ($($name:ident $index:tt)*) => {
        impl<$($name: PartialOrd),*> FloatTuple for ($($name,)*) {
            #[inline(always)]
            fn compare(&self, other: &Self, descending: bool) -> Ordering {
                Ordering::Equal$(.then_with(|| compare_member(&self.$index, &other.$index, descending)))*
            }
        }
    };
}
with_tuples!(float_tuple);

impl<K: FloatTuple> FloatTuple for &K {
    #[inline(always)]
    fn compare(&self, other: &Self, descending: bool) -> Ordering {
        K::compare(self, other, descending)
    }
}

pub struct ByMembers;

impl<K: FloatTuple> Order<K> for ByMembers {
    const HAS_DIGITS: bool = false;

    #[inline(always)]
    fn compare(a: &K, b: &K, descending: bool) -> Ordering {
        a.compare(b, descending)
    }
}

// The tuple is explained in `type_checks`.
cases! { order:
    0 [K: Discrete] K => fn() -> (Discretely,) { (Discretely,) }
    1 [K: FloatKey] K => fn() -> (AsFloats,) { (AsFloats,) }
    2 [K: StdText] K => fn() -> (AsText,) { (AsText,) }
    3 [K: Ord] K => fn() -> (ByOrd,) { (ByOrd,) }
    4 [K: FloatTuple] K => fn() -> (ByMembers,) { (ByMembers,) }
}
