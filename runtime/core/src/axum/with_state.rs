//! Extractors for types with a context or async rules.

use super::{
    extractors::{Form, Headers, Json, Path, Query},
    headers,
    media_type::MediaType,
    problem::{Place, Problem},
    received,
};
use crate::calls::state::{FromState, Received};
use ::axum::{
    extract::{FromRequest, FromRequestParts, OptionalFromRequest, Request},
    http::request::Parts,
};
use core::ops::{Deref, DerefMut};

/// Runs another extractor with the type's context, which it takes from the router's state by `FromRef`, and runs the
/// type's async rules.
///
/// It wraps [`Json`], [`Form`], [`Submitted`](super::Submitted), [`Query`], [`Path`] or [`Headers`].
///
/// ```
/// use axum::{Router, routing::post};
/// use pipewright::{axum::{Json, WithState}, prelude::*};
///
/// #[derive(Clone)]
/// struct Plan {
///     seats: u32,
/// }
///
/// #[derive(Schema)]
/// #[rules(context = Plan)]
/// struct Team {
///     #[rules(max = ctx.seats)]
///     size: u32,
/// }
///
/// async fn create(WithState(Json(team)): WithState<Json<Team>>) -> String {
///     format!("{} seats", team.size)
/// }
///
/// let app: Router = Router::new().route("/teams", post(create)).with_state(Plan { seats: 5 });
/// ```
#[derive(Clone, Copy, Debug)]
pub struct WithState<E>(pub E);

async fn read<T: FromState<S>, S>(received: Received, state: &S, place: Place) -> Result<T, Problem> {
    T::__read(received, state).await.map_err(|errors| Problem::from(errors).placed(place))
}

impl<T: FromState<S>, S: Send + Sync> FromRequest<S> for WithState<Json<T>> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        let body = Received::Json(received::body(request, MediaType::Json).await?);
        read(body, state, Place::Body).await.map(Json).map(Self)
    }
}

impl<T: FromState<S>, S: Send + Sync> OptionalFromRequest<S> for WithState<Json<T>> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Option<Self>, Problem> {
        let Some(body) = received::optional_json(request).await? else { return Ok(None) };
        read(body, state, Place::Body).await.map(Json).map(Self).map(Some)
    }
}

impl<T: FromState<S>, S: Send + Sync> FromRequest<S> for WithState<Form<T>> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        let place = received::place_of_form(&request);
        let text = received::form_text(&received::form(request).await?)?;
        read(text, state, place).await.map(Form).map(Self)
    }
}

impl<T: FromState<S>, S: Send + Sync> FromRequestParts<S> for WithState<Query<T>> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Problem> {
        read(received::query(&parts.uri), state, Place::Query).await.map(Query).map(Self)
    }
}

impl<T: FromState<S>, S: Send + Sync> FromRequestParts<S> for WithState<Path<T>> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Problem> {
        let params = received::path(parts).await?;
        read(params, state, Place::Path).await.map(Path).map(Self)
    }
}

impl<T: FromState<S>, S: Send + Sync> FromRequestParts<S> for WithState<Headers<T>> {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, state: &S) -> Result<Self, Problem> {
        let selected = headers::select(&parts.headers, T::__describe())?;
        T::__read(selected, state).await.map(Headers).map(Self).map_err(headers::problem)
    }
}

impl<E> Deref for WithState<E> {
    type Target = E;

    fn deref(&self) -> &E {
        &self.0
    }
}

impl<E> DerefMut for WithState<E> {
    fn deref_mut(&mut self) -> &mut E {
        &mut self.0
    }
}
