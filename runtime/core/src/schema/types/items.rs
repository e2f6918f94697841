//! What `each`, `keys` and `unique` need of a collection.

use crate::schema::{
    error::{Collector, Expected, Segment, kinds},
    read::{Reader, Slot},
    rules::{Fingerprint, Seen, Shared, has_repeat},
    traits::Validate,
};
use alloc::{rc::Rc, sync::Arc};
use core::cell::RefCell;
use std::sync::{LockResult, Mutex, PoisonError, RwLock};

/// Reads one key or item. The empty slot is there so that the compiler can infer the closure's type.
pub trait ReadOne<'de, T>: FnMut(&mut Reader<'de>, Slot<T>) -> Option<T> {}

impl<'de, T, F: FnMut(&mut Reader<'de>, Slot<T>) -> Option<T>> ReadOne<'de, T> for F {}

/// Merges a patch into one value of a map, given the old value if there is one.
pub trait MergeOne<'de, T>: FnMut(&mut Reader<'de>, Slot<T>, Option<T>) -> Option<T> {}
impl<'de, T, F: FnMut(&mut Reader<'de>, Slot<T>, Option<T>) -> Option<T>> MergeOne<'de, T> for F {}

/// A list, set or map itself, with nothing around it.
pub trait Iterate<K, V> {
    /// The items, each with its key if it has one.
    fn entries<'a>(&'a self) -> impl Iterator<Item = (Option<&'a K>, &'a V)>
    where
        K: 'a,
        V: 'a;
}

/// A list, set or map, perhaps inside an `Option` or a pointer.
#[diagnostic::on_unimplemented(message = "`{Self}` has no items", label = "this rule is for lists, sets and maps")]
pub trait Items {
    /// An item of a list or set, or a value of a map.
    type Item;
    /// A key of a map.
    type Key;

    /// The collection inside all wrappers.
    type Inner: Iterate<Self::Key, Self::Item>;

    /// Calls `look` with that collection, if there is one.
    fn open(&self, look: impl FnOnce(&Self::Inner));

    /// Reads the collection with the given parsers.
    fn read_items<'de>(
        reader: &mut Reader<'de>,
        key: impl ReadOne<'de, Self::Key>,
        item: impl ReadOne<'de, Self::Item>,
    ) -> Slot<Self>
    where
        Self: Sized;

    /// `split`: in a form, a variable or a cell, the items stand in one text with commas between them.
    fn split<'de>(reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Slot<Self>) -> Slot<Self>
    where
        Self: Sized,
    {
        reader.split(read)
    }

    /// Merges a patch into a map, or replaces any other collection.
    fn patch_items<'de>(
        _old: Option<Self>,
        reader: &mut Reader<'de>,
        key: impl ReadOne<'de, Self::Key>,
        item: impl ReadOne<'de, Self::Item>,
        _merge: impl MergeOne<'de, Self::Item>,
    ) -> Slot<Self>
    where
        Self: Sized,
    {
        Self::read_items(reader, key, item)
    }

    /// `each(rules...)`: applies the rules to every item of a list or set, or every value of a map.
    #[inline]
    fn each<C: ?Sized>(&self, context: &C, errors: &mut Collector, mut check: impl FnMut(&Self::Item, &mut Collector))
    where
        Self::Key: Validate<C>,
    {
        check_entries(self, context, errors, |_, item, errors| check(item, errors));
    }

    /// `keys(rules...)`: applies the rules to every key of a map.
    fn keys<C: ?Sized>(&self, context: &C, errors: &mut Collector, mut check: impl FnMut(&Self::Key, &mut Collector))
    where
        Self: Keyed,
        Self::Key: Validate<C>,
    {
        check_entries(self, context, errors, |key, _, errors| key.into_iter().for_each(|key| check(key, errors)));
    }
}

/// `unique`: no two items are equal. It takes linear time, and the items need only `PartialEq`.
pub fn unique<T: Items<Item: PartialEq>>(
    value: Seen<T>,
    errors: &mut Collector,
    feed: impl Fn(&T::Item, &mut Fingerprint),
) {
    let Some(items) = value.parsed_part() else { return };
    items.open(|items| {
        if has_repeat(|| items.entries().map(|(_, item)| item), feed) {
            errors.add(|| kinds::UNIQUE.error());
        }
    });
}

/// A map.
#[diagnostic::on_unimplemented(message = "`{Self}` has no keys", label = "`keys` is for maps; `each` is for items")]
pub trait Keyed {}

/// A collection whose items can be changed in place.
#[diagnostic::on_unimplemented(
    message = "the items of `{Self}` cannot be changed",
    label = "sanitisers need a list, set or map that owns its items"
)]
pub trait ItemsMut: Items {
    /// `each(rules...)`: applies the rules to every item of a list or set, or every value of a map.
    fn each<C: ?Sized>(
        &mut self,
        context: &C,
        errors: &mut Collector,
        edit: impl FnMut(&mut Self::Item, &mut Collector),
    ) where
        Self::Key: Validate<C>;

    /// `keys(rules...)`: applies the rules to every key of a map.
    fn keys<C: ?Sized>(&mut self, _: &C, _: &mut Collector, _: impl FnMut(&mut Self::Key, &mut Collector))
    where
        Self::Key: Validate<C> + Clone,
    {
    }
}

pub(super) fn segment_of<K: Validate<C>, C: ?Sized>(key: Option<&K>, index: usize, context: &C) -> Segment {
    key.and_then(|key| key.spell_as_key(context)).map_or(Segment::Index(index), |key| Segment::key(&key))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn check_entries<T: Items<Key: Validate<C>> + ?Sized, C: ?Sized>(
    items: &T,
    context: &C,
    errors: &mut Collector,
    mut check: impl FnMut(Option<&T::Key>, &T::Item, &mut Collector),
) {
    items.open(|items| {
        for (index, (key, item)) in items.entries().enumerate() {
            if errors.is_halted() {
                break;
            }
            let mark = errors.mark();
            check(key, item, errors);
            errors.under_segment(mark, || segment_of(key, index, context));
        }
    });
}

/// Implements `Items` for a wrapper, given how it is opened, how it is read, and how a patch takes what it owns.
macro_rules! wrappers {
    (@patch |$reader:ident, $read:ident| $slot:expr) => {};
    (@patch |$reader:ident, $read:ident| $slot:expr, $unwrap:expr) => {
        fn patch_items<'de>(
            old: Option<Self>,
            $reader: &mut Reader<'de>,
            key: impl ReadOne<'de, T::Key>,
            item: impl ReadOne<'de, T::Item>,
            merge: impl MergeOne<'de, T::Item>,
        ) -> Slot<Self> {
            let $read = |reader: &mut Reader<'de>| T::patch_items(old.and_then($unwrap), reader, key, item, merge);
            $slot
        }
    };
    ($($wrapper:ty => |$this:ident, $open:ident| $inside:expr, |$reader:ident, $read:ident| $slot:expr $(, $unwrap:expr)?;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Items> Items for $wrapper {
            type Item = T::Item;
            type Key = T::Key;
            type Inner = T::Inner;

            #[inline]
            fn open(&self, look: impl FnOnce(&T::Inner)) {
                let ($this, $open) = (self, |inner: &T| inner.open(look));
                $inside;
            }

            fn read_items<'de>(
                $reader: &mut Reader<'de>,
                key: impl ReadOne<'de, T::Key>,
                item: impl ReadOne<'de, T::Item>,
            ) -> Slot<Self> {
                let $read = |reader: &mut Reader<'de>| T::read_items(reader, key, item);
                $slot
            }

            wrappers!(@patch |$reader, $read| $slot $(, $unwrap)?);
        }

        #[diagnostic::do_not_recommend]
        impl<T: Keyed> Keyed for $wrapper {}
    )*};
}
wrappers! {
    Box<T> => |this, open| open(this), |reader, read| read(reader).map(Box::new), |this| Some(*this);
    Rc<T> => |this, open| open(this), |reader, read| read(reader).map(Rc::new);
    Arc<T> => |this, open| open(this), |reader, read| read(reader).map(Arc::new);
    &T => |this, open| open(this), |reader, _read| unreadable(reader);
    RefCell<T> => |this, open| this.look(open), |reader, read| read(reader).map(Self::new), |this| Some(this.into_inner());
    Mutex<T> => |this, open| this.look(open), |reader, read| read(reader).map(Self::new), |this| Some(unpoisoned(this.into_inner()));
    RwLock<T> => |this, open| this.look(open), |reader, read| read(reader).map(Self::new), |this| Some(unpoisoned(this.into_inner()));
    Option<T> => |this, open| this.as_ref().map(open), |reader, read| {
        let position = reader.position();
        if reader.take_null() || reader.take_blank() { Slot::of(position, Some(None)) } else { read(reader).map(Some) }
    }, |this| this;
}

pub(super) fn unpoisoned<T>(result: LockResult<T>) -> T {
    result.unwrap_or_else(PoisonError::into_inner)
}

/// For borrowed collections, which have no `Parse`, so the derive refuses them unless it only validates.
pub(super) fn unreadable<T>(reader: &mut Reader) -> Slot<T> {
    Slot::read(reader, |reader| reader.mismatch(Expected::Other("left out")))
}

macro_rules! owners {
    ($([$($bound:tt)*] $wrapper:ty => |$this:ident| $inside:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: ItemsMut $($bound)*> ItemsMut for $wrapper {
            fn each<C: ?Sized>(&mut self, context: &C, errors: &mut Collector, edit: impl FnMut(&mut T::Item, &mut Collector))
            where
                T::Key: Validate<C>,
            {
                let $this = self;
                if let Some(items) = $inside {
                    ItemsMut::each::<C>(items, context, errors, edit);
                }
            }

            fn keys<C: ?Sized>(&mut self, context: &C, errors: &mut Collector, edit: impl FnMut(&mut T::Key, &mut Collector))
            where
                T::Key: Validate<C> + Clone,
            {
                let $this = self;
                if let Some(items) = $inside {
                    ItemsMut::keys::<C>(items, context, errors, edit);
                }
            }
        }
    )*};
}
owners! {
    [] Option<T> => |this| this.as_mut();
    [] Box<T> => |this| Some(&mut **this);
    [] RefCell<T> => |this| Some(this.get_mut());
    [] Mutex<T> => |this| Some(unpoisoned(this.get_mut()));
    [] RwLock<T> => |this| Some(unpoisoned(this.get_mut()));
    [+ Clone] Rc<T> => |this| Some(Rc::make_mut(this));
    [+ Clone] Arc<T> => |this| Some(Arc::make_mut(this));
}
