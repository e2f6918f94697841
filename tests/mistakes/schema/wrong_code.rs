use pipewright::prelude::*;

fn is_even(number: &u8) -> bool {
    number % 2 == 0
}

fn short(_: &str) -> Result<(), Error> {
    Ok(())
}

#[derive(Schema)]
struct Inner;

#[derive(Schema)]
struct Form {
    #[rules(check = is_even)]
    a: u8,
    #[rules(check = short)]
    b: u8,
    #[rules(check = missing)]
    c: u8,
    #[rules(assert(it + 1))]
    d: u8,
    #[rules(each(assert(it.is_short())))]
    e: Vec<u8>,
    #[rules(assert(it > a))]
    f: u8,
    #[rules(map(it.trim()))]
    g: String,
    #[rules(default)]
    h: Inner,
    #[rules(min(1, code = 400))]
    i: u8,
}

#[derive(Schema)]
struct Newtype(#[rules(default = "five")] u8);

fn main() {}
