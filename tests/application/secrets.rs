//! A report never shows a secret.

use pipewright::{files, prelude::*};
use std::collections::BTreeMap;

#[derive(Debug, Schema)]
#[serde(deny_unknown_fields)]
struct Login {
    #[rules(min = 2)]
    user: String,
    #[rules(secret, min = 30)]
    password: String,
    age: Option<u8>,
}

#[derive(Debug, Schema)]
struct Config {
    port: u8,
    db: Login,
    #[rules(secret, default)]
    tokens: BTreeMap<String, String>,
}

fn report<T: for<'de> pipewright::Parse<'de> + std::fmt::Debug>(text: &str) -> String {
    files::read_from::<T>(text.as_bytes()).unwrap_err().report("input", text)
}

#[test]
fn the_line_keeps_all_else() {
    let shown = report::<Login>(r#"{"user": "a", "password": "hunter2", "age": 7}"#);
    assert!(shown.contains(r#"1 | {"user": "a", "password": ***, "age": 7}"#), "{shown}");
    assert!(shown.contains("input:1:27") && shown.ends_with("|                           ^^^"), "{shown}");
    let shown = report::<Config>("port = 300\ndb = { password = 'hunter2', user = 'a' }");
    assert!(shown.contains("1 | port = 300") && shown.contains("2 | db = { password = ***, user = 'a' }"), "{shown}");
}

#[test]
fn no_shape_of_input_shows_one() {
    for text in [
        r#"{"port": 1, "db": {"user": "a", "password": "x\", \"user\": \"hunter2"}}"#,
        r#"{"port": 1, "db": {"user": "a", "pasword": "hunter2"}}"#,
        r#"{"port": 1, "db": {"password": "x", "password": "hunter2"}}"#,
        r#"{"port": 1, "db": {"password": ["hunter2"]}}"#,
        r#"{"port": 1, "db": {"password": {"user": "hunter2"}}}"#,
        r#"{"port": 1, "db": "hunter2"}"#,
        r#"{"port": 300, "tokens": {"port": "hunter2"}}"#,
        r#"{"port": 300 "db": {"password": "hunter2"}}"#,
        r#"{"port": 300, "db": {"password": hunter2}}"#,
        "port = 1\n[db]\npassword = hunter2",
        "port = 1\ndb = { password = \"\"\"a\nhunter2\"\"\", user = 'a' }",
        "db.password = 'hunter2' # was hunter2",
    ] {
        assert!(!report::<Config>(text).contains("hunter2"), "{}", report::<Config>(text));
    }
    for form in ["password=hunter2&age=x", "db.password=hunter2&port=x", "password=hunter2%E9&%E9=1"] {
        let shown = Login::from_form(form).unwrap_err().report("form", form)
            + &Config::from_form(form).unwrap_err().report("form", form);
        assert!(!shown.contains("hunter2"), "{shown}");
    }
    for table in [
        "password,user\nhunter2,a\n",
        "user;password\na;\"user=hunter2\"\n",
        "user,password\na,user=hunter2\n",
        "user,password\na,hunter2,3\n",
        "user,age\nhunter2,x\na,b,password\n",
    ] {
        let errors: Vec<_> = match files::rows_from::<Login>(table.as_bytes()) {
            Ok(rows) => rows.filter_map(Result::err).collect(),
            Err(errors) => vec![errors],
        };
        assert!(!errors.is_empty());
        errors.iter().for_each(|errors| {
            assert!(!errors.report("table", table).contains("hunter2"), "{}", errors.report("table", table))
        });
    }
}

#[test]
fn a_type_with_no_secret_is_quoted_whole() {
    assert!(report::<BTreeMap<String, u8>>(r#"{"password": "a" 1}"#).contains(r#"{"password": "a" 1}"#));
}

#[test]
fn it_is_write_only_and_its_default_is_not_exported() {
    #[derive(Schema)]
    struct Database {
        #[rules(secret, default = "hunter2")]
        password: String,
    }
    assert_eq!(
        Database::json_schema()["properties"]["password"],
        serde_json::json!({"type": ["string", "null"], "writeOnly": true})
    );
}
