//! YAML through `files::read`.

use crate::support::*;
use allocation_counter::measure;
use pipewright::{
    Parse,
    files::{self, Format, Options},
    prelude::*,
};
use serde_json::{Value, json};
use std::collections::BTreeMap;

fn yaml<T: for<'de> Parse<'de>>(text: &str) -> Result<T, Errors> {
    Options::new().format(Format::Yaml).read_from(text.as_bytes())
}

#[derive(Debug, PartialEq, Schema)]
#[serde(deny_unknown_fields)]
struct Service {
    image: String,
    #[rules(default = 1, max = 9)]
    replicas: u8,
    #[rules(default)]
    ports: Vec<u16>,
}

#[test]
fn scalars_keep_their_spelling_as_text() {
    let texts: Vec<String> = yaml("[3.10, 007, 0x1F, no, true, 1e3, 2024-03-05, 12:30]").unwrap();
    assert_eq!(texts, ["3.10", "007", "0x1F", "no", "true", "1e3", "2024-03-05", "12:30"]);
    let keys: BTreeMap<String, u8> = yaml("3.1: 1\n3.10: 2\nnull: 3").unwrap();
    assert_eq!(keys.keys().collect::<Vec<_>>(), ["3.1", "3.10", "null"]);
}

#[test]
fn a_value_follows_the_core_schema() {
    let value = yaml("[3.10, +1, .5, 0x1F, 0o17, 010, no, True, ~, '1', !!str 1, !!int '1']");
    assert_eq!(value, Ok(json!([3.1, 1, 0.5, 31, 15, "010", "no", true, null, "1", "1", 1])));
    assert_eq!(yaml::<Vec<bool>>("[yes, Off, true]"), Ok(vec![true, false, true]));
    assert_eq!(faults(yaml::<Vec<u16>>("[010, '8']")), ["[0]:type", "[1]:type"]);
}

#[test]
fn every_fault_has_its_place() {
    let errors = yaml::<Vec<Service>>("- image: a\n  replicas: 10\n- ports: [80, x]\n  imgae: é\n").unwrap_err();
    assert_eq!(
        placed(&errors),
        "2:13 [0].replicas:max, 3:3 [1].image:required, 3:15 [1].ports[1]:type, 4:10 [1].imgae:unknown_field"
    );
}

#[test]
fn faults_before_a_syntax_error_are_kept() {
    let errors = yaml::<Service>("replicas: 10\nimage: 'a\n").unwrap_err();
    assert_eq!(faults::<()>(Err(errors)), ["replicas:max", ":syntax"]);
}

#[test]
fn what_would_lose_a_value_is_an_error() {
    for text in ["a: 1\na: 2", "a: 1\n---\na: 2", "[1]: 2", "a: &x [*x]", "<<: 1", "a: !!binary aGk="] {
        assert!(yaml::<Value>(text).unwrap_err().iter().any(|error| error.code() == "syntax"), "{text}");
    }
    assert_eq!(yaml("---\na: 1\n...\n---\n"), Ok(json!({"a": 1})));
}

#[test]
fn an_empty_value_is_null_or_an_empty_container() {
    #[derive(Debug, PartialEq, Schema)]
    struct Sections {
        list: Vec<u8>,
        map: BTreeMap<String, u8>,
        option: Option<Vec<u8>>,
    }
    assert_eq!(yaml("list:\nmap:\noption:\n"), Ok(Sections { list: vec![], map: BTreeMap::new(), option: None }));
    assert_eq!(faults(yaml::<Service>("# nothing yet\n")), ["image:required"]);
}

#[test]
fn aliases_and_merges_expand() {
    let text = "base: &base {image: a, replicas: 2, ports: &ports [80]}\nweb:\n  replicas: 3\n  <<: *base\njob: {image: b, ports: *ports}\n";
    let services: BTreeMap<String, Service> = yaml(text).unwrap();
    assert_eq!(services["web"], Service { image: "a".into(), replicas: 3, ports: vec![80] });
    assert_eq!(services["job"].ports, [80]);
}

#[test]
fn a_tag_names_a_variant() {
    #[derive(Debug, PartialEq, Schema)]
    enum Store {
        Disk { size: u8 },
        Memory,
    }
    assert_eq!(
        yaml("- !Disk {size: 1}\n- Disk: {size: 2}\n- Memory"),
        Ok(vec![Store::Disk { size: 1 }, Store::Disk { size: 2 }, Store::Memory])
    );
}

#[test]
fn a_tag_that_names_no_variant_is_an_error() {
    #[derive(Debug, serde::Deserialize)]
    struct Theirs {}
    #[derive(Debug, Schema)]
    struct Opaque(#[rules(opaque)] Theirs);
    let tagged = "!image other.yaml";
    let errors = [
        yaml::<String>(tagged).map(drop),
        yaml::<Vec<String>>(tagged).map(drop),
        yaml::<BTreeMap<String, String>>(tagged).map(drop),
        yaml::<Service>(tagged).map(drop),
        yaml::<Opaque>(tagged).map(|Opaque(Theirs {})| ()),
    ];
    assert_eq!(errors.map(|read| read.unwrap_err().to_string()), ["has the tag !image, which only an enum reads"; 5]);
    assert_eq!(faults(yaml::<Value>("a: 1\n<<: !include other.yaml")), [":syntax"]);
    assert_eq!(yaml("!<tag:yaml.org,2002:str> 1"), Ok(json!("1")));
}

#[test]
fn a_leading_zero_is_no_number_even_under_coerce() {
    #[derive(Debug, Schema)]
    struct Mode(#[rules(coerce)] u32);
    assert!(yaml::<Mode>("0644").unwrap_err().to_string().contains("0o644"));
    assert!(yaml::<rust_decimal::Decimal>("010").is_err());
    assert_eq!(yaml::<Mode>("0o644").unwrap().0, 420);
}

#[test]
fn an_untagged_struct_may_have_text_that_looks_like_a_number() {
    #[derive(Debug, PartialEq, Schema)]
    #[serde(untagged)]
    enum Source {
        Build { version: String },
        Image { image: Option<String> },
    }
    assert_eq!(yaml("version: 3.10"), Ok(Source::Build { version: "3.10".into() }));
}

#[test]
fn all_json_is_read() {
    assert_eq!(yaml(r#"{"a": "\ud83d\ude00"}"#), Ok(json!({"a": "😀"})));
}

#[test]
fn aliases_and_nesting_are_refused_in_bounded_memory() {
    let level = |n: usize| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9));
    let laughs = format!("a0: &a0 lol\n{}", (1..30).map(level).collect::<String>());
    let wide = format!("a: &a {}\nb: [{}]", "x".repeat(100_000), "*a,".repeat(20_000));
    for text in [laughs, wide, "[".repeat(200), "- ".repeat(200_000)] {
        let used = measure(|| {
            let errors = yaml::<Service>(&text).unwrap_err();
            assert!(errors.iter().any(|error| error.code() == "limit"), "{errors}");
        });
        assert!(used.bytes_max < 200 << 20, "{used:?}");
    }
}

#[test]
fn the_name_or_the_content_says_that_it_is_yaml() {
    let service = || Ok(Service { image: "é".into(), replicas: 1, ports: vec![80] });
    for text in [
        "image: é\nports:\n- 80\n",
        "\u{feff}# A service\r\nimage: é\r\nports: [80]",
        "---\rimage: é\rports:\r  - 80\r",
    ] {
        assert_eq!(files::read_from(text.as_bytes()), service(), "{text}");
        assert_eq!(files::read_from(&utf16(text, u16::to_le_bytes)[..]), service(), "{text}");
    }
    assert_eq!(files::read(Saved::new("flow.YML", "{image: é, ports: [80]}")), service());
    let rows = files::rows::<Service>(Saved::new("rows.yaml", "- image: a\n")).map(drop);
    assert!(rows.unwrap_err().to_string().contains("`read`"));
}
