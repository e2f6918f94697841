//! Reads a part of a request with a context from a router's state.
//!
//! A public type may have a private context, so no associated type can name it. The derive's impl keeps it inside.

use super::asynchronous::{AsyncRules, Settle, caught};
use crate::{
    schema::{
        asking::{Asking, SendFuture},
        description::{Body, Style, Type},
        error::{Error, Errors, Segment},
        input::{Dialect, Input, Node, Tape},
        limits::Limits,
        sources::pairs,
        traits::{Parse, read_coerced},
    },
    specialise::Specialiser,
};
use axum::{body::Bytes, extract::FromRef};
use core::ops::Deref;

/// A part of a request, not yet parsed.
pub enum Received {
    /// A JSON body.
    Json(Bytes),
    /// A form or a query string.
    Form(String),
    /// Names that do not nest, with their values.
    Flat(Vec<(String, String)>),
    /// A route's parameters.
    Path(Vec<(String, String)>),
}

impl Received {
    pub(crate) fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(&self, limits: Limits<C>) -> Result<T, Errors> {
        match self {
            Self::Json(bytes) => limits.from_json_bytes(bytes),
            Self::Form(text) => limits.from_form(text),
            Self::Flat(named) => pairs::read_flat(limits, named),
            Self::Path(named) => read_path(limits, named),
        }
    }
}

/// A struct or a map takes the parameters by name, a tuple or a list in order, and any other type the only one.
fn read_path<T: for<'de> Parse<'de, C>, C: ?Sized>(limits: Limits<C>, named: &[(String, String)]) -> Result<T, Errors> {
    match (T::describe_wire().unwrapped(true).ty, named) {
        (Type::Tuple(_) | Type::List { .. } | Type::Struct(Body { style: Style::Tuple, .. }), _) => {
            let numbered: Vec<_> =
                named.iter().enumerate().map(|(index, (_, value))| (index.to_string(), value)).collect();
            let by_name = |error: Error| {
                let mut path: Vec<_> = error.path().parts().cloned().collect();
                if let Some((name, _)) = path.first().and_then(|first| named.get(first.as_text().err()?)) {
                    path[0] = Segment::key(name);
                }
                error.with_segments(path)
            };
            pairs::read_flat(limits, &numbered).map_err(|errors| errors.map(by_name))
        }
        (Type::Scalar(_) | Type::Enum(_) | Type::Opaque { .. }, [(name, value)]) => {
            let input = Input::Tape(Tape::of(vec![Node::Text(value)], Dialect::default()));
            read_coerced(limits, input).map_err(|errors| errors.map(|error| error.under(Segment::key(name))))
        }
        _ => pairs::read_flat(limits, named),
    }
}

/// A type that `WithState` can read, given the state `S`. The second parameter is as that of `Described`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot get its context from the state `{S}`",
    note = "the context must be `FromRef<{S}>`, `Send` and `Sync`",
    note = "for a list or map of a type with a context, derive `Schema` for a newtype around it"
)]
pub trait FromState<S, const IS_REDUNDANT: bool = false>: Sized {
    #[doc(hidden)]
    fn __describe() -> Type;

    #[doc(hidden)]
    fn __read(received: Received, state: &S) -> impl Future<Output = Result<Self, Errors>> + Send;
}

#[diagnostic::do_not_recommend]
impl<T: for<'de> Parse<'de>, S> FromState<S> for T {
    fn __describe() -> Type {
        T::describe_wire()
    }

    #[allow(clippy::manual_async_fn, reason = "an async fn would hold the state, which need not be `Sync`")]
    fn __read(received: Received, _: &S) -> impl Future<Output = Result<Self, Errors>> + Send {
        async move { received.read(Limits::new()) }
    }
}

/// A context that has been taken from the state.
pub type Taken<C> = Box<dyn Deref<Target = C> + Send + Sync>;

/// A context that the state `S` gives. The derive asks this of every context, so it has no supertrait and
/// allows one with no size.
pub trait InState<S> {
    /// The context.
    fn take(state: &S) -> Taken<Self>;
}

#[diagnostic::do_not_recommend]
impl<C: FromRef<S> + Send + Sync + 'static, S> InState<S> for C {
    fn take(state: &S) -> Taken<Self> {
        Box::new(Box::new(C::from_ref(state)))
    }
}

/// Reads a type that has no async rules.
pub async fn read_with<T: for<'de> Parse<'de, C>, C: ?Sized>(
    received: Received,
    context: Taken<C>,
) -> Result<T, Errors> {
    received.read(Limits::new().with(&**context))
}

/// A call with async rules, whose future is `Send`.
pub type SendCall<'q, T> = Settle<T, SendFuture<'q>>;

/// Starts reading a type that says `async`.
pub fn start<'q, T, C: ?Sized, const IS_SEND: bool>(
    received: &Received,
    context: &'q C,
    _: IsSend<IS_SEND>,
) -> SendCall<'q, T>
where
    T: for<'de> Parse<'de, Asking<'q, C>> + AsyncRules,
{
    const { assert!(IS_SEND, "axum needs async rules that are `Send`; hold nothing such as an `Rc` across an `.await`") };
    Settle::start(context, |asking| caught::<T, _>(asking, |limits| received.read(limits)))
}

/// Whether all of a type's async rules are `Send`.
pub struct IsSend<const IS_SEND: bool>;

#[doc(hidden)]
impl<F: Future + Send> Specialiser<F, 0> {
    pub fn is_send(&self) -> IsSend<true> {
        IsSend
    }
}

#[doc(hidden)]
impl<F: Future> Specialiser<F, 1> {
    pub fn is_send(&self) -> IsSend<false> {
        IsSend
    }
}
