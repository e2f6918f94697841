//! The axum extractors.

use crate::support::*;
use axum::{
    Router,
    body::{Body, to_bytes},
    http::Request,
    routing::{any, get, post},
};
use pipewright::{
    axum::{Form, Json, Problem, Query},
    prelude::*,
};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use tower::ServiceExt;

const FORM: &str = "application/x-www-form-urlencoded";
const JSON: &str = "application/json";
const SALE: &str = r#"{"shop_name":"A","zip":"007","price":1}"#;

async fn send(method: &str, uri: &str, headers: &[(&str, &str)], body: impl Into<Body>) -> (u16, Value) {
    let app = Router::new()
        .route("/json", post(async |sale: Json<Sale>| Json(sale.zip.clone())))
        .route("/form", any(async |Form(sale): Form<Sale>| Json(sale.zip)))
        .route("/query", get(async |Query(sale): Query<Sale>| Json(sale.zip)))
        .route("/lists", post(async |Json(lists): Json<BTreeMap<String, Vec<u8>>>| Json(lists)))
        .route("/own", post(async |body: String| Ok::<_, Problem>(Json(u8::from_json(&body)?))));
    let request = headers.iter().fold(Request::builder(), |request, (name, value)| request.header(*name, *value));
    let response = app.oneshot(request.method(method).uri(uri).body(body.into()).unwrap()).await.unwrap();
    let status = response.status().as_u16();
    assert_eq!(response.headers()["content-type"], if status == 200 { JSON } else { "application/problem+json" });
    (status, serde_json::from_slice(&to_bytes(response.into_body(), 4 << 20).await.unwrap()).unwrap())
}

async fn post_as(content_type: &str, uri: &str, body: impl Into<Body>) -> (u16, Value) {
    send("POST", uri, &[("content-type", content_type)], body).await
}

#[tokio::test]
async fn each_extractor_gives_its_value() {
    let (form, accepted) = ("shop_name=A&zip=007&price=1", (200, json!("007")));
    for content_type in [JSON, "Application/JSON ; charset=utf-8", "application/merge-patch+json"] {
        assert_eq!(post_as(content_type, "/json", SALE).await, accepted);
    }
    assert_eq!(post_as(FORM, "/form", form).await, accepted);
    assert_eq!(send("GET", &format!("/form?{form}"), &[], "").await, accepted);
    assert_eq!(send("GET", &format!("/query?{form}"), &[], "").await, accepted);
}

#[tokio::test]
async fn faults_are_a_problem_document() {
    let error = json!({"path": "price", "pointer": "/price", "code": "min", "message": "must be at least 0", "params": {"min": 0}});
    let problem = json!({
        "type": "about:blank",
        "title": "Unprocessable Entity",
        "status": 422,
        "detail": "The request has values that are not valid.",
        "errors": [error],
    });
    assert_eq!(post_as(FORM, "/form", "shop_name=A&zip=1&price=-1").await, (422, problem));
    assert_eq!(send("GET", "/query", &[], "").await.1["errors"].as_array().unwrap().len(), 3);
    assert_eq!(post_as("text/plain", "/own", "300").await.0, 422);
}

#[tokio::test]
async fn what_cannot_be_read_is_400_and_keeps_the_faults_before_it() {
    let (status, problem) = post_as(JSON, "/json", "{\"zip\": 1, ").await;
    assert_eq!(
        (status, &problem["errors"][0]["code"], &problem["errors"][1]["code"]),
        (400, &json!("type"), &json!("syntax"))
    );
    assert_eq!(post_as(JSON, "/json", "").await.0, 400);
    assert_eq!(post_as(JSON, "/json", &b"\"\xE9\""[..]).await.0, 400);
    assert_eq!(post_as(FORM, "/form", &b"zip=\xE9"[..]).await.0, 400);
    assert_eq!(send("GET", "/query?zip=%E9", &[], "").await.0, 400);
}

#[tokio::test]
async fn another_content_type_is_415() {
    for content_type in ["text/plain", "text/plain; application/json", "application/jsonp", FORM] {
        assert_eq!(post_as(content_type, "/json", SALE).await.0, 415, "{content_type}");
    }
    assert_eq!(post_as(JSON, "/form", SALE).await.0, 415);
    assert_eq!(send("POST", "/json", &[], SALE).await.0, 415);
    assert_eq!(send("POST", "/json", &[("content-type", JSON), ("content-encoding", "gzip")], SALE).await.0, 415);
    assert_eq!(send("POST", "/json", &[("content-type", JSON), ("content-encoding", "Identity")], SALE).await.0, 200);
}

#[tokio::test]
async fn a_body_over_the_default_limit_is_413() {
    for (content_type, uri) in [(JSON, "/json"), (FORM, "/form")] {
        let (status, problem) = post_as(content_type, uri, " ".repeat(3 << 20)).await;
        assert_eq!((status, &problem["errors"][0]["code"]), (413, &json!("limit")));
    }
}

#[tokio::test]
async fn a_long_key_above_many_faults_does_not_make_a_huge_answer() {
    let (status, problem) = post_as(JSON, "/lists", json!({"k".repeat(50_000): vec![-1; 1000]}).to_string()).await;
    let errors = problem["errors"].as_array().unwrap();
    assert_eq!((status, &errors.last().unwrap()["code"]), (422, &json!("limit")));
    assert!(errors.len() < 10);
}
