//! `from_deserializer` through real TOML, YAML and MessagePack.

use crate::support::faults;
use pipewright::prelude::*;
use serde_json::json;
use std::collections::BTreeMap;

#[derive(Debug, PartialEq, serde::Serialize, Schema)]
#[serde(deny_unknown_fields)]
struct Config {
    #[rules(hostname)]
    host: String,
    limits: BTreeMap<u8, f32>,
    port: u16,
    stores: Vec<Store>,
    #[rules(default = 4)]
    threads: u8,
}

#[derive(Debug, PartialEq, serde::Serialize, Schema)]
#[serde(tag = "kind")]
enum Store {
    Disk {
        #[rules(min = 1)]
        size: u32,
    },
    Memory,
}

fn through_each_format(document: &impl serde::Serialize) -> [Result<Config, Errors>; 3] {
    let (toml, yaml) = (toml::to_string(document).unwrap(), serde_yaml_ng::to_string(document).unwrap());
    let packed = rmp_serde::to_vec_named(document).unwrap();
    [
        Config::from_deserializer(toml::Deserializer::parse(&toml).unwrap()),
        Config::from_deserializer(serde_yaml_ng::Deserializer::from_str(&yaml)),
        Config::from_deserializer(&mut rmp_serde::Deserializer::from_read_ref(&packed)),
    ]
}

#[test]
fn a_valid_document_round_trips() {
    let stores = vec![Store::Disk { size: 1 }, Store::Memory];
    let config = Config { host: "a.b".into(), limits: [(1, 0.1)].into(), port: 80, stores, threads: 2 };
    for result in through_each_format(&config) {
        assert_eq!(result.as_ref(), Ok(&config));
    }
}

#[test]
fn every_fault_is_reported() {
    let stores = json!([{"kind": "Disk", "size": 0}, {"kind": "Tape"}, {"kind": "Disk", "size": [1]}]);
    let document = json!({"host": "-", "limits": {"x": 1, "2": "y"}, "prot": 80, "stores": stores});
    for result in through_each_format(&document) {
        let mut found = faults(result);
        found.sort();
        let (fields, stores) = found.split_at(5);
        assert_eq!(fields, ["host:hostname", "limits.2:type", "limits.x:type", "port:required", "prot:unknown_field"]);
        assert_eq!(stores, ["stores[0].size:min", "stores[1].kind:variant", "stores[2].size:type"]);
    }
}

#[test]
fn faults_before_the_end_of_a_cut_input_are_kept() {
    let packed = rmp_serde::to_vec_named(&json!({"host": "-", "port": "a long text"})).unwrap();
    let mut cut = rmp_serde::Deserializer::from_read_ref(&packed[..packed.len() - 2]);
    assert_eq!(faults(Config::from_deserializer(&mut cut)), ["host:hostname", ":syntax"]);
}

#[test]
fn what_each_format_has_of_its_own() {
    #[derive(Debug, PartialEq, Schema)]
    enum Shape {
        Circle(#[rules(finite)] f64),
        Dot,
    }
    let yaml = |text| Vec::<Shape>::from_deserializer(serde_yaml_ng::Deserializer::from_str(text));
    assert_eq!(yaml("[!Circle 1, Dot]"), Ok(vec![Shape::Circle(1.0), Shape::Dot]));
    assert_eq!(faults(yaml("[!Circle .nan]")), ["[0].Circle:finite"]);

    let dates = BTreeMap::<String, chrono::NaiveDate>::from_deserializer(
        toml::Deserializer::parse("day = 2024-02-29").unwrap(),
    );
    assert_eq!(dates.unwrap()["day"].to_string(), "2024-02-29");

    let binary = (uuid::Uuid::from_u128(7), std::net::IpAddr::from([10, 0, 0, 1]));
    let packed = rmp_serde::to_vec_named(&binary).unwrap();
    assert_eq!(Schema::from_deserializer(&mut rmp_serde::Deserializer::from_read_ref(&packed)), Ok(binary));

    #[derive(Debug, PartialEq, Schema)]
    struct Bytes(#[rules(max = 2)] Vec<u8>);
    let bytes = |packed: &[u8]| Bytes::from_deserializer(&mut rmp_serde::Deserializer::from_read_ref(packed));
    assert_eq!(bytes(&[0xc4, 2, 1, 2]), Ok(Bytes(vec![1, 2])));
    assert_eq!(faults(bytes(&[0xc4, 3, 1, 2, 3])), [":max"]);
}
