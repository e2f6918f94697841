//! Which rows of a list are the same as before, and which of those need not move.

use core::hash::Hash;
use foldhash::fast::RandomState;
use hashbrown::HashMap;

/// For each new key, the index of an equal old one. No index is given twice.
pub fn origins<K: Eq + Hash>(old: &[K], new: &[K]) -> Vec<Option<usize>> {
    // Most changes leave most rows at the same distance from the start or from the end, so these need no hashing.
    let shared_end = old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
    let (old_end, new_end) = (old.len() - shared_end, new.len() - shared_end);
    let is_unmoved = |index: usize| index < old_end.min(new_end) && old[index] == new[index];
    let mut origins: Vec<_> = (0..new_end).map(|index| is_unmoved(index).then_some(index)).collect();
    if origins.contains(&None) {
        let unclaimed = (0..old_end).rev().filter(|index| origins.get(*index).is_none_or(Option::is_none));
        let mut moved: HashMap<_, _, RandomState> = unclaimed.map(|index| (&old[index], index)).collect();
        for (origin, key) in origins.iter_mut().zip(new).filter(|(origin, _)| origin.is_none()) {
            *origin = moved.remove(key);
        }
    }
    origins.extend((old_end..old.len()).map(Some));
    origins
}

/// Marks a longest increasing subsequence of `origins`, among those that have the row `pinned` in them.
pub fn staying(origins: &[Option<usize>], pinned: Option<usize>) -> Vec<bool> {
    let fits = |row: usize| pinned.is_none_or(|pinned| row.cmp(&pinned) == origins[row].cmp(&origins[pinned]));
    // `tails[n]` is the row with the least origin that ends an increasing run of n + 1 rows.
    let (mut tails, mut previous) = (Vec::<usize>::new(), vec![None; origins.len()]);
    for row in (0..origins.len()).filter(|row| origins[*row].is_some() && fits(*row)) {
        let is_before = |tail: &usize| origins[*tail] < origins[row];
        let length = if tails.last().is_none_or(is_before) { tails.len() } else { tails.partition_point(is_before) };
        previous[row] = length.checked_sub(1).map(|shorter| tails[shorter]);
        match tails.get_mut(length) {
            Some(tail) => *tail = row,
            None => tails.push(row),
        }
    }
    let mut stays = vec![false; origins.len()];
    core::iter::successors(tails.last().copied(), |row| previous[*row]).for_each(|row| stays[row] = true);
    stays
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every list of up to four keys out of four, repeats included.
    fn lists() -> Vec<Vec<u32>> {
        let list = |length, number: u32| (0..length).map(|place| (number >> (2 * place)) & 3).collect();
        (0..=4).flat_map(|length| (0..4u32.pow(length)).map(move |number| list(length, number))).collect()
    }

    fn is_unique<T: PartialEq>(items: &[T]) -> bool {
        (0..items.len()).all(|index| !items[..index].contains(&items[index]))
    }

    #[test]
    fn each_key_finds_its_old_row() {
        let lists = lists();
        for (old, new) in lists.iter().flat_map(|old| lists.iter().map(move |new| (old, new))) {
            let found = origins(old, new);
            assert!(is_unique(&found.iter().flatten().collect::<Vec<_>>()), "{old:?} {new:?}");
            assert!(found.iter().zip(new).all(|(origin, key)| origin.is_none_or(|index| old[index] == *key)));
            if is_unique(old) && is_unique(new) {
                assert_eq!(found, new.iter().map(|key| old.iter().position(|it| it == key)).collect::<Vec<_>>());
            }
        }
    }

    #[test]
    fn no_more_rows_could_stay() {
        for number in 0..6usize.pow(6) {
            let origins: Vec<_> = (0..6).map(|place| (number / 6usize.pow(place) % 6).checked_sub(1)).collect();
            let old_rows: Vec<_> = (0..6).filter(|row| origins[*row].is_some()).collect();
            if !is_unique(&origins.iter().flatten().collect::<Vec<_>>()) || old_rows.len() < 4 {
                continue;
            }
            for pinned in old_rows.iter().copied().map(Some).chain([None]) {
                let is_allowed = |rows: &Vec<usize>| {
                    rows.is_sorted_by_key(|row| origins[*row])
                        && rows.iter().all(|row| old_rows.contains(row))
                        && pinned.is_none_or(|pinned| rows.contains(&pinned))
                };
                let subsets = (0..64).map(|set| (0..6).filter(|row| (set >> row) & 1 == 1).collect::<Vec<_>>());
                let stays = staying(&origins, pinned);
                let rows: Vec<_> = (0..6).filter(|row| stays[*row]).collect();
                assert!(is_allowed(&rows), "{origins:?} {pinned:?}");
                assert_eq!(Some(rows.len()), subsets.filter(is_allowed).map(|rows| rows.len()).max());
            }
        }
    }
}
