//! Chains that follow a signal.

use pipewright::{
    prelude::*,
    reactive::{Computed, Signal, signal},
};
use std::{cell::Cell, rc::Rc};

#[test]
fn a_live_chain_follows_its_source_and_what_its_steps_read() {
    let (numbers, least, limit) = (signal(vec![1, 5, 9]), signal(2), signal(5));
    let (floor, count) = (least.clone(), limit.clone());
    let large = chain!(live(&numbers), filter(it > floor.get()), take(count.get()));
    let total = chain!(live(&large), sum);
    assert_eq!((large.get(), total.get()), (vec![5, 9], 14));
    numbers.update(|all| all.push(7));
    least.set(5);
    assert_eq!(total.get(), 16);
    limit.set(1);
    assert_eq!(total.get(), 9);
}

#[test]
fn it_is_lazy_and_cached() {
    let (name, runs) = (signal(String::from("a b")), Rc::new(Cell::new(0)));
    let counter = runs.clone();
    let shown = chain!(live(one(&name)), tap(counter.update(|count| count + 1)), title);
    assert_eq!(runs.get(), 0);
    assert_eq!((shown.get(), shown.get(), runs.get()), ("A B".into(), "A B".into(), 1));
}

#[test]
fn it_outlives_the_reference_to_its_source() {
    fn longest(words: &Signal<Vec<String>>) -> Computed<Option<String>> {
        chain!(live(words), max_by(it.len()), cloned)
    }
    let view = longest(&signal(vec!["a".into(), "bb".into()]));
    assert_eq!(view.get().unwrap(), "bb");
}
