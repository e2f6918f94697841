//! The header's names, by which it is known when it comes again, as it does in files that were joined.

use crate::files::table::numbers::Number;
use std::collections::BTreeSet;

pub struct Names {
    /// The names of the columns and of the type's fields, as [`folded`] gives them.
    folded: BTreeSet<String>,
    /// How many columns have a name.
    count: usize,
    /// A bit for the [`digest`] of each, so that nearly every row is cleared by two of its cells.
    digests: [u64; 16],
    /// Some are numbers, so a number does not show that a line is a row.
    pub has_numbers: bool,
}

impl Names {
    pub fn new<'a>(columns: &[&'a str], fields: impl Iterator<Item = &'a str>) -> Self {
        let named = || columns.iter().copied().filter(|name| !name.is_empty());
        let folded: BTreeSet<_> = named().chain(fields).map(folded).collect();
        let mut digests = [0; 16];
        folded.iter().map(|name| digest(name)).for_each(|bit| digests[bit / 64] |= 1 << (bit % 64));
        let has_numbers = folded.iter().any(|name| Number::parse(name).is_some())
            || named().any(|name| Number::parse(name).is_some());
        Self { folded, count: named().count(), digests, has_numbers }
    }

    /// False for a line that is surely no header.
    #[inline]
    pub fn may_be_in<'a>(&self, cells: impl Iterator<Item = &'a str>) -> bool {
        let (mut hits, mut misses) = (0, 0);
        for bit in cells.filter(|cell| !cell.is_empty()).map(digest) {
            *if self.digests[bit / 64] >> (bit % 64) & 1 == 1 { &mut hits } else { &mut misses } += 1;
            if misses > 1 {
                return false;
            }
        }
        hits > 0
    }

    /// Whether `cells` are these names in any order, case and spacing, with at most one left out and one other.
    ///
    /// A single name may well be data, so it counts only in a line that `is_no_row`.
    pub fn are_in<'a>(&self, cells: impl Iterator<Item = &'a str> + Clone, is_no_row: impl FnOnce() -> bool) -> bool {
        if !self.may_be_in(cells.clone()) {
            return false;
        }
        let (known, others): (Vec<_>, Vec<_>) =
            cells.filter(|cell| !cell.is_empty()).partition(|cell| self.folded.contains(&folded(cell)));
        let distinct = known.iter().map(|cell| folded(cell)).collect::<BTreeSet<_>>().len();
        let has_enough = distinct + 1 >= self.count && known.len() <= self.count + 1;
        match others[..] {
            [] => has_enough && distinct > 1 && (distinct == known.len() || distinct >= self.count),
            [other] => {
                has_enough
                    && distinct == known.len()
                    && Number::parse(other).is_none()
                    && (distinct > 1 || distinct == 1 && self.count == 2 && is_no_row())
            }
            _ => false,
        }
    }
}

/// A number under 1024 from the first and last letters of a name, the same in any case and spacing.
#[inline]
fn digest(name: &str) -> usize {
    let mix = |first: u32, last: u32| (first * 37 + last) as usize % 1024;
    match (name.as_bytes().first(), name.as_bytes().last()) {
        (Some(first), Some(last)) if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() => {
            mix(u32::from(first | 0x20), u32::from(last | 0x20))
        }
        _ => mix(letters(name).next().map_or(0, u32::from), letters(name).next_back().map_or(0, u32::from)),
    }
}

fn letters(name: &str) -> impl DoubleEndedIterator<Item = char> {
    name.chars().filter(|c| !c.is_whitespace() && !matches!(c, '_' | '-' | '.')).flat_map(char::to_lowercase)
}

pub fn folded(name: &str) -> String {
    letters(name).collect()
}
