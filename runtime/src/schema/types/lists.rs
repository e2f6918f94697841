//! Lists, arrays, slices and sets.

use super::{
    items::{Items, ItemsMut, ReadOne, unreadable},
    scalars::fingerprint_unordered,
};
use crate::schema::{
    error::kinds,
    export::{Export, List, Wire},
    faults::Faults,
    owned::*,
    read::{Reader, Slot},
    rules::Unknown,
    traits::{Fingerprint, Parse, Validate},
};
use alloc::{
    collections::{BTreeSet, VecDeque},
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

fn read_array<'de, T, const N: usize>(reader: &mut Reader<'de>, mut item: impl ReadOne<'de, T>) -> Slot<[T; N]> {
    Slot::read(reader, |reader| {
        let (position, mut list, mut items) = (reader.position(), reader.list()?, Vec::new());
        while let Some(index) = list.next(reader) {
            if index < N { items.extend(item(reader, Slot::absent(position))) } else { list.skip(reader) }
        }
        list.close(reader, N, N)?;
        items.try_into().ok()
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn check_list<'a, T: Validate<C> + 'a, C: ?Sized>(
    items: impl Iterator<Item = &'a T>,
    context: &C,
    faults: &mut Faults,
) {
    if faults.enter() {
        for (index, item) in items.enumerate() {
            let mark = faults.mark();
            item.run_checks(context, faults);
            faults.under(mark, index);
            if faults.is_halted() {
                break;
            }
        }
        faults.leave();
    }
}

fn edit_list<'a, T: 'a>(
    items: impl Iterator<Item = &'a mut T>,
    faults: &mut Faults,
    mut edit: impl FnMut(&mut T, &mut Faults),
) {
    if faults.enter() {
        for (index, item) in items.enumerate() {
            let mark = faults.mark();
            edit(item, faults);
            faults.under(mark, index);
        }
        faults.leave();
    }
}

/// A set's items cannot change in place, so it is built again.
fn edit_set<T, S>(set: &mut S, faults: &mut Faults, edit: impl FnMut(&mut T, &mut Faults))
where
    S: Default + IntoIterator<Item = T> + Extend<T>,
{
    let mut items: Vec<T> = take(set).into_iter().collect();
    edit_list(items.iter_mut(), faults, edit);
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
    ($([$($generics:tt)*] $list:ty => $fingerprint:ident, |$this:ident, $faults:ident, $edit:ident| $edited:expr;)*) => {$(
        impl<$($generics)*, C: ?Sized> Validate<C> for $list where T: Validate<C> {
            const SANITISES: bool = T::SANITISES;

            fn describe_wire(export: &mut Export) -> Wire {
                <Self as List>::wire(T::describe_wire(export))
            }

            #[inline]
            fn run_checks(&self, context: &C, faults: &mut Faults) {
                check_list(self.iter(), context, faults);
            }

            fn run_sanitisers(&mut self, context: &C, $faults: &mut Faults) {
                let ($this, $edit) = (self, |item: &mut T, faults: &mut Faults| item.run_sanitisers(context, faults));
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
    ($([$($generics:tt)*] $list:ty => |$this:ident, $faults:ident, $edit:ident| $edited:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> ItemsMut for $list {
            fn each<C: ?Sized>(&mut self, _: &C, $faults: &mut Faults, $edit: impl FnMut(&mut T, &mut Faults)) {
                let $this = self;
                $edited;
            }
        }
    )*};
}

macro_rules! owned {
    ($([$($generics:tt)*] $list:ty => $fingerprint:ident, |$this:ident, $faults:ident, $edit:ident| $edited:expr;)*) => {$(
        validate!([$($generics)*] $list => $fingerprint, |$this, $faults, $edit| $edited;);
        items_mut!([$($generics)*] $list => |$this, $faults, $edit| $edited;);
    )*};
}

owned! {
    [T] Vec<T> => fingerprint_ordered, |list, faults, edit| edit_list(list.iter_mut(), faults, edit);
    [T] VecDeque<T> => fingerprint_ordered, |list, faults, edit| edit_list(list.iter_mut(), faults, edit);
    [T, const N: usize] [T; N] => fingerprint_ordered, |list, faults, edit| edit_list(list.iter_mut(), faults, edit);
    [T: Ord] BTreeSet<T> => fingerprint_ordered, |set, faults, edit| edit_set(set, faults, edit);
    [T: Hash + Eq, S: BuildHasher + Default] HashSet<T, S> =>
        fingerprint_unordered, |set, faults, edit| edit_set(set, faults, edit);
}
validate!([T] [T] => fingerprint_ordered, |list, faults, edit| edit_list(list.iter_mut(), faults, edit););
items_mut! {
    [T] Box<[T]> => |list, faults, edit| edit_list(list.iter_mut(), faults, edit);
    [T: Clone] Rc<[T]> => |list, faults, edit| edit_list(Rc::make_mut(list).iter_mut(), faults, edit);
    [T: Clone] Arc<[T]> => |list, faults, edit| edit_list(Arc::make_mut(list).iter_mut(), faults, edit);
    [T: Clone] Cow<'_, [T]> => |list, faults, edit| edit_list(list.to_mut().iter_mut(), faults, edit);
}

macro_rules! items {
    ($([$($generics:tt)*] $list:ty => |$reader:ident, $item:ident| $read:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Items for $list {
            type Item = T;
            type Key = Unknown;

            #[inline]
            fn entries(&self) -> impl Iterator<Item = (Option<&Unknown>, &T)> {
                self.iter().map(|item| (None, item))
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
            Some(bytes) => bytes.try_into().ok().or_else(|| reader.fault(position, || kinds::LEN_ITEMS.with("len", N))),
            None => read_array(reader, |reader: &mut Reader<'de>, _| T::read_from(reader, context)).take(),
        }
    }
}
