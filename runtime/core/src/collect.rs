//! `collect` as a plain loop, for the paths that are not hot. std's is specialised in layers, which each call compiles
//! again.

pub trait Collect: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Collect for I {}
