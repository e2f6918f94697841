//! What a rule is handed.

use crate::schema::error::{Collector, Error};
use alloc::{rc::Rc, sync::Arc};
use core::cell::{Cell, RefCell};
use std::sync::{Mutex, PoisonError, RwLock};

/// A value to check, if there is one: a `None` or a field that did not parse has none.
pub struct Seen<'a, T: ?Sized> {
    value: Option<&'a T>,
    lack: Lack,
    /// It was read from a form's blank field.
    pub(super) is_blank: bool,
}

/// What a value lacks.
#[derive(Clone, Copy)]
pub enum Lack {
    Nothing,
    /// It holds only those items that parsed, of this many.
    Items(usize),
    /// The input at this position did not parse.
    Unparsed(usize),
}

impl<T: ?Sized> Clone for Seen<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Seen<'_, T> {}

impl<'a, T: ?Sized> Seen<'a, T> {
    /// A whole value.
    #[inline]
    pub fn of(value: &'a T) -> Self {
        Self::partly(Some(value), None)
    }

    #[inline]
    pub(crate) fn partly(value: Option<&'a T>, broken_length: Option<usize>) -> Self {
        Self::lacking(value, broken_length.map_or(Lack::Nothing, Lack::Items))
    }

    #[inline]
    pub(crate) fn lacking(value: Option<&'a T>, lack: Lack) -> Self {
        Self { value, lack, is_blank: false }
    }

    #[inline]
    pub(crate) fn blank_if(self, is_blank: bool) -> Self {
        Self { is_blank, ..self }
    }

    /// The value, if all of it is there.
    #[inline]
    pub fn get(self) -> Option<&'a T> {
        if let Lack::Items(_) = self.lack { None } else { self.value }
    }

    #[inline]
    pub(crate) fn parsed_part(self) -> Option<&'a T> {
        self.value
    }

    #[inline]
    pub(crate) fn lack(self) -> Lack {
        self.lack
    }

    /// Records `error` if there is a value and it fails `holds`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn demand(self, errors: &mut Collector, holds: impl FnOnce(&T) -> bool, error: impl FnOnce() -> Error) {
        if let Some(value) = self.get()
            && !holds(value)
        {
            errors.add(error);
        }
    }
}

/// A value to sanitise, if there is one.
pub struct Edit<'a, T>(pub Option<&'a mut T>);

impl<T> Edit<'_, T> {
    /// Lends the value to one sanitiser.
    #[inline]
    pub fn lend(&mut self) -> Edit<'_, T> {
        Edit(self.0.as_deref_mut())
    }
}

// An inherent method wins over a trait's, so `inside` opens an `Option` however its type is spelled.
impl<'a, T> Seen<'a, Option<T>> {
    /// The value inside the `Option`.
    #[inline]
    pub fn inside(self) -> Seen<'a, T> {
        Seen::lacking(self.value.and_then(Option::as_ref), self.lack)
    }

    /// As `inside`.
    #[inline]
    pub fn content(self) -> Seen<'a, T> {
        self.inside()
    }
}

// `content` is what the built-in rules see. It opens more than `inside` does, which is what the user's code sees.
macro_rules! boxed_options {
    ($($pointer:ident)*) => {$(
        impl<'a, T> Seen<'a, $pointer<Option<T>>> {
            /// The value inside the `Option`.
            #[inline]
            pub fn content(self) -> Seen<'a, T> {
                Seen::lacking(self.value.and_then(|pointer| Option::as_ref(pointer)), self.lack)
            }
        }
    )*};
}
boxed_options!(Box Rc Arc);

macro_rules! editable {
    ($([$($generics:tt)*] $outer:ty => |$value:ident| $content:expr;)*) => {$(
        impl<'a, $($generics)*> Edit<'a, $outer> {
            /// The value inside.
            #[inline]
            pub fn content(self) -> Edit<'a, T> {
                Edit(self.0.and_then(|$value| $content))
            }
        }
    )*};
}
editable! {
    [T] Option<T> => |option| option.as_mut();
    [T] Box<Option<T>> => |option| Option::as_mut(option);
    [T: Clone] Rc<Option<T>> => |option| Rc::make_mut(option).as_mut();
    [T: Clone] Arc<Option<T>> => |option| Arc::make_mut(option).as_mut();
    [T] Cell<T> => |cell| Some(cell.get_mut());
    [T] RefCell<T> => |cell| Some(cell.get_mut());
    [T] Mutex<T> => |lock| Some(lock.get_mut().unwrap_or_else(PoisonError::into_inner));
    [T] RwLock<T> => |lock| Some(lock.get_mut().unwrap_or_else(PoisonError::into_inner));
}

impl<'a, T> Edit<'a, Option<T>> {
    /// The value inside the `Option`.
    #[inline]
    pub fn inside(self) -> Edit<'a, T> {
        Edit(self.0.and_then(Option::as_mut))
    }
}

/// Gives `inside` to values that are not options.
pub trait NotOptional: Sized {
    /// The value itself.
    #[inline]
    fn inside(self) -> Self {
        self
    }

    /// The value itself.
    #[inline]
    fn content(self) -> Self {
        self
    }
}

impl<T: ?Sized> NotOptional for Seen<'_, T> {}
impl<T> NotOptional for Edit<'_, T> {}

/// Calls `$apply` with the pointers that rules look through, each to a `T`, and the bound that it needs.
macro_rules! with_pointers {
    ($apply:ident) => {
        $apply!(&T);
        $apply!(&mut T);
        $apply!(alloc::boxed::Box<T>);
        $apply!(alloc::rc::Rc<T>);
        $apply!(alloc::sync::Arc<T>);
        $apply!(alloc::borrow::Cow<'_, T>, alloc::borrow::ToOwned);
    };
}
pub(crate) use with_pointers;
