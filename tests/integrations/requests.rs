//! Sends requests to a router.

use axum::{
    Router,
    body::Body,
    http::{HeaderMap, Request},
};
use serde_json::Value;
use tower::ServiceExt;

pub const JSON: (&str, &str) = ("content-type", "application/json");
pub const FORM: (&str, &str) = ("content-type", "application/x-www-form-urlencoded");

pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
}

impl Answer {
    /// The status, then each error's members with these names, or else the body.
    pub fn shown(&self, names: &[&str]) -> String {
        let problem: Value = self.text.parse().unwrap_or_default();
        let Some(errors) = problem["errors"].as_array() else { return format!("{} {}", self.status, self.text) };
        assert_eq!(problem["status"], self.status);
        let shown =
            |error: &Value| names.iter().map(|name| error[name].as_str().unwrap_or("-")).collect::<Vec<_>>().join(":");
        format!("{} {}", self.status, errors.iter().map(shown).collect::<Vec<_>>().join(" "))
    }
}

pub async fn post(app: &Router, uri: &str, headers: &[(&str, &str)], body: &str) -> Answer {
    let request = headers.iter().fold(Request::post(uri), |request, (name, value)| request.header(*name, *value));
    let (parts, body) =
        app.clone().oneshot(request.body(Body::from(body.to_owned())).unwrap()).await.unwrap().into_parts();
    let text = String::from_utf8(axum::body::to_bytes(body, usize::MAX).await.unwrap().into()).unwrap();
    Answer { status: parts.status.as_u16(), headers: parts.headers, text }
}
