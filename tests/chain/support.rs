use proptest::test_runner::{Config, RngSeed};

#[derive(Clone, Debug, PartialEq)]
pub struct Town {
    pub name: String,
    pub region: String,
    pub people: u32,
    pub area: f64,
}

pub fn towns() -> Vec<Town> {
    [
        ("Alta", "north", 20, 3.5),
        ("Bodo", "north", 50, 1.5),
        ("Moss", "east", 50, 0.5),
        ("Voss", "west", 15, 3.5),
        ("Ski", "east", 30, 1.0),
    ]
    .map(|(name, region, people, area)| Town { name: name.into(), region: region.into(), people, area })
    .into()
}

/// Not `Clone`, so a chain that compiles with it has cloned nothing.
#[derive(Debug, PartialEq)]
pub struct Ticket {
    pub code: String,
    pub price: u32,
}

pub fn tickets() -> Vec<Ticket> {
    [("b", 5), ("a", 7), ("b", 2)].map(|(code, price)| Ticket { code: code.into(), price }).into()
}

/// A range that claims to hold exactly the given number of items.
pub struct Liar(pub std::ops::Range<i32>, pub usize);

impl Iterator for Liar {
    type Item = i32;
    fn next(&mut self) -> Option<i32> {
        self.0.next()
    }
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.1, Some(self.1))
    }
}

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(0x9e37), failure_persistence: None, ..Config::default() }
}

/// The documented order of floats, written the plain way.
pub fn float_order(a: f64, b: f64, descending: bool) -> std::cmp::Ordering {
    let order = if descending { b.partial_cmp(&a) } else { a.partial_cmp(&b) };
    order.unwrap_or(a.is_nan().cmp(&b.is_nan()))
}

pub const AWKWARD_FLOATS: [f64; 12] = [
    f64::NAN,
    -f64::NAN,
    0.0,
    -0.0,
    1.0,
    -1.0,
    1.0 + f64::EPSILON,
    2.5,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::MAX,
    5e-324,
];
