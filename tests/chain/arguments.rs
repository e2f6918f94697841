//! When arguments are evaluated, and what a chain captures.

use crate::support::*;
use pipewright::prelude::*;
use std::sync::mpsc;

#[test]
fn plain_arguments_are_evaluated_once_in_written_order() {
    let mut order = vec![];
    let mut note = |n: usize| {
        order.push(n);
        n
    };
    let result =
        chain!(0..note(9), add(note(1), note(2)), sort, skip(note(3)), fork([take(note(4)), sum], nth(note(5))));
    assert_eq!((result, order), ((30, Some(11)), vec![9, 1, 2, 3, 4, 5]));
}

#[test]
fn temporaries_live_to_the_end() {
    let length =
        chain!(towns().iter(), pluck(name), zip(String::from("a b").split(' ')), map(it.0.len() + it.1.len()), sum);
    assert_eq!(length, 10);
    let groups = chain!(["a", "b"], group_by(it), each_value(contains("A".to_lowercase().as_str())), values);
    assert_eq!(groups, [true, false]);
}

#[test]
fn a_chain_borrows_what_it_mentions() {
    let (separator, wanted) = (String::from("+"), String::from("b"));
    let mut log = vec![];
    let joined = chain!(["a", "b"], tap(log.push(1)), equals(wanted), tap(log.push(2)), join(separator));
    assert_eq!((joined.as_str(), log), ("false+true", vec![1, 2, 1, 2]));
    assert_eq!(chain!(1..=4, group_by(it % 2), each_value(join(separator)), values), ["1+3", "2+4"]);
    assert_eq!(separator + &wanted, "+b");
}

#[test]
fn push_to_reborrows_its_target() {
    fn twice(target: &mut Vec<i32>) {
        chain!([1], push_to(target));
        chain!([2, 3], group_by(it), each_value(push_to(target), count));
    }
    let mut all = vec![];
    twice(&mut all);
    assert_eq!(all, [1, 2, 3]);
}

#[test]
fn a_move_closure_keeps_its_own_state_and_drops_what_it_took() {
    let mut count = 0;
    let numbered = chain!(
        ['a', 'b'],
        map(move |letter| {
            count += 1;
            (count, letter)
        })
    );
    assert_eq!((numbered, count), (vec![(1, 'a'), (2, 'b')], 0));
    count += 1;
    assert_eq!(count, 1);

    let (sender, receiver) = mpsc::channel();
    chain!(1..=2, for_each(move |n| sender.send(n).unwrap()));
    assert_eq!(receiver.try_iter().collect::<Vec<_>>(), [1, 2]);
    assert_eq!(receiver.try_recv(), Err(mpsc::TryRecvError::Disconnected));
}

#[test]
fn a_closure_keeps_its_own_question_mark_and_return() {
    assert_eq!(chain!(["1", "x"], filter_map(|text| text.parse::<u8>().ok()?.checked_add(1)), iter).count(), 1);
    assert_eq!(
        chain!(
            1..3,
            map(|n| {
                if n == 1 {
                    return 0;
                }
                n
            })
        ),
        [0, 2]
    );
    assert_eq!(
        chain!(
            [3],
            map('found: {
                for n in 0.. {
                    if n == it {
                        break 'found n;
                    }
                }
                0
            })
        ),
        [3]
    );
}

#[test]
fn paths_are_called() {
    let mut calls = 0;
    let mut counted = |n: i32| {
        calls += 1;
        n
    };
    assert_eq!(chain!(1..4, map(counted), map(Some), compact, reduce(i32::max)), Some(3));
    assert_eq!(calls, 3);
    assert_eq!(chain!(vec![String::new()], filter(str::is_empty), count), 1);
    assert_eq!(chain!([2.0, 1.0], sort_with(|a, b| float_order(a, b, false))), [1.0, 2.0]);
}

#[test]
fn reusable_chains() {
    fn above(limit: u32) -> impl Fn(&[Town]) -> Vec<&String> {
        chain!(_, filter(it.people > limit), pluck(name))
    }
    assert_eq!(above(40)(&towns()), ["Bodo", "Moss"]);
    let separator = String::from("-");
    let joined = chain!(_ as &[u8], join(separator));
    assert_eq!((joined(&[1, 2]), joined(&[])), ("1-2".into(), String::new()));
    let shout: fn(&str) -> String = chain!(one(_), trim, upper);
    assert_eq!(chain!([" a "], map(shout)), ["A"]);
}

#[test]
fn a_reusable_chain_evaluates_its_arguments_on_each_call() {
    let calls = &std::cell::Cell::new(0);
    let some = chain!(_ as &[u8], take(calls.replace(calls.get() + 1)), count);
    assert_eq!([some(&[1, 2]), some(&[1, 2])], [0, 1]);
}

#[test]
fn a_reusable_chain_is_a_function_argument() {
    let banned = Vec::from([2]);
    assert_eq!(chain!([[1, 2], [3, 4]], map(chain!(_, reject(banned.contains(&it)), sum))), [1, 7]);
    assert_eq!(chain!(&[vec![5], vec![1, 2]], min_by(chain!(_ as &[i32], sum))), Some(&vec![1, 2]));
    assert_eq!(chain!(1..3, then(chain!(_, sum)), map(chain!(one(_), add(banned[0])))), 5);
}
