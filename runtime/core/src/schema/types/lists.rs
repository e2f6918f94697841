//! Lists, arrays, slices and sets.

use super::{
    Unknown,
    items::{Items, ItemsMut, Iterate, ReadOne, unreadable},
};
use crate::schema::{
    description::Type,
    error::{Collector, kinds},
    read::{Reader, Slot},
    rules::{Fingerprint, fingerprint_unordered},
    traits::{Parse, Validate},
};
use alloc::{
    borrow::Cow,
    collections::{BTreeSet, BinaryHeap, LinkedList, VecDeque},
    rc::Rc,
    sync::Arc,
};
use core::{
    hash::{BuildHasher, Hash},
    mem::take,
};
use std::collections::HashSet;

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_vec<'de, T>(reader: &mut Reader<'de>, mut item: impl ReadOne<'de, T>) -> Slot<Vec<T>> {
    let position = reader.position();
    let Some(mut list) = reader.list() else { return Slot::of(position, None) };
    let mut items = Vec::new();
    while list.next(reader).is_some() {
        if let Some(item) = item(reader, Slot::absent(position)) {
            items.push(item);
        }
    }
    let is_whole = items.len() == list.count();
    Slot::collected(reader, position, items, list.count(), is_whole)
}

#[inline]
fn read_array<'de, T, const N: usize>(reader: &mut Reader<'de>, mut item: impl ReadOne<'de, T>) -> Slot<[T; N]> {
    Slot::read(reader, |reader| {
        if const { size_of::<[T; N]>() <= SMALL_ARRAY } {
            return read_small_array(reader, item);
        }
        let (position, mut list, mut items) = (reader.position(), reader.list()?, Vec::new());
        while let Some(index) = list.next(reader) {
            if index < N { items.extend(item(reader, Slot::absent(position))) } else { list.skip(reader) }
        }
        list.close(reader, N, N)?;
        items.try_into().ok()
    })
}

/// The bytes up to which an array, such as a point, is gathered on the stack.
const SMALL_ARRAY: usize = 512;

#[inline]
fn read_small_array<'de, T, const N: usize>(
    reader: &mut Reader<'de>,
    mut item: impl ReadOne<'de, T>,
) -> Option<[T; N]> {
    let (position, mut list, mut items) = (reader.position(), reader.list()?, [const { None }; N]);
    while let Some(index) = list.next(reader) {
        match items.get_mut(index) {
            Some(place) => *place = item(reader, Slot::absent(position)),
            None => list.skip(reader),
        }
    }
    list.close(reader, N, N)?;
    items.iter().all(Option::is_some).then(|| items.map(|item| item.expect("all are there")))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn check_list<'a, T: Validate<C> + 'a, C: ?Sized>(
    items: impl Iterator<Item = &'a T>,
    context: &C,
    errors: &mut Collector,
) {
    if errors.enter() {
        for (index, item) in items.enumerate() {
            let mark = errors.mark();
            item.run_checks(context, errors);
            errors.under(mark, index);
            if errors.is_halted() {
                break;
            }
        }
        errors.leave();
    }
}

fn edit_list<'a, T: 'a>(
    items: impl Iterator<Item = &'a mut T>,
    errors: &mut Collector,
    mut edit: impl FnMut(&mut T, &mut Collector),
) {
    if errors.enter() {
        for (index, item) in items.enumerate() {
            let mark = errors.mark();
            edit(item, errors);
            errors.under(mark, index);
        }
        errors.leave();
    }
}

/// A set's items cannot change in place, so it is built again.
fn edit_set<T, S>(set: &mut S, errors: &mut Collector, edit: impl FnMut(&mut T, &mut Collector))
where
    S: Default + IntoIterator<Item = T> + Extend<T>,
{
    let mut items: Vec<T> = take(set).into_iter().collect();
    edit_list(items.iter_mut(), errors, edit);
    set.extend(items);
}

fn fingerprint_ordered<T>(
    items: impl ExactSizeIterator<Item = T>,
    hasher: &mut Fingerprint,
    feed: impl Fn(T, &mut Fingerprint),
) {
    items.len().hash(hasher);
    items.for_each(|item| feed(item, hasher));
}

macro_rules! validate {
    ($([$($generics:tt)*] $list:ty => $shape:expr, $fingerprint:ident, |$this:ident, $errors:ident, $edit:ident| $edited:expr;)*) => {$(
        impl<$($generics)*, C: ?Sized> Validate<C> for $list where T: Validate<C> {
            const SANITISES: bool = T::SANITISES;

            fn describe_wire() -> Type {
                let (length, is_set) = $shape;
                Type::List { item: T::describe_wire, length, is_set }
            }

            #[inline]
            fn run_checks(&self, context: &C, errors: &mut Collector) {
                check_list(self.iter(), context, errors);
            }

            fn run_sanitisers(&mut self, context: &C, $errors: &mut Collector) {
                let ($this, $edit) = (self, |item: &mut T, errors: &mut Collector| item.run_sanitisers(context, errors));
                if T::SANITISES {
                    $edited;
                }
            }

            fn fingerprint(&self, context: &C, hasher: &mut Fingerprint) {
                $fingerprint(self.iter(), hasher, |item, hasher| item.fingerprint(context, hasher));
            }
        }
    )*};
}

macro_rules! items_mut {
    ($([$($generics:tt)*] $list:ty => |$this:ident, $errors:ident, $edit:ident| $edited:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> ItemsMut for $list {
            fn each<C: ?Sized>(&mut self, _: &C, $errors: &mut Collector, $edit: impl FnMut(&mut T, &mut Collector)) {
                let $this = self;
                $edited;
            }
        }
    )*};
}

macro_rules! owned {
    ($([$($generics:tt)*] $list:ty => $shape:expr, $fingerprint:ident, |$this:ident, $errors:ident, $edit:ident| $edited:expr;)*) => {$(
        validate!([$($generics)*] $list => $shape, $fingerprint, |$this, $errors, $edit| $edited;);
        items_mut!([$($generics)*] $list => |$this, $errors, $edit| $edited;);
    )*};
}

// After each type stand its fixed length, if it has one, and whether it is a set.
owned! {
    [T] Vec<T> => (None, false), fingerprint_ordered, |list, errors, edit| edit_list(list.iter_mut(), errors, edit);
    [T] VecDeque<T> => (None, false), fingerprint_ordered, |list, errors, edit| edit_list(list.iter_mut(), errors, edit);
    [T, const N: usize] [T; N] =>
        (Some(N), false), fingerprint_ordered, |list, errors, edit| edit_list(list.iter_mut(), errors, edit);
    [T: Ord] BTreeSet<T> => (None, true), fingerprint_ordered, |set, errors, edit| edit_set(set, errors, edit);
    [T: Hash + Eq, S: BuildHasher + Default] HashSet<T, S> =>
        (None, true), fingerprint_unordered, |set, errors, edit| edit_set(set, errors, edit);
}
validate!([T] [T] => (None, false), fingerprint_ordered, |list, errors, edit| edit_list(list.iter_mut(), errors, edit););
items_mut! {
    [T] Box<[T]> => |list, errors, edit| edit_list(list.iter_mut(), errors, edit);
    [T: Clone] Rc<[T]> => |list, errors, edit| edit_list(Rc::make_mut(list).iter_mut(), errors, edit);
    [T: Clone] Arc<[T]> => |list, errors, edit| edit_list(Arc::make_mut(list).iter_mut(), errors, edit);
    [T: Clone] Cow<'_, [T]> => |list, errors, edit| edit_list(list.to_mut().iter_mut(), errors, edit);
}

macro_rules! items {
    ($([$($generics:tt)*] $list:ty => |$reader:ident, $item:ident| $read:expr;)*) => {$(
        impl<$($generics)*> Iterate<Unknown, T> for $list {
            #[inline]
            fn entries<'a>(&'a self) -> impl Iterator<Item = (Option<&'a Unknown>, &'a T)> where Unknown: 'a, T: 'a {
                self.iter().map(|item| (None, item))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Items for $list {
            type Item = T;
            type Key = Unknown;
            type Inner = Self;

            #[inline]
            fn open(&self, look: impl FnOnce(&Self)) {
                look(self);
            }

            #[inline]
            fn read_items<'de>(
                $reader: &mut Reader<'de>,
                _: impl ReadOne<'de, Unknown>,
                $item: impl ReadOne<'de, T>,
            ) -> Slot<Self> {
                $read
            }
        }
    )*};
}
items! {
    [T, const N: usize] [T; N] => |reader, item| read_array(reader, item);
    [T: Clone] Cow<'_, [T]> => |reader, item| read_vec(reader, item).map(Cow::Owned);
    [T] &[T] => |reader, _item| unreadable(reader);
}

/// The items of a byte string, if `T` can be a byte and the input has one here.
#[inline]
fn take_bytes<'de, T: Parse<'de, C>, C: ?Sized>(reader: &mut Reader<'de>) -> Option<Vec<T>> {
    let from_byte = T::FROM_BYTE?;
    Some(reader.take_bytes()?.iter().copied().map(from_byte).collect())
}

macro_rules! collected {
    ($([$($generics:tt)*] $list:ty => $from_vec:expr;)*) => {$(
        items!([$($generics)*] $list => |reader, item| read_vec(reader, item).map($from_vec););

        impl<'de, $($generics)*, C: ?Sized> Parse<'de, C> for $list where T: Parse<'de, C> {
            fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                let item = |reader: &mut Reader<'de>, _| T::read_from(reader, context);
                take_bytes(reader).or_else(|| read_vec(reader, item).finish(reader)).map($from_vec)
            }
        }
    )*};
}
collected! {
    [T] Vec<T> => Self::from;
    [T] VecDeque<T> => Self::from;
    [T] Box<[T]> => Self::from;
    [T] Rc<[T]> => Self::from;
    [T] Arc<[T]> => Self::from;
    [T: Ord] BTreeSet<T> => Self::from_iter;
    [T: Hash + Eq, S: BuildHasher + Default] HashSet<T, S> => Self::from_iter;
}

impl<'de, T: Parse<'de, C>, C: ?Sized, const N: usize> Parse<'de, C> for [T; N] {
    fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
        let position = reader.position();
        match take_bytes(reader) {
            Some(bytes) => bytes.try_into().ok().or_else(|| reader.fail(position, || kinds::LEN_ITEMS.with("len", N))),
            None => read_array(reader, |reader: &mut Reader<'de>, _| T::read_from(reader, context)).take(),
        }
    }
}

/// The collections that are built from a `Vec`, and changed by building them again.
macro_rules! rebuilt {
    ($([$($generics:tt)*] $list:ty => $is_set:expr, $fingerprint:ident;)*) => {$(
        owned!([$($generics)*] $list => (None, $is_set), $fingerprint, |list, errors, edit| edit_set(list, errors, edit););
        collected!([$($generics)*] $list => Self::from_iter;);
    )*};
}

rebuilt! {
    [T] LinkedList<T> => false, fingerprint_ordered;
    [T: Ord] BinaryHeap<T> => false, fingerprint_unordered;
}
#[cfg(feature = "smallvec")]
rebuilt!([T, const N: usize] smallvec::SmallVec<[T; N]> => false, fingerprint_ordered;);
#[cfg(feature = "indexmap")]
rebuilt!([T: Hash + Eq, S: BuildHasher + Default] indexmap::IndexSet<T, S> => true, fingerprint_unordered;);
