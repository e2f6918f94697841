//! The description of a type, whatever context it takes.

use crate::schema::{description::Type, traits::Validate};
use core::marker::PhantomData;

/// A type with a schema, with or without a context or async rules. Exports and forms ask for no more.
///
/// `#[derive(Schema)]` implements it, and nothing else can. The parameter is not for users.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no schema that can be exported",
    label = "derive `Schema` for this type",
    note = "for a list or map of a type with a context or async rules, derive it for a newtype around that list"
)]
pub trait Described<const IS_REDUNDANT: bool = false> {
    #[doc(hidden)]
    fn __describe() -> Type;
}

#[diagnostic::do_not_recommend]
impl<T: Validate + ?Sized> Described for T {
    #[doc(hidden)]
    fn __describe() -> Type {
        T::describe_wire()
    }
}

/// Tells whether a declared context is an alias of `()`. The derive's impl would then overlap with the one above.
pub struct IsUnit<C: ?Sized>(PhantomData<C>);

// An inherent constant wins over a trait's.
impl IsUnit<()> {
    /// True for `()`.
    pub const IS_UNIT: bool = true;
}

/// The answer for every other type.
pub trait NotUnit {
    /// False for any other type.
    const IS_UNIT: bool = false;
}

impl<C: ?Sized> NotUnit for IsUnit<C> {}
