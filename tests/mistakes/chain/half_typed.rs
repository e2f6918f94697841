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
    let _ = chain!(&users, enumerate, sort_by(desc(it.1.)), take(30));
    let _ = chain!(&users, filter(it. > 1));
    let _ = chain!(&users, take(users.));
    let _ = chain!(&users, inner_join(&users, it.age));
    let _ = chain!(&users, pluck());
    let _ = chain!(users, set(ag));
    let _ = chain!(&users, count.);
    let _ = chain!(&users, record(it.));
}
