//! The steps that the planner rewrites, in pairs and with every kind of ending, on rows with awkward floats as keys and
//! with counts up to `usize::MAX`.

#[path = "../chain/support.rs"]
#[allow(dead_code)]
mod support;

use crate::support::*;
use pipewright::prelude::*;
use proptest::{collection::vec, prelude::*, sample::select};
use std::{borrow::Borrow, cell::RefCell, collections::VecDeque, iter};

#[derive(Clone, Debug)]
struct Row {
    id: usize,
    group: String,
    score: f64,
}

#[derive(Debug)]
struct Case {
    rows: Vec<Row>,
    extra: Vec<Row>,
    n: usize,
    m: usize,
    /// Which expression saw which row.
    log: RefCell<Vec<(&'static str, usize)>>,
}

impl Case {
    fn saw(&self, who: &'static str, row: &Row) -> usize {
        let id = row.id;
        self.log.borrow_mut().push((who, id));
        id
    }

    fn passed<R: Borrow<Row>>(&self, row: R) -> R {
        self.saw("map", row.borrow());
        row
    }

    fn repeated<R: Borrow<Row> + Clone>(&self, row: R) -> iter::RepeatN<R> {
        let times = self.saw("flat_map", row.borrow()) % 3;
        iter::repeat_n(row, times)
    }

    /// What `run` gives, and what was seen meanwhile.
    fn observe<T>(&self, run: impl FnOnce() -> T) -> (T, Vec<(&'static str, usize)>) {
        (run(), self.log.take())
    }
}

type Rows<'a> = Box<dyn Iterator<Item = Row> + 'a>;

fn sorted<'a>(rows: Rows<'a>, compare: impl Fn(&Row, &Row) -> std::cmp::Ordering) -> Rows<'a> {
    let mut rows: Vec<Row> = rows.collect();
    rows.sort_by(compare);
    Box::new(rows.into_iter())
}

fn model<'a>(mut rows: Rows<'a>, step: &str, c: &'a Case) -> Rows<'a> {
    match step {
        "none" => rows,
        "filter" => Box::new(rows.filter(|row| !c.saw("filter", row).is_multiple_of(3))),
        "map" => Box::new(rows.map(|row| c.passed(row))),
        "take" => Box::new(rows.take(c.n)),
        "take_some" => Box::new(rows.take(c.n.max(1))),
        "skip" => Box::new(rows.skip(c.m)),
        "step_by" => Box::new(rows.enumerate().filter(|(at, _)| at % c.m.max(1) == 0).map(|(_, row)| row)),
        "take_while" => Box::new(rows.take_while(|row| c.saw("take_while", row) % 7 != 6)),
        "skip_while" => Box::new(rows.skip_while(|row| c.saw("skip_while", row) % 3 != 2)),
        "sort" => sorted(rows, |a, b| float_order(a.score, b.score, true)),
        "sort_text" => sorted(rows, |a, b| a.group.cmp(&b.group)),
        "reverse" => Box::new(rows.collect::<Vec<_>>().into_iter().rev()),
        "take_last" => Box::new(rows.collect::<Vec<_>>().into_iter().rev().take(c.n).rev()),
        "skip_last" => {
            let mut held = VecDeque::new();
            Box::new(rows.filter_map(move |row| {
                held.push_back(row);
                if held.len() > c.m { held.pop_front() } else { None }
            }))
        }
        "flat_map" => Box::new(rows.flat_map(|row| c.repeated(row))),
        "concat" => Box::new(rows.chain(c.extra.iter().cloned())),
        "chunks" => {
            let size = c.m.max(1);
            rows = Box::new(rows.fuse());
            let chunks = iter::from_fn(move || Some(rows.by_ref().take(size).collect::<Vec<_>>()));
            Box::new(chunks.take_while(|chunk| !chunk.is_empty()).flatten())
        }
        "unique" => {
            let mut seen = std::collections::HashSet::new();
            Box::new(rows.filter(move |row| seen.insert(c.saw("unique", row) % 5)))
        }
        other => panic!("no model for {other}"),
    }
}

/// Turns step names into steps, and hands them to `chain!`.
macro_rules! planned {
    ($c:ident $side:ident [] [$($done:tt)*] $end:tt) => { finish!([$($done)*] $end) };
    ($c:ident $side:ident [$name:ident $($names:ident)*] $done:tt $end:tt) => {
        step!($name $c $side ($c $side [$($names)*] $done $end))
    };
}

macro_rules! finish {
    ([$($done:tt)*] ($($end:tt)*)) => { chain!($($done)* $($end)*) };
}

macro_rules! add {
    (($c:ident $side:ident $names:tt [$($done:tt)*] $end:tt) $($step:tt)*) => {
        planned!($c $side $names [$($done)* $($step)*] $end)
    };
}

macro_rules! step {
    (none $c:ident $side:ident $rest:tt) => { add!($rest) };
    (filter $c:ident $side:ident $rest:tt) => { add!($rest filter($c.saw("filter", it) % 3 != 0),) };
    (map $c:ident $side:ident $rest:tt) => { add!($rest map($c.passed(it)),) };
    (take $c:ident $side:ident $rest:tt) => { add!($rest take($c.n),) };
    (take_some $c:ident $side:ident $rest:tt) => { add!($rest take($c.n.max(1)),) };
    (skip $c:ident $side:ident $rest:tt) => { add!($rest skip($c.m),) };
    (step_by $c:ident $side:ident $rest:tt) => { add!($rest step_by($c.m.max(1)),) };
    (take_while $c:ident $side:ident $rest:tt) => { add!($rest take_while($c.saw("take_while", it) % 7 != 6),) };
    (skip_while $c:ident $side:ident $rest:tt) => { add!($rest skip_while($c.saw("skip_while", it) % 3 != 2),) };
    (sort $c:ident $side:ident $rest:tt) => { add!($rest sort_by(desc(it.score)),) };
    (sort_text $c:ident $side:ident $rest:tt) => { add!($rest sort_by(it.group),) };
    (reverse $c:ident $side:ident $rest:tt) => { add!($rest reverse,) };
    (take_last $c:ident $side:ident $rest:tt) => { add!($rest take_last($c.n),) };
    (skip_last $c:ident $side:ident $rest:tt) => { add!($rest skip_last($c.m),) };
    (flat_map $c:ident $side:ident $rest:tt) => { add!($rest flat_map($c.repeated(it)),) };
    (concat $c:ident $side:ident $rest:tt) => { add!($rest concat($side!($c.extra)),) };
    (chunks $c:ident $side:ident $rest:tt) => { add!($rest chunks($c.m.max(1)), flatten,) };
    (unique $c:ident $side:ident $rest:tt) => { add!($rest unique_by($c.saw("unique", it) % 5),) };
}

macro_rules! borrowed {
    ($rows:expr) => {
        &$rows
    };
}

macro_rules! owned {
    ($rows:expr) => {
        $rows.clone()
    };
}

fn modelled<'a>(c: &'a Case, names: &[&str]) -> Rows<'a> {
    names.iter().fold(Box::new(c.rows.iter().cloned()), |rows, name| model(rows, name, c))
}

fn ids(rows: Rows) -> Vec<usize> {
    rows.map(|row| row.id).collect()
}

fn sums_by_group(rows: Rows) -> Vec<usize> {
    let mut groups: Vec<(String, Vec<usize>)> = Vec::new();
    for row in rows {
        match groups.iter_mut().find(|(key, _)| *key == row.group) {
            Some((_, ids)) => ids.push(row.id),
            None => groups.push((row.group, vec![row.id])),
        }
    }
    groups.iter().map(|(_, ids)| ids.iter().skip(1).sum()).collect()
}

/// Compares one planned chain with the model.
macro_rules! law {
    ($c:ident $side:ident [$($name:ident)*] ($($end:tt)*) $(.$then:ident($($argument:tt)*))* => $model:expr) => {
        assert_eq!(
            $c.observe(|| planned!($c $side [$($name)*] [$side!($c.rows),] ($($end)*)) $(.$then($($argument)*))*),
            $c.observe(|| $model(modelled($c, &[$(stringify!($name)),*]))),
            "{}", stringify!($side: $($name)* $($end)*),
        )
    };
}

macro_rules! pairs {
    ($c:ident $first:ident [$($second:ident)*]) => {$(
        law!($c borrowed [$first $second] (pluck(id)) => ids);
        law!($c owned [$first $second take] (pluck(id)) => ids);
    )*};
}

macro_rules! laws {
    ($all:tt: $($first:ident)*) => {$(
        proptest! {
            #![proptest_config(seeded(120))]

            #[test]
            fn $first(case in cases()) {
                let c = &case;
                pairs!(c $first $all);
                law!(c owned [map $first] (pluck(id), first) => |mut rows: Rows| rows.next().map(|row| row.id));
                law!(c borrowed [$first map] (pluck(id), last) => |rows| ids(rows).pop());
                law!(c borrowed [filter $first] (pluck(id), nth(c.m)) => |mut rows: Rows| rows.nth(c.m).map(|row| row.id));
                law!(c borrowed [sort $first map] (find(it.id % 4 == 1), pluck(id)) => |rows: Rows| rows.map(|row| row.id).find(|id| id % 4 == 1));
                law!(c owned [$first] (group_by(it.group), each_value(skip(1), pluck(id), sum), values) => sums_by_group);
                // An iterator that is never pulled sorts nothing, while the model sorts at once.
                law!(c borrowed [map $first flat_map take_some] (pluck(id), iter).collect_ids() => ids);
                law!(c owned [concat $first filter] (pluck(id), iter).collect_ids() => ids);
                law!(c borrowed [$first] (fork(count, [pluck(id), max])) => |rows| {
                    let ids = ids(rows);
                    (ids.len(), ids.into_iter().max())
                });
            }
        }
    )*};
}

trait CollectIds: Iterator<Item = usize> + Sized {
    fn collect_ids(self) -> Vec<usize> {
        self.collect()
    }
}

impl<I: Iterator<Item = usize>> CollectIds for I {}

fn cases() -> impl Strategy<Value = Case> {
    let row = || (select(&["a", "b", "ab", ""][..]), select(&AWKWARD_FLOATS[..]));
    let count = || prop_oneof![6 => 0..6usize, 1 => Just(40), 1 => select(&[usize::MAX, usize::MAX / 2 + 1][..])];
    (prop_oneof![vec(row(), 0..8), vec(row(), 8..120)], vec(row(), 0..3), count(), count()).prop_map(
        |(rows, extra, n, m)| {
            let numbered = |rows: Vec<(&str, f64)>, from| {
                rows.into_iter()
                    .zip(from..)
                    .map(|((group, score), id)| Row { id, group: group.into(), score })
                    .collect()
            };
            Case { rows: numbered(rows, 0), extra: numbered(extra, 1000), n, m, log: RefCell::default() }
        },
    )
}

macro_rules! every_step {
    ($($name:ident)*) => { laws!([none $($name)*]: $($name)*); };
}
every_step!(filter map take skip step_by take_while skip_while sort sort_text reverse take_last skip_last flat_map concat chunks unique);
