//! Chains work whatever is in scope, and inside other macros.

#![deny(warnings, clippy::pedantic)]

use pipewright::chain;

#[no_implicit_prelude]
mod bare {
    #[allow(dead_code, reason = "they shadow what an expansion might name")]
    mod shadows {
        pub struct Some;
        pub struct None;
        pub struct Vec;
        pub struct String;
        pub trait Iterator {}
    }
    #[allow(unused_imports)]
    use shadows::*;

    #[::core::prelude::v1::test]
    fn nothing_need_be_in_scope() {
        let text = ::pipewright::chain!(
            [2, 1, 2],
            append(3),
            flat_map([it]),
            unique,
            sort_by(desc(it)),
            take(2),
            format("{}"),
            upper,
            join("")
        );
        ::core::assert_eq!(text, "32");
    }
}

#[test]
fn the_users_names_are_their_own() {
    let (item, source, key, value, items, text, input, a) = (1, 2, 3, 4, 5, 6, 7, 8);
    let all = chain!(
        [(0, 0)],
        map_values(it + item + source + key + value),
        values,
        sort_by(it + a),
        map(it + items + text + input)
    );
    assert_eq!(all, [28]);
}

#[test]
fn it_crosses_macro_rules() {
    macro_rules! scaled {
        ($source:expr, $value:expr, $step:expr) => {
            chain!($source, map($value * 2 + it), $step, format("{it}"), join(" "))
        };
    }
    assert_eq!(scaled!([1, 2], it + 1, reverse), "8 5");
    macro_rules! shown {
        ($source:expr, $text:literal, $field:ident) => {
            chain!($source, pluck($field), format($text))
        };
    }
    assert_eq!(shown!([0..2, 1..3], "<{it}>", end), ["<2>", "<3>"]);
    assert_eq!(shown!([0..2, 1..3], "<{}>", start), ["<0>", "<1>"]);
    macro_rules! single {
        ($value:expr, $key:expr) => {
            (chain!($value, add(1)), chain!([(1, 'b'), (2, 'a')], sort_by($key), keys))
        };
    }
    assert_eq!(single!(-4, desc(it.0)), (-3, vec![2, 1]));
    assert_eq!(single!(4, it.1), (5, vec![2, 1]));
}

#[test]
fn the_inner_it_shadows_the_outer() {
    let it = 100;
    assert_eq!(chain!(1..3, map(chain!(0..2, map(it), sum)), add(it)), [101, 101]);
    assert_eq!(chain!(1..3, map(format!("{it:02}"))), ["01", "02"]);
}

#[test]
fn itertools_chain_can_be_used_beside_ours() {
    assert_eq!(chain!(itertools::chain!([1], [2]), sum), 3);
}
