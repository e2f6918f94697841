//! The extractors for each part of a request.

use super::{
    headers,
    media_type::MediaType,
    problem::{Place, Problem},
    received,
};
use crate::{
    calls::state::Received,
    schema::{limits::Limits, traits::Parse},
};
use ::axum::{
    extract::{FromRequest, FromRequestParts, OptionalFromRequest, Request},
    http::{StatusCode, header::CONTENT_TYPE, request::Parts},
    response::{IntoResponse, Response},
};
use core::ops::{Deref, DerefMut};
use serde::Serialize;

/// A body of type `application/json` or `application/*+json`, read as
/// [`from_json_bytes`](crate::Schema::from_json_bytes) reads it.
///
/// `Option<Json<T>>` is `None` for an empty body, and for nothing else. As a response it is its value in JSON, so one
/// import serves both directions.
#[derive(Clone, Copy, Debug)]
pub struct Json<T>(pub T);

/// The query string, read as [`from_form`](crate::Schema::from_form) reads it.
#[derive(Clone, Copy, Debug)]
pub struct Query<T>(pub T);

/// A body of type `application/x-www-form-urlencoded`, read as [`from_form`](crate::Schema::from_form) reads it.
///
/// For `GET` and `HEAD` it is the query string, which is where a browser puts the form.
#[derive(Clone, Copy, Debug)]
pub struct Form<T>(pub T);

/// The route's parameters, coerced as a query's are.
///
/// A struct takes them by name, a tuple in order, and a type such as `u32` the only one.
#[derive(Clone, Copy, Debug)]
pub struct Path<T>(pub T);

/// The headers that the fields name, coerced as a query's values are.
///
/// The field `x_api_key` or `xApiKey` is the header `x-api-key`. A repeated header is a list.
#[derive(Clone, Copy, Debug)]
pub struct Headers<T>(pub T);

fn read<T: for<'de> Parse<'de>>(received: &Received, place: Place) -> Result<T, Problem> {
    received.read(Limits::new()).map_err(|errors| Problem::from(errors).placed(place))
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequest<S> for Json<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        read(&Received::Json(received::body(request, MediaType::Json).await?), Place::Body).map(Self)
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> OptionalFromRequest<S> for Json<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Option<Self>, Problem> {
        received::optional_json(request).await?.map(|body| read(&body, Place::Body).map(Self)).transpose()
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequest<S> for Form<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        let place = received::place_of_form(&request);
        read(&received::form_text(&received::form(request).await?)?, place).map(Self)
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequestParts<S> for Query<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        read(&received::query(&parts.uri), Place::Query).map(Self)
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequestParts<S> for Path<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        read(&received::path(parts).await?, Place::Path).map(Self)
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequestParts<S> for Headers<T> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Problem> {
        headers::select(&parts.headers, T::describe_wire())?.read(Limits::new()).map(Self).map_err(headers::problem)
    }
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
wrappers!(Json Query Form Path Headers);
