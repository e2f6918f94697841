//! The inputs: one random set that the targets are for, and the shapes that could trip up a fast path.

use pipewright_benches::Row;
use rand::{RngExt, SeedableRng, rngs::SmallRng};

const ITEMS: usize = 1_000_000;
const CITIES: u32 = 1_000;
const DISTINCT: u32 = 100_000;
/// What every row should reach on the inputs other than the random one.
const ELSEWHERE: f64 = 0.9;

#[derive(Clone, Debug, PartialEq)]
pub struct Record {
    pub id: u64,
    pub age: u32,
    pub score: f64,
    pub city: String,
    pub name: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Random,
    Sorted,
    Reversed,
    AllEqual,
    SharedPrefix,
    Ten,
}

pub const SHAPES: [(Shape, &str); 6] = [
    (Shape::Random, "random"),
    (Shape::Sorted, "sorted"),
    (Shape::Reversed, "reversed"),
    (Shape::AllEqual, "all-equal"),
    (Shape::SharedPrefix, "shared-prefix"),
    (Shape::Ten, "10-item"),
];

pub struct Input {
    pub shape: Shape,
    pub records: Vec<Record>,
    pub numbers: Vec<u32>,
    /// Numbers with ten repeats each, on average.
    pub repeats: Vec<u32>,
    pub floats: Vec<f64>,
}

impl Input {
    pub fn new(shape: Shape) -> Input {
        Input::of_size(shape, if shape == Shape::Ten { 10 } else { ITEMS })
    }

    pub fn of_size(shape: Shape, size: usize) -> Input {
        let mut rng = SmallRng::seed_from_u64(7);
        let mut column = || -> Vec<u64> {
            let mut column: Vec<u64> = (0..size).map(|_| rng.random()).collect();
            match shape {
                Shape::Sorted => column.sort_unstable(),
                Shape::Reversed => column.sort_unstable_by(|a, b| b.cmp(a)),
                Shape::AllEqual => column.fill(u64::MAX / 3),
                _ => {}
            }
            column
        };
        // Each of these keeps the order of its column.
        let below = |limit: u32, word: u64| (((word >> 32) * u64::from(limit)) >> 32) as u32;
        let fraction = |word: u64| (word >> 11) as f64 / (1u64 << 53) as f64;
        let prefix = if shape == Shape::SharedPrefix { "customers/europe/north/" } else { "" };
        let (ages, scores, cities, names) = (column(), column(), column(), column());
        let record = |at: usize| Record {
            id: at as u64,
            age: below(90, ages[at]),
            score: fraction(scores[at]) * 100.0,
            city: format!("{prefix}city-{:04}", below(CITIES, cities[at])),
            name: prefix.chars().chain(letters(names[at])).collect(),
        };
        Input {
            shape,
            records: (0..size).map(record).collect(),
            numbers: column().into_iter().map(|word| (word >> 32) as u32).collect(),
            repeats: column().into_iter().map(|word| below(DISTINCT, word)).collect(),
            floats: column().into_iter().map(fraction).collect(),
        }
    }

    pub fn row(&self, work: &'static str, baseline: &'static str, target: f64) -> Row<'static> {
        Row { work, baseline, target: if self.shape == Shape::Random { target } else { ELSEWHERE } }
    }

    /// A shared prefix changes only the rows that read text.
    pub fn has_own_numbers(&self) -> bool {
        self.shape != Shape::SharedPrefix
    }
}

/// The first twelve base-26 digits of `word` as a fraction.
fn letters(mut word: u64) -> impl Iterator<Item = char> {
    (0..12).map(move |_| {
        let scaled = u128::from(word) * 26;
        word = scaled as u64;
        char::from(b'a' + (scaled >> 64) as u8)
    })
}

/// Float sums may differ in their rounding.
pub fn are_close(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs()
}
