use pipewright::prelude::*;

#[derive(Schema)]
struct Tags(Vec<String>);

#[derive(Schema)]
struct Form {
    #[rules(email)]
    a: u8,
    #[rules(email)]
    b: Vec<String>,
    #[rules(min = 1)]
    c: bool,
    #[rules(required)]
    d: String,
    #[rules(each(trim, min = 1))]
    e: Tags,
    #[rules(each(url))]
    f: Vec<u8>,
    #[rules(keys(trim, min = 1))]
    g: Vec<String>,
    #[rules(unique)]
    h: String,
    #[rules(multiple_of = 2)]
    i: String,
    #[rules(trim)]
    j: u8,
    #[rules(round(2))]
    k: String,
    #[rules(default = "five")]
    l: u8,
    #[rules(one_of = [1, 2])]
    m: String,
    #[rules(unique)]
    n: Vec<Tags>,
    #[rules(same_as = a)]
    o: String,
}

#[derive(Schema)]
struct Borrowed<'a> {
    #[rules(lower)]
    a: &'a str,
}

#[derive(Schema)]
struct Settings {
    #[rules(split)]
    a: String,
    #[rules(blank_as_none)]
    b: String,
}

fn main() {}
