//! Filters a piece of a slice of records a block at a time.
//!
//! The indices that pass go into a list, which takes no branch that the processor could mispredict. This runs the
//! predicate ahead of the later steps, so it is only for loops after `par`.

use crate::{plain::Plain, specialise::cases};
use core::slice;

const BLOCK: usize = 256;
static EVERY_INDEX: [u8; BLOCK] = {
    let (mut all, mut at) = ([0; BLOCK], 0);
    while at < BLOCK {
        all[at] = at as u8;
        at += 1;
    }
    all
};

// `test` says whether an item passes, and gives it back in the form that `body` takes. A filter on plain items is left as it is, for
// the optimiser to vectorise.
cases! { for_each_kept:
    0 ['a, T: Plain] slice::Iter<'a, T> =>
    fn<U>(items: slice::Iter<'a, T>, test: impl Fn(&'a T) -> (bool, U), body: impl FnMut(U)) { one_by_one(items, test, body) }
    1 ['a, T] slice::Iter<'a, T> =>
    fn(items: slice::Iter<'a, T>, test: impl Fn(&'a T) -> (bool, &'a T), body: impl FnMut(&'a T)) {
        by_blocks(items.as_slice(), test, body)
    }
    2 [I: Iterator] I => fn<U>(items: I, test: impl Fn(I::Item) -> (bool, U), body: impl FnMut(U)) { one_by_one(items, test, body) }
}

#[inline(always)]
fn one_by_one<I: Iterator, U>(items: I, test: impl Fn(I::Item) -> (bool, U), mut body: impl FnMut(U)) {
    for item in items {
        if let (true, item) = test(item) {
            body(item);
        }
    }
}

#[inline(always)]
fn by_blocks<'a, T>(items: &'a [T], test: impl Fn(&'a T) -> (bool, &'a T), mut body: impl FnMut(&'a T)) {
    let (mut kept, mut mostly_passes) = ([0u8; BLOCK], false);
    for block in items.chunks(BLOCK) {
        // Where nearly every item passes, a branch is predicted well, and one pass is faster than two.
        let candidates = if mostly_passes { &EVERY_INDEX[..block.len()] } else { passing(block, &test, &mut kept) };
        let mut passed = 0;
        for item in candidates.iter().map(|at| &block[usize::from(*at)]) {
            if !mostly_passes || test(item).0 {
                passed += 1;
                body(item);
            }
        }
        mostly_passes = passed > BLOCK - BLOCK / 12;
    }
}

#[inline(always)]
fn passing<'a, 'k, T>(block: &'a [T], test: &impl Fn(&'a T) -> (bool, &'a T), kept: &'k mut [u8; BLOCK]) -> &'k [u8] {
    let mut count = 0;
    for (at, item) in block.iter().enumerate() {
        kept[count % BLOCK] = at as u8;
        count += usize::from(test(item).0);
    }
    &kept[..count]
}
