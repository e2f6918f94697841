use pipewright::prelude::*;

#[derive(Schema)]
struct Form {
    #[rules(length(min = 1, max = 9))]
    a: String,
    #[rules(range(min = 1))]
    b: u8,
    #[rules(nested)]
    c: Vec<u8>,
    #[rules(custom(function = "check_name"))]
    d: String,
    #[rules(check = "check_name")]
    e: String,
    #[rules(min = 1, message = "too small")]
    f: u8,
    #[rules(pattern = *NAME)]
    g: String,
    #[rules(rename = "H")]
    h: u8,
    #[rules(assert(self.b > 1))]
    i: u8,
    #[rules(min = "3")]
    j: u8,
}

fn main() {}
