//! The entry points. They pass `$crate` along, so that expansions work under any name for this crate.

/// Runs a source through a list of steps, planned at compile time.
///
/// ```
/// use pipewright::prelude::*;
///
/// let words = ["fig", "Cherry", "plum", "Banana"];
/// let longest = chain!(words, filter(it.len() > 3), lower, sort_by(desc(it.len()), it), take(2));
/// assert_eq!(longest, ["banana", "cherry"]);
/// ```
///
/// The source is anything that a `for` loop takes, and `it` is the current item. A chain that ends with many items
/// gives a `Vec`. Your own code goes in `map(f)` for each item, or in `then(f)` for all of them.
///
/// [Chains](crate::guide::chains) explains the language, and [`commands`](crate::commands) shows every step. In an
/// editor, hover over a step to see its page.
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
        $crate::__private::expand_explain!($crate $($chain)*)
    };
}
