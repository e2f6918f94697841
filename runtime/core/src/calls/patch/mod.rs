//! Applies a merge patch (RFC 7396). Each type merges itself, in `Parse::__read_patch`.

mod read_only;

use super::asynchronous::Outcome;
use crate::{
    collect::Collect,
    schema::{
        error::{Error, Errors, Segment, kinds},
        input::{Input, Scanner},
        limits::Limits,
        read::Reader,
        traits::{Parse, Patching, Validate, of_type},
    },
    shared_sort,
};
use alloc::borrow::Cow;
use core::marker::PhantomData;

/// `old` with the patch `text` merged in, cleaned and checked.
pub fn patched<'de, T: Parse<'de, C>, C: ?Sized>(old: T, text: &'de str, context: &C) -> Result<T, Errors> {
    let (value, result) = patch(old, text, context);
    result.and_then(|()| value.ok_or_else(|| kinds::INVALID.error().into()))
}

/// As [`patched`], and gives the value beside errors that may be pending.
pub fn patch<'de, T: Parse<'de, C>, C: ?Sized>(old: T, text: &'de str, context: &C) -> Outcome<T> {
    let mut reader = Reader::new(Input::Json(Scanner::new(Cow::Borrowed(text))), Limits::new().caps);
    read_only::refuse(&mut reader, T::describe_wire());
    let value = T::__read_patch(Some(old), &mut reader, context);
    let result = reader.finish(value.as_ref().map(drop));
    (value, result.map_err(without_consequences).map_err(of_type::<T, C>))
}

/// Drops the other errors of a value that may not be given at all.
#[cfg_attr(debug_assertions, inline)]
fn without_consequences(errors: Errors) -> Errors {
    let is_refusal = |error: &Error| error.is(&kinds::READ_ONLY);
    let mut refused: Vec<Vec<_>> = errors
        .iter()
        .filter(|error| is_refusal(error))
        .map(|error| error.path().parts().map(Segment::as_text).collect_vec())
        .collect_vec();
    shared_sort::sort_by(&mut refused, Ord::cmp);
    let stays = |error: &&Error| {
        let path = error.path().parts().map(Segment::as_text).collect_vec();
        let ends_call = error.has_code_of(&kinds::SYNTAX) || error.has_code_of(&kinds::TOO_DEEP);
        is_refusal(error)
            || ends_call
            || !refused[..refused.partition_point(|other| *other <= path)]
                .last()
                .is_some_and(|above| path.starts_with(above))
    };
    Errors(errors.iter().filter(stays).cloned().collect_vec())
}

/// Tells what a patch does to a `T`, whether or not that has a schema.
pub struct PatchingOf<T: ?Sized, C: ?Sized>(PhantomData<fn(&T, &C)>);

// An inherent constant wins over a trait's where its bounds hold.
impl<T: Validate<C> + ?Sized, C: ?Sized> PatchingOf<T, C> {
    /// What the type says.
    pub const PATCHING: Patching = T::__PATCHING;
}

/// The answer for every other type.
pub trait NoSchema {
    /// Other code reads it, as a whole.
    const PATCHING: Patching = Patching::Replaced;
}

impl<T: ?Sized, C: ?Sized> NoSchema for PatchingOf<T, C> {}

/// A value that a patch can be applied to.
#[diagnostic::on_unimplemented(
    message = "`patch` needs `{Self}` to be `Clone`",
    label = "a patch is applied to a copy",
    note = "derive `Clone` for it"
)]
pub trait Patchable {
    /// The copy.
    fn __copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Patchable for T {
    fn __copy(&self) -> Self {
        self.clone()
    }
}

/// A type that says `patch`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not take patches",
    label = "add `#[rules(patch)]` to this type"
)]
pub trait SaysPatch {}
