//! Rules that run the user's own code, and `required`.

use super::seen::Seen;
use crate::schema::error::{Collector, Error, kinds};
use core::borrow::Borrow;

/// An `Option`.
#[diagnostic::on_unimplemented(
    message = "`required` is for an `Option`, and `{Self}` is not one",
    label = "a field of any other type is required already"
)]
pub trait Optional {
    /// Whether it is `Some`.
    fn is_given(&self) -> bool;

    /// Returns `value`; see `Text::seen`.
    #[inline]
    fn seen(value: Seen<Self>) -> Seen<Self> {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<T> Optional for Option<T> {
    #[inline]
    fn is_given(&self) -> bool {
        self.is_some()
    }
}

macro_rules! boxed_options {
    ($($pointer:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T> Optional for $pointer {
            fn is_given(&self) -> bool {
                self.is_some()
            }
        }
    )*};
}
boxed_options!(Box<Option<T>>, alloc::rc::Rc<Option<T>>, alloc::sync::Arc<Option<T>>);

/// An `Option` of an `Option`.
#[diagnostic::on_unimplemented(
    message = "`keep_null` is for an `Option<Option<T>>`, and `{Self}` is not one",
    label = "the outer `Option` says whether the field was given, and the inner one whether it was null"
)]
pub trait KeepsNull {
    /// `keep_null`: `null` is `Some(None)`, and a missing field is `None`.
    fn keep_null() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T> KeepsNull for Option<Option<T>> {
    fn keep_null() -> Self {
        Some(None)
    }
}

/// `required`: an `Option` must be `Some`, and in a form it must not be blank.
#[inline]
pub fn required<T: Optional>(value: Seen<T>, errors: &mut Collector) {
    value.demand(errors, |option| option.is_given() && !value.is_blank, || kinds::REQUIRED.error());
}

/// A field that `blank_as_none` can stand on.
#[diagnostic::on_unimplemented(
    message = "`blank_as_none` is for an `Option`, and `{Self}` is not one",
    label = "to refuse a blank field, write `min = 1`"
)]
pub trait Nullable: Sized {
    /// `blank_as_none`: a blank field of a form, variable or cell is `None`, and so is `""` under `coerce`.
    fn blank_as_none() -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T> Nullable for Option<T> {
    fn blank_as_none() -> Option<Self> {
        Some(None)
    }
}

/// `assert(expr)`: the expression is true. `it` is the field, `this.x` a sibling and `ctx` the context.
#[inline]
pub fn assert(errors: &mut Collector, holds: bool) {
    if !holds {
        errors.add(|| kinds::ASSERT.error());
    }
}

/// `when(expr, rules...)`: applies the rules only if the expression is true.
#[inline]
pub fn when(holds: bool) -> bool {
    holds
}

/// `check = f`: calls `fn(&T) -> Result<(), Error>`.
#[inline]
pub fn check<T: ?Sized>(value: &T, errors: &mut Collector, check: impl FnOnce(&T) -> Result<(), Error>) {
    if let Err(error) = check(value) {
        errors.add(|| error.unplaced());
    }
}

/// `check = f` on a newtype: calls `fn(&T) -> Result<(), Error>`, where `T` is the newtype or what it holds.
#[inline]
pub fn check_either<'a, Outer, Inner, T: ?Sized + 'a, Which>(
    both: (&'a Outer, &'a Inner),
    errors: &mut Collector,
    check: impl FnOnce(&'a T) -> Result<(), Error>,
) where
    (&'a Outer, &'a Inner): Either<'a, T, Which>,
{
    self::check(&(), errors, |()| check(both.pick()));
}

/// A newtype and its content, of which a function takes one. `Which` keeps the two impls apart.
#[diagnostic::on_unimplemented(message = "this `check` takes `&{T}`, which is neither the type nor what it holds")]
pub trait Either<'a, T: ?Sized, Which> {
    /// The one of type `T`.
    fn pick(self) -> &'a T;
}

#[diagnostic::do_not_recommend]
impl<'a, Outer, Inner> Either<'a, Outer, [(); 0]> for (&'a Outer, &'a Inner) {
    fn pick(self) -> &'a Outer {
        self.0
    }
}

#[diagnostic::do_not_recommend]
impl<'a, Outer, Inner: Borrow<T>, T: ?Sized> Either<'a, T, [(); 1]> for (&'a Outer, &'a Inner) {
    fn pick(self) -> &'a T {
        self.1.borrow()
    }
}
