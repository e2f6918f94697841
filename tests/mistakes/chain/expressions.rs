use pipewright::prelude::*;

struct User {
    name: String,
    age: u32,
    score: f64,
}

fn fields(users: &[User]) {
    let _ = chain!(users, pluck(nmae), join(", "));
    let _ = chain!(users, sort_by(it.agee), take(3));
    let _ = chain!(users, group_by(it.city), each_value(count));
}

fn results(users: &[User]) {
    let _ = chain!(users, filter(it.age));
    let _ = chain!(users, filter_map(it.age > 1));
    let _ = chain!(users, take(2.0));
    let _ = chain!(users, pluck(age), max, or("none"));
    let _ = chain!(users, sort_with(|a, b| a.age < b.age));
}

fn waiting(users: &[User]) {
    let _ = chain!(users, concurrent(2, async { it.age }));
    let _ = async { chain!(users, concurrent(2, it.age), sum) };
}

fn no_result(lines: &[&str]) -> u8 {
    chain!(lines, map(it.parse::<u8>()?), sum)
}

fn threads(users: &[std::rc::Rc<User>]) {
    let _ = chain!(users, par, map(it.age), sum);
}

fn main() {}
