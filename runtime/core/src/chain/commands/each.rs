//! Commands that work on each item and keep the chain's shape.

use crate::chain::{
    buffers::{Clamp, PushTo, Rounding},
    parts::{Optional, Pair},
};

/// `map(f)`: replaces each item with `f`'s result. `f` owns the item.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], map(it * 10)), [10, 20]);
/// ```
#[inline]
pub fn map<T>(result: T) -> T {
    result
}

/// `pluck(a.b)`, `pluck(a, b.0)`: a field, or a tuple of fields.
///
/// A plain field is copied. Any other is borrowed from a borrowed item and cloned from an owned one; `map(it.a)` moves
/// it instead. To change a field of a `&mut` item, write `for_each(it.a += 1)` or borrow it with `map(&mut it.a)`.
///
/// ```
/// # use pipewright::prelude::*;
/// struct Pet { name: String, legs: u8 }
/// let pets = [Pet { name: "Rex".into(), legs: 4 }];
/// let borrowed: Vec<(&String, u8)> = chain!(&pets, pluck(name, legs));
/// assert_eq!(borrowed, [(&pets[0].name, 4)]);
/// ```
#[inline]
pub fn pluck<T>(fields: T) -> T {
    fields
}

/// `record(name = value, ...)`: makes each item a struct with those fields.
///
/// A reference to a plain value is copied. Any other value means what it would in [`map`], so `it.name` moves a field
/// and `&it.name` borrows it. The struct is `Debug`, `Clone`, `Copy`, `PartialEq`, `Eq` and `Hash` where its fields are,
/// and serde's `Serialize` with the `derive` feature. Each `record` step has a type of its own, which has no name.
///
/// ```
/// # use pipewright::prelude::*;
/// let words = chain!(["one", "three"], record(word = it, letters = it.len()), filter(it.letters > 3));
/// assert_eq!(format!("{words:?}"), r#"[Record { word: "three", letters: 5 }]"#);
/// ```
#[inline]
pub fn record<T>(fields: T) -> T {
    fields
}

/// `set(field = value, ...)`: assigns fields of an owned item, in written order, so a later value sees the earlier
/// assignments.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([0..2], set(start = it.end, end = it.start + 5)), [2..7]);
/// ```
#[inline]
pub fn set<T>(item: T) -> T {
    item
}

/// `cloned`: makes a borrowed item owned, as `to_owned` does, so `&str` gives `String`. An item that is not a reference
/// passes unchanged.
///
/// ```
/// # use pipewright::prelude::*;
/// let words = vec![String::from("a")];
/// let copies: Vec<String> = chain!(&words, cloned);
/// assert_eq!(copies, words);
/// ```
#[inline]
pub fn cloned<T>(item: T) -> T {
    item
}

/// `add(x, ...)`: adds each argument in turn.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], add(10, 100)), [111, 112]);
/// ```
#[inline]
pub fn add<T>(result: T) -> T {
    result
}

/// `subtract(x, ...)`: subtracts each argument in turn.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([10, 20], subtract(1, 2)), [7, 17]);
/// ```
#[inline]
pub fn subtract<T>(result: T) -> T {
    result
}

/// `multiply(x, ...)`: multiplies by each argument in turn.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], multiply(2, 5)), [10, 20]);
/// ```
#[inline]
pub fn multiply<T>(result: T) -> T {
    result
}

/// `divide(x, ...)`: divides by each argument in turn, as `/` does.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1.0, 3.0], divide(2.0)), [0.5, 1.5]);
/// ```
#[inline]
pub fn divide<T>(result: T) -> T {
    result
}

/// `clamp(lo, hi)`: the nearest value from `lo` to `hi`. NaN stays NaN.
///
/// # Panics
///
/// If `lo` is above `hi`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([-5, 5, 50], clamp(0, 10)), [0, 5, 10]);
/// ```
#[inline]
#[track_caller]
pub fn clamp<T: PartialOrd>(low: T, high: T) -> Clamp<T> {
    assert!(!low.gt(&high), "`clamp(lo, hi)` was given a `lo` above its `hi`");
    Clamp { low, high }
}

/// `round(digits)`: rounds half away from zero, on the decimal that the number prints as.
///
/// Negative `digits` round to tens, hundreds and so on; an integer stops at the end of its range.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1.005, -2.5], round(2)), [1.01, -2.5]);
/// assert_eq!(chain!(1250, round(-2)), 1300);
/// ```
#[inline]
pub fn round<D: TryInto<i32> + PartialOrd + Default>(digits: D) -> Rounding {
    let beyond = if digits < D::default() { i32::MIN } else { i32::MAX };
    Rounding(digits.try_into().unwrap_or(beyond))
}

/// `equals(x, ...)`: whether the item equals any argument. References on either side need not match.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2, 3], equals(1, 3)), [true, false, true]);
/// ```
#[inline]
pub fn equals(is_equal: bool) -> bool {
    is_equal
}

/// `exists`: whether each item is `Some`. On a maybe it gives one `bool`.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([Some(0), None], exists), [true, false]);
/// assert!(!chain!([1, 2], find(it > 5), exists));
/// ```
#[inline]
pub fn exists(item: impl Optional) -> bool {
    item.option().is_some()
}

/// `log`, `log("...", args)`: writes a line to standard error and passes the item on.
///
/// Alone it writes the item's `Debug` form; the arguments are those of [`format()`](super::format). Feature `std`,
/// which is on by default.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], log("saw {it}"), sum), 3);
/// ```
#[cfg(feature = "std")]
pub fn log(line: core::fmt::Arguments<'_>) {
    std::eprintln!("{line}");
}

/// `tap(f)`: runs `f`, which looks at the item, and passes the item on.
///
/// ```
/// # use pipewright::prelude::*;
/// let mut total = 0;
/// assert_eq!(chain!([1, 2], tap(total += it)), [1, 2]);
/// assert_eq!(total, 3);
/// ```
#[inline]
pub fn tap((): ()) {}

/// `push_to(&mut c)`: extends `c` with a clone of the item, and passes the item on.
///
/// ```
/// # use pipewright::prelude::*;
/// let mut seen: Vec<i32> = vec![];
/// assert_eq!(chain!(1.., push_to(&mut seen), find(it > 1)), Some(2));
/// assert_eq!(seen, [1, 2]);
/// ```
#[inline]
pub fn push_to<C>(collection: &mut C) -> PushTo<'_, C> {
    PushTo(collection)
}

/// `keys`: the first half of each pair.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([("a", 1), ("b", 2)], keys), ["a", "b"]);
/// ```
#[inline]
pub fn keys<K>(pair: impl Pair<Key = K>) -> K {
    pair.split().0
}

/// `values`: the second half of each pair.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([("a", 1), ("b", 2)], values), [1, 2]);
/// ```
#[inline]
pub fn values<V>(pair: impl Pair<Value = V>) -> V {
    pair.split().1
}

/// `map_keys(f)`: replaces the first half of each pair.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([("ab", 1)], map_keys(it.len())), [(2, 1)]);
/// ```
#[inline]
pub fn map_keys<K, V>(pair: impl Pair<Key = K, Value = V>) -> (K, V) {
    pair.split()
}

/// `map_values(f)`: replaces the second half of each pair.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([("a", 1)], map_values(it + 1)), [("a", 2)]);
/// ```
#[inline]
pub fn map_values<K, V>(pair: impl Pair<Key = K, Value = V>) -> (K, V) {
    pair.split()
}

/// `each(steps...)`: runs a chain with the item as its source. Its arguments are evaluated for each item.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([[1, 2], [3, 4]], each(multiply(10), sum)), [30, 70]);
/// ```
#[inline]
pub fn each<T>(result: T) -> T {
    result
}

/// `each_value(steps...)`: runs a chain with a pair's value as its source, and keeps the key.
///
/// Right after [`group_by`](super::group_by) or [`chunk_by`](super::chunk_by), steps that end in a reducer, or in a sort
/// of which one end is wanted, run on one accumulator a group, and no list is built. Groups then interleave.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=5, group_by(it % 2), each_value(sum)), [(1, 9), (0, 6)]);
/// ```
#[inline]
pub fn each_value<K, V>(pair: impl Pair<Key = K, Value = V>) -> (K, V) {
    pair.split()
}

/// `validate`: `Ok(item)` if the item passes its `Schema`, or else `Err` with every error.
///
/// ```
/// # use pipewright::prelude::*;
/// #[derive(Schema)]
/// struct Line {
///     #[rules(min = 1)]
///     qty: u32,
/// }
/// let (good, bad) = chain!([Line { qty: 2 }, Line { qty: 0 }], validate, partition_results);
/// assert_eq!((good[0].qty, bad[0].len()), (2, 1));
/// ```
#[cfg(feature = "derive")]
#[inline]
pub fn validate<T>(result: Result<T, crate::Errors>) -> Result<T, crate::Errors> {
    result
}
