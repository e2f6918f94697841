//! Takes a part of a request out of it, as it was sent.

use super::{
    media_type::MediaType,
    problem::{Place, Problem},
};
use crate::{
    calls::state::Received,
    schema::error::{Error, Param, Segment, kinds},
};
use ::axum::{
    body::Bytes,
    extract::{FromRequest, FromRequestParts, RawPathParams, Request, rejection::RawPathParamsRejection},
    http::{HeaderMap, Method, StatusCode, Uri, request::Parts},
};

pub fn query(uri: &Uri) -> Received {
    Received::Form(uri.query().unwrap_or_default().to_owned())
}

pub async fn path(parts: &mut Parts) -> Result<Received, Problem> {
    let pairs = match RawPathParams::from_request_parts(parts, &()).await {
        Ok(params) => params.iter().map(|(name, value)| (name.to_owned(), value.to_owned())).collect(),
        Err(RawPathParamsRejection::InvalidUtf8InPathParam(_)) => {
            return Err(Problem::from(not_utf8()).placed(Place::Path));
        }
        Err(_) => Vec::new(),
    };
    Ok(Received::Path(pairs))
}

/// For `GET` and `HEAD` a form is in the query string.
pub fn place_of_form(request: &Request) -> Place {
    if matches!(*request.method(), Method::GET | Method::HEAD) { Place::Query } else { Place::Body }
}

pub async fn form(request: Request) -> Result<Bytes, Problem> {
    match place_of_form(&request) {
        Place::Query => Ok(Bytes::copy_from_slice(request.uri().query().unwrap_or_default().as_bytes())),
        _ => body(request, MediaType::Form).await,
    }
}

pub fn form_text(bytes: &[u8]) -> Result<Received, Error> {
    str::from_utf8(bytes).map(|text| Received::Form(text.to_owned())).map_err(|_| not_utf8())
}

pub fn not_utf8() -> Error {
    kinds::ENCODING.with("encoding", Param::text("UTF-8"))
}

pub fn header_not_utf8(name: &str) -> Error {
    not_utf8().under(Segment::key(name))
}

pub async fn body(request: Request, media_type: MediaType) -> Result<Bytes, Problem> {
    check_type(request.headers(), media_type)?;
    bytes(request).await
}

/// `None` for an empty body, whatever its headers say.
pub async fn optional_json(request: Request) -> Result<Option<Received>, Problem> {
    let is_json = check_type(request.headers(), MediaType::Json);
    let bytes = bytes(request).await?;
    if bytes.is_empty() { Ok(None) } else { is_json.map(|()| Some(Received::Json(bytes))) }
}

fn check_type(headers: &HeaderMap, media_type: MediaType) -> Result<(), Problem> {
    let error = || kinds::MEDIA_TYPE.with("expected", Param::text(media_type.name()));
    if media_type.accepts(headers) {
        Ok(())
    } else {
        Err(Problem::from(error()).with_status(StatusCode::UNSUPPORTED_MEDIA_TYPE))
    }
}

async fn bytes(request: Request) -> Result<Bytes, Problem> {
    Bytes::from_request(request, &()).await.map_err(|rejection| match rejection.status() {
        status @ StatusCode::PAYLOAD_TOO_LARGE => Problem::from(kinds::BODY_TOO_LARGE.error()).with_status(status),
        _ => Problem::from(kinds::BROKEN_BODY.error()).with_status(StatusCode::BAD_REQUEST),
    })
}
