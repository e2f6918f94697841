//! The arguments of one step, which note each item that they are shown.

use crate::{Sample, model::rng};
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use std::{fmt::Debug, mem, sync::Mutex};

pub struct Spy {
    /// A count, from 0 to `usize::MAX`.
    pub n: usize,
    /// From 1 to 3.
    pub size: usize,
    seed: u64,
    seen: Mutex<Vec<u64>>,
}

impl Spy {
    pub(crate) fn new(seed: u64) -> Spy {
        let mut rng = SmallRng::seed_from_u64(seed);
        let n = [0, 1, 2, 5, 40, usize::MAX][rng.random_range(0..6)];
        Spy { n, size: rng.random_range(1..4), seed: rng.random::<u32>().into(), seen: Mutex::default() }
    }

    pub fn one<T: Sample>(&self) -> T {
        T::sample(self.seed % 9)
    }

    /// Up to six items.
    pub fn others<T: Sample>(&self) -> Vec<T> {
        self.items(self.seed as usize % 7)
    }

    pub(crate) fn items<T: Sample>(&self, count: usize) -> Vec<T> {
        let mut rng = rng(self);
        let spread = rng.random_range(3..21);
        (0..count).map(|_| T::sample(rng.random_range(0..spread))).collect()
    }

    pub(crate) fn seed(&self) -> u64 {
        self.seed
    }

    /// Notes the item, and gives a number from 0 to 59 that depends on it alone.
    pub fn saw(&self, item: &dyn Debug) -> i64 {
        let digest = digest(item);
        self.seen.lock().unwrap().push(digest);
        ((digest ^ self.seed) % 60) as i64
    }

    /// True for three items in four.
    pub fn likes(&self, item: &dyn Debug) -> bool {
        self.saw(item) % 4 != 0
    }

    pub fn made<T: Sample>(&self, item: &dyn Debug) -> T {
        T::sample(self.saw(item) as u64)
    }

    pub(crate) fn take_seen(&self) -> Vec<u64> {
        mem::take(&mut self.seen.lock().unwrap())
    }
}

impl<T: Debug> Extend<T> for &Spy {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| _ = self.saw(&item));
    }
}

/// The same for a value and for a reference to it.
pub fn digest(item: &dyn Debug) -> u64 {
    crate::show(item).bytes().fold(7, |sum: u64, byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)) >> 20
}
