use pipewright::prelude::*;

struct User {
    name: String,
    age: u32,
    score: f64,
}

fn text(numbers: &[u32]) {
    let _ = chain!(numbers, upper, join(""));
    let _ = chain!(numbers, trim);
}

fn numbers(users: &[User]) {
    let _ = chain!(users, pluck(name), sum);
    let _ = chain!(users, mean);
    let _ = chain!(users, pluck(name), median);
    let _ = chain!(users, pluck(score), checked_sum);
    let _ = chain!(users, pluck(name), round(1));
}

fn order(users: &[User]) {
    let _ = chain!(users, sort);
    let _ = chain!(users, max);
    let _ = chain!(users, sort_by(it), take(3));
}

fn keys(users: &[User]) {
    let _ = chain!(users, unique);
    let _ = chain!(users, group_by(it));
}

fn parts(users: &[User]) {
    let _ = chain!(users, values);
    let _ = chain!(users, compact);
    let _ = chain!(users, oks);
    let _ = chain!(users, try_collect);
    let _ = chain!(users, cloned);
    let _ = chain!(users, join(", "));
    let _ = chain!(users, validate);
}

fn later_steps_stay_quiet(users: &[User]) {
    let _ = chain!(users, values, filter(it > 1), sum);
    let _ = chain!(users, oks, filter(it > 1), sum);
    let _ = chain!(users, pluck(name), product, add(1));
    let _ = chain!(users, par, sort_desc, take(3), pluck(age), sum);
    let _ = chain!(users, group_by(it.age), each_value(sum), sort_by(it.1));
    let _ = chain!(users, count_by(it), filter(it.1 > 1));
    let _ = chain!(users, pluck(name), difference([1]));
}

fn main() {}
