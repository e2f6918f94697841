//! The answer to a refused request.

use crate::schema::error::{Error, Errors, Translate, kinds};
use ::axum::{
    Extension,
    http::{StatusCode, header::CONTENT_TYPE},
    response::{IntoResponse, Response},
};
use core::fmt;
use serde_json::json;

/// Every error repeats its path, so one long key above many errors could make a small request's answer huge.
const MAX_LISTED_BYTES: usize = 512 << 10;

/// Why a request was refused. As a response it is RFC 9457 `application/problem+json`, with the list under `errors`.
///
/// | Status | Cause |
/// |---|---|
/// | 422 | the value has errors |
/// | 400 | bad syntax or encoding, or a body that broke off |
/// | 415 | another content type, or a compressed body |
/// | 413 | a body over the limit |
/// | 503 | a `?` in an async rule failed |
///
/// [`Errors`] and [`Error`] convert into one, so a handler that returns `Result<_, Problem>` can use `?` on any call of
/// [`Schema`](crate::Schema). The response has the problem among its extensions, where a layer can log its cause.
#[derive(Clone, Debug)]
pub struct Problem {
    status: StatusCode,
    errors: Errors,
    place: Place,
    /// That of each error, where several extractors answer at once.
    places: Vec<Place>,
    is_located: bool,
}

/// A part of a request.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    Path,
    Query,
    Header,
    Body,
}

impl Place {
    pub const NAMES: [&str; 4] = ["path", "query", "header", "body"];
}

impl Problem {
    /// The status that the response has.
    pub fn status(&self) -> StatusCode {
        self.status
    }

    /// Every error of the request.
    pub fn errors(&self) -> &Errors {
        &self.errors
    }

    /// The same problem with another status, such as 404 or 409.
    #[must_use]
    pub fn with_status(self, status: StatusCode) -> Self {
        Self { status, ..self }
    }

    /// The same problem with `line` and `column` in each error, as [`Errors::located`] has them: for an uploaded file.
    #[must_use]
    pub fn located(self) -> Self {
        Self { is_located: true, ..self }
    }

    /// The same problem, status included, with the messages that `translator` has.
    #[must_use]
    pub fn translate(&self, translator: &(impl Translate + ?Sized)) -> Self {
        Self { errors: self.errors.translate(translator), places: self.places.clone(), ..*self }
    }

    pub(super) fn placed(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// One problem for several, with the status of the gravest. A rule that could not be checked stands alone, and so
    /// does a status of the user's own, such as 401.
    pub(super) fn joined(mut problems: Vec<Self>) -> Self {
        use StatusCode as Code;
        let order =
            [Code::SERVICE_UNAVAILABLE, Code::PAYLOAD_TOO_LARGE, Code::UNSUPPORTED_MEDIA_TYPE, Code::BAD_REQUEST];
        let is_own = |problem: &Self| !order.contains(&problem.status) && problem.status != Code::UNPROCESSABLE_ENTITY;
        if let Some(index) = problems.iter().position(is_own) {
            return problems.swap_remove(index);
        }
        let gravest = order.into_iter().find(|status| problems.iter().any(|problem| problem.status == *status));
        if gravest == Some(Code::SERVICE_UNAVAILABLE) {
            problems.retain(|problem| Some(problem.status) == gravest);
        }
        let place_of = |problem: &Self, index: usize| problem.places.get(index).copied().unwrap_or(problem.place);
        let places = problems
            .iter()
            .flat_map(|problem| (0..problem.errors.len()).map(|index| place_of(problem, index)))
            .collect();
        let errors = Errors(problems.into_iter().flat_map(|problem| problem.errors).collect());
        Self {
            status: gravest.unwrap_or(Code::UNPROCESSABLE_ENTITY),
            errors,
            place: Place::Body,
            places,
            is_located: false,
        }
    }

    fn detail(&self) -> &'static str {
        match self.status {
            StatusCode::BAD_REQUEST => "The request cannot be read.",
            StatusCode::PAYLOAD_TOO_LARGE => "The request's body is too large.",
            StatusCode::UNSUPPORTED_MEDIA_TYPE => "The request's body has the wrong content type.",
            StatusCode::UNPROCESSABLE_ENTITY => "The request has values that are not valid.",
            _ => "The request was not carried out.",
        }
    }

    pub(super) fn body(&self) -> String {
        let (mut listed, mut size) = (Vec::new(), 0);
        for (index, error) in self.errors.iter().enumerate() {
            let is_cut = size > MAX_LISTED_BYTES;
            let mut shown = if is_cut { json!(kinds::ANSWER_TOO_LARGE.error()) } else { json!(error) };
            if let Some(place) = self.places.get(index) {
                shown["in"] = Place::NAMES[*place as usize].into();
            }
            if self.is_located {
                shown["line"] = error.location().map(|location| location.line).into();
                shown["column"] = error.location().map(|location| location.column).into();
            }
            size += shown.to_string().len();
            listed.push(shown);
            if is_cut {
                break;
            }
        }
        let body = json!({
            "type": "about:blank",
            "title": self.status.canonical_reason().unwrap_or_default(),
            "status": self.status.as_u16(),
            "detail": self.detail(),
            "errors": listed,
        });
        body.to_string()
    }

    /// The JSON Schema of the body.
    #[cfg(any(feature = "utoipa", feature = "schemars"))]
    pub(super) fn json_schema() -> serde_json::Value {
        let (text, place) = (json!({"type": "string"}), json!({"type": ["integer", "null"], "minimum": 1}));
        let error = json!({
            "type": "object",
            "properties": {
                "path": {"type": "string", "description": "Where the fault is, such as `items[0].qty`."},
                "pointer": {"type": "string", "description": "The same as a JSON Pointer."},
                "code": {"type": "string", "description": "The rule that failed, such as `min`."},
                "message": text,
                "params": {"type": "object", "description": "The rule's arguments."},
                "in": {"type": "string", "enum": Place::NAMES},
                "line": place,
                "column": place,
            },
            "required": ["path", "pointer", "code", "message", "params"],
        });
        json!({
            "description": "Why a request was refused (RFC 9457).",
            "type": "object",
            "properties": {
                "type": text,
                "title": text,
                "status": {"type": "integer"},
                "detail": text,
                "errors": {"type": "array", "items": error},
            },
            "required": ["type", "title", "status", "detail", "errors"],
        })
    }
}

impl From<Errors> for Problem {
    fn from(errors: Errors) -> Self {
        let is_unreadable = |error: &Error| error.has_code_of(&kinds::SYNTAX) || error.has_code_of(&kinds::ENCODING);
        let status = if errors.iter().any(|error| error.is(&kinds::UNAVAILABLE)) {
            StatusCode::SERVICE_UNAVAILABLE
        } else if errors.iter().any(is_unreadable) {
            StatusCode::BAD_REQUEST
        } else {
            StatusCode::UNPROCESSABLE_ENTITY
        };
        Self { status, errors, place: Place::Body, places: Vec::new(), is_located: false }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        Errors::from(error).into()
    }
}

impl IntoResponse for Problem {
    fn into_response(self) -> Response {
        let body = self.body();
        (self.status, [(CONTENT_TYPE, "application/problem+json")], Extension(self), body).into_response()
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.errors.fmt(f)
    }
}

impl core::error::Error for Problem {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.errors.source()
    }
}
