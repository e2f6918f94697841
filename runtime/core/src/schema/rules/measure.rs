//! What a bound measures: a number's or a date's value, a text's code points, a collection's items.

use super::seen::{Seen, with_pointers};
use crate::{
    plain::with_integers,
    schema::{
        error::Param,
        num::{Num, Printed},
    },
};
use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use core::{cmp::Ordering, num::NonZero};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy)]
pub enum Unit {
    Number,
    Text,
    Items,
    Date,
}

/// What `min`, `max`, `len`, `gt` and `lt` apply to.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no size to bound",
    label = "this rule is for numbers, dates, text and collections"
)]
pub trait Measure {
    /// The type that bounds are turned into.
    type Scale: Scale;
    /// What is counted, which picks the message.
    const UNIT: Unit;

    /// How the value stands to `bound`.
    fn against(&self, bound: &Self::Scale) -> Option<Ordering>;

    /// Returns `value`; see `Text::seen`.
    #[inline]
    fn seen(value: Seen<Self>) -> Seen<Self> {
        value
    }
}

pub trait Scale {
    fn to_param(&self) -> Param;

    /// How a collection's length stands to this bound.
    fn length_against(&self, _length: usize) -> Option<Ordering> {
        None
    }
}

impl Scale for Num {
    fn to_param(&self) -> Param {
        Param::Number(*self)
    }

    #[inline]
    fn length_against(&self, length: usize) -> Option<Ordering> {
        Num::from(length).compare(*self)
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a bound for this field",
    label = "expected a number, or a value of a date field's own type"
)]
pub trait Bound<S> {
    fn to_scale(self) -> S;
}

/// What `multiple_of` and `finite` apply to.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a number", label = "this rule is for numbers")]
pub trait Numeric {
    /// `None` for NaN and the infinities.
    fn printed(&self) -> Option<Printed>;

    /// Returns `value`; see `Text::seen`.
    #[inline]
    fn seen(value: Seen<Self>) -> Seen<Self> {
        value
    }

    /// False for NaN and the infinities.
    #[inline]
    fn is_finite_number(&self) -> bool {
        true
    }
}

/// A bound that is a constant, so that crossed bounds are found at compile time.
pub struct Const<'a, T>(&'a T);

/// `U`, as soon as `Self` is known.
pub trait OnceKnown<U> {
    type Output;
}

impl<T, U> OnceKnown<U> for T {
    type Output = U;
}

/// If the bound does not resolve, the result has no type, so a method call on it adds no second error.
pub const fn constant<'a, T>(bound: &'a T) -> <T as OnceKnown<Const<'a, T>>>::Output {
    Const(bound)
}

macro_rules! numbers {
    ($($type:ty)*) => {$(
        numbers!(@one $type => |value| *value);
        numbers!(@one NonZero<$type> => |value| value.get());
    )*};
    (@one $type:ty => |$value:ident| $primitive:expr) => {
        #[diagnostic::do_not_recommend]
        impl Measure for $type {
            type Scale = Num;
            const UNIT: Unit = Unit::Number;

            #[inline]
            fn against(&self, bound: &Num) -> Option<Ordering> {
                Bound::<Num>::to_scale(*self).compare(*bound)
            }
        }

        #[diagnostic::do_not_recommend]
        impl Bound<Num> for $type {
            #[inline]
            fn to_scale(self) -> Num {
                let $value = &self;
                $primitive.into()
            }
        }

        #[diagnostic::do_not_recommend]
        impl Numeric for $type {
            #[inline]
            fn printed(&self) -> Option<Printed> {
                Bound::<Num>::to_scale(*self).printed()
            }

            #[inline]
            fn is_finite_number(&self) -> bool {
                Bound::<Num>::to_scale(*self).to_f64().is_finite()
            }
        }

        impl Const<'_, $type> {
            /// The nearest `f64`.
            pub const fn approximate(self) -> f64 {
                let $value = self.0;
                $primitive as f64
            }
        }
    };
}
with_integers!(numbers);
numbers!(@one f32 => |value| *value);
numbers!(@one f64 => |value| *value);

#[diagnostic::do_not_recommend]
impl Measure for str {
    type Scale = Num;
    const UNIT: Unit = Unit::Text;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn against(&self, bound: &Num) -> Option<Ordering> {
        // A code point takes one to four bytes, which settles most cases with no counting.
        match (bound.length_against(self.len().div_ceil(4))?, bound.length_against(self.len())?) {
            (Ordering::Greater, _) => Some(Ordering::Greater),
            (_, Ordering::Less) => Some(Ordering::Less),
            (_, by_bytes) if self.is_ascii() => Some(by_bytes),
            _ => bound.length_against(self.chars().count()),
        }
    }
}

macro_rules! measures {
    ($($(#[$gate:meta])? [$($generics:tt)*] $type:ty => $unit:ident, |$value:ident, $bound:ident| $order:expr;)*) => {$(
        $(#[$gate])?
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Measure for $type {
            type Scale = Num;
            const UNIT: Unit = Unit::$unit;

            #[inline]
            fn against(&self, $bound: &Num) -> Option<Ordering> {
                let $value = self;
                $order
            }
        }
    )*};
}
measures! {
    [] String => Text, |text, bound| text.as_str().against(bound);
    #[cfg(feature = "url")] [] url::Url => Text, |url, bound| url.as_str().against(bound);
    [T] [T] => Items, |items, bound| bound.length_against(items.len());
    [T, const N: usize] [T; N] => Items, |items, bound| bound.length_against(items.len());
    [T] Vec<T> => Items, |items, bound| bound.length_against(items.len());
    [T] VecDeque<T> => Items, |items, bound| bound.length_against(items.len());
    [T] LinkedList<T> => Items, |items, bound| bound.length_against(items.len());
    [T] BinaryHeap<T> => Items, |items, bound| bound.length_against(items.len());
    [] std::ffi::OsString => Text, |text, bound| text.to_string_lossy().against(bound);
    [] serde_json::value::RawValue => Text, |json, bound| json.get().against(bound);
    #[cfg(feature = "camino")] [] camino::Utf8Path => Text, |path, bound| path.as_str().against(bound);
    #[cfg(feature = "camino")] [] camino::Utf8PathBuf => Text, |path, bound| path.as_str().against(bound);
    #[cfg(feature = "bytes")] [] bytes::Bytes => Items, |items, bound| bound.length_against(items.len());
    #[cfg(feature = "bytes")] [] bytes::BytesMut => Items, |items, bound| bound.length_against(items.len());
    #[cfg(feature = "smallvec")] [T, const N: usize] smallvec::SmallVec<[T; N]> => Items, |items, bound| bound.length_against(items.len());
    #[cfg(feature = "indexmap")] [T, S] indexmap::IndexSet<T, S> => Items, |items, bound| bound.length_against(items.len());
    #[cfg(feature = "indexmap")] [K, V, S] indexmap::IndexMap<K, V, S> => Items, |items, bound| bound.length_against(items.len());
    [T] BTreeSet<T> => Items, |items, bound| bound.length_against(items.len());
    [T, S] HashSet<T, S> => Items, |items, bound| bound.length_against(items.len());
    [K, V] BTreeMap<K, V> => Items, |items, bound| bound.length_against(items.len());
    [K, V, S] HashMap<K, V, S> => Items, |items, bound| bound.length_against(items.len());
    [] serde_json::Map<String, serde_json::Value> => Items, |items, bound| bound.length_against(items.len());
}

macro_rules! pointer {
    ($pointer:ty $(, $bound:path)?) => {
        #[diagnostic::do_not_recommend]
        impl<T: Measure + ?Sized $(+ $bound)?> Measure for $pointer {
            type Scale = T::Scale;
            const UNIT: Unit = T::UNIT;

            #[inline]
            fn against(&self, bound: &T::Scale) -> Option<Ordering> {
                T::against(self, bound)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Numeric + ?Sized $(+ $bound)?> Numeric for $pointer {
            fn printed(&self) -> Option<Printed> {
                T::printed(self)
            }

            fn is_finite_number(&self) -> bool {
                T::is_finite_number(self)
            }
        }
    };
}
with_pointers!(pointer);

/// Types whose bounds are values of the type itself.
macro_rules! ordered {
    ($unit:ident: $($type:ty),*) => {
        ordered!($unit: $($type),* => |bound| bound);
    };
    ($unit:ident: $($type:ty),* => |$bound:ident| $serialised:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl Measure for $type {
            type Scale = Self;
            const UNIT: Unit = Unit::$unit;

            fn against(&self, bound: &Self) -> Option<Ordering> {
                self.partial_cmp(bound)
            }
        }

        impl Scale for $type {
            fn to_param(&self) -> Param {
                let $bound = self;
                Param::json(serde_json::to_value($serialised).unwrap_or_default())
            }
        }

        #[diagnostic::do_not_recommend]
        impl Bound<$type> for $type {
            fn to_scale(self) -> Self {
                self
            }
        }

        impl Const<'_, $type> {
            /// NaN, which crosses no bound: these cannot be compared in a constant.
            pub const fn approximate(self) -> f64 {
                f64::NAN
            }
        }
    )*};
}

#[cfg(feature = "chrono")]
ordered!(Date: chrono::NaiveDate, chrono::NaiveTime, chrono::NaiveDateTime);
#[cfg(feature = "chrono")]
ordered!(Date: chrono::DateTime<chrono::Utc>, chrono::DateTime<chrono::FixedOffset>);
#[cfg(feature = "chrono")]
ordered!(Number: chrono::TimeDelta => |bound| {
    // As chrono serialises it, with nanoseconds that are never negative.
    let nanoseconds = bound.subsec_nanos();
    (bound.num_seconds() - i64::from(nanoseconds < 0), nanoseconds.rem_euclid(1_000_000_000))
});
#[cfg(feature = "jiff")]
ordered!(Date: jiff::civil::Date, jiff::civil::Time, jiff::civil::DateTime, jiff::Timestamp, jiff::ZonedDateTime);
#[cfg(feature = "jiff")]
ordered!(Number: jiff::SignedDuration);

ordered!(Number: core::time::Duration => |bound| format!("{bound:?}"));
ordered!(Date: std::time::SystemTime => |bound| {
    let since = bound.duration_since(std::time::UNIX_EPOCH);
    since.map_or_else(|before| format!("1970 - {:?}", before.duration()), |after| format!("1970 + {after:?}"))
});
#[cfg(feature = "time")]
ordered!(Date: time::Date, time::Time, time::PrimitiveDateTime, time::OffsetDateTime => |bound| bound.to_string());
#[cfg(feature = "time")]
ordered!(Number: time::Duration => |bound| bound.to_string());
#[cfg(feature = "semver")]
ordered!(Number: semver::Version);

#[cfg(feature = "rust_decimal")]
pub mod decimal {
    use super::*;
    use crate::{number::Round, schema::rules::defaults::Fit};
    use rust_decimal::{Decimal, RoundingStrategy::MidpointAwayFromZero};

    ordered!(Number: Decimal);

    #[diagnostic::do_not_recommend]
    impl Numeric for Decimal {
        fn printed(&self) -> Option<Printed> {
            let (digits, exponent) = (self.mantissa().unsigned_abs(), -i64::from(self.scale()));
            Some(Printed { negative: self.is_sign_negative(), digits, exponent })
        }
    }

    /// `None` if no `Decimal` is just that number.
    pub fn exact_decimal(Printed { negative, digits, exponent }: Printed) -> Option<Decimal> {
        let power = u32::try_from(exponent.unsigned_abs()).ok()?;
        let (digits, scale) =
            if exponent < 0 { (digits, power) } else { (digits.checked_mul(10_u128.checked_pow(power)?)?, 0) };
        let size = Decimal::try_from_i128_with_scale(digits.try_into().ok()?, scale).ok()?;
        Some(if negative && digits != 0 { -size } else { size })
    }

    /// The decimal that a number prints as, or the nearest that there is.
    fn nearest(number: Num) -> Decimal {
        let exact = number.printed().and_then(exact_decimal);
        let approximate = number.to_f64();
        exact.or(Decimal::from_f64_retain(approximate)).unwrap_or(if approximate < 0.0 {
            Decimal::MIN
        } else {
            Decimal::MAX
        })
    }

    macro_rules! bounds {
        ($($type:ty)*) => {$(
            #[diagnostic::do_not_recommend]
            impl Bound<Decimal> for $type {
                fn to_scale(self) -> Decimal {
                    nearest(self.into())
                }
            }
        )*};
    }
    with_integers!(bounds);
    bounds!(f32 f64);

    impl<N: Into<Num>> Fit<N, Decimal> for Decimal {
        fn fit(number: N) -> Self {
            nearest(number.into())
        }
    }

    impl Round for Decimal {
        fn round_to(self, digits: i32) -> Self {
            let power = digits.unsigned_abs();
            if digits >= 0 {
                return self.round_dp_with_strategy(power, MidpointAwayFromZero);
            }
            let step = 10_i128.checked_pow(power).and_then(|step| Self::try_from_i128_with_scale(step, 0).ok());
            step.map_or(Self::ZERO, |step| {
                (self / step).round_dp_with_strategy(0, MidpointAwayFromZero).saturating_mul(step)
            })
        }
    }
}
