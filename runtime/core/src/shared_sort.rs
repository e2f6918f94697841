//! One stable sort for the paths that are not hot. Each call of std's sort compiles all of it again.

use crate::permute::permute;
use alloc::vec::Vec;
use core::cmp::Ordering;

pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if let Some(mut order) = sorted_order(items.len(), &|a, b| compare(&items[a], &items[b])) {
        permute(items, &mut order);
    }
}

/// The index of the item that belongs in each place, or `None` if all are in place.
fn sorted_order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Option<Vec<usize>> {
    if (1..count).all(|index| compare(index - 1, index).is_le()) {
        return None;
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|a, b| compare(*a, *b));
    Some(order)
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    #[test]
    fn sorts_every_short_list_as_std_does() {
        for length in 0..7 {
            for digits in 0..4_usize.pow(length) {
                let mut items: Vec<_> = (0..length).map(|place| (digits >> (2 * place) & 3, place)).collect();
                let mut expected = items.clone();
                expected.sort_by_key(|item| item.0);
                super::sort_by(&mut items, |a, b| a.0.cmp(&b.0));
                assert_eq!(items, expected);
            }
        }
    }
}
