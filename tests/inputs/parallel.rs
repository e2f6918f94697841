//! Rows after `par`: the same rows, errors and locations as without it, made on the pool.

use crate::{
    generated_tables::{Mixed, in_full, messy_table},
    support::*,
};
use pipewright::{
    Limits,
    files::{self, Options},
    prelude::*,
};
use rand::{SeedableRng, rngs::SmallRng};
use std::{
    cell::Cell,
    io::{self, Read},
    rc::Rc,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

/// Asserts that a file reads alike in order and in pieces on the pool, and gives how many items it has.
#[track_caller]
fn assert_alike<T: for<'de> pipewright::Parse<'de> + std::fmt::Debug + Send>(options: Options, file: &[u8]) -> usize {
    let rows = || options.rows_from::<T>(file).unwrap();
    let (sequential, parallel) = (chain!(rows(), map(in_full(it))), chain!(rows(), par, map(in_full(it))));
    assert_eq!(sequential.iter().zip(&parallel).find(|(a, b)| a != b), None);
    assert_eq!(sequential.len(), parallel.len());
    sequential.len()
}

#[test]
fn a_messy_table_reads_alike() {
    let mut rng = SmallRng::seed_from_u64(17);
    for (lines, rarity) in [(0, 3), (10, 3), (3000, 3), (3000, 300), (12_000, 30)] {
        let file = messy_table(&mut rng, lines, rarity);
        assert!(assert_alike::<Mixed>(Options::new(), &file) >= lines / 2);
    }
}

/// A table of 8 MB, so that a window has several blocks, with the lines that `odd` gives among its rows.
fn long_table(odd: impl Fn(usize) -> Option<String>) -> Vec<u8> {
    let note = "x".repeat(2000);
    let line = |at| odd(at).unwrap_or_else(|| format!("Shop {at},{note},{}.{:03}", 1 + at % 7, at % 1000));
    (0..4000).fold(HEADER.to_owned(), |file, at| file + &line(at) + "\r\n").into()
}

#[test]
fn quoted_line_breaks_may_stand_at_the_borders_of_blocks() {
    // Lines that look like rows, in more than the lines that are tried for a border. The stray quotes upset the count.
    let inside = format!("\r\n{},1,1", "y".repeat(20)).repeat(90);
    let file = long_table(|at| {
        Some(if at % 700 == 0 { "24\",1,1".into() } else { format!("\"A{inside}\",1,{}", 1 - at as i32 % 3) })
    });
    assert_eq!(assert_alike::<Sale>(Options::new(), &file), 4000);
}

#[test]
fn marks_and_headers_are_learnt_on_the_way() {
    let file = long_table(|at| match at {
        1700 => Some("zip,shop_name,price".into()),
        2300 => Some("A,1,\"1,5\"".into()),
        2900 => Some("zip,shop_name,price".into()),
        3300 => Some("\"open".into()),
        3600 => Some(format!("{},1,1", "z".repeat(5 << 20))),
        _ => None,
    });
    assert_eq!(assert_alike::<Sale>(Options::new(), &file), 4000);
    let read = rows::<Sale>(&file);
    assert!(read[2299].as_ref().is_ok_and(|sale| sale.zip == "Shop 2299"));
    assert!(read[2301].as_ref().is_err_and(|errors| errors.to_string().contains("ambiguous")));
}

#[test]
fn json_reads_alike() {
    let object = |at: usize| format!(r#"{{"shop_name":"Café {at}","zip":"1","price":{}}}"#, at as i32 % 50 - 1);
    let objects: Vec<_> =
        (0..20_000).map(|at| if at % 3001 == 7 { "{\"zip\":x}".into() } else { object(at) }).collect();
    let lines = [objects.join("\r\n  ").as_bytes(), b"\n\"\xFF\"\n{"].concat();
    assert_eq!(assert_alike::<Sale>(Options::new(), &lines), 20_002);
    let joined = objects[..9000].chunks(1000).map(|part| part.join("\n")).collect::<Vec<_>>().join("\n\n\u{feff}");
    assert_eq!(assert_alike::<Sale>(Options::new().max_record_bytes(47), joined.as_bytes()), 9000);
    assert_eq!(assert_alike::<Sale>(Options::new(), format!("[{}", objects.join(", ")).as_bytes()), 20_001);
}

fn numbered(count: usize) -> String {
    (0..count).fold("name,v\n".to_owned(), |file, at| {
        file + &format!("{},{}\n", at % 7, if at % 9 == 4 { "x".into() } else { at.to_string() })
    })
}

#[test]
fn every_shape_of_chain_gives_what_it_does_in_order() {
    let (file, limit) = (numbered(20_000), 15_000);
    let rows = || files::rows_from::<Named<u64>>(file.as_bytes()).unwrap();
    macro_rules! alike {
        ($($steps:tt)*) => {
            assert_eq!(chain!(rows(), par, $($steps)*), chain!(rows(), $($steps)*), stringify!($($steps)*));
        };
    }
    alike!(count);
    alike!(oks);
    alike!(partition_results);
    alike!(oks, group_by(it.name), each_value(map(it.v), sum));
    alike!(oks, filter(it.v > limit), map(it.v.pow(2)), sum);
    alike!(oks, map(it.v), map(it.pow(2)), max);
    alike!(oks, map(it.v.pow(2)), take(9000), last);
    alike!(enumerate, map((it.0, it.1.map_err(|errors| placed(&errors)))));
    let resumed = || {
        let mut rows = rows();
        rows.nth(2);
        rows
    };
    assert_eq!(chain!(resumed(), par, oks, map(it.v), sum), chain!(resumed(), oks, map(it.v), sum));
}

#[test]
fn rules_run_once_for_each_row_and_on_the_pool() {
    /// How often the rule ran on the calling thread, and on the pool.
    #[derive(Default)]
    struct Runs([AtomicUsize; 2]);
    #[derive(Schema)]
    #[rules(context = Runs)]
    struct Counted {
        #[rules(assert(ctx.0[usize::from(rayon::current_thread_index().is_some())].fetch_add(1, Relaxed) < 1 << 20))]
        name: u8,
    }
    let file = numbered(30_000);
    let runs: [Runs; 3] = Default::default();
    let rows = |runs| Options::new().limits(Limits::new().with(runs)).rows_from::<Counted>(file.as_bytes()).unwrap();
    assert_eq!(chain!(rows(&runs[0]), par, count), 30_000);
    assert_eq!(chain!(rows(&runs[1]), par, oks, count_by(it.name)).len(), 7);
    assert_eq!(chain!(rows(&runs[2]), par, oks, map(it.name.pow(2)), max), Some(36));
    for Runs([here, there]) in runs {
        let (here, there) = (here.into_inner(), there.into_inner());
        assert!(here + there == 30_000 && there > 0, "{here} and {there}");
    }
}

#[test]
fn a_float_sum_does_not_depend_on_the_pool() {
    let file = numbered(30_000).replace('\n', ".1\n").replacen(".1", "", 1);
    let sum = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            chain!(files::rows_from::<Named<f64>>(file.as_bytes()).unwrap(), par, oks, map(it.v), sum).to_bits()
        })
    };
    assert_eq!([sum(1), sum(2)], [sum(5); 2]);
}

#[test]
fn nothing_has_to_be_send_that_did_not_have_to_be() {
    struct Local<'a>(&'a [u8], #[allow(dead_code)] Rc<()>);
    impl Read for Local<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            if self.0.is_empty() { Err(io::Error::other("cable cut")) } else { self.0.read(buffer) }
        }
    }
    #[derive(Schema)]
    #[rules(context = Cell<u8>)]
    struct Limited {
        #[rules(assert(it < ctx.get()))]
        name: u8,
    }
    let (file, limit) = (numbered(9), Cell::new(3));
    let local = || files::rows_from::<Named<u8>>(Local(file.as_bytes(), Rc::default())).unwrap();
    assert_eq!(chain!(local(), par, filter_map(it.err()), map(placed(&it))), ["6:3 v:type", "- :io"]);
    let shared = || files::rows_from::<Named<Rc<str>>>(file.as_bytes()).unwrap();
    assert_eq!(chain!(shared(), par, oks, group_by(it.v), each_value(count)).len(), 9);
    assert_eq!(chain!(shared(), par, oks, count), 9);
    let limited = Options::new().limits(Limits::new().with(&limit)).rows_from::<Limited>(file.as_bytes()).unwrap();
    assert_eq!(chain!(limited, par, map(it.is_ok()), filter(it), count), 5);
}
