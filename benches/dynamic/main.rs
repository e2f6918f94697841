//! `dynamic::Validator` beside the jsonschema crate, with the same schema and the same parsed documents.

mod configuration;
#[path = "../schemas/orders.rs"]
mod orders;

use pipewright::{dynamic::Validator, prelude::*};
use pipewright_benches::{Row, heading};
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Schema, Serialize)]
#[serde(tag = "kind", deny_unknown_fields)]
enum Node {
    Text {
        #[rules(min = 1)]
        text: String,
    },
    Image {
        width: u16,
        #[rules(one_of = ["png", "jpeg"])]
        format: &'static str,
    },
    Group {
        title: Option<String>,
        children: Vec<Node>,
    },
}

fn tree(depth: u16, index: u16) -> Node {
    match (depth, index % 2) {
        (0, 0) => Node::Text { text: format!("line {index}") },
        (0, _) => Node::Image { width: index, format: "png" },
        _ => Node::Group { title: None, children: (0..3).map(|child| tree(depth - 1, index + child)).collect() },
    }
}

fn documents(values: impl IntoIterator<Item = impl Serialize>) -> Vec<Value> {
    values.into_iter().map(|value| json!(value)).collect()
}

fn compile(schema: &Value) -> (jsonschema::Validator, Validator) {
    let theirs = jsonschema::options().should_validate_formats(true).build(schema);
    (theirs.unwrap(), Validator::from_json_schema(schema).unwrap())
}

fn is_valid(work: &str, schema: &Value, documents: &[Value]) {
    let (theirs, ours) = compile(schema);
    Row { work: &format!("`is_valid`, {work}"), baseline: "jsonschema", target: 1.0 }.compare(
        || documents.iter().filter(|document| theirs.is_valid(document)).count(),
        || documents.iter().filter(|document| ours.is_valid(document)).count(),
    );
}

fn main() {
    heading("Run-time schemas");
    let schema = orders::Order::json_schema();
    let (good, bad) = (documents(orders::generate(0.0)), documents(orders::generate(1.0 / 3.0)));
    is_valid("valid orders", &schema, &good);
    is_valid("10 valid orders", &schema, &good[..10]);
    is_valid("a third of the fields bad", &schema, &bad);
    is_valid("trees of tagged enums", &Node::json_schema(), &documents((0..1000).map(|index| tree(3, index))));

    let scalar = json!({"anyOf": [{"type": "boolean"}, {"type": "string", "maxLength": 9}, {"type": "integer"}]});
    let list = |n: u32| json!([n, "a", true, n.to_string(), n + 1, false]);
    let lists = json!({"type": "array", "items": scalar, "uniqueItems": true});
    is_valid("unique lists of `anyOf`", &lists, &documents((0..10_000).map(list)));

    let prices = json!({"additionalProperties": {"type": "number", "minimum": 0}, "propertyNames": {"maxLength": 8}});
    let map = |n: u32| (0..10).map(|key| (format!("key{key}"), n + key)).collect::<Value>();
    is_valid("maps with rules for keys", &prices, &documents((0..10_000).map(map)));

    let pipeline = configuration::schema();
    is_valid("configuration files", &pipeline, &configuration::files());
    Row { work: "loading the configuration schema", baseline: "jsonschema", target: 1.0 }.compare(
        || jsonschema::options().should_validate_formats(true).build(&pipeline).is_ok(),
        || Validator::from_json_schema(&pipeline).is_ok(),
    );

    let (theirs, ours) = compile(&schema);
    Row { work: "`validate`, a third of the fields bad", baseline: "jsonschema `iter_errors`", target: 1.0 }.compare(
        || bad.iter().filter(|order| theirs.iter_errors(order).count() > 0).count(),
        || bad.iter().filter(|order| ours.validate(order).is_err()).count(),
    );
}
