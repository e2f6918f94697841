//! The orders that every library checks.

use pipewright::Schema;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::{Deserialize, Serialize};

const ORDERS: u64 = 10_000;
const NAMES: [&str; 6] = ["Ann Berg", "Bo Lindqvist", "Chiara Rossi", "Dmitri Volkov", "Émile Roux", "Fatima Noor"];
const DOMAINS: [&str; 3] = ["example.com", "mail.example.org", "shop.example.net"];

#[derive(Schema, Serialize, Deserialize)]
pub struct Order {
    #[rules(min = 1)]
    id: u64,
    #[rules(email)]
    email: String,
    #[rules(min = 2, max = 50)]
    name: String,
    #[rules(pattern = "^[0-9]{5}$")]
    zip: String,
    #[rules(min = 1, max = 5)]
    items: Vec<Item>,
}

#[derive(Schema, Serialize, Deserialize)]
struct Item {
    #[rules(pattern = "^[A-Z]{3}-[0-9]{4}$")]
    sku: String,
    #[rules(min = 1, max = 99)]
    qty: u32,
    #[rules(min = 0, max = 10_000)]
    price: f64,
}

/// Each field breaks its rule with the chance `bad`.
pub fn generate(bad: f64) -> Vec<Order> {
    let rng = &mut SmallRng::seed_from_u64(1);
    let item = |rng: &mut SmallRng| {
        let letters: String = (0..3).map(|_| rng.random_range('A'..='Z')).collect();
        Item {
            sku: format!("{letters}{}{}", if rng.random_bool(bad) { '_' } else { '-' }, rng.random_range(1000..10_000)),
            qty: if rng.random_bool(bad) { 0 } else { rng.random_range(1..100) },
            price: f64::from(rng.random_range(1..100_000)) / if rng.random_bool(bad) { -100.0 } else { 100.0 },
        }
    };
    let order = |id| {
        let (at, domain) = (if rng.random_bool(bad) { '.' } else { '@' }, DOMAINS[rng.random_range(0..DOMAINS.len())]);
        Order {
            id: if rng.random_bool(bad) { 0 } else { id },
            email: format!("customer{}{at}{domain}", rng.random_range(1..100_000)),
            name: if rng.random_bool(bad) { "A" } else { NAMES[rng.random_range(0..NAMES.len())] }.to_owned(),
            zip: (rng.random_range(10_000..100_000) / if rng.random_bool(bad) { 10 } else { 1 }).to_string(),
            items: (0..rng.random_range(1..=5)).map(|_| item(rng)).collect(),
        }
    };
    (1..=ORDERS).map(order).collect()
}
