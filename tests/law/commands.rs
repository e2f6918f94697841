//! Every command against its model: alone, between the steps that trigger each rewrite, in a group, and after `par`.

use crate::model::{self, *};
use futures_executor::block_on;
use itertools::Itertools;
use pipewright::{prelude::*, text};
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::{cmp::Reverse, collections::BTreeSet, fmt::Debug, future::ready, iter, sync::LazyLock, time::Duration};

static SMALL: LazyLock<Vec<(u64, usize)>> =
    LazyLock::new(|| (0..60).zip([0, 1, 2, 3, 7, 50].into_iter().cycle()).collect());
static POOL: LazyLock<ThreadPool> = LazyLock::new(|| ThreadPoolBuilder::new().num_threads(3).build().unwrap());

/// What the law promises of a chain.
#[derive(PartialEq)]
enum Promise {
    /// The result, and the items that each expression sees.
    Everything,
    /// Groups may interleave.
    Result,
    /// The result, for inputs on both sides of the sizes where `par` changes its ways.
    Parallel,
}

type Run = fn(&Case) -> String;

fn check(promise: Promise, chain: &str, planned: Run, modelled: Run) {
    let large = [(3, 700), (13, 17_000)].into_iter().filter(|_| promise == Promise::Parallel);
    for (seed, count) in SMALL.iter().copied().chain(large) {
        let case = Case::new(seed, count);
        let want = case.observe(&|| modelled(&case));
        let got = match promise {
            Promise::Parallel => POOL.install(|| case.observe(&|| planned(&case))),
            _ => case.observe(&|| planned(&case)),
        };
        assert!(got.0 == want.0, "{chain}, with seed {seed}: {:.300} is not {:.300}", got.0, want.0);
        assert!(promise != Promise::Everything || got.1 == want.1, "{chain}, with seed {seed}, saw other items");
    }
}

macro_rules! law {
    ($promise:ident $c:ident: $planned:expr, $modelled:expr) => {
        check(Promise::$promise, stringify!($planned), |$c| format!("{:?}", $planned), |$c| format!("{:?}", $modelled))
    };
}

fn from<'a, T: Clone>(source: &'a [T]) -> Items<'a, T> {
    Box::new(source.iter().cloned())
}

fn filtered<'a, T: Debug + 'a>(items: Items<'a, T>, c: &'a Case) -> Items<'a, T> {
    Box::new(items.filter(|item| c.likes("filter", item)))
}

fn mapped<'a, T: Debug + 'a>(items: Items<'a, T>, c: &'a Case) -> Items<'a, T> {
    Box::new(items.map(|item| c.passed("map", item)))
}

fn listed<'a, T: 'a>(items: Vec<T>) -> Items<'a, T> {
    Box::new(items.into_iter())
}

fn ordered<'a, T: Debug + 'a>(items: Items<'a, T>) -> Items<'a, T> {
    listed(sorted(items, |item| digest(item) % 5))
}

fn reversed<'a, T: 'a>(items: Items<'a, T>) -> Items<'a, T> {
    Box::new(all(items).into_iter().rev())
}

fn by_group<'a, T: Debug + 'a, U>(items: Items<'a, T>, each: impl Fn(Items<'a, T>) -> U) -> Vec<(u64, U)> {
    all(groups(items, |item| digest(item) % 3).into_iter().map(|(key, group)| (key, each(listed(group)))))
}

macro_rules! one_of {
    ($items:ident $model:expr, $input:expr) => {{
        #[allow(unused_mut)]
        let mut $items: Items<_> = $input;
        $model
    }};
}

macro_rules! many_of {
    ($($model:tt)*) => { Box::new(IntoIterator::into_iter(one_of!($($model)*))) as Items<_> };
}

/// Commands that give many items. `$model` turns the iterator `$items` into theirs.
macro_rules! many {
    ($list:ident |$items:ident, $c:ident| $($name:ident $source:ident [$($step:tt)*] $model:expr;)*) => {
        const $list: &[(&str, &str)] = &[$((stringify!($name), stringify!($($step)*))),*];
        $(#[test]
        fn $name() {
            law!(Everything $c: chain!($c.$source.clone(), filter($c.likes("filter", &it)), $($step)*, take($c.n)),
                all(many_of!($items $model, filtered(from(&$c.$source), $c)).take($c.n)));
            law!(Everything $c: chain!(&$c.$source, skip(1), $($step)*, reverse),
                all(reversed(many_of!($items $model, Box::new(from(&$c.$source).skip(1))))));
            law!(Everything $c: chain!(&$c.$source, sort_by(digest(&it) % 5), $($step)*, first),
                many_of!($items $model, ordered(from(&$c.$source))).next());
            law!(Everything $c: chain!($c.$source.clone(), take($c.n), $($step)*, last),
                many_of!($items $model, Box::new(from(&$c.$source).take($c.n))).last());
            law!(Everything $c: all(chain!(&$c.$source, map($c.passed("map", it)), $($step)*, filter($c.likes("filter", &it)), iter)),
                all(filtered(many_of!($items $model, mapped(from(&$c.$source), $c)), $c)));
            law!(Result $c: chain!(&$c.$source, group_by(digest(&it) % 3), each_value($($step)*, fork(count, last))),
                by_group(from(&$c.$source), |group| { let items = all(many_of!($items $model, group)); (items.len(), items.into_iter().last()) }));
            law!(Parallel $c: chain!(&$c.$source, par, filter($c.likes("filter", &it)), $($step)*),
                all(many_of!($items $model, filtered(from(&$c.$source), $c))));
        })*
    };
}

/// Commands that give one value, or maybe one, which `$model` makes from the iterator `$items`.
macro_rules! one {
    ($list:ident |$items:ident, $c:ident| $($name:ident $source:ident [$($step:tt)*] $model:expr;)*) => {
        const $list: &[(&str, &str)] = &[$((stringify!($name), stringify!($($step)*))),*];
        $(#[test]
        fn $name() {
            law!(Everything $c: chain!(&$c.$source, $($step)*), one_of!($items $model, from(&$c.$source)));
            law!(Everything $c: chain!($c.$source.clone(), filter($c.likes("filter", &it)), take($c.n), $($step)*),
                one_of!($items $model, Box::new(filtered(from(&$c.$source), $c).take($c.n))));
            law!(Everything $c: chain!(&$c.$source, sort_by(digest(&it) % 5), $($step)*), one_of!($items $model, ordered(from(&$c.$source))));
            law!(Result $c: chain!(&$c.$source, reverse, group_by(digest(&it) % 3), each_value($($step)*)),
                by_group(reversed(from(&$c.$source)), |group| one_of!($items $model, group)));
            law!(Parallel $c: chain!(&$c.$source, par, filter($c.likes("filter", &it)), $($step)*),
                one_of!($items $model, filtered(from(&$c.$source), $c)));
        })*
    };
}

/// Commands that wait. They read ahead, so only their result is promised.
macro_rules! waiting {
    ($list:ident |$items:ident, $c:ident| $($name:ident [$($step:tt)*] $model:expr;)*) => {
        const $list: &[(&str, &str)] = &[$((stringify!($name), stringify!($($step)*))),*];
        $(#[test]
        fn $name() {
            law!(Result $c: block_on(async { chain!(&$c.numbers, filter($c.likes("filter", it)), $($step)*, take($c.n)) }),
                { let $items = filtered(from(&$c.numbers), $c); all($model.into_iter().take($c.n)) });
            law!(Result $c: block_on(async { chain!(&$c.numbers, sort_by(digest(it) % 5), $($step)*, reverse) }),
                { let $items = ordered(from(&$c.numbers)); all(reversed(Box::new($model.into_iter()))) });
        })*
    };
}

fn below(n: i64) -> Vec<i64> {
    if n > 14 { vec![n - 3, n - 9] } else { vec![] }
}

fn walked(n: i64, c: &Case) -> Items<'_, i64> {
    Box::new(
        iter::once_with(move || below(c.passed("x", n)))
            .flat_map(move |children| iter::once(n).chain(children.into_iter().flat_map(|child| walked(child, c)))),
    )
}

many! { MANY |items, c|
    map numbers [map(c.saw("x", it))] items.map(|n| c.saw("x", n));
    pluck rows [pluck(word, n)] items.map(|row| (row.word, row.n));
    record numbers [record(a = c.saw("x", it), b = &c.n)] items.map(|n| Record { a: c.saw("x", n), b: c.n });
    set pairs [set(0 = c.passed("x", it.1))] items.map(|(_, b)| (c.passed("x", b), b));
    cloned words [cloned] items.map(String::from);
    add numbers [add(1, 2)] items.map(|n| n + 3);
    subtract numbers [subtract(4)] items.map(|n| n - 4);
    multiply numbers [multiply(-2)] items.map(|n| n * -2);
    divide numbers [divide(3)] items.map(|n| n / 3);
    clamp numbers [clamp(2, 9)] items.map(|n| n.clamp(2, 9));
    round numbers [round(-1)] items.map(|n| (n + 5) / 10 * 10);
    equals numbers [equals(0, 1)] items.map(|n| n == 0 || n == 1);
    exists options [exists] items.map(|option| option.is_some());
    trim words [trim] items.map(str::trim);
    upper words [upper] items.map(str::to_uppercase);
    lower words [lower] items.map(str::to_lowercase);
    capitalize words [capitalize] items.map(text::capitalize);
    title words [title] items.map(text::title);
    camel_case words [camel_case] items.map(text::camel_case);
    snake_case words [snake_case] items.map(text::snake_case);
    kebab_case words [kebab_case] items.map(text::kebab_case);
    truncate words [truncate(3)] items.map(|word| word.chars().take(3).collect::<String>());
    pad_start words [pad_start(5)] items.map(|word| format!("{word:>5}"));
    pad_end words [pad_end(5, '.')] items.map(|word| format!("{word:.<5}"));
    format numbers [format("<{}>", c.saw("x", it))] items.map(|n| format!("<{}>", c.saw("x", n)));
    log few [log("{}", c.saw("x", it))] items.map(|n| c.passed("x", n));
    tap numbers [tap(c.saw("x", it))] items.map(|n| c.passed("x", n));
    push_to numbers [push_to(&mut { c })] items.map(|n| c.passed("extend", n));
    keys pairs [keys] items.map(|pair| pair.0);
    values pairs [values] items.map(|pair| pair.1);
    map_keys pairs [map_keys(c.saw("x", it))] items.map(|(a, b)| (c.saw("x", a), b));
    map_values pairs [map_values(c.saw("x", it))] items.map(|(a, b)| (a, c.saw("x", b)));
    each lists [each(map(c.saw("x", it)), max)] items.map(|list| list.iter().map(|n| c.saw("x", n)).max());
    each_value keyed_lists [each_value(map(c.saw("x", it)))] items.map(|(key, list)| (key, all(list.iter().map(|n| c.saw("x", n)))));
    validate rows [validate, map(it.ok())] items.map(|row| Some(row).filter(|row| row.n >= 0));
    filter numbers [filter(c.likes("x", it))] items.filter(|n| c.likes("x", n));
    reject numbers [reject(c.likes("x", it))] items.filter(|n| !c.likes("x", n));
    filter_map numbers [filter_map(c.likes("x", it).then_some(-it))] items.filter(|n| c.likes("x", n)).map(|n| -n);
    map_while numbers [map_while(c.likes("x", it).then_some(-it))] items.take_while(|n| c.likes("x", n)).map(|n| -n);
    positions numbers [positions(c.likes("x", it))] items.positions(|n| c.likes("x", n));
    compact options [compact] items.flatten();
    oks results [oks] items.flatten();
    take numbers [take(c.size)] items.take(c.size);
    skip numbers [skip(c.size)] items.skip(c.size);
    take_while numbers [take_while(c.likes("x", it))] items.take_while(|n| c.likes("x", n));
    skip_while numbers [skip_while(c.likes("x", it))] items.skip_while(|n| c.likes("x", n));
    take_last numbers [take_last(c.n)] all(items).into_iter().rev().take(c.n).rev();
    skip_last numbers [skip_last(c.size)] model::windows(items, c.size + 1).map(|window| window[0]);
    step_by numbers [step_by(c.size)] items.enumerate().filter(|(at, _)| at % c.size == 0).map(|(_, n)| n);
    flatten lists [flatten] items.flatten();
    flat_map numbers [flat_map(0..c.saw("x", it) % 3)] items.flat_map(|n| 0..c.saw("x", n) % 3);
    enumerate numbers [enumerate] items.enumerate();
    zip numbers [zip(&c.others)] items.zip(&c.others);
    concat numbers [concat(&c.others)] items.chain(from(&c.others));
    append numbers [append(99)] items.chain([99]);
    prepend numbers [prepend(99)] iter::once(99).chain(items);
    intersperse numbers [intersperse(99)] items.flat_map(|n| [99, n]).skip(1);
    reverse numbers [reverse] reversed(items);
    chunks numbers [chunks(c.size)] model::chunks(items, c.size);
    windows numbers [windows(c.size)] model::windows(items, c.size);
    tuples numbers [tuples(3)] model::chunks(items, 3).filter_map(|chunk| Some((chunk[0], *chunk.get(1)?, *chunk.get(2)?)));
    tuple_windows numbers [tuple_windows(3)] model::windows(items, 3).map(|window| (window[0], window[1], window[2]));
    tuple_combinations few [tuple_combinations(3)] then_rest(
        items,
        |seen| Some((seen[0], *seen.get(1)?, *seen[2..].last()?)),
        |seen| all(seen.iter().copied().combinations(3).map(|three| (three[0], three[1], three[2])).skip(seen.len().saturating_sub(2))),
    );
    dedup numbers [dedup] then_rest(items, |seen| seen.last().copied().filter(|n| seen.iter().rev().nth(1) != Some(n)), |_| vec![]);
    dedup_by numbers [dedup_by(c.saw("x", it) % 2)] {
        let mut last = None;
        items.filter(move |n| { let key = c.saw("x", n) % 2; last.replace(key) != Some(key) })
    };
    chunk_by numbers [chunk_by(c.saw("x", it) % 2)] runs(items, |n| c.saw("x", n) % 2);
    scan numbers [scan(0, |sum, n| sum + c.passed("x", n))] items.scan(0, |sum, n| { *sum += c.passed("x", n); Some(*sum) });
    sort numbers [sort] sorted(items, |n| *n);
    sort_desc words [sort_desc] sorted(items, |word| Reverse(*word));
    sort_by pairs [sort_by(desc(it.0))] sorted(items, |pair| Reverse(pair.0));
    sort_with pairs [sort_with(|a, b| a.1.cmp(&b.1))] sorted(items, |pair| pair.1);
    unique numbers [unique] items.unique();
    unique_by numbers [unique_by(c.saw("x", it) % 5)] items.unique_by(|n| c.saw("x", n) % 5);
    union numbers [union(&c.others)] items.chain(from(&c.others)).unique();
    intersection numbers [intersection(&c.others)] items.filter(|n| c.others.contains(n)).unique();
    difference numbers [difference(&c.others)] items.filter(|n| !c.others.contains(n)).unique();
    symmetric_difference numbers [symmetric_difference(&c.others)] then_rest(
        items,
        |seen| seen.last().copied().filter(|n| !c.others.contains(n)),
        |seen| all(from(&c.others).filter(|n| !seen.contains(n))),
    ).unique();
    group_by numbers [group_by(c.saw("x", it) % 4)] groups(items, |n| c.saw("x", n) % 4);
    count_by words [count_by(it)] groups(items, |word| *word).into_iter().map(|(key, group)| (key, group.len()));
    inner_join numbers [inner_join(&c.others, c.saw("left", it) % 6, c.saw("right", it) % 6)]
        matches(items, c).flat_map(|(n, others)| iter::repeat(n).zip(others));
    left_join numbers [left_join(&c.others, c.saw("left", it) % 6, c.saw("right", it) % 6)]
        matches(items, c).flat_map(|(n, others)| iter::repeat(n).zip(others.into_iter().map(Some).pad_using(1, |_| None)));
    group_join numbers [group_join(&c.others, c.saw("left", it) % 6, c.saw("right", it) % 6)] matches(items, c);
    semi_join numbers [semi_join(&c.others, c.saw("left", it) % 6, c.saw("right", it) % 6)]
        matches(items, c).filter(|(_, others)| !others.is_empty()).map(|(n, _)| n);
    anti_join numbers [anti_join(&c.others, c.saw("left", it) % 6, c.saw("right", it) % 6)]
        matches(items, c).filter(|(_, others)| others.is_empty()).map(|(n, _)| n);
    cross_join numbers [cross_join(&c.others)] items.flat_map(|n| iter::repeat(n).zip(&c.others));
    walk numbers [walk(below(c.passed("x", it)))] items.flat_map(|n| walked(n, c));
    to_tree few [to_tree(it, Some(it).filter(|n| *n > 0).map(|_| 0)), map((it.value, it.children.len()))] {
        let items = all(items);
        let (parent, children) = (items.iter().position(|n| *n == 0), items.iter().filter(|n| **n > 0).count());
        let roots = items.into_iter().enumerate().filter(move |(_, n)| *n <= 0 || parent.is_none());
        roots.map(move |(at, n)| (n, if Some(at) == parent { children } else { 0 }))
    };
    shuffle numbers [shuffle(rng())] shuffled(all(items), rng());
    sample numbers [sample(c.size, rng())] sampled(items, c.size);
}

one! { ONE |items, c|
    count numbers [count] items.count();
    sum numbers [sum] items.sum::<i64>();
    product few [product] items.product::<i64>();
    checked_sum numbers [checked_sum] Some(items.sum::<i64>());
    min numbers [min] items.min();
    max words [max] items.max();
    min_by pairs [min_by(it.0)] items.min_by_key(|pair| pair.0);
    max_by pairs [max_by(c.saw("x", it.0))] items.min_by_key(|pair| Reverse(c.saw("x", pair.0)));
    mean numbers [mean] items.map(|n| (n, 1)).reduce(|a, b| (a.0 + b.0, a.1 + b.1)).map(|(sum, count)| sum as f64 / f64::from(count));
    median numbers [median] model::quantile(items, 0.5);
    quantile numbers [quantile(0.3), map(near)] model::quantile(items, 0.3).map(near);
    variance numbers [variance, map(near)] model::variance(items, 0).map(near);
    std_dev numbers [std_dev, map(near)] model::variance(items, 0).map(f64::sqrt).map(near);
    sample_variance numbers [sample_variance, map(near)] model::variance(items, 1).map(near);
    sample_std_dev numbers [sample_std_dev, map(near)] model::variance(items, 1).map(f64::sqrt).map(near);
    correlation pairs [correlation, map(near)] model::correlation(all(items)).map(near);
    geometric_mean few [add(2), geometric_mean, map(near)] {
        let items = all(items.map(|n| n + 2));
        (!items.is_empty()).then(|| near((items.iter().product::<i64>() as f64).powf(1.0 / items.len() as f64)))
    };
    first numbers [first] items.next();
    last numbers [last] items.last();
    nth numbers [nth(c.size)] items.nth(c.size);
    find numbers [find(!c.likes("x", it))] items.find(|n| !c.likes("x", n));
    find_map numbers [find_map((!c.likes("x", it)).then_some(-it))] items.find(|n| !c.likes("x", n)).map(|n| -n);
    position numbers [position(!c.likes("x", it))] items.position(|n| !c.likes("x", n));
    any numbers [any(!c.likes("x", it))] items.any(|n| !c.likes("x", n));
    all_ numbers [all(c.likes("x", it))] items.all(|n| c.likes("x", n));
    contains numbers [contains(3)] items.contains(&3);
    fold numbers [fold(1, |sum, n| c.saw("x", (sum, n)))] items.fold(1, |sum, n| c.saw("x", (sum, n)));
    reduce numbers [reduce(|a, b| c.passed("x", b) - a)] items.reduce(|a, b| c.passed("x", b) - a);
    join words [join("/")] items.join("/");
    for_each numbers [for_each(c.saw("x", it))] items.for_each(|n| _ = c.saw("x", n));
    partition numbers [partition(c.likes("x", it))] items.partition::<Vec<_>, _>(|n| c.likes("x", n));
    unzip pairs [unzip] items.unzip::<_, _, Vec<_>, Vec<_>>();
    partition_results results [partition_results] items.partition_result::<Vec<_>, Vec<_>, _, _>();
    try_collect results [try_collect] items.collect::<Result<Vec<_>, _>>();
    fork numbers [fork(a = count, b = [map(c.saw("x", it)), max])] {
        let seen = all(items.map(|n| c.saw("x", n)));
        Record { a: seen.len(), b: seen.into_iter().max() }
    };
    collect numbers [collect::<BTreeSet<_>>()] items.collect::<BTreeSet<_>>();
    or numbers [first, or(99)] items.next().unwrap_or(99);
    then numbers [then(c.saw("x", it))] c.saw("x", all(items));
    return_if numbers [return_if(c.likes("x", it), 99), count] Some(all(items)).filter(|all| !c.likes("x", all)).map_or(99, |all| all.len());
}

waiting! { WAITING |items, c|
    concurrent [concurrent(c.size, ready(it * 2))] items.map(|n| n * 2);
    throttle [throttle(Duration::ZERO)] items;
    debounce [debounce(Duration::from_secs(60))] items.last();
}

#[test]
fn no_command_is_left_out() {
    let table = include_str!("../../macros/src/chain/table.rs");
    let rows = regex::Regex::new(r#"(?m)^    (?:each|many|maybe|one)\(\s*"(\w+)""#).unwrap();
    let commands: BTreeSet<&str> = rows.captures_iter(table).map(|row| row.extract::<1>().1[0]).collect();
    // These two are in the chains of every other.
    let mut tested = BTreeSet::from(["par", "iter"]);
    for (name, steps) in [MANY, ONE, WAITING].concat() {
        let name = name.trim_end_matches('_');
        assert!(steps.split(|c: char| !c.is_alphanumeric() && c != '_').contains(&name), "{name}: {steps}");
        tested.insert(name);
    }
    assert_eq!(commands, tested);
}
