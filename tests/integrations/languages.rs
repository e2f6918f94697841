//! The built-in catalogs, and the layer that chooses among them.

use crate::requests::{JSON, post};
use axum::{Router, routing::any};
use pipewright::{
    Catalog,
    axum::{Json, Languages},
};
use serde_json::json;
use std::collections::BTreeSet;

#[test]
fn every_language_has_every_message_with_its_parameters() {
    let parameters = |template: &str| -> BTreeSet<String> {
        template
            .split('{')
            .skip(1)
            .filter_map(|rest| Some(rest.split_once('}')?.0.to_owned()))
            .filter(|name| name != "s")
            .collect()
    };
    let rows = include_str!("../../docs/translation.md").split_once("## Keys").unwrap().1.lines();
    let rows: Vec<_> = rows.filter_map(|row| row.strip_prefix("| `")?.split_once("` | ")).collect();
    assert!(rows.len() > 90);
    for language in ["de", "es", "fr", "it", "ja", "pt", "zh"] {
        let catalog = json!(Catalog::built_in(language).unwrap());
        for (key, english) in rows.iter().flat_map(|(keys, english)| keys.split("`, `").map(move |key| (key, english)))
        {
            let template = catalog[key].as_str().unwrap_or_else(|| panic!("locales/{language}.txt lacks {key}"));
            assert_eq!(parameters(template), parameters(english), "{language} {key}");
        }
    }
    assert_eq!(Catalog::built_in("pt-BR"), Catalog::built_in("PT"));
    assert_eq!(Catalog::built_in("en"), None);
}

#[tokio::test]
async fn the_layer_follows_the_requests_preference() {
    let languages = Languages::built_in().with("nl-BE", Catalog::new().with("max", "te groot"));
    let app = Router::new().route("/", any(async |Json(number): Json<u8>| number.to_string())).layer(languages);
    for (accepted, language) in [
        ("de", "de"),
        ("DE-at", "de"),
        ("nl", "nl-BE"),
        ("sv, fr;q=0.2, it;q=0.9", "it"),
        ("en-GB, de;q=0.9", ""),
        ("de;q=0", ""),
        ("de-AT, de;q=0", ""),
        ("*", ""),
        ("fr;q=x, ;;, ja ; q=0.1", "ja"),
        ("", ""),
    ] {
        let answer = post(&app, "/", &[JSON, ("accept-language", accepted)], "300").await;
        assert_eq!(
            answer.headers.get("content-language").map_or("", |value| value.to_str().unwrap()),
            language,
            "{accepted}"
        );
        assert_eq!(answer.shown(&["message"]) == "422 must be at most 255", language.is_empty());
        assert_eq!(
            (&answer.headers["vary"], &answer.headers["content-length"]),
            (&"accept-language".parse::<axum::http::HeaderValue>().unwrap(), &answer.text.len().into())
        );
    }
    let german = ("accept-language", "de");
    assert_eq!(
        post(&app, "/", &[german], "1").await.shown(&["message"]),
        "415 muss unkomprimiert als application/json gesendet werden"
    );
    assert_eq!(post(&app, "/", &[JSON, german], "1").await.shown(&[]), "200 1");
}
