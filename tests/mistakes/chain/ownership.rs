use pipewright::prelude::*;

struct User {
    name: String,
    age: u32,
    score: f64,
}

fn moved(users: Vec<User>) -> usize {
    let _ = chain!(users, pluck(age));
    users.len()
}

fn moved_out(users: &[User]) {
    let _ = chain!(users, map(it.name));
}

fn borrowed(users: &[User]) {
    let _ = chain!(users, set(age = 1));
}

fn shared_total(users: &[User]) {
    let mut total = 0;
    chain!(users, par, for_each(total += it.age));
}

fn main() {}
