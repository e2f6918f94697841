use pipewright::prelude::*;

struct Foreign;

#[derive(Schema)]
#[serde(rename_all = "camel_case")]
struct Convention {
    a: u8,
}

#[derive(Schema)]
#[rules(contxt = u8)]
struct Context {
    #[rules(assert(it < *ctx))]
    a: u8,
}

#[derive(Schema)]
struct Form {
    #[rules(emial, mx = 3)]
    a: String,
    #[rules(strong)]
    b: String,
    #[rules(opqaue)]
    c: Foreign,
    #[rules(same_as = pasword)]
    password: String,
    #[rules(assert(it > this.begin))]
    end: u8,
    #[serde(defualt)]
    d: u8,
    #[rules(min(1, mesage = "more"))]
    e: u8,
}

fn main() {
    let _ = Form::from_json("").map(|form| form.validate());
    let _ = (Convention::from_json(""), Context::from_json_with("", &1_u8));
}
