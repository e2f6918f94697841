use pipewright::prelude::*;

struct Address;

#[derive(Schema)]
#[rules(validate_only)]
struct View(u8);

#[derive(Schema)]
#[rules(context = u8)]
struct Team(u8);

#[derive(Schema)]
struct Form {
    a: Address,
    #[rules(default, max = 3)]
    b: Option<Vec<std::time::Instant>>,
    #[rules(opaque)]
    c: Address,
    d: View,
    e: Team,
}

fn main() {
    let _ = Team(1).validate();
    let _ = View::from_json("1");
    let _ = Address.is_valid();
}
