//! Commands on everything that the chain holds.

use crate::chain::drive::CollectInto;

/// `collect`, `collect::<C>()`: a `Vec`, or any `FromIterator`, as one value. `collect::<_>()` infers the type.
///
/// ```
/// # use pipewright::prelude::*;
/// use std::collections::BTreeSet;
///
/// assert_eq!(chain!([2, 1, 2], collect::<BTreeSet<_>>()), BTreeSet::from([1, 2]));
/// ```
#[inline]
pub fn collect<C, I: CollectInto<C>>(items: I) -> C {
    items.collected()
}

/// `iter`, as the last step: a lazy iterator, which a function can return. It captures by move, and no step runs until
/// an item is asked for. After a step that awaits, or a `stream` source, it gives a `Stream`.
///
/// ```
/// # use pipewright::prelude::*;
/// fn multiples(of: u32) -> impl Iterator<Item = u32> {
///     chain!(1.., filter(it % of == 0), iter)
/// }
/// assert_eq!(multiples(3).nth(1), Some(6));
/// ```
#[inline]
pub fn iter<I>(items: I) -> I {
    items
}

/// `or(x)`: a maybe's value, or `x`. Like every argument that is not a function, `x` is evaluated before the chain runs.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!([1, 2], find(it > 5), or(0)), 0);
/// ```
#[inline]
pub fn or<T>(maybe: Option<T>, x: T) -> T {
    maybe.unwrap_or(x)
}

/// `then(f)`: hands `f` everything so far (a `Vec`, an `Option` or a value), and holds its result as one value.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(1..=3, then(it.repeat(2))), [1, 2, 3, 1, 2, 3]);
/// ```
#[inline]
pub fn then<T>(result: T) -> T {
    result
}

/// `return_if(p, x)`: looks at everything so far and, if `p` holds, ends the chain with `x`. It does not leave the
/// function.
///
/// ```
/// # use pipewright::prelude::*;
/// assert_eq!(chain!(0..0, return_if(it.is_empty(), -1), sum), -1);
/// ```
#[inline]
pub fn return_if(holds: bool) -> bool {
    holds
}
