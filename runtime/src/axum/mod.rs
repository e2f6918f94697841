//! Extractors for axum that hand a handler a parsed, cleaned and validated value, or answer with every fault.
//!
//! ```
//! use axum::{Router, routing::post};
//! use pipewright::{axum::Json, prelude::*};
//!
//! #[derive(Schema)]
//! struct Signup {
//!     #[rules(trim, lower, email)]
//!     email: String,
//! }
//!
//! async fn sign_up(Json(signup): Json<Signup>) -> String {
//!     signup.email
//! }
//!
//! let app: Router = Router::new().route("/signup", post(sign_up));
//! ```
//!
//! A refused request is answered with a [`Problem`]. The size of a body is limited by axum's
//! [`DefaultBodyLimit`](::axum::extract::DefaultBodyLimit).

mod media_type;
mod problem;

pub use problem::Problem;

use crate::{
    calls::schema::Schema,
    schema::{
        error::{Error, Errors},
        traits::Parse,
    },
};
use ::axum::{
    body::Bytes,
    extract::{FromRequest, FromRequestParts, Request},
    http::{Method, StatusCode, Uri, header::CONTENT_TYPE, request::Parts},
    response::{IntoResponse, Response},
};
use core::ops::{Deref, DerefMut};
use media_type::MediaType;
use serde::Serialize;

/// A body of type `application/json` or `application/*+json`, read as
/// [`from_json_bytes`](Schema::from_json_bytes) reads it.
///
/// As a response it is its value in JSON, so one import serves both directions.
#[derive(Clone, Copy, Debug)]
pub struct Json<T>(pub T);

/// The query string, read as [`from_form`](Schema::from_form) reads it.
#[derive(Clone, Copy, Debug)]
pub struct Query<T>(pub T);

/// A body of type `application/x-www-form-urlencoded`, read as [`from_form`](Schema::from_form) reads it.
///
/// For `GET` and `HEAD` it is the query string, which is where a browser puts the form.
#[derive(Clone, Copy, Debug)]
pub struct Form<T>(pub T);

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        let body = body(request, state, MediaType::Json).await?;
        Ok(Self(T::from_json_bytes(&body)?))
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        Ok(Self(query(&parts.uri)?))
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        if matches!(*request.method(), Method::GET | Method::HEAD) {
            return Ok(Self(query(request.uri())?));
        }
        let body = body(request, state, MediaType::Form).await?;
        let text = str::from_utf8(&body)
            .map_err(|_| Errors::from(Error::new("encoding").with_message("is not valid UTF-8")))?;
        Ok(Self(T::from_form(text)?))
    }
}

fn query<T: for<'de> Parse<'de>>(uri: &Uri) -> Result<T, Errors> {
    T::from_form(uri.query().unwrap_or_default())
}

async fn body<S: Send + Sync>(request: Request, state: &S, media_type: MediaType) -> Result<Bytes, Problem> {
    if !media_type.accepts(request.headers()) {
        let expected = media_type.name();
        let error = Error::new("type").with_message(format!("must be sent as {expected}, uncompressed"));
        return Err(Problem::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, error.with_param("expected", expected)));
    }
    Bytes::from_request(request, state).await.map_err(|rejection| match rejection.status() {
        status @ StatusCode::PAYLOAD_TOO_LARGE => {
            Problem::new(status, Error::new("limit").with_message("is larger than this server accepts"))
        }
        _ => Problem::new(StatusCode::BAD_REQUEST, Error::new("io").with_message("did not arrive whole")),
    })
}

impl<T: Serialize> IntoResponse for Json<T> {
    fn into_response(self) -> Response {
        match serde_json::to_vec(&self.0) {
            Ok(body) => ([(CONTENT_TYPE, MediaType::Json.name())], body).into_response(),
            Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
        }
    }
}

macro_rules! wrappers {
    ($($wrapper:ident)*) => {$(
        impl<T> Deref for $wrapper<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }

        impl<T> DerefMut for $wrapper<T> {
            fn deref_mut(&mut self) -> &mut T {
                &mut self.0
            }
        }
    )*};
}
wrappers!(Json Query Form);
