//! The entry points. They pass `$crate` along, so that expansions work under any name for this crate.

#[doc = include_str!("guide.md")]
#[macro_export]
macro_rules! chain {
    ($($chain:tt)*) => {
        $crate::__private::expand_chain!($crate $($chain)*)
    };
}

/// The plan that [`chain!`] makes of the same input, as a `&'static str` with one stage a line.
///
/// Nothing is evaluated. The text is for people to read, and may change with the planner.
///
/// ```
/// use pipewright::prelude::*;
///
/// let plan = explain!(0..100, filter(it % 3 == 0), sort_desc, take(3), format("#{}"), join(" "));
/// assert_eq!(
///     plan.lines().collect::<Vec<_>>(),
///     ["source", "filter", "sort_desc: top_k", "take: on the source", "format, join: one buffer"],
/// );
/// ```
#[macro_export]
macro_rules! explain {
    ($($chain:tt)*) => {
        $crate::__private::expand_explain!($($chain)*)
    };
}
