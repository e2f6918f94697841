//! Pairs of programs that print the same: the baseline, then ours.

/// A number in each `main` that an edit changes.
pub const EDITED: &str = "0000";

const PIPEWRIGHT: &str = r#"pipewright = { path = "../../../runtime" }"#;
const PEERS: &str = r#"garde = { version = "0.23", features = ["derive", "email", "regex"] }
schemars = "1"
serde = { version = "1", features = ["derive"] }
serde_json = "1""#;

pub struct Program {
    pub name: &'static str,
    pub dependencies: &'static str,
    pub source: String,
}

/// Repeats `item` and `call` with each number below `count` in place of `§`.
fn source(count: usize, header: &str, item: &str, setup: &str, call: &str) -> String {
    let repeat =
        |text: &str| (0..count).map(|number| text.replace('§', &number.to_string()) + "\n").collect::<String>();
    format!("{header}\n{}\nfn main() {{\nprintln!(\"{{}}\", {EDITED});\n{setup}\n{}}}\n", repeat(item), repeat(call))
}

/// Each struct is parsed, validated and described. No two patterns are the same.
pub fn structs(count: usize) -> [Program; 2] {
    let theirs = r#"
#[derive(serde::Deserialize, garde::Validate, schemars::JsonSchema)]
struct User§ {
    #[garde(email)] email: String,
    #[garde(length(chars, min = 3, max = 30), pattern("^[a-z][a-z0-9_]*§$"))] login: String,
    #[garde(range(min = 18, max = 120))] age: u8,
    #[garde(length(max = 5))] tags: Vec<String>,
    #[garde(skip)] note: Option<String>,
}
fn use§(text: &str) {
    let is_valid = serde_json::from_str::<User§>(text).is_ok_and(|user| garde::Validate::validate(&user).is_ok());
    println!("{is_valid} {}", schemars::schema_for!(User§).as_value()["type"]);
}"#;
    let ours = r#"
#[derive(Schema)]
struct User§ {
    #[rules(email)] email: String,
    #[rules(min = 3, max = 30, pattern = "^[a-z][a-z0-9_]*§$")] login: String,
    #[rules(min = 18, max = 120)] age: u8,
    #[rules(max = 5)] tags: Vec<String>,
    note: Option<String>,
}
fn use§(text: &str) {
    let is_valid = User§::from_json(text).is_ok_and(|user| user.validate().is_ok());
    println!("{is_valid} {}", User§::json_schema()["type"]);
}"#;
    let setup = r##"let text = r#"{"email": "ann@example.com", "login": "ann0", "age": 30, "tags": []}"#;"##;
    let program = |name, dependencies, header, item| Program {
        name,
        dependencies,
        source: source(count, header, item, setup, "use§(text);"),
    };
    [
        program("structs-peers", PEERS, "#![allow(dead_code)]", theirs),
        program("structs-pipewright", PIPEWRIGHT, "use pipewright::prelude::*;", ours),
    ]
}

/// Half of the chains stream their items, and half sort them.
pub fn chains(count: usize) -> [Program; 2] {
    let theirs = r#"
fn total§(users: &[User]) -> u32 {
    users.iter().filter(|user| user.age > §).map(|user| user.age * 2).skip(1).take(50).sum()
}
fn names§(users: &[User]) -> Vec<String> {
    let mut kept: Vec<_> = users.iter().filter(|user| user.age > §).collect();
    kept.sort_by_key(|user| user.age);
    kept.into_iter().take(3).map(|user| &user.name).map(|name| name.to_uppercase()).collect()
}"#;
    let ours = r#"
fn total§(users: &[User]) -> u32 {
    chain!(users, filter(it.age > §), map(it.age * 2), skip(1), take(50), sum)
}
fn names§(users: &[User]) -> Vec<String> {
    chain!(users, filter(it.age > §), sort_by(it.age), take(3), pluck(name), upper)
}"#;
    let setup = r#"let users: Vec<_> = (0..200).map(|n| User { name: format!("u{n}"), age: n * 7 % 120 }).collect();"#;
    let program = |name, dependencies, import, item| {
        let header = format!("{import}\nstruct User {{ name: String, age: u32 }}");
        let call = r#"println!("{} {:?}", total§(&users), names§(&users));"#;
        Program { name, dependencies, source: source(count / 2, &header, item, setup, call) }
    };
    [
        program("chains-std", "", "", theirs),
        program("chains-pipewright", PIPEWRIGHT, "use pipewright::prelude::*;", ours),
    ]
}
