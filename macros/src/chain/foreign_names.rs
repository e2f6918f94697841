//! What std, itertools, data frames and JavaScript call some of the commands.

/// Their name, ours, and how ours gives a different result, if it does.
pub const FOREIGN_NAMES: &[(&str, &str, &str)] = &[
    ("array_chunks", "tuples", "It gives tuples, not arrays"),
    ("array_windows", "tuple_windows", "It gives tuples, not arrays"),
    ("average", "mean", ""),
    ("avg", "mean", ""),
    ("buffered", "concurrent", ""),
    ("cartesian_product", "cross_join", ""),
    ("chain", "concat", ""),
    ("chunks_exact", "chunks", "It keeps a short last chunk; `tuples(N)` drops it"),
    ("combinations", "tuple_combinations", "It gives tuples, not `Vec`s"),
    ("copied", "cloned", ""),
    ("corr", "correlation", ""),
    ("counts", "count_by", "It gives a list of `(key, count)`, not a map"),
    ("counts_by", "count_by", "It gives a list of `(key, count)`, not a map"),
    ("dedup_by_key", "dedup_by", ""),
    ("distinct", "unique", ""),
    ("drop", "skip", ""),
    ("every", "all", ""),
    ("find_last", "find", "Put `reverse` before it to start from the end"),
    ("full_join", "left_join", "It drops the items of `seq` that have no match"),
    ("includes", "contains", ""),
    ("inspect", "tap", ""),
    ("into_group_map_by", "group_by", "It gives a list of `(key, items)`, not a map"),
    ("len", "count", ""),
    ("limit", "take", ""),
    ("max_by_key", "max_by", "It keeps the first of equal items, not the last"),
    ("min_by_key", "min_by", ""),
    ("minmax", "fork", "Write `fork(min, max)`, in which both keep the first of equal items"),
    ("next", "first", ""),
    ("nth_back", "nth", "Put `reverse` before it to start from the end"),
    ("order_by", "sort_by", ""),
    ("outer_join", "left_join", "It drops the items of `seq` that have no match"),
    ("pairwise", "tuple_windows", ""),
    ("par_iter", "par", ""),
    ("parallel", "par", ""),
    ("percentile", "quantile", "Its `q` is from 0 to 1, not to 100"),
    ("rchunks", "chunks", "It counts from the front, so the short chunk is the last"),
    ("rev", "reverse", ""),
    ("rfind", "find", "Put `reverse` before it to start from the end"),
    ("rfold", "fold", "Put `reverse` before it to start from the end"),
    ("right_join", "left_join", "It keeps every item of the chain, so swap the two sides"),
    ("rposition", "position", "It gives the first match; for the last, write `positions(p), last`"),
    ("select", "map", ""),
    ("some", "any", ""),
    ("sort_by_key", "sort_by", ""),
    ("sort_unstable", "sort", ""),
    ("sorted", "sort", ""),
    ("std", "sample_std_dev", "It divides by one less than the count, and `std_dev` by the count"),
    ("stddev", "sample_std_dev", "It divides by one less than the count, and `std_dev` by the count"),
    ("stdev", "sample_std_dev", "It divides by one less than the count, and `std_dev` by the count"),
    ("to_lowercase", "lower", ""),
    ("to_uppercase", "upper", ""),
    ("try_fold", "fold", "It does not stop at an error; put the `?` in a `map` before it"),
    ("try_for_each", "for_each", "It stops at an error only if the step has a `?`"),
    ("uniq", "unique", "It drops every repeat; `dedup` drops only those that are neighbours"),
    ("unwrap_or", "or", ""),
    ("var", "sample_variance", "It divides by one less than the count, and `variance` by the count"),
];

#[cfg(test)]
#[test]
fn foreign_names_lead_to_commands() {
    for (foreign, ours, _) in FOREIGN_NAMES {
        assert!(super::table::find(foreign).is_none() && super::table::find(ours).is_some(), "{foreign}");
    }
}
