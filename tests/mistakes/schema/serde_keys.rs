use pipewright::prelude::*;

#[derive(Schema)]
#[serde(remote = "std::time::Duration")]
struct Remote;

#[derive(Schema)]
struct Clash {
    a: u8,
    #[serde(rename = "a")]
    b: u8,
}

#[derive(Schema)]
#[serde(tag = "kind")]
enum Tagged {
    Pair(u8, u8),
    Named { kind: u8 },
}

#[derive(Schema)]
#[serde(content = "c")]
enum NoTag {
    A,
}

#[derive(Schema)]
#[serde(transparent)]
struct Two {
    a: u8,
    b: u8,
}

#[derive(Schema)]
#[rules(deserialize, context = u8)]
struct Both;

#[derive(Schema)]
union Union {
    a: u8,
}

fn main() {}
