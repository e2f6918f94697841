//! Several results from one pass.

use crate::support::*;
use pipewright::prelude::*;

#[test]
fn branches_that_only_read_need_no_clone() {
    let result = chain!(
        tickets(),
        fork(
            count,
            [filter(it.price > 2), pluck(code)],
            [map(it.price * 2), sum],
            any(it.code == "a"),
            max_by(it.price)
        )
    );
    assert_eq!(result, (3, vec!["b".to_string(), "a".into()], 28, true, Some(Ticket { code: "a".into(), price: 7 })));
}

#[test]
fn branches_that_keep_an_owned_item_get_clones() {
    let words = chain!(towns(), pluck(name));
    let (least, [longest], all, joined) =
        chain!(words.clone(), fork(min, [max_by(it.len()), then([it])], [], [lower, join("")]));
    assert_eq!((least.as_deref(), longest.as_deref(), all), (Some("Alta"), Some("Alta"), words));
    assert_eq!(joined, "altabodomossvossski");
}

#[test]
fn a_branch_may_be_any_chain() {
    let result = chain!(
        1..=5,
        fork(
            [prepend(0), chunks(4), append(vec![]), prepend(vec![9])],
            [sort_desc, take(2)],
            [group_by(it % 2), each_value(fork(count, max))],
            [filter(it > 9), return_if(it.is_empty(), -1), sum],
            fork(first, last),
            [reverse, collect::<std::collections::VecDeque<_>>()],
        )
    );
    assert_eq!(result.0, [vec![9], vec![0, 1, 2, 3], vec![4, 5], vec![]]);
    assert_eq!(result.1, [5, 4]);
    assert_eq!(result.2, [(1, (3, Some(5))), (0, (2, Some(4)))]);
    assert_eq!((result.3, result.4), (-1, (Some(1), Some(5))));
    assert_eq!(result.5, [5, 4, 3, 2, 1]);
}

#[test]
fn fused_groups_keep_their_arguments_apart() {
    let (limit, wanted) = (2, String::from("Ski"));
    let result = chain!(
        towns(),
        group_by(it.region),
        each_value(
            take(limit),
            fork(
                [pluck(people), add(1), fold(100, |all, n| all + n), divide(2)],
                [pluck(name), contains(wanted)],
                [pluck(area), filter(it > 0.5), median]
            )
        ),
        values,
    );
    assert_eq!(result, [(86, false, Some(2.5)), (91, true, Some(1.0)), (58, false, Some(3.5))]);
}
