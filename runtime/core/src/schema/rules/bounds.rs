//! Rules on sizes and numbers.

use super::{
    check::Side,
    measure::{Bound, Measure, Numeric, Scale, Unit},
    seen::{Lack, Seen},
};
use crate::schema::{
    error::{Collector, Param, kinds::*},
    num::Num,
};
use core::cmp::Ordering;

macro_rules! bounds {
    ($($(#[$doc:meta])* $name:ident: $holds:path, $kinds:expr;)*) => {$(
        $(#[$doc])*
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name<T: Measure + ?Sized>(value: Seen<T>, errors: &mut Collector, bound: impl Bound<T::Scale>) {
            let bound = bound.to_scale();
            let order = match (value.get(), value.lack()) {
                (Some(value), _) => value.against(&bound),
                (None, Lack::Items(length)) => bound.length_against(length),
                (None, Lack::Unparsed(at)) if matches!(T::UNIT, Unit::Number) && fails_too(errors, at, &bound, $holds) => None,
                (None, _) => return,
            };
            if !order.is_some_and($holds) {
                errors.add(move || $kinds[T::UNIT as usize].with(stringify!($name), bound.to_param()));
            }
        }
    )*};
}

bounds! {
    /// `min = n`: a number or date is at least `n`; text has at least `n` code points; a collection, `n` items.
    min: Ordering::is_ge, [&MIN_NUMBER, &MIN_TEXT, &MIN_ITEMS, &MIN_DATE];
    /// `max = n`: a number or date is at most `n`; text has at most `n` code points; a collection, `n` items.
    max: Ordering::is_le, [&MAX_NUMBER, &MAX_TEXT, &MAX_ITEMS, &MAX_DATE];
    /// `len = n`: text has exactly `n` code points; a collection, `n` items; a number or date is `n`.
    len: Ordering::is_eq, [&LEN_NUMBER, &LEN_TEXT, &LEN_ITEMS, &LEN_NUMBER];
    /// `gt = n`: as `min`, but `n` itself fails.
    gt: Ordering::is_gt, [&GT_NUMBER, &GT_TEXT, &GT_ITEMS, &GT_DATE];
    /// `lt = n`: as `max`, but `n` itself fails.
    lt: Ordering::is_lt, [&LT_NUMBER, &LT_TEXT, &LT_ITEMS, &LT_DATE];
}

/// Whether the number at `position` lies beyond its Rust type on the side that `bound` limits more tightly. The rule's
/// error then takes the place of the type's: 300 in a `u8` with `max = 120` must be at most 120.
#[cold]
fn fails_too(errors: &mut Collector, position: usize, bound: &dyn Scale, holds: fn(Ordering) -> bool) -> bool {
    let Param::Number(bound) = bound.to_param() else { return false };
    errors.supersede_range(position, &|end, is_upper| {
        let beyond = if is_upper { Ordering::Greater } else { Ordering::Less };
        !holds(beyond) && end.compare(bound).is_some_and(|order| order != beyond.reverse())
    })
}

impl Side {
    /// Applies the rule of this name.
    #[inline(always)]
    pub(crate) fn check<T: Measure<Scale = Num> + ?Sized>(
        self,
        value: &T,
        errors: &mut Collector,
        bound: impl Bound<Num>,
    ) {
        match self {
            Self::Min => min(Seen::of(value), errors, bound),
            Self::Max => max(Seen::of(value), errors, bound),
            Self::Len => len(Seen::of(value), errors, bound),
            Self::Gt => gt(Seen::of(value), errors, bound),
            Self::Lt => lt(Seen::of(value), errors, bound),
        }
    }
}

/// `multiple_of = n`: exact on the decimals as they print, so 0.3 is a multiple of 0.1.
#[inline]
pub fn multiple_of<T: Numeric + ?Sized>(value: Seen<T>, errors: &mut Collector, step: impl Numeric + serde::Serialize) {
    let divides =
        |value: &T| value.printed().zip(step.printed()).is_some_and(|(value, step)| value.is_multiple_of(step));
    value.demand(errors, divides, || MULTIPLE_OF.error().with_param("multiple_of", &step));
}

/// `finite`: neither NaN nor an infinity.
#[inline]
pub fn finite<T: Numeric + ?Sized>(value: Seen<T>, errors: &mut Collector) {
    value.demand(errors, T::is_finite_number, || FINITE.error());
}
