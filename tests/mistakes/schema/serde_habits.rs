use pipewright::prelude::*;

fn five() -> u8 {
    5
}

fn wide<'de, D: serde::Deserializer<'de>>(_: D) -> Result<u32, D::Error> {
    Ok(1)
}

#[derive(Schema)]
struct Functions {
    #[rules(default = five)]
    a: u8,
    #[serde(deserialize_with = "wide")]
    b: u8,
}

#[derive(Schema)]
#[serde(from = "u8")]
struct Converted(u32);

#[derive(Schema)]
struct Id(u8);

#[derive(Schema)]
struct Siblings {
    limit: Option<u8>,
    #[rules(assert(it > this.limit))]
    a: u8,
    #[rules(when(this.limit, required))]
    b: Option<u8>,
    #[rules(min = SHORTEST, max = 5)]
    c: String,
    #[rules(map(it))]
    d: Id,
}

fn main() {}
