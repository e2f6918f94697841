use crate::support::{faults, messages};
use pipewright::{Limits, prelude::*};
use serde_json::Value;

#[derive(Debug, Schema)]
struct Node {
    next: Option<Box<Node>>,
}

fn nested(opener: &str, middle: &str, closer: &str, depth: usize) -> String {
    [opener.repeat(depth), middle.into(), closer.repeat(depth)].concat()
}

#[test]
fn nesting_stops_at_128() {
    let nodes = |depth| nested(r#"{"next":"#, "null", "}", depth);
    assert!(Node::from_json(&nodes(128)).unwrap().is_valid());
    assert_eq!(messages(Node::from_json(&nodes(129))), "is nested more than 128 levels deep");
    let deeper = Limits::new().max_depth(200).from_json::<Node>(&nodes(200)).unwrap();
    assert_eq!(faults(deeper.validate()), [":limit"]);
    assert!(!deeper.is_valid() && Limits::new().max_depth(200).validate(&deeper).is_ok());
}

#[test]
fn no_way_of_reading_overflows_the_stack() {
    #[derive(Schema)]
    #[serde(untagged)]
    enum Untagged {
        List(Vec<Untagged>),
    }
    #[derive(Schema)]
    #[serde(tag = "t")]
    enum Tagged {
        A {
            #[serde(flatten)]
            inner: Inner,
        },
    }
    #[derive(Schema)]
    struct Inner {
        next: Option<Box<Tagged>>,
    }
    #[derive(Schema)]
    #[rules(coerce)]
    struct Lists(Vec<Lists>);
    #[derive(Schema)]
    struct Endless(Option<Box<Endless>>);
    let lists = "[".repeat(100_000);
    let refusals = [
        faults(Value::from_json(&lists)),
        faults(u8::from_json(&lists)),
        faults(Node::from_json(&format!(r#"{{"unknown": {lists}"#))),
        faults(Untagged::from_json(&lists)),
        faults(Tagged::from_json(&r#"{"t":"A","next":"#.repeat(100_000))),
        faults(Lists::from_json("1")),
        faults(Endless::from_json("1")),
        faults(Value::from_deserializer(&mut serde_json::Deserializer::from_str(&lists))),
    ];
    assert_eq!(refusals, [[":limit"]; 8]);
    assert!(Tagged::from_json(&nested(r#"{"t":"A","next":"#, "null", "}", 128)).is_ok());
    assert!(Untagged::from_json(&nested("[", "", "]", 128)).is_ok());
    assert!(Value::from_json(&nested("[", "", "]", 128)).is_ok());
}

#[test]
fn errors_stop_at_1000_and_say_so() {
    #[derive(Schema)]
    struct Count(#[rules(min = 1)] u8);
    let zeros = |count| format!("[{}]", vec!["0"; count].join(","));
    assert!(faults(Vec::<Count>::from_json(&zeros(1000))).iter().all(|fault| fault.ends_with(":min")));
    let counts: Vec<_> = (0..5000).map(|_| Count(0)).collect();
    for errors in [Vec::<Count>::from_json(&zeros(5000)).err().unwrap(), counts.validate().unwrap_err()] {
        assert_eq!(errors.len(), 1001);
        assert_eq!(errors.iter().last().unwrap().to_string(), "has more than 1000 errors, so checking stopped");
    }
    assert_eq!(faults(Limits::new().max_errors(1).from_json::<Vec<Count>>(&zeros(3))), ["[0]:min", ":limit"]);
}

#[test]
fn nested_untagged_enums_run_out_of_budget() {
    #[derive(Debug, Schema)]
    #[serde(untagged)]
    enum Either {
        Left(Box<Either>, u8),
        Right(Box<Either>, bool),
        Leaf,
    }
    let text = |depth| nested("[", "null", ",true]", depth);
    assert!(Either::from_json(&text(8)).is_ok());
    let refusal = "takes too much work to match against its untagged enums";
    assert_eq!(messages(Limits::new().max_work(1).from_json::<Either>(&text(12))), refusal);
    assert_eq!(messages(Either::from_json(&text(100))), refusal);
}
