//! Messages in other languages.

use fluent_bundle::{FluentArgs, FluentBundle, FluentResource};
use pipewright::{Catalog, Translate, prelude::*};
use serde_json::json;

#[derive(Debug, Schema)]
struct Order {
    #[rules(min = 3)]
    name: String,
    #[rules(min = 1)]
    lines: Vec<u8>,
    #[rules(min = 5)]
    qty: u8,
    paid: bool,
}

fn errors() -> Errors {
    Order::from_json(r#"{"name": "", "lines": [], "qty": 0, "paid": 1}"#).unwrap_err()
}

fn messages(errors: &Errors) -> Vec<&str> {
    errors.iter().map(Error::message).collect()
}

#[test]
fn lookup_goes_from_the_qualified_key_to_the_code_to_english() {
    let catalog = Catalog::new().with("min.text", "{min} letras").with("min", "mínimo {min}");
    assert_eq!(messages(&errors().translate(&catalog)), ["3 letras", "mínimo 1", "mínimo 5", "must be true or false"]);
    let catalog =
        catalog.with("min.items", "{min} linha{s}").with("min.number", "≥ {min}").with("type.boolean", "sim ou não");
    assert_eq!(messages(&errors().translate(&catalog)), ["3 letras", "1 linha", "≥ 5", "sim ou não"]);
    assert_eq!(errors().translate(&Catalog::new()), errors());
}

#[test]
fn only_the_message_changes() {
    let catalog: &dyn Translate = &Catalog::new().with("min", "x").with("type", "y");
    for (before, after) in errors().iter().zip(&errors().translate(catalog)) {
        assert_eq!(
            (after.path(), after.code(), after.params(), after.location()),
            (before.path(), before.code(), before.params(), before.location())
        );
        assert_eq!(json!(after)["message"], if after.code() == "min" { "x" } else { "y" });
    }
}

#[test]
fn a_code_of_ones_own_is_its_own_key() {
    #[derive(Debug, Schema)]
    struct Name(#[rules(min(3, code = "short"), min(2, message = "too short"))] String);
    let errors = Name::from_json("\"\"").unwrap_err();
    assert_eq!(messages(&errors.translate(&Catalog::new().with("min", "a"))), ["must have at least 3 characters", "a"]);
    assert_eq!(messages(&errors.translate(&Catalog::new().with("short", "{min}"))), ["3", "too short"]);
}

#[test]
fn a_parameter_stays_text_and_an_unknown_name_stays_as_written() {
    let errors = Errors::from(Error::new("own").with_param("a", "{b}").with_param("b", [1, 2]));
    assert_eq!(errors.translate(&Catalog::new().with("own", "{a} {b} {c} {")).to_string(), "{b} 1, 2 {c} {");
}

#[test]
fn the_reasons_of_an_untagged_enum_are_translated() {
    #[derive(Debug, Schema)]
    #[serde(untagged)]
    enum Id {
        Number(u8),
        Name(#[rules(min = 2)] String),
    }
    let catalog = Catalog::new()
        .with("variant.reasons", "nada serve: {summary}")
        .with("type.integer", "inteiro")
        .with("min.text", "curto");
    let errors = Id::from_json("\"a\"").unwrap_err().translate(&catalog);
    assert_eq!(errors.to_string(), "nada serve: Number (inteiro), Name (curto)");
    assert_eq!(json!(errors)[0]["params"]["reasons"]["Name"][0]["message"], "curto");
}

#[test]
fn a_catalog_is_read_flat_or_nested() {
    let catalog = Catalog::new().with("min.text", "a").with("required", "b");
    assert_eq!(json!(catalog), json!({"min.text": "a", "required": "b"}));
    assert_eq!(toml::from_str::<Catalog>("required = 'b'\nmin.text = 'a'").unwrap(), catalog);
    assert_eq!(rmp_serde::from_slice::<Catalog>(&rmp_serde::to_vec(&catalog).unwrap()).unwrap(), catalog);
    for (text, expected) in [
        (r#"{"min": 1}"#, r#"expected a message for "min""#),
        (r#"{"a": {"b": {"c": ""}}}"#, r#"expected a message for "a.b""#),
        (r#"{"a.b": "", "a": {"b": ""}}"#, r#""a.b" is given more than once"#),
        ("[]", "expected a map of error codes to messages"),
    ] {
        let error = serde_json::from_str::<Catalog>(text).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

/// A code is a Fluent message, and a qualifier one of its attributes.
struct Fluent(FluentBundle<FluentResource>);

impl Translate for Fluent {
    fn message(&self, key: &str, error: &Error) -> Option<String> {
        let pattern = match key.split_once('.') {
            Some((code, qualifier)) => self.0.get_message(code)?.get_attribute(qualifier)?.value(),
            None => self.0.get_message(key)?.value()?,
        };
        let numbers = error.params().iter().filter_map(|(name, value)| Some((name.as_str(), value.as_f64()?)));
        Some(self.0.format_pattern(pattern, Some(&FluentArgs::from_iter(numbers)), &mut Vec::new()).into())
    }
}

#[test]
fn fluent_plugs_in_with_its_plurals() {
    let polish = "
min = co najmniej { $min }
    .text = co najmniej { $min } { $min ->
        [one] znak
        [few] znaki
       *[many] znaków
    }
";
    let mut bundle = FluentBundle::new(vec!["pl".parse().unwrap()]);
    bundle.set_use_isolating(false);
    bundle.add_resource(FluentResource::try_new(polish.into()).unwrap()).unwrap();

    #[derive(Debug, Schema)]
    struct Sizes(#[rules(min = 1, min = 3, min = 5)] String, #[rules(min = 2)] u8);
    let errors = Sizes::from_json(r#"["", 0]"#).unwrap_err().translate(&Fluent(bundle));
    assert_eq!(
        messages(&errors),
        ["co najmniej 1 znak", "co najmniej 3 znaki", "co najmniej 5 znaków", "co najmniej 2"]
    );
}

#[test]
fn the_manual_lists_every_key_with_its_english() {
    let (kinds, page) =
        (include_str!("../../runtime/core/src/schema/error/kinds.rs"), include_str!("../../docs/translation.md"));
    let kinds = kinds.lines().filter(|line| line.starts_with("    ") && line[4..].starts_with(char::is_uppercase));
    let rows: Vec<_> =
        kinds.filter_map(|line| line.strip_suffix('"')?.split_once(" \"")?.1.split_once("\" \"")).collect();
    assert!(rows.len() > 60);
    for (key, english) in rows {
        let row = format!("| `{key}` | {} |", english.replace("\\\"", "\""));
        assert!(page.contains(&row), "docs/translation.md lacks the row\n{row}");
    }
}
