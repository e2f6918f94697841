//! Rules that compare values for equality.

use super::{
    measure::{Bound, Measure, Numeric, Scale},
    seen::Seen,
    text::Text,
};
use crate::schema::error::{Collector, Error, Param, kinds};
use core::{
    fmt::Debug,
    hash::{BuildHasher, Hash, Hasher},
};
use hashbrown::{HashTable, hash_table::Entry};
use serde_json::Value;

/// Up to here, comparing every pair is faster than hashing, and allocates nothing.
const SHORT_LIST: usize = 32;

fn not_among(choices: impl Iterator<Item = Value>) -> Error {
    kinds::ONE_OF.with("one_of", Param::json(Value::from_iter(choices)))
}

/// `one_of = [a, b]`: equal to one of the values.
pub fn one_of<T: PartialEq<V> + ?Sized, V: Debug>(value: Seen<T>, errors: &mut Collector, choices: &[V]) {
    let to_json = |choice: &V| {
        let printed = format!("{choice:?}");
        serde_json::from_str(&printed).unwrap_or_else(|_| printed.trim_matches('\'').into())
    };
    let is_among = |value: &T| choices.iter().any(|choice| value == choice);
    value.demand(errors, is_among, || not_among(choices.iter().map(to_json)));
}

/// `one_of = ["a", "b"]`: equal to one of the texts.
#[inline]
pub fn one_of_texts<T: Text + ?Sized>(value: Seen<T>, errors: &mut Collector, choices: &[&str]) {
    let error = || not_among(choices.iter().copied().map(Value::from));
    value.demand(errors, |value| choices.contains(&&*value.text()), error);
}

/// `one_of = [1, 2]`: equal to one of the numbers.
#[inline]
pub fn one_of_numbers<T, N>(value: Seen<T>, errors: &mut Collector, choices: &[N])
where
    T: Numeric + Measure + ?Sized,
    N: Bound<T::Scale> + Copy,
{
    let choices = || choices.iter().map(|choice| choice.to_scale());
    let is_among = |value: &T| choices().any(|choice| value.against(&choice).is_some_and(|order| order.is_eq()));
    value.demand(errors, is_among, || not_among(choices().map(|choice| choice.to_param().to_json())));
}

/// The hasher behind `unique`.
pub type Fingerprint<'a> = foldhash::quality::FoldHasher<'a>;

/// Hashes a collection's items in a way that does not depend on their order.
pub fn fingerprint_unordered<T>(
    items: impl Iterator<Item = T>,
    hasher: &mut Fingerprint,
    feed: impl Fn(T, &mut Fingerprint),
) {
    let hash_of = |item| {
        let mut own = hasher.clone();
        feed(item, &mut own);
        core::hash::Hasher::finish(&own)
    };
    items.map(hash_of).fold(0, u64::wrapping_add).hash(hasher);
}

/// Whether two of the items are equal, in linear time. `feed` has to hash equal items alike.
pub fn has_repeat<I: Iterator<Item: PartialEq + Copy>>(
    items: impl Fn() -> I,
    feed: impl Fn(I::Item, &mut Fingerprint),
) -> bool {
    if items().nth(SHORT_LIST).is_none() {
        items().enumerate().any(|(index, item)| items().take(index).any(|earlier| earlier == item))
    } else {
        let (seed, mut seen) = (foldhash::quality::RandomState::default(), HashTable::new());
        // An item with a NaN equals nothing, and many of them would only pile up under one hash.
        #[allow(clippy::eq_op)]
        items().filter(|item| item == item).any(|item| {
            let mut hasher = seed.build_hasher();
            feed(item, &mut hasher);
            let hashed = (hasher.finish(), item);
            match seen.entry(hashed.0, |earlier| *earlier == hashed, |(hash, _)| *hash) {
                Entry::Occupied(_) => true,
                Entry::Vacant(free) => {
                    free.insert(hashed);
                    false
                }
            }
        })
    }
}

/// `same_as = field`: equal to a sibling. An `Option` counts as a whole, so a missing confirmation fails.
#[inline]
pub fn same_as<T: PartialEq<U> + ?Sized, U: ?Sized>(
    value: Seen<T>,
    errors: &mut Collector,
    other: Seen<U>,
    name: &'static str,
) {
    let are_same = match (value.get(), other.get()) {
        (Some(value), Some(other)) => value == other,
        (value, other) => value.is_none() && other.is_none(),
    };
    if !are_same {
        errors.add(|| kinds::SAME_AS.with("same_as", Param::text(name)));
    }
}
