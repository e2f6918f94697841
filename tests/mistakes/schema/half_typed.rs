use pipewright::prelude::*;

#[derive(Schema)]
struct Form {
    #[rules(assert(it.))]
    a: String,
    #[rules(assert(it > this.))]
    b: u8,
    #[rules(min = )]
    c: u8,
    // The other rules are still expanded, so their mistakes show too.
    #[rules(em, assert(it.is_emtpy()))]
    d: String,
}

#[derive(Schema)]
struct Condition(#[rules(when(it.is_empty()))] String);

#[derive(Schema)]
struct Dots {
    #[rules(trim.)]
    a: String,
    #[rules(same_as = a.)]
    b: String,
}

fn main() {
    let _ = Form::from_json("").map(|form| form.is_valid());
}
