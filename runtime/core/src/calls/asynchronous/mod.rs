//! The `_async` calls.
//!
//! A value is read and checked once, synchronously. Each async rule that is met leaves a future with copies of the
//! values that it names, and a pending error that gets its path and location as any error does. `settle` then runs the
//! futures, and drops the errors of those that hold.

mod settle;

pub use settle::Settle;

use crate::{
    schema::{
        asking::{Answer, Asking, Labels, LocalFuture, Question, SendFuture},
        description::Type,
        dispatch::Field,
        error::{Collector, Errors},
        limits::Limits,
        read::Reader,
        rules::Fingerprint,
        traits::{Parse, Validate},
    },
    specialise::{Specialiser, cases, type_error},
};
use core::{cell::Cell, marker::PhantomData};

/// A value if all of it parsed, and the errors, of which some may be pending.
pub type Outcome<T> = (Option<T>, Result<(), Errors>);

/// A type that says `async`.
pub trait AsyncRules {
    /// Never run. It awaits each async rule in the type, and so is `Send` just when they all are.
    fn __await_all() -> impl Future<Output = ()>;
}

/// A second context for a type that says `async`. With only one, the compiler would infer it for a `_with` call, and
/// report a mismatch of types in place of the advice on `Validate`.
pub enum NotAsync {}

/// An argument of a call that is never made.
pub fn unreached<T>() -> T {
    type_error()
}

/// A value that an async rule can keep.
#[diagnostic::on_unimplemented(
    message = "an async rule keeps a copy of each value that it names, and `{Self}` is not `Clone`",
    label = "this rule may run after the value has been dropped for another field's fault",
    note = "derive `Clone` for it"
)]
pub trait Copied {
    /// The copy.
    fn copy_of(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copied for T {
    fn copy_of(&self) -> Self {
        self.clone()
    }
}

cases! { await_all:
    0 [T: AsyncRules, C: ?Sized] Field<T, C> => fn() -> impl Future<Output = ()> + use<T, C> { Box::pin(T::__await_all()) }
    1 [T: ?Sized, C: ?Sized] Field<T, C> => fn() -> core::future::Ready<()> { core::future::ready(()) }
}

/// Defines the methods that differ by whether a future is `Send`.
macro_rules! modes {
    ($($priority:literal [$($bound:tt)*] $variant:ident $boxed:ident;)*) => {$(
        #[doc(hidden)]
        impl<F: Future + $($bound)*> Specialiser<F, $priority> {
            pub fn ask<'q, C: ?Sized>(&self, rule: F, asking: &Asking<'q, C>, errors: &mut Collector, labels: Labels)
            where
                F: Future<Output = Answer> + 'q,
            {
                let mut questions = asking.questions.borrow_mut();
                errors.add_pending(questions.len());
                questions.push((Question::$variant(Box::pin(rule)), labels));
            }

            pub fn start<'q, T, C: ?Sized>(
                &self,
                context: &'q C,
                call: impl FnOnce(&Asking<'q, C>) -> Outcome<T>,
            ) -> Settle<T, $boxed<'q>> {
                Settle::start(context, call)
            }
        }
    )*};
}

modes! {
    0 [Send] Send SendFuture;
    1 [] Local LocalFuture;
}

/// Reads a `T` and leaves it in the context, since a call gives no value beside errors, even pending ones.
pub struct Caught<T>(PhantomData<T>);

pub struct Catcher<'a, T, C> {
    context: &'a C,
    value: Cell<Option<T>>,
}

impl<T: Validate<C>, C> Validate<Catcher<'_, T, C>> for Caught<T> {
    fn fingerprint(&self, _: &Catcher<T, C>, _: &mut Fingerprint) {}

    fn describe_wire() -> Type {
        T::describe_wire()
    }
}

impl<'de, T: Parse<'de, C>, C> Parse<'de, Catcher<'_, T, C>> for Caught<T> {
    fn read_from(reader: &mut Reader<'de>, catcher: &Catcher<T, C>) -> Option<Self> {
        let value = T::read_from(reader, catcher.context);
        let caught = value.as_ref().map(|_| Self(PhantomData));
        catcher.value.set(value);
        caught
    }
}

/// The outcome of a call that parses.
pub fn caught<T, C>(context: &C, call: impl FnOnce(Limits<Catcher<T, C>>) -> Result<Caught<T>, Errors>) -> Outcome<T> {
    let catcher = Catcher { context, value: Cell::new(None) };
    let result = call(Limits::new().with(&catcher)).map(drop);
    (catcher.value.into_inner(), result)
}

/// The outcome of a call that only checks.
pub fn checked<C>(context: &C, call: impl FnOnce(Limits<C>) -> Result<(), Errors>) -> Outcome<()> {
    (Some(()), call(Limits::new().with(context)))
}
