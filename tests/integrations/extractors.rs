//! The extractors beyond `Json`, `Form` and `Query`.

use crate::requests::{FORM, JSON, post};
use axum::{Router, extract::FromRef, http::StatusCode, routing::any};
use pipewright::{
    axum::{All, Form, Headers, Json, MergePatch, Path, Problem, Query, Submitted, WithState},
    prelude::*,
};

const FAULT: &[&str] = &["path", "code"];

#[derive(Debug, Schema)]
struct Id {
    #[rules(min = 1)]
    id: u8,
}

#[tokio::test]
async fn a_path_is_a_struct_a_tuple_or_one_value() {
    let app = Router::new()
        .route("/struct/{other}/{id}", any(async |Path(id): Path<Id>| id.id.to_string()))
        .route("/tuple/{name}/{id}", any(async |Path(both): Path<(String, u8)>| format!("{both:?}")))
        .route("/one/{id}", any(async |Path(id): Path<u8>| id.to_string()));
    for (uri, answer) in [
        ("/struct/a/7", "200 7"),
        ("/struct/a/0", "422 id:min"),
        ("/tuple/a+b%20c/7", "200 (\"a+b c\", 7)"),
        ("/tuple/a/x", "422 id:type"),
        ("/one/7", "200 7"),
        ("/one/300", "422 id:max"),
        ("/one/%FF", "400 :encoding"),
    ] {
        assert_eq!(post(&app, uri, &[], "").await.shown(FAULT), answer);
    }
}

#[tokio::test]
async fn headers_are_matched_by_their_own_spelling() {
    #[derive(Debug, Schema)]
    #[serde(deny_unknown_fields)]
    struct Wanted {
        x_api_key: String,
        #[serde(rename = "X-Tag", default)]
        tags: Vec<u8>,
    }
    let app = Router::new()
        .route("/", any(async |Headers(wanted): Headers<Wanted>| format!("{} {:?}", wanted.x_api_key, wanted.tags)));
    assert_eq!(
        post(&app, "/", &[("X-API-Key", "007"), ("x-tag", "1"), ("x-tag", "2"), JSON], "").await.shown(FAULT),
        "200 007 [1, 2]"
    );
    assert_eq!(
        post(&app, "/", &[("x_api_key", "a"), ("x-tag", "x")], "").await.shown(FAULT),
        "422 x-api-key:required x-tag[0]:type"
    );
    assert_eq!(
        post(&app, "/", &[("x-api-key", "a"), ("x-api-key", "b")], "").await.shown(FAULT),
        "422 x-api-key:duplicate_field"
    );
}

#[tokio::test]
async fn only_an_empty_body_is_none() {
    let app = Router::new().route("/", any(async |body: Option<Json<u8>>| format!("{body:?}")));
    for (headers, body, answer) in [
        (&[][..], "", "200 None"),
        (&[JSON], "", "200 None"),
        (&[JSON], "1", "200 Some(Json(1))"),
        (&[], "1", "415 :type"),
        (&[JSON], " ", "400 :syntax"),
        (&[JSON], "null", "422 :type"),
    ] {
        assert_eq!(post(&app, "/", headers, body).await.shown(FAULT), answer);
    }
}

#[derive(Clone)]
struct Users;

impl FromRef<u8> for Users {
    fn from_ref(_: &u8) -> Self {
        Self
    }
}

impl Users {
    async fn is_free(&self, name: &str) -> Result<bool, &'static str> {
        tokio::task::yield_now().await;
        if name == "down" { Err("password=hunter2") } else { Ok(name != "ann") }
    }
}

/// It is public, and its context is not.
#[derive(Debug, Schema)]
#[rules(async, context = Users)]
pub struct User {
    #[rules(assert(ctx.is_free(it).await?, code = "taken"), assert(it != "odd", code = "unavailable"))]
    name: String,
}

type Unit = ();

#[derive(Schema)]
#[rules(context = Unit)]
struct NoContext(u8);

#[derive(Schema)]
#[rules(context = C)]
struct AnyContext<C>(std::marker::PhantomData<C>);

#[derive(Schema)]
#[rules(context = std::rc::Rc<u8>)]
struct LocalContext(u8);

#[tokio::test]
async fn with_state_runs_async_rules_in_every_part() {
    #[derive(Schema)]
    #[rules(async, context = Users)]
    struct Many<T>(Vec<T>);

    type Parts = (WithState<Path<User>>, WithState<Query<User>>, WithState<Headers<User>>, WithState<Form<User>>);
    let app = Router::new()
        .route("/", any(async |WithState(Json(user)): WithState<Json<User>>| user.name))
        .route("/many", any(async |_: Option<WithState<Json<Many<User>>>>| ()))
        .route("/plain", any(async |_: WithState<Json<NoContext>>| ()))
        .route("/all/{name}", any(async |_: All<Parts>| ()))
        .with_state(0_u8);
    for (name, answer) in
        [("bo", "200 bo"), ("ann", "422 name:taken"), ("down", "503 name:unavailable"), ("odd", "422 name:unavailable")]
    {
        let found = post(&app, "/", &[JSON], &format!(r#"{{"name": "{name}"}}"#)).await;
        assert!(found.shown(FAULT) == answer && !found.text.contains("hunter2"), "{}", found.text);
    }
    assert_eq!(post(&app, "/many", &[JSON], r#"[{"name": "ann"}]"#).await.shown(FAULT), "422 [0].name:taken");
    let all = async |body| post(&app, "/all/ann?name=ann", &[FORM, ("name", "ann")], body).await.shown(&["in", "code"]);
    assert_eq!(all("name=ann").await, "422 path:taken query:taken header:taken body:taken");
    assert_eq!(all("name=down").await, "503 body:unavailable");
}

#[tokio::test]
async fn all_has_the_gravest_status_and_needs_no_body() {
    let app = Router::new()
        .route("/body/{id}", any(async |_: All<(Path<Id>, Json<Id>)>| ()))
        .route("/parts/{id}", any(async |_: All<(Path<Id>, Query<Id>)>, body: String| body));
    assert_eq!(post(&app, "/body/0", &[], "{}").await.shown(&["in", "code"]), "415 path:min body:type");
    assert_eq!(post(&app, "/body/0", &[JSON], "{").await.shown(&["in", "code"]), "400 path:min body:syntax");
    assert_eq!(post(&app, "/parts/1", &[], "").await.shown(&["in", "code"]), "422 query:required");
    assert_eq!(post(&app, "/parts/1?id=1", &[], "x").await.shown(&[]), "200 x");
}

#[tokio::test]
async fn a_merge_patch_is_applied_by_the_handler() {
    #[derive(Clone, Schema)]
    #[rules(patch)]
    struct Pair(std::collections::BTreeMap<String, u8>);

    let change = async |patch: MergePatch| Ok::<_, Problem>(Json(patch.apply(&Pair([("a".into(), 1)].into()))?.0));
    let app = Router::new().route("/", any(change));
    for (media_type, body, answer) in [
        ("merge-patch+json", r#"{"b": 2}"#, r#"200 {"a":1,"b":2}"#),
        ("json", r#"{"a": -1}"#, "422 a:min"),
        ("json", "{", "400 :syntax"),
        ("json-patch+json", "[]", "415 :type"),
    ] {
        assert_eq!(
            post(&app, "/", &[("content-type", &format!("application/{media_type}"))], body).await.shown(FAULT),
            answer
        );
    }
}

#[tokio::test]
async fn a_submitted_form_reaches_its_handler() {
    let app = Router::new()
        .route("/", any(async |form: Submitted<Id>| format!("{} {}", form.body(), form.result().is_ok())))
        .route("/user", any(async |form: WithState<Submitted<User>>| form.result().is_ok().to_string()))
        .with_state(0_u8);
    for (uri, body, answer) in [
        ("/", "id=1", "200 id=1 true"),
        ("/", "id=%FF", "200 id=%FF false"),
        ("/user", "name=ann", "200 false"),
        ("/user", "name=down", "503 name:unavailable"),
    ] {
        assert_eq!(post(&app, uri, &[FORM], body).await.shown(FAULT), answer);
    }
    assert_eq!(post(&app, "/", &[JSON], "id=1").await.status, 415);
}

#[test]
fn a_translated_problem_keeps_its_status() {
    let problem = Problem::from(Error::new("taken")).with_status(StatusCode::CONFLICT);
    let problem = problem.translate(&pipewright::Catalog::new().with("taken", "bezet"));
    assert_eq!((problem.status(), problem.to_string()), (StatusCode::CONFLICT, "bezet".into()));
}
