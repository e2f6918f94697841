//! Each route, against a database in memory.

use super::*;
use axum::{body::Body, http::Request, response::IntoResponse};
use members::Member;
use serde_json::{Value, json};
use tower::ServiceExt;

const JSON: (&str, &str) = ("content-type", "application/json");
const ANN: &str =
    r#"{"email": " Ann@example.com", "name": "Ann", "age": 30, "address": {"city": "Oslo", "country": "NO"}}"#;

fn store() -> Store {
    Store::open(":memory:".as_ref()).unwrap()
}

async fn text_of(body: Body) -> String {
    String::from_utf8(axum::body::to_bytes(body, usize::MAX).await.unwrap().into()).unwrap()
}

async fn send(store: &Store, target: &str, headers: &[(&str, &str)], body: &str) -> (u16, String) {
    let (method, uri) = target.split_once(' ').unwrap();
    let request = headers
        .iter()
        .fold(Request::builder().method(method).uri(uri), |request, (name, value)| request.header(*name, *value));
    let response = app(store.clone()).oneshot(request.body(Body::from(body.to_owned())).unwrap()).await.unwrap();
    (response.status().as_u16(), text_of(response.into_body()).await)
}

/// The status, then each error's members with these names.
fn faults((status, body): (u16, String), names: &[&str]) -> String {
    let fault =
        |error: &Value| names.iter().map(|name| error[name].to_string().replace('"', "")).collect::<Vec<_>>().join(" ");
    let faults: Vec<_> = body.parse::<Value>().unwrap()["errors"].as_array().unwrap().iter().map(fault).collect();
    format!("{status} {}", faults.join(", "))
}

#[tokio::test]
async fn a_taken_address_comes_with_the_other_faults_in_any_language() {
    let store = store();
    assert_eq!(send(&store, "POST /members", &[JSON], ANN).await.0, 201);
    let again = send(&store, "POST /members", &[JSON, ("accept-language", "de-AT")], &ANN.replace("30", "7")).await;
    assert_eq!(faults(again, &["path", "message"]), "422 email ist schon vergeben, age muss mindestens 18 sein");
}

#[tokio::test]
async fn the_loser_of_a_race_gets_the_same_answer() {
    let store = store();
    let checked = Member::from_json_async(ANN, &store).await.unwrap();
    assert_eq!(send(&store, "POST /members", &[JSON], ANN).await.0, 201);
    let raced = store.save(checked, None).await.err().unwrap().into_response();
    assert_eq!(
        (raced.status().as_u16(), text_of(raced.into_body()).await),
        send(&store, "POST /members", &[JSON], ANN).await
    );
}

#[tokio::test]
async fn a_patch_changes_what_it_names() {
    let (store, headers) = (store(), [JSON, ("x-changed-by", "bo")]);
    send(&store, "POST /members", &[JSON], ANN).await;
    assert_eq!(
        send(&store, "PATCH /members/1", &headers, r#"{"address": {"city": "Bergen"}, "plan": "plus"}"#).await.0,
        200
    );
    let member = &send(&store, "GET /members/1", &[], "").await.1.parse::<Value>().unwrap()["member"];
    assert_eq!((&member["address"], &member["plan"]), (&json!({"city": "Bergen", "country": "NO"}), &json!("plus")));
    assert_eq!(
        faults(send(&store, "PATCH /members/1", &headers, r#"{"id": 2, "age": null}"#).await, &["code"]),
        "422 read_only, required"
    );
    assert_eq!(
        faults(send(&store, "PATCH /members/0", &[JSON], "{}").await, &["in", "path"]),
        "422 path id, header x-changed-by"
    );
    assert_eq!(send(&store, "PATCH /members/2", &headers, "{}").await.0, 404);
}

#[tokio::test]
async fn an_upload_lists_its_bad_rows_by_line() {
    let store = store();
    let bad = send(&store, "PUT /products", &[], "SKU;Name;Price\nP-0001;Rope;4,5\nP-2;Sail;9\nP-0003;Oar;0\n").await;
    assert_eq!(faults(bad, &["line", "path"]), "422 3 sku, 4 price");
    assert_eq!(send(&store, "PUT /products", &[], "SKU;Name;Price\np-0001;Rope;4,5\nP-0002;Sail;9\n").await.0, 204);
    assert_eq!(
        send(&store, "GET /products?name=ROP", &[], "").await.1,
        r#"[{"sku":"P-0001","name":"Rope","price":4.5}]"#
    );
    assert_eq!(faults(send(&store, "GET /products?limit=300", &[], "").await, &["message"]), "422 must be at most 100");
}

#[tokio::test]
async fn the_form_comes_back_with_what_was_typed() {
    let (store, form) = (store(), [("content-type", "application/x-www-form-urlencoded"), ("accept-language", "fr")]);
    let typed = "email=a%40b.co&name=%3Cb%3E&age=30&plan=plus&newsletter=false&address.city=Oslo&address.country=NO";
    let (status, page) = send(&store, "POST /signup", &form, &typed.replace("30", "7")).await;
    assert!(status == 422 && page.contains(r#"value="&lt;b&gt;""#) && page.contains("doit être au moins 18"), "{page}");
    assert_eq!(send(&store, "POST /signup", &form, typed).await.0, 201);
    assert!(send(&store, "POST /signup", &form, typed).await.1.contains("is taken"));
}

#[tokio::test]
async fn the_document_has_the_rules() {
    let api: Value = send(&store(), "GET /openapi.json", &[], "").await.1.parse().unwrap();
    assert_eq!(api["components"]["schemas"]["Member"]["properties"]["age"]["minimum"], 18);
    assert_eq!(api["components"]["schemas"]["PatchOf_Member"]["required"], Value::Null);
    assert_eq!(api["paths"]["/members/{id}"]["patch"]["parameters"][1]["name"], "x-changed-by");
    assert_eq!(api["paths"]["/products"]["get"]["parameters"][1]["schema"]["maximum"], 100);
}
