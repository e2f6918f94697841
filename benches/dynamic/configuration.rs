//! A large draft-07 schema of the kind that configuration files have, and files for it.

use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde_json::{Map, Value, json};

const TASKS: usize = 150;
const OPTIONS: [&str; 12] = [
    "timeout-minutes",
    "working-directory",
    "retry",
    "shell",
    "cache-key",
    "log-level",
    "parallelism",
    "environment",
    "continue-on-error",
    "image",
    "labels",
    "condition",
];

fn reference(name: &str) -> Value {
    json!({"$ref": format!("#/definitions/{name}")})
}

/// Most options may also be an expression.
fn option(index: usize) -> (Value, Value) {
    let or_expression = |schema: Value| json!({"oneOf": [schema, reference("expression")]});
    match index % 6 {
        0 => (or_expression(json!({"type": "integer", "minimum": 1})), json!(30)),
        1 => (
            json!({"type": "string", "minLength": 1, "description": "A path, relative to the workspace."}),
            json!("crates/core"),
        ),
        2 => (or_expression(json!({"type": "boolean"})), json!("${{ inputs.strict }}")),
        3 => (json!({"type": "string", "enum": ["bash", "pwsh", "python", "sh", "cmd"]}), json!("bash")),
        4 => (reference("stringOrList"), json!(["linux", "x64"])),
        _ => (reference("variables"), json!({"RUST_LOG": "info", "RETRIES": 3})),
    }
}

pub fn schema() -> Value {
    let mut definitions = json!({
        "expression": {"type": "string", "pattern": r"^\$\{\{(.|[\r\n])*\}\}$"},
        "stringOrList": {"anyOf": [{"type": "string"}, {"type": "array", "items": {"type": "string"}, "minItems": 1, "uniqueItems": true}]},
        "variables": {
            "type": "object",
            "patternProperties": {"^[A-Za-z_][A-Za-z0-9_]*$": {"type": ["string", "number", "boolean"]}},
            "additionalProperties": false,
        },
        "step": {"oneOf": [
            {"type": "string"},
            {"type": "object", "required": ["run"], "properties": {"run": {"type": "string"}, "env": reference("variables")}, "additionalProperties": false},
            reference("task"),
        ]},
        "job": {
            "type": "object",
            "required": ["steps"],
            "properties": {
                "needs": reference("stringOrList"), "env": reference("variables"), "service": {"type": "string"}, "port": {"type": "integer"},
                "steps": {"type": "array", "items": reference("step"), "minItems": 1},
            },
            "dependencies": {"port": ["service"]},
            "additionalProperties": false,
        },
    });
    let rules = (0..TASKS).map(|task| {
        json!({"if": {"properties": {"task": {"const": format!("task-{task}")}}}, "then": {"properties": {"with": reference(&format!("inputs{task}"))}}})
    });
    definitions["task"] = json!({"type": "object", "required": ["task"], "properties": {"task": {"type": "string"}}, "allOf": rules.collect::<Value>()});
    for task in 0..TASKS {
        let options: Map<_, _> =
            OPTIONS.iter().zip(task..).map(|(name, index)| ((*name).to_owned(), option(index).0)).collect();
        definitions[format!("inputs{task}")] =
            json!({"type": "object", "properties": options, "additionalProperties": false});
    }
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "$id": "https://example.com/pipeline.json",
        "type": "object",
        "properties": {"jobs": {"type": "object", "patternProperties": {"^[_a-zA-Z][a-zA-Z0-9_-]*$": reference("job")}, "additionalProperties": false}},
        "patternProperties": {"^x-": true},
        "definitions": definitions,
    })
}

/// One step in 200 has a misspelt option.
pub fn files() -> Vec<Value> {
    let rng = &mut SmallRng::seed_from_u64(6);
    let step = |rng: &mut SmallRng| match rng.random_range(0..4) {
        0 => json!("cargo build --locked"),
        1 | 2 => json!({"run": "cargo test", "env": {"CI": true}}),
        _ => {
            let task = rng.random_range(0..TASKS);
            let mut with: Map<_, _> = OPTIONS
                .iter()
                .zip(task..)
                .filter(|_| rng.random_bool(0.3))
                .map(|(name, index)| ((*name).to_owned(), option(index).1))
                .collect();
            with.extend(rng.random_bool(0.02).then(|| ("shel".to_owned(), json!("sh"))));
            json!({"task": format!("task-{task}"), "with": with})
        }
    };
    let mut job = |index| {
        (format!("job_{index}"), json!({"needs": "build", "steps": (0..6).map(|_| step(rng)).collect::<Value>()}))
    };
    (0..200).map(|_| json!({"jobs": (0..4).map(&mut job).collect::<Map<_, _>>(), "x-owner": "platform"})).collect()
}
