use pipewright::prelude::*;

struct User {
    name: String,
    age: u32,
    score: f64,
}

fn main() {
    let users: Vec<User> = Vec::new();
    let _ = chain!(&users, filter(it.), count);
    let _ = chain!(&users, filter(it.age > 1), so);
    let _ = chain!(&users, sort_by(it.), take(3));
}
