use pipewright::prelude::*;

fn missing_turbofish(words: &[&str]) {
    let _ = chain!(words, map(it.parse().unwrap()), sum);
}

fn known_too_late(words: &[&str]) -> Vec<u32> {
    chain!(words, map(it.parse()), oks, filter(it > 1))
}

fn in_a_key(words: &[&str]) {
    let _ = chain!(words, sort_by(it.parse().unwrap()));
}

fn in_a_record(words: &[&str]) {
    let _ = chain!(words, record(reversed = it.chars().rev().collect()));
}

fn before_a_copy(words: &[&str]) {
    let _ = chain!(words, map(it.parse().unwrap()), cloned);
}

fn before_a_comparison(words: &[&str]) {
    let _ = chain!(words, map(it.parse().unwrap()), contains(3));
}

fn widened(numbers: &[u32]) -> u64 {
    chain!(numbers, map(it.into()), sum)
}

fn main() {}
