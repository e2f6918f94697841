//! Several extractors with one answer.

use super::problem::Problem;
use ::axum::{
    extract::{FromRequest, FromRequestParts, Request},
    http::request::Parts,
};

/// Runs a tuple of this module's extractors, and answers with the errors of all of them.
///
/// Each error has `"in"`: `"path"`, `"query"`, `"header"` or `"body"`. The one that reads the body comes last.
///
/// ```
/// use axum::{Router, routing::put};
/// use pipewright::axum::{All, Json, Path};
///
/// async fn rate(All((Path(id), Json(stars))): All<(Path<u32>, Json<u8>)>) -> String {
///     format!("{stars} stars for {id}")
/// }
///
/// let app: Router = Router::new().route("/books/{id}/stars", put(rate));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct All<T>(pub T);

macro_rules! tuples {
    ($($($type:ident $value:ident)*;)*) => {$(
        impl<S: Send + Sync, $($type,)* Last> FromRequestParts<S> for All<($($type,)* Last,)>
        where
            $($type: FromRequestParts<S, Rejection = Problem> + Send,)*
            Last: FromRequestParts<S, Rejection = Problem>,
        {
            type Rejection = Problem;

            async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Problem> {
                $(let $value = $type::from_request_parts(parts, state).await;)*
                let last = Last::from_request_parts(parts, state).await;
                tuples!(@joined $($value)* last)
            }
        }

        impl<S: Send + Sync, $($type,)* Last> FromRequest<S> for All<($($type,)* Last,)>
        where
            $($type: FromRequestParts<S, Rejection = Problem> + Send,)*
            Last: FromRequest<S, Rejection = Problem>,
        {
            type Rejection = Problem;

            #[allow(unused_mut, reason = "a tuple of one reads no parts")]
            async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
                let (mut parts, body) = request.into_parts();
                $(let $value = $type::from_request_parts(&mut parts, state).await;)*
                let last = Last::from_request(Request::from_parts(parts, body), state).await;
                tuples!(@joined $($value)* last)
            }
        }
    )*};
    (@joined $($value:ident)*) => {
        match ($($value,)*) {
            ($(Ok($value),)*) => Ok(Self(($($value,)*))),
            ($($value,)*) => Err(Problem::joined([$($value.err()),*].into_iter().flatten().collect())),
        }
    };
}

tuples! {
    ;
    A a;
    A a B b;
    A a B b C c;
    A a B b C c D d;
    A a B b C c D d E e;
}
