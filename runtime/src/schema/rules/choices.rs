//! Rules that compare values for equality.

use super::{
    measure::{Bound, Measure, Numeric, Scale},
    seen::Seen,
    text::Text,
};
use crate::schema::{
    error::{Param, kinds},
    faults::Faults,
    owned::*,
    traits::Fingerprint,
    types::Items,
};
use core::{
    fmt::Debug,
    hash::{BuildHasher, Hasher},
};
use hashbrown::{HashTable, hash_table::Entry};
use serde_json::Value;

/// Up to here, comparing every pair is faster than hashing, and allocates nothing.
const SHORT_LIST: usize = 32;

fn not_among(choices: impl Iterator<Item = Value>) -> crate::Error {
    kinds::ONE_OF.with("one_of", Param::json(Value::from_iter(choices)))
}

/// `one_of = [a, b]`: equal to one of the values.
pub fn one_of<T: PartialEq<V> + ?Sized, V: Debug>(value: Seen<T>, faults: &mut Faults, choices: &[V]) {
    let to_json = |choice: &V| {
        let printed = format!("{choice:?}");
        serde_json::from_str(&printed).unwrap_or_else(|_| printed.trim_matches('\'').into())
    };
    let is_among = |value: &T| choices.iter().any(|choice| value == choice);
    value.demand(faults, is_among, || not_among(choices.iter().map(to_json)));
}

/// `one_of = ["a", "b"]`: equal to one of the texts.
#[inline]
pub fn one_of_texts<T: Text + ?Sized>(value: Seen<T>, faults: &mut Faults, choices: &[&str]) {
    let error = || not_among(choices.iter().copied().map(Value::from));
    value.demand(faults, |value| choices.contains(&value.text()), error);
}

/// `one_of = [1, 2]`: equal to one of the numbers.
#[inline]
pub fn one_of_numbers<T, N>(value: Seen<T>, faults: &mut Faults, choices: &[N])
where
    T: Numeric + Measure + ?Sized,
    N: Bound<T::Scale> + Copy,
{
    let choices = || choices.iter().map(|choice| choice.to_scale());
    let is_among = |value: &T| choices().any(|choice| value.against(&choice).is_some_and(|order| order.is_eq()));
    value.demand(faults, is_among, || not_among(choices().map(|choice| choice.to_param().to_json())));
}

/// `unique`: no two items are equal. It takes linear time, and the items need only `PartialEq`.
pub fn unique<T: Items<Item: PartialEq>>(
    value: Seen<T>,
    faults: &mut Faults,
    feed: impl Fn(&T::Item, &mut Fingerprint),
) {
    let Some(list) = value.parsed_part() else { return };
    let items = || list.entries().map(|(_, item)| item);
    let has_repeat = if items().nth(SHORT_LIST).is_none() {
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
    };
    if has_repeat {
        faults.add(|| kinds::UNIQUE.error());
    }
}

/// `same_as = field`: equal to a sibling. An `Option` counts as a whole, so a missing confirmation fails.
#[inline]
pub fn same_as<T: PartialEq<U> + ?Sized, U: ?Sized>(
    value: Seen<T>,
    faults: &mut Faults,
    other: Seen<U>,
    name: &'static str,
) {
    let are_same = match (value.get(), other.get()) {
        (Some(value), Some(other)) => value == other,
        (value, other) => value.is_none() && other.is_none(),
    };
    if !are_same {
        faults.add(|| kinds::SAME_AS.with("same_as", Param::text(name)));
    }
}
