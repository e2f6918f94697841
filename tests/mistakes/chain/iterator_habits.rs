use pipewright::prelude::*;
use std::collections::HashMap;

fn names(numbers: &[u32]) {
    let _ = chain!(numbers, sum::<u64>());
    let _ = chain!(numbers, into_iter(), count);
    let _ = chain!(numbers, first, unwrap());
    let _ = chain!("abc", filter(it == 'a'));
}

fn types(numbers: &[u32], scores: &[f64], words: &[&str]) {
    let _ = chain!(numbers, collect::<HashMap<u32, u32>>());
    let _ = chain!(numbers, filter(|n| n % 2));
    let _ = chain!(scores, sort_with(|a, b| a.partial_cmp(&b)));
    let _ = chain!(numbers, concat(words));
}

fn main() {}
