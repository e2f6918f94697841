use pipewright::prelude::*;

#[derive(Schema)]
struct Form {
    #[rules]
    a: u8,
    #[rules(min)]
    b: u8,
    #[rules(min = 1 max = 2)]
    c: u8,
    #[rules(email = true)]
    d: String,
    #[rules(one_of("a", "b"))]
    e: String,
    #[rules(assert(it = 1))]
    f: u8,
    #[rules(when(this.a > 1))]
    g: u8,
    #[rules(trim(message = "spaces"))]
    h: String,
    #[rules(len = 1..=5)]
    i: String,
    #[rules(each(default))]
    j: Vec<u8>,
    #[rules(context = u8)]
    k: u8,
    #[rules(skip, min = 1)]
    l: u8,
    #[rules(default = this.a)]
    m: u8,
    #[rules(max = ctx.most)]
    n: u8,
}

#[derive(Schema)]
#[rules(min = 1)]
struct Whole {
    a: u8,
}

fn main() {}
