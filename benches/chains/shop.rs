//! Records with the shapes of real life: repeated keys, skew, long shared prefixes and round floats.

use rand::{RngExt, SeedableRng, rngs::SmallRng, seq::SliceRandom};

#[derive(Debug, PartialEq)]
pub struct Sale {
    /// One of 200,000 numbers in a row.
    pub customer: u32,
    /// The same, as a random 64-bit id.
    pub account: u64,
    pub quantity: u64,
    /// One of 50,000, in cents.
    pub price: f64,
    /// Whole numbers, of which about half are repeats.
    pub weight: f64,
    /// One of 300,000, on a few hosts of which the first is the most common.
    pub url: String,
}

#[derive(Debug, PartialEq)]
pub struct Customer {
    pub id: u32,
    pub account: u64,
    pub credit: u64,
}

pub struct Shop {
    pub sales: Vec<Sale>,
    /// Half of those who bought, in no order.
    pub customers: Vec<Customer>,
    pub text: Vec<u8>,
}

pub fn scrambled(number: u32) -> u64 {
    let mixed = u64::from(number).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

fn url(page: u32) -> String {
    let bits = scrambled(page) >> 8;
    let host = ["www.example.com", "shop.example.com", "www.example.org", "cdn.example.net"]
        [(bits.trailing_zeros() as usize).min(3)];
    let section = ["products/garden", "products/kitchen", "products/office", "blog/2024", "help/articles"]
        [(bits >> 8) as usize % 5];
    format!("https://{host}/{section}/group-{}/item-{page}.html", (bits >> 16) % 40)
}

impl Shop {
    pub fn new() -> Shop {
        let mut rng = SmallRng::seed_from_u64(11);
        let sale = |_| {
            let customer = rng.random_range(0..200_000);
            Sale {
                customer,
                account: scrambled(customer),
                quantity: rng.random_range(1..10),
                price: f64::from(rng.random_range(99..50_099)) / 100.0,
                weight: f64::from(rng.random_range(0..630_000)),
                url: url(rng.random_range(0..300_000)),
            }
        };
        let sales: Vec<Sale> = (0..1_000_000).map(sale).collect();
        let customer = |id| Customer { id, account: scrambled(id), credit: u64::from(id % 97) };
        let mut customers: Vec<Customer> = (0..200_000).map(customer).collect();
        customers.shuffle(&mut rng);
        customers.truncate(100_000);
        let text = sales.iter().flat_map(|sale| sale.url.bytes()).take(1_000_000).collect();
        Shop { sales, customers, text }
    }
}
