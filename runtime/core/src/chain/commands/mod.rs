//! The commands of `chain!`, each with an example.
//!
//! A step expands to a call of the function of its name, which is why hovering over a step shows these pages. The
//! functions cannot be imported, and their signatures are not part of the API: the first line of each page shows
//! how the step is written.
//!
//! `f`, `p` and `k` stand for a function, a predicate and a key: an expression over `it`, a closure or a path. A
//! *maybe* is an `Option` whose value later steps work on. A *plain* value is a number, `bool`, `char` or shared
//! reference, or a tuple or option of those.
//!
//! | Shape | Commands |
//! |---|---|
//! | Each item | [`map`] [`pluck`] [`record`] [`set`] [`cloned`] [`equals`] [`exists`] [`each()`] [`tap`] [`push_to`] `log` `validate` |
//! | Each number | [`add`] [`subtract`] [`multiply`] [`divide`] [`clamp`] [`round`] |
//! | Each text | [`trim`] [`upper`] [`lower`] [`capitalize`] [`title`] [`camel_case`] [`snake_case`] [`kebab_case`] [`truncate`] [`pad_start`] [`pad_end`] [`format()`] |
//! | Each pair | [`keys`] [`values`] [`map_keys`] [`map_values`] [`each_value`] |
//! | Fewer items | [`filter`] [`reject`] [`filter_map`] [`map_while`] [`compact`] [`oks`] [`take`] [`skip`] [`take_while`] [`skip_while`] [`take_last`] [`skip_last`] [`step_by`] `sample` |
//! | Other items | [`flatten`] [`flat_map`] [`enumerate`] [`zip()`] [`concat()`] [`append`] [`prepend`] [`intersperse`] [`positions`] [`scan`] |
//! | Neighbours | [`chunks`] [`windows`] [`tuples`] [`tuple_windows`] [`tuple_combinations`] [`dedup`] [`dedup_by`] [`chunk_by`] |
//! | Another order | [`reverse`] [`sort`] [`sort_desc`] [`sort_by`] [`sort_with`] `shuffle` |
//! | By key | [`unique`] [`unique_by`] [`union`] [`intersection`] [`difference`] [`symmetric_difference`] [`group_by`] [`count_by`] [`walk`] [`to_tree`] |
//! | Joins | [`inner_join`] [`left_join`] [`group_join`] [`semi_join`] [`anti_join`] [`cross_join`] |
//! | One number | [`count`] [`sum`] [`product`] [`checked_sum`] [`mean`] [`median`] [`quantile`] [`variance`] [`std_dev`] [`sample_variance`] [`sample_std_dev`] [`correlation`] [`geometric_mean`] |
//! | Maybe one item | [`first`] [`last`] [`nth`] [`find`] [`find_map`] [`position`] [`min`] [`max`] [`min_by`] [`max_by`] [`reduce()`] |
//! | One value | [`any`] [`all`] [`contains`] [`fold`] [`join`] [`for_each`] [`partition`] [`unzip`] [`partition_results`] [`try_collect`] [`fork`] [`collect`] [`iter`] |
//! | Everything so far | [`or`] [`then`] [`return_if`] |
//! | Modes | `par` `concurrent` `throttle` `debounce` |
//!
//! The names without a link need a feature, and are in the list below if it is on: `std` for `log`, `derive` for
//! `validate`, `rand` for `sample` and `shuffle`, `par` for `par`, and `async` for the other modes.

mod each;
mod joins;
mod keyed;
mod many;
#[cfg(any(feature = "async", feature = "par"))]
mod modes;
mod neighbours;
mod numbers;
mod order;
mod reduce;
mod text;
mod whole;

#[cfg(any(feature = "async", feature = "par"))]
pub use self::modes::*;
pub use self::{
    each::*, joins::*, keyed::*, many::*, neighbours::*, numbers::*, order::*, reduce::*, text::*, whole::*,
};
