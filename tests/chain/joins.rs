//! Joins, beside nested loops.

use crate::support::*;
use pipewright::prelude::*;
use proptest::{collection::vec, prelude::*, sample::select};
use std::{cell::Cell, collections::HashMap, rc::Rc};

/// All five keyed joins, for one pair of keys and the test that they stand for.
macro_rules! agree {
    ($left:expr, $right:expr, [$($keys:tt)*], |$a:ident, $b:ident| $same:expr) => {{
        let (left, right) = ($left, $right);
        let groups: Vec<(_, Vec<_>)> = left.iter().map(|$a| ($a, right.iter().filter(|$b| $same).collect())).collect();
        let inner: Vec<_> = groups.iter().flat_map(|(a, group)| group.iter().map(move |b| (a, b))).collect();
        let outer: Vec<_> = groups.iter().flat_map(|(a, group)| (0..group.len().max(1)).map(move |at| (a, group.get(at)))).collect();
        let (semi, anti): (Vec<&_>, Vec<&_>) = left.iter().partition(|$a| right.iter().any(|$b| $same));
        let want = format!("{:?}", (inner, outer, &groups, semi, anti));
        let borrowed = (
            chain!(left, inner_join(right, $($keys)*)),
            chain!(left, left_join(right, $($keys)*)),
            chain!(left, group_join(right, $($keys)*)),
            chain!(left, semi_join(right, $($keys)*)),
            chain!(left, anti_join(right, $($keys)*)),
        );
        let owned = chain!(left.clone(), fork(
            inner_join(right.clone(), $($keys)*),
            left_join(right, $($keys)*),
            [group_join(right.clone(), $($keys)*), each_value(collect)],
            semi_join(right.clone(), $($keys)*),
            anti_join(right.clone(), $($keys)*),
        ));
        prop_assert_eq!(&format!("{borrowed:?}"), &want);
        prop_assert_eq!(&format!("{owned:?}"), &want);
    }};
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Kind {
    Small(u8),
    Named(String),
}

#[derive(Clone, Debug)]
struct Row {
    id: i64,
    name: String,
    nick: Option<String>,
    score: f64,
    kind: Kind,
    both: (String, u8),
}

fn rows() -> impl Strategy<Value = Vec<Row>> {
    let id = prop_oneof![-3..9i64, -300..300i64, select(&[i64::MIN, i64::MAX, 1 << 40][..])];
    let name = || select(&["", "a", "b", "a rather long name"][..]).prop_map(String::from);
    let row = (id, name(), proptest::option::of(name()), select(&AWKWARD_FLOATS[..]), 0..3u8).prop_map(
        |(id, name, nick, score, n)| {
            let kind = nick.clone().map_or(Kind::Small(n), Kind::Named);
            Row { id, both: (name.clone(), n), name, nick, score, kind }
        },
    );
    vec(row, 0..40)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn joins_give_what_nested_loops_give(left in rows(), right in rows()) {
        agree!(&left, &right, [it.id, it.id], |a, b| a.id == b.id);
        agree!(&left, &right, [it.name.as_str(), it.name], |a, b| a.name == b.name);
        agree!(&left, &right, [it.nick, it.nick.as_deref()], |a, b| a.nick == b.nick);
        prop_assert_eq!(
            chain!(&left, inner_join(right.clone(), it.name.as_bytes().first(), it.name.as_bytes().first()), count),
            chain!(&left, cross_join(&right), filter(it.0.name.bytes().next() == it.1.name.bytes().next()), count),
        );
        let bytes = |row: &Row| (row.name.clone().into_bytes(), row.nick.clone().map(String::into_bytes));
        let (a, b) = (chain!(&left, map(bytes)), chain!(&right, map(bytes)));
        let want = chain!(&a, filter(b.contains(it)), count);
        prop_assert_eq!(chain!(&a, semi_join(b.clone(), (it.0.as_slice(), it.1.as_deref()), (it.0.as_slice(), it.1.as_deref())), count), want);
        prop_assert_eq!(chain!(&a, semi_join(&b, (it.0, it.1), (it.0.as_slice(), it.1.as_deref())), count), want);
        agree!(&left, &right, [it.score, -it.score], |a, b| float_order(a.score, -b.score, false).is_eq());
        agree!(&left, &right, [(it.kind, it.id % 2), |row| (&row.kind, row.id % 2)], |a, b| a.kind == b.kind && a.id % 2 == b.id % 2);
        agree!(&left, &right, [it.both, (it.name.to_lowercase(), 1)], |a, b| a.both == (b.name.clone(), 1));
        agree!(&left, &right, [(it.name, 2), it.both], |a, b| (a.name.clone(), 2) == b.both);
    }

    #[test]
    fn keys_in_order_join_like_any_others(
        gaps in vec(prop_oneof![0..2u64, 1..3u64, 1..200u64], 0..60),
        (least, scale) in (0..2u64, select(&[1, 3, 1 << 40][..])),
        stragglers in vec(0..300u64, 0..2),
    ) {
        let rising = gaps.iter().scan(70, |key, gap| {
            *key += gap.max(&least) * scale;
            Some(*key)
        });
        let right: Vec<(u64, usize)> = rising.chain(stragglers).zip(0..).collect();
        let left: Vec<u64> = right.iter().flat_map(|row| [row.0, row.0 + 1, row.0 + 64]).chain([0, u64::MAX]).collect();
        agree!(&left, &right, [it, it.0], |a, b| a.abs_diff(b.0) == 0);
        let wide: Vec<_> = right.iter().map(|row| (row.0, [row.1; 4])).collect();
        agree!(&left, &wide, [it, it.0], |a, b| a.abs_diff(b.0) == 0);
    }

    #[test]
    fn a_cross_join_gives_every_pair(left in vec(0..9u8, 0..5), right in vec(".", 0..5)) {
        let want: Vec<_> = left.iter().flat_map(|a| right.iter().map(|b| (*a, b.clone()))).collect();
        prop_assert_eq!(chain!(&left, cross_join(right.clone())), want.clone());
        prop_assert_eq!(chain!(&left, cross_join(&right), map((it.0, it.1.clone())), iter).collect::<Vec<_>>(), want);
    }
}

#[test]
fn a_large_table_finds_every_row_whenever_its_keys_start_to_repeat() {
    for (distinct, spread) in [(5000, 1), (5000, 0x9e37_79b9_7f4a_7c15), (1500, 0x9e37_79b9_7f4a_7c15), (1500, 40)] {
        let key = |n: u64| (n * 7919 % distinct).wrapping_mul(spread);
        let mut by_key: HashMap<u64, Vec<u64>> = HashMap::new();
        (0..5000).for_each(|n| by_key.entry(key(n)).or_default().push(n));
        let left = || (0..6000u64).map(|n| n.wrapping_mul(spread));
        let want = left().flat_map(|key| by_key.get(&key).into_iter().flatten().map(move |row| (key, *row)));
        assert!(chain!(left(), inner_join(0..5000, it, key(it))).into_iter().eq(want));
        assert_eq!(chain!(left(), semi_join(0..5000, it, key(it)), count), by_key.len());
    }
}

#[test]
fn keys_that_hash_alike_stay_apart() {
    #[derive(Clone, Debug, PartialEq, Eq)]
    struct Coarse(u32);
    impl std::hash::Hash for Coarse {
        fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
            hasher.write_u32(self.0 / 2 * 9);
        }
    }
    for right in [[0, 2, 4, 8], [0, 2, 3, 8]] {
        assert_eq!(chain!(0..10, semi_join(right, Coarse(it), Coarse(it))), right);
    }
}

#[test]
fn keys_meet_through_any_number_of_references() {
    let prices = HashMap::from([(7u32, 1.5)]);
    assert_eq!(chain!([7], inner_join(&prices, it, it.0), map(*it.1.1)), [1.5]);
    assert_eq!(chain!(&prices, semi_join([1.5], it.1, it), count), 1);
    assert_eq!(chain!([(&7, "a")], semi_join([(7, String::from("a"))], it, (it.0, it.1)), count), 1);
    assert_eq!(chain!([(7, "a")], semi_join([(&7, "a")], (it.0, it.1), it), count), 1);
}

#[test]
fn an_owned_item_is_cloned_only_where_it_is_needed_twice() {
    struct Counted(Rc<Cell<u32>>, u8);
    impl Clone for Counted {
        fn clone(&self) -> Self {
            self.0.set(self.0.get() + 1);
            Counted(self.0.clone(), self.1)
        }
    }
    let clones = Rc::new(Cell::new(0));
    let items = || [1, 2, 3].map(|key| Counted(clones.clone(), key));
    assert_eq!((chain!(items(), left_join([1, 2, 2, 2], it.1, it), count), clones.take()), (5, 2));
    assert_eq!((chain!(items(), inner_join([1, 2, 2, 2], it.1, it), iter).count(), clones.take()), (4, 2));
    assert_eq!(chain!(tickets(), semi_join(tickets(), it.code, it.code), group_join([5], it.price, it), count), 3);
}

#[test]
fn a_lazy_join_reads_nothing_until_it_is_pulled() {
    let read = &Cell::new(0);
    let mut pairs = chain!(0.., inner_join((1..4).inspect(|_| read.set(read.get() + 1)), it % 5, it), iter);
    assert_eq!(read.get(), 0);
    assert_eq!((pairs.nth(3), read.get()), (Some((6, 1)), 3));
}

#[test]
fn keys_may_fail_and_wait() {
    let parsed = |left: &'static str, right: &'static str| {
        Some(chain!([left], inner_join([right], str::parse::<u8>(it).ok()?, str::parse::<u8>(it).ok()?)))
    };
    assert_eq!([parsed("1", "01"), parsed("x", "1"), parsed("1", "x")], [Some(vec![("1", "01")]), None, None]);
    let ready = std::future::ready::<u8>;
    let source = futures_util::stream::iter([1, 2]);
    let waited = async { chain!(stream(source), left_join([2], ready(it).await, ready(it).await)) };
    fn send<T: Send>(future: T) -> T {
        future
    }
    assert_eq!(futures_executor::block_on(send(waited)), [(1, None), (2, Some(2))]);
}
