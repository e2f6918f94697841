//! The answer to a refused request.

use crate::schema::error::kinds;
use crate::schema::error::{Error, Errors};
use ::axum::{
    http::{StatusCode, header::CONTENT_TYPE},
    response::{IntoResponse, Response},
};
use core::fmt;
use serde_json::json;

/// Every error repeats its path, so one long key above many faults could make a small request's answer huge.
const MAX_LISTED_BYTES: usize = 512 << 10;

/// Why a request was refused. As a response it is RFC 9457 `application/problem+json`, with the list under `errors`.
///
/// | Status | Cause |
/// |---|---|
/// | 422 | the value has faults |
/// | 400 | bad syntax or encoding, or a body that broke off |
/// | 415 | another content type, or a compressed body |
/// | 413 | a body over the limit |
///
/// [`Errors`] converts into one, so a handler that returns `Result<_, Problem>` can use `?` on any call of
/// [`Schema`](crate::Schema).
#[derive(Clone, Debug)]
pub struct Problem {
    status: StatusCode,
    errors: Errors,
}

impl Problem {
    pub(super) fn new(status: StatusCode, error: Error) -> Self {
        Self { status, errors: error.into() }
    }

    /// The status that the response has.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// Every fault of the request.
    pub fn errors(&self) -> &Errors {
        &self.errors
    }

    fn detail(&self) -> &'static str {
        match self.status {
            StatusCode::BAD_REQUEST => "The request cannot be read.",
            StatusCode::PAYLOAD_TOO_LARGE => "The request's body is too large.",
            StatusCode::UNSUPPORTED_MEDIA_TYPE => "The request's body has the wrong content type.",
            _ => "The request has values that are not valid.",
        }
    }
}

impl From<Errors> for Problem {
    fn from(errors: Errors) -> Self {
        let is_unreadable =
            errors.iter().any(|error| error.has_code_of(&kinds::SYNTAX) || error.has_code_of(&kinds::ENCODING));
        Self { status: if is_unreadable { StatusCode::BAD_REQUEST } else { StatusCode::UNPROCESSABLE_ENTITY }, errors }
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let (mut listed, mut size) = (Vec::new(), 0);
        for error in &self.errors {
            if size > MAX_LISTED_BYTES {
                listed.push(json!(Error::new("limit").with_message("has more errors than fit in this answer")));
                break;
            }
            let error = json!(error);
            size += error.to_string().len();
            listed.push(error);
        }
        let body = json!({
            "type": "about:blank",
            "title": self.status.canonical_reason(),
            "status": self.status.as_u16(),
            "detail": self.detail(),
            "errors": listed,
        });
        (self.status, [(CONTENT_TYPE, "application/problem+json")], body.to_string()).into_response()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.errors.fmt(f)
    }
}

impl core::error::Error for Problem {}
