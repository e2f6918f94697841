//! The types of the items, and values of each.

use pipewright::prelude::*;
use std::{fmt::Debug, sync::LazyLock};

pub type Word = &'static str;
pub type Borrowed = &'static Row;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Schema)]
pub struct Row {
    #[rules(min = 0)]
    pub n: i64,
    pub word: String,
}

/// Prints as the struct of a `record` does.
#[derive(Clone, Debug)]
pub struct Record<A, B> {
    pub a: A,
    pub b: B,
}

pub trait Sample: Clone + Debug {
    /// A small value that depends on `n` alone.
    fn sample(n: u64) -> Self;
}

macro_rules! samples {
    (|$n:ident| $([$($parameter:ident),*] $ty:ty => $value:expr;)*) => {$(
        impl<$($parameter: Sample),*> Sample for $ty {
            fn sample($n: u64) -> Self {
                $value
            }
        }
    )*};
}

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| (0..20).map(Row::sample).collect());

samples! { |n|
    [] () => _ = n;
    [] bool => n % 2 == 1;
    [] i64 => (n % 20) as i64 - 1;
    [] u8 => (n % 20) as u8 * 12;
    [] usize => n as usize % 20;
    [] f64 => (n % 20) as f64 / 4.0;
    [] Word => ["", " a b ", "Ünï côde", "parseXML", "it's", "x"][n as usize % 6];
    [] String => Word::sample(n).into();
    [] Row => Row { n: i64::sample(n), word: String::sample(n) };
    [] Borrowed => &ROWS[n as usize % 20];
    [T] Vec<T> => (0..n % 4).map(|index| T::sample(n + index)).collect();
    [T] Option<T> => (n % 5 != 1).then(|| T::sample(n));
    [T, E] Result<T, E> => if n % 11 == 10 { Err(E::sample(n)) } else { Ok(T::sample(n)) };
    [A, B] (A, B) => (A::sample(n), B::sample(n * n % 7));
}
