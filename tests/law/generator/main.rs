//! Writes a test for each command: alone, between the steps that trigger each rewrite, in a group, and after `par`.
//!
//! With `LAW_PAIRS=all` it is also followed by every command that can follow it, which takes minutes to compile.
//! `LAW_PAIRS=dedup,sort` adds only the pairs that hold one of those commands.

mod commands;
mod fit;
mod types;
mod write;

use commands::{Note, ROWS, Row, Shape};
use fit::{Chain, Choices, rows_of};
use std::{collections::BTreeSet, env, fs, path::Path};
use types::{Bindings, tokens};
use write::File;

const TABLE: &str = "../../macros/src/chain/table.rs";
/// The steps before and after a command. Those after it are left out if it does not give many items.
const SURROUNDINGS: [(&[&str], &[&str]); 6] = [
    (&["filter"], &["take"]),
    (&["skip"], &["reverse"]),
    (&["sort_by"], &["first"]),
    (&["take"], &["last"]),
    (&["map"], &["filter", "iter"]),
    (&["par", "filter"], &[]),
];

fn main() {
    println!("cargo::rerun-if-env-changed=LAW_PAIRS\ncargo::rerun-if-changed={TABLE}");
    let commands: BTreeSet<&str> = ROWS.iter().map(Row::name).collect();
    let table = fs::read_to_string(TABLE).expect("the command table");
    assert_eq!(commands, commands_in(&table), "each command needs a row in generator/commands.rs");

    let wanted = env::var("LAW_PAIRS").unwrap_or_default();
    let is_known = |name: &str| ["", "all"].contains(&name) || commands.contains(name);
    assert!(wanted.split(',').all(is_known), "LAW_PAIRS names an unknown command");
    let is_wanted = |command: &str| wanted.split(',').any(|name| name == command || name == "all");
    let mut halves = [File::default(), File::default()];
    for (turn, first) in commands.iter().enumerate() {
        let file = &mut halves[turn % 2];
        let checks: Vec<_> = rows_of(first).into_iter().flat_map(|row| surrounded(row, turn, file)).collect();
        file.test(&format!("{first}_among_others"), &checks);

        let seconds = commands.iter().filter(|second| is_wanted(first) || is_wanted(second));
        let pairs = seconds.filter_map(|second| {
            // `or` takes only a maybe.
            let after_find = [rows_of("find"), rows_of(first), rows_of(second)];
            Chain::fit(&after_find[1..], turn).or_else(|| Chain::fit(&after_find, turn))
        });
        let checks: Vec<_> = pairs.map(|pair| file.check(&pair)).collect();
        assert!(!checks.is_empty() || !is_wanted(first) || *first == "iter", "nothing follows {first}");
        if !checks.is_empty() {
            file.test(&format!("{first}_in_pairs"), &checks);
        }
    }
    let folder = env::var("OUT_DIR").expect("Cargo sets it");
    for (number, half) in halves.into_iter().enumerate() {
        fs::write(Path::new(&folder).join(format!("half_{number}.rs")), half.finish()).expect("a writable folder");
    }
}

/// The first string in each row of the macro's own table.
fn commands_in(table: &str) -> BTreeSet<&str> {
    let rows = ["\n    each(", "\n    many(", "\n    maybe(", "\n    one("]
        .iter()
        .flat_map(|start| table.split(start).skip(1));
    rows.filter_map(|row| row.split('"').nth(1)).collect()
}

fn surrounded(row: &'static Row, turn: usize, file: &mut File) -> Vec<String> {
    let maker = match row.takes {
        _ if Bindings::matching("Record<T, U>", &tokens(row.input)).is_some() => &["record"][..],
        Shape::Maybe => &["find"],
        Shape::One => &["fold"],
        _ => &[],
    };
    let fit = |before: &[&str], after: &[&str], turn: usize| {
        let after = if matches!(row.gives, Shape::Many | Shape::Any) { after } else { &[] };
        let named = |names: &[&str]| names.iter().map(|name| rows_of(name)).collect::<Vec<Choices>>();
        Chain::fit(&[named(before), named(maker), vec![vec![row]], named(after)].concat(), turn)
    };
    let chains = SURROUNDINGS.iter().zip(turn..).filter_map(|((before, after), turn)| fit(before, after, turn));
    let mut checks: Vec<_> = chains.map(|chain| file.check(&chain)).collect();
    assert!(!checks.is_empty(), "no chain fits {}", row.step);
    if row.gives != Shape::Lazy && !row.notes.contains(&Note::Awaits) {
        checks.extend(fit(&[], &["fork"], turn).map(|chain| file.check_in_groups(&chain, false)));
        checks.extend(fit(&[], &["last"], turn).map(|chain| file.check_in_groups(&chain, true)));
    }
    checks
}
