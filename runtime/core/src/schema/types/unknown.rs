//! The item type of something that has no items, and the key type of a list.

use super::items::Items;
use crate::schema::{
    description::Type,
    error::Expected,
    num::{Num, Printed},
    read::Reader,
    rules::{Fingerprint, Measure, Numeric, Text, TextMut, Trim, Unit},
    traits::{Parse, Validate},
};
use core::{cmp::Ordering, marker::PhantomData};

/// `each` on a number is one mistake. This type takes the rules inside it, so that they add no errors of their own.
#[derive(Clone)]
pub enum Unknown {}

/// Stands for `T` where the expansion names the type of its items, whether or not it has any.
pub struct Collection<T: ?Sized, const HAS_ITEMS: bool = false>(PhantomData<T>);

// An inherent constant wins over a trait's where its bounds hold.
impl<T: Items + ?Sized> Collection<T> {
    /// True for a collection.
    pub const HAS_ITEMS: bool = true;
}

/// The answer for every other type.
pub trait NoItems {
    /// False for any other type.
    const HAS_ITEMS: bool = false;
}

impl<T: ?Sized> NoItems for Collection<T> {}

/// The types in a [`Collection`].
pub trait Parts {
    /// What `each` sees.
    type Item;
    /// What `keys` sees.
    type Key;
}

impl<T: Items + ?Sized> Parts for Collection<T, true> {
    type Item = T::Item;
    type Key = T::Key;
}

impl<T: ?Sized> Parts for Collection<T, false> {
    type Item = Unknown;
    type Key = Unknown;
}

#[diagnostic::do_not_recommend]
impl Text for Unknown {
    fn text(&self) -> impl core::ops::Deref<Target = str> {
        ""
    }
}

#[diagnostic::do_not_recommend]
impl TextMut for Unknown {
    fn set_text(&mut self, _: String) {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl Trim for Unknown {
    fn trim_in_place(&mut self) {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl Numeric for Unknown {
    fn printed(&self) -> Option<Printed> {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl Measure for Unknown {
    type Scale = Num;
    const UNIT: Unit = Unit::Number;

    fn against(&self, _: &Num) -> Option<Ordering> {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl<C: ?Sized> Validate<C> for Unknown {
    fn describe_wire() -> Type {
        Type::Unit
    }

    fn fingerprint(&self, _: &C, _: &mut Fingerprint) {
        match *self {}
    }
}

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for Unknown {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.mismatch(Expected::Other("left out"))
    }
}
