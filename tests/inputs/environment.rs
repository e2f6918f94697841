//! `from_env`. Setting a variable is unsafe in a running process, so each test runs again in a child.

use crate::support::*;
use pipewright::prelude::*;
use std::{collections::BTreeMap, env, ffi::OsStr, process::Command};

/// True in the child, which has `variables`. The parent waits for the child to pass.
fn has(test: &str, variables: &[(&str, &(impl AsRef<OsStr> + ?Sized))]) -> bool {
    const MARK: &str = "PIPEWRIGHT_TEST_CHILD";
    let is_child = env::var_os(MARK).is_some();
    if !is_child {
        let mut child = Command::new(env::current_exe().unwrap());
        child.args(["--exact", &format!("environment::{test}")]).env(MARK, "1").envs(variables.iter().copied());
        let output = String::from_utf8(child.output().unwrap().stdout).unwrap();
        assert!(output.contains("ok. 1 passed"), "{output}");
    }
    is_child
}

#[derive(Debug, PartialEq, Schema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Config {
    #[rules(min = 1)]
    max_size: u32,
    main_db: Database,
    #[rules(default)]
    hosts: Vec<String>,
    #[rules(default)]
    labels: BTreeMap<String, String>,
}

#[derive(Debug, PartialEq, Schema)]
struct Database {
    pin: String,
    tls: Tls,
}

#[derive(Debug, PartialEq, Schema)]
struct Tls {
    on: bool,
}

#[test]
fn names_nest_and_match_any_case() {
    let variables = [
        ("SHOP_MAX_SIZE", "5"),
        ("SHOP_MAIN_DB__PIN", "007"),
        ("SHOP_MAIN_DB__TLS__ON", "Yes"),
        ("SHOP_HOSTS__1", "b"),
        ("SHOP_HOSTS__0", "a,c"),
        ("SHOP_LABELS__TEAM_NAME", "X"),
        ("SHOPPING", "other"),
    ];
    if has("names_nest_and_match_any_case", &variables) {
        let expected = Ok(Config {
            max_size: 5,
            main_db: Database { pin: "007".into(), tls: Tls { on: true } },
            hosts: vec!["a,c".into(), "b".into()],
            labels: BTreeMap::from([("team_name".into(), "X".into())]),
        });
        assert_eq!(Config::from_env("SHOP"), expected);
        assert_eq!(Config::from_env_with("SHOP_", &()), expected);
        assert_eq!(BTreeMap::<String, serde_json::Value>::from_env("SHOP_MAIN_DB__").unwrap()["pin"], "007");
    }
}

#[test]
fn every_error_names_its_variable() {
    if has("every_error_names_its_variable", &[("SHOP_MAX_SIZE", "0"), ("SHOP_HOST", "s3cret")]) {
        let errors = Config::from_env("SHOP").unwrap_err();
        let expected = "\
mainDb.pin: is required (environment variable SHOP_MAIN_DB__PIN)
mainDb.tls.on: is required (environment variable SHOP_MAIN_DB__TLS__ON)
host: is not a known field; did you mean \"hosts\"? (environment variable SHOP_HOST)
maxSize: must be at least 1 (environment variable SHOP_MAX_SIZE)";
        assert_eq!(errors.to_string(), expected);
        assert_eq!(errors.iter().last().unwrap().params()["variable"], "SHOP_MAX_SIZE");
    }
}

#[test]
fn two_spellings_of_one_name_are_a_fault() {
    if has("two_spellings_of_one_name_are_a_fault", &[("TLS_ON", "1"), ("TLS_O_N", "0"), ("BARE_ON", "")]) {
        assert_eq!(faults(Tls::from_env("TLS")), ["on:duplicate_field"]);
        assert_eq!(Tls::from_env("BARE").unwrap_err().to_string(), "on: is required (environment variable BARE_ON)");
    }
}

#[cfg(unix)]
#[test]
fn a_value_that_is_not_utf8_is_a_fault_only_if_it_is_read() {
    let bytes = <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes;
    let variables = [("DB_PIN", bytes(b"\xE9")), ("DB_OTHER", bytes(b"\xE9")), ("DB_TLS__ON", bytes(b"1"))];
    if has("a_value_that_is_not_utf8_is_a_fault_only_if_it_is_read", &variables) {
        assert_eq!(faults(Database::from_env("DB")), ["pin:encoding"]);
    }
}

#[test]
fn a_missing_struct_names_the_variables_of_the_chosen_variant() {
    #[derive(Debug, Schema)]
    #[serde(tag = "kind", content = "with")]
    enum Store {
        Local(Tls),
        Remote(Database),
    }
    if has("a_missing_struct_names_the_variables_of_the_chosen_variant", &[("APP_KIND", "Remote")]) {
        assert_eq!(faults(Store::from_env("APP")), ["with.pin:required", "with.tls.on:required"]);
    }
}

#[test]
fn a_list_may_be_in_one_variable() {
    #[derive(Debug, PartialEq, Schema)]
    struct Lists {
        ports: Vec<u16>,
        json: Vec<String>,
        whole: Vec<String>,
        #[rules(split)]
        split: Vec<String>,
        floats: Vec<f64>,
        databases: Option<Vec<Tls>>,
        text: String,
    }
    let variables = [
        ("LIST_PORTS", "80, 443"),
        ("LIST_JSON", r#"["a,b", "c"]"#),
        ("LIST_WHOLE", "CN=a,DC=b"),
        ("LIST_SPLIT", "a, b"),
        ("LIST_FLOATS", "[1.5, 2]"),
        ("LIST_DATABASES", r#"[{"on": true}]"#),
        ("LIST_TEXT", "[1]"),
        ("BAD_PORTS", "80,x"),
        ("BAD_FLOATS", "1,5"),
        ("ROUND_PORTS", "1,000"),
        ("PYTHON_JSON", "['a', 'b']"),
        ("EITHER_HOSTS", r#"["a", "b"]"#),
    ];
    if has("a_list_may_be_in_one_variable", &variables) {
        let lists = Lists::from_env("LIST").unwrap();
        assert_eq!((lists.ports, lists.floats), (vec![80, 443], vec![1.5, 2.0]));
        assert_eq!([lists.json, lists.whole, lists.split], [&["a,b", "c"][..], &["CN=a,DC=b"], &["a", "b"]]);
        assert_eq!((lists.databases, lists.text.as_str()), (Some(vec![Tls { on: true }]), "[1]"));

        let errors = Lists::from_env("BAD").unwrap_err().to_string();
        assert!(errors.contains("ports[1]: must be an integer (environment variable BAD_PORTS)"), "{errors}");
        assert!(errors.contains("the rule `split` (environment variable BAD_FLOATS)"), "{errors}");
        let error = |prefix| Lists::from_env(prefix).unwrap_err().to_string();
        assert!(error("ROUND").contains("part of a number"));
        assert!(error("PYTHON").contains("single quotes (environment variable PYTHON_JSON)"), "{}", error("PYTHON"));

        #[derive(Debug, PartialEq, Schema)]
        #[serde(untagged)]
        enum Hosts {
            One(String),
            Many(Vec<String>),
        }
        assert_eq!(
            BTreeMap::<String, Hosts>::from_env("EITHER").unwrap()["hosts"],
            Hosts::Many(vec!["a".into(), "b".into()])
        );
    }
}

#[test]
fn a_blank_variable_is_text_and_one_in_two_cases_is_one() {
    #[derive(Debug, Schema)]
    struct Proxy {
        #[rules(required)]
        pw_user: Option<String>,
        pw_proxy: String,
    }
    let variables = [("PW_USER", ""), ("PW_PROXY", "a"), ("pw_proxy", "a")];
    if has("a_blank_variable_is_text_and_one_in_two_cases_is_one", &variables) {
        let proxy = Proxy::from_env("").unwrap();
        assert_eq!((proxy.pw_user.as_deref(), proxy.pw_proxy.as_str()), (Some(""), "a"));
    }
}
