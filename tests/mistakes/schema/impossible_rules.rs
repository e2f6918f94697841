use pipewright::prelude::*;

const LEAST: usize = 9;

#[derive(Schema)]
struct Form {
    #[rules(min = 5, max = 2)]
    a: u8,
    #[rules(gt = 1, lt = 1)]
    b: f64,
    #[rules(min = LEAST, max = 3)]
    c: String,
    #[rules(clamp(9, 0))]
    d: u8,
    #[rules(multiple_of = 0)]
    e: u8,
    #[rules(pattern = "(a")]
    f: String,
    #[rules(pattern = r"^(?=.*\d).{8,}$")]
    g: String,
    #[rules(pattern = r"^[\w-.]+$")]
    h: String,
    #[rules(pattern = "(a{1000}){10000}")]
    i: String,
}

fn main() {}
