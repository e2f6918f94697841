//! Copies, borrows, clones, compares or validates one item, as its type asks.

#[cfg(feature = "derive")]
use crate::{Errors, Schema, Validate};
use crate::{plain::Plain, specialise::cases};
use alloc::borrow::ToOwned;

/// `Clone`, with an error that says why a step wants it.
#[diagnostic::on_unimplemented(
    message = "this step needs its own copy of a `{Self}`, which is not `Clone`",
    label = "cannot be cloned",
    note = "derive `Clone`, borrow the source (`&items`), or move a field out with `map(it.field)`"
)]
pub trait Duplicate {
    fn duplicate(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Duplicate for T {
    #[inline(always)]
    fn duplicate(&self) -> T {
        self.clone()
    }
}

// Specialised on the item and a reference to its field.
cases! { field:
    0 ['a, 'b, I, F: Plain] (I, &'a &'b F) => fn(field: &'a &'b F) -> F { **field }
    1 ['a, I, F: Plain] (I, &'a F) => fn(field: &'a F) -> F { *field }
    2 ['a, I: Plain, F: ?Sized] (I, &'a F) => fn(field: &'a F) -> &'a F { field }
    3 ['a, 'i, I: ?Sized, F: ?Sized] (&'i mut I, &'a F) => fn(field: &'a F) -> &'a F { field }
    4 ['a, I, F: Duplicate] (I, &'a F) => fn(field: &'a F) -> F { field.duplicate() }
}

cases! { cloned:
    0 ['a, T: ToOwned + ?Sized] &'a T => fn(item: &'a T) -> T::Owned { item.to_owned() }
    1 ['a, T: ToOwned + ?Sized] &'a mut T => fn(item: &'a mut T) -> T::Owned { (*item).to_owned() }
    9 [T] T => fn(item: T) -> T { item }
}

// An item for one branch of a `fork`, while later branches still need it.
cases! { share:
    0 [T: Clone] T => fn(item: &T) -> T { item.clone() }
    1 [T] T => fn<'a>(item: &'a T) -> &'a T { item }
}

// `==`, without making the user match up the references.
cases! { same:
    0 [A: PartialEq<B>, B] (A, B) => fn(item: &A, other: &B) -> bool { item == other }
    1 ['a, A: PartialEq<B> + ?Sized, B] (&'a A, B) => fn(item: &&'a A, other: &B) -> bool { **item == *other }
    2 ['b, A: PartialEq<B>, B: ?Sized] (A, &'b B) => fn(item: &A, other: &&'b B) -> bool { *item == **other }
}

#[cfg(feature = "derive")]
cases! { validated:
    0 ['a, T: Validate + ?Sized] &'a T => fn(item: &'a T) -> Result<&'a T, Errors> { T::validate(item).map(|()| item) }
    1 ['a, T: Validate + ?Sized] &'a mut T => fn(item: &'a mut T) -> Result<&'a mut T, Errors> {
        T::validate(item).map(|()| item)
    }
    2 [T: Validate] T => fn(item: T) -> Result<T, Errors> { T::validate(&item).map(|()| item) }
}
