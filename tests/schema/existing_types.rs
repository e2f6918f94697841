//! The derive on types as people already have them.

#![deny(clippy::pedantic, unused, unused_qualifications, unreachable_pub, single_use_lifetimes, trivial_casts)]
#![allow(dead_code, clippy::items_after_statements)]

use crate::support::{NONE, faults};
use pipewright::prelude::*;
use std::{borrow::Cow, collections::HashMap, marker::PhantomData};

#[test]
fn generics_with_defaults_bounds_and_recursion() {
    #[derive(Schema)]
    struct Tree<'a, T: Clone = u8, const N: usize = 2>
    where
        T: PartialEq,
    {
        #[rules(min = 1)]
        name: &'a str,
        #[rules(unique)]
        values: [T; N],
        #[rules(default, max = N, each(assert(it.name != "x")))]
        children: Vec<Self>,
    }
    let text = r#"{"name": "", "values": [1, 1], "children": [{"name": "x", "values": [1, 256]}, {"name": "x", "values": [1, 2]}]}"#;
    assert_eq!(
        faults(<Tree>::from_json(text)),
        ["name:min", "values:unique", "children[0].values[1]:max", "children[1]:assert"]
    );
}

#[test]
fn rules_on_a_type_parameter() {
    #[derive(Schema)]
    struct Reading<N, S> {
        #[rules(min = 0, multiple_of = 2)]
        value: Option<N>,
        #[rules(keys(trim, lower, ascii), each(one_of = [1, 2]))]
        labels: HashMap<String, N>,
        #[rules(each(trim, min = 1, one_of = ["a"]))]
        notes: Vec<S>,
    }
    let text = r#"{"value": -2, "labels": {"a": 3}, "notes": [" a "]}"#;
    assert_eq!(faults(Reading::<f32, &str>::from_json(text)), ["value:min", "labels.a:one_of"]);
    assert_eq!(faults(Reading::<i8, String>::from_json(text)), ["value:min", "labels.a:one_of"]);
}

#[test]
fn parameters_that_need_no_schema() {
    trait Backend {
        type Id;
    }
    struct Memory;
    impl Backend for Memory {
        type Id = u8;
    }
    #[derive(Schema)]
    struct Row<B: Backend, Cache, Key: std::hash::Hash + Eq> {
        id: B::Id,
        others: Vec<<B as Backend>::Id>,
        index: HashMap<Key, B::Id>,
        #[serde(skip)]
        cache: Option<Cache>,
        #[serde(skip)]
        backend: PhantomData<B>,
    }
    let text = r#"{"id": 1, "others": [256], "index": {"1": 1}}"#;
    assert_eq!(faults(Row::<Memory, Memory, u8>::from_json(text)), ["others[0]:max"]);
}

#[test]
fn lifetimes_borrow_where_they_can() {
    #[derive(Schema)]
    struct Inner<'de> {
        text: &'de str,
    }
    #[derive(Schema)]
    struct Outer<'a, 'b> {
        #[serde(borrow)]
        plain: Cow<'a, str>,
        #[serde(borrow)]
        escaped: Cow<'a, str>,
        #[rules(each(assert(!it.text.is_empty())))]
        inner: Vec<Inner<'b>>,
        fixed: Cow<'static, str>,
    }
    let text = String::from(r#"{"plain": "a", "escaped": "\n", "inner": [{"text": "b"}], "fixed": "c"}"#);
    let outer = Outer::from_json(&text).unwrap();
    assert!(matches!((outer.plain, outer.escaped), (Cow::Borrowed("a"), Cow::Owned(_))));
    assert_eq!(faults(Inner::from_json(r#"{"text": "\n"}"#)), ["text:type"]);
}

#[test]
fn raw_names_aliases_and_cfg() {
    type Maybe<T> = Option<T>;
    type Tags = Maybe<Vec<String>>;
    #[allow(non_camel_case_types)]
    #[derive(Schema)]
    struct r#struct {
        r#type: u8,
        #[rules(same_as = r#type, assert(it > this.r#type))]
        r#match: u8,
        #[rules(required)]
        maybe: Maybe<u8>,
        #[rules(min = 1, each(min = 1))]
        tags: Tags,
        #[cfg(any())]
        gone: Missing,
        #[cfg_attr(all(), rules(min = 1), serde(rename = "größe"))]
        #[cfg_attr(any(), rules(nonsense))]
        size: u8,
        it: u8,
        this: u8,
        ctx: u8,
    }
    let text = r#"{"type": 1, "match": 0, "tags": [""], "größe": 0, "it": 0, "this": 0, "ctx": 0}"#;
    assert_eq!(
        faults(r#struct::from_json(text)),
        ["maybe:required", "match:same_as", "match:assert", "tags[0]:min", "größe:min"]
    );
}

#[test]
fn types_made_by_macro_rules() {
    macro_rules! made {
        ($(#[$outer:meta])* $name:ident { $($(#[$inner:meta])* $field:ident: $type:ty),* } $most:expr, $pattern:literal, $holds:expr) => {
            #[derive(Schema)]
            $(#[$outer])*
            struct $name {
                $($(#[$inner])* $field: $type,)*
                #[rules(max = $most * 2, assert($holds && it != 7))]
                count: u8,
                #[rules(pattern = $pattern)]
                code: String,
                #[rules(max = { const MOST: usize = $most * 2; MOST + size_of::<[u8; $most * 2]>() })]
                size: usize,
            }
        };
    }
    made!(#[serde(rename_all = "UPPERCASE")] Made { #[rules(each(min = 1))] list: Option<Vec<u8>>, other: u8 } 1 + 1, "^a", it > this.other || it == 0);
    assert_eq!(
        faults(Made::from_json(r#"{"LIST": [0], "OTHER": 9, "COUNT": 4, "CODE": "b", "SIZE": 8}"#)),
        ["LIST[0]:min", "COUNT:assert", "CODE:pattern"]
    );
}

#[allow(non_camel_case_types, non_snake_case, unused_macros)]
mod shadowed {
    #![no_implicit_prelude]

    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct Ok;
    struct Err;
    struct Default;
    struct Vec;
    struct String;
    struct Sized;
    struct bool;
    struct usize;
    struct str;
    struct f64;
    struct i128;
    mod core {}
    mod std {}
    mod serde {}
    mod pipewright {}
    macro_rules! panic {
        () => {};
    }
    const LEAST: u8 = 1;

    #[derive(::pipewright::Schema)]
    #[rules(deserialize)]
    #[serde(tag = "t")]
    pub(super) enum Event<T> {
        None,
        Error {
            #[rules(default, min = LEAST, max = 9, one_of = [1, 2.5])]
            code: u8,
            #[rules(unique, each(trim, pattern = "^a+$"))]
            lines: ::std::vec::Vec<::std::string::String>,
            extra: T,
        },
    }
}

#[test]
fn shadowed_prelude_names() {
    let text = r#"{"t": "Error", "lines": ["b"], "extra": null}"#;
    assert_eq!(faults(shadowed::Event::<()>::from_json(text)), ["code:min", "code:one_of", "lines[0]:pattern"]);
}

#[test]
fn methods_of_the_same_names_are_left_alone() {
    #[derive(Schema)]
    struct Own(#[rules(min = 1)] u8);
    #[allow(clippy::unused_self)]
    impl Own {
        fn validate(&self) {}
        fn run_checks(&self) {}
        fn fingerprint(&self) {}
        fn read_from() {}
    }
    assert_eq!(faults(vec![Own(0)].validate()), ["[0]:min"]);
}

#[test]
fn structs_of_every_kind() {
    #[derive(Schema)]
    struct Unit;
    #[derive(Schema)]
    struct Empty {}
    #[derive(Schema)]
    struct NoMembers();
    #[derive(Schema)]
    enum Never {}
    #[derive(Schema)]
    #[repr(u8)]
    #[non_exhaustive]
    enum Numbered {
        #[deprecated]
        One = 1,
    }
    #[derive(Clone, Copy, Schema)]
    #[repr(C, packed)]
    struct Packed(u8, #[rules(clamp(0, 9), assert(it > this.0.into()), assert(this.is_odd()))] u32);
    impl Packed {
        fn is_odd(self) -> bool {
            self.0 % 2 == 1
        }
    }
    #[derive(Schema)]
    struct Dropped(#[rules(trim)] String, Option<Never>);
    impl Drop for Dropped {
        fn drop(&mut self) {}
    }
    let text = r#"[null, {}, [], "One", [9, 10], ["", null]]"#;
    assert_eq!(faults(<(Unit, Empty, NoMembers, Numbered, Packed, Dropped)>::from_json(text)), ["[4][1]:assert"]);
    let mut packed = Packed(1, 50);
    assert_eq!((faults(packed.clean()), { packed.1 }), (vec![], 9));
}

#[test]
fn validate_only_takes_references_and_unsized_fields() {
    #[derive(Schema)]
    #[rules(validate_only)]
    struct View<'a, T: ?Sized> {
        #[rules(max = 1, each(min = 1))]
        slice: &'a [u8],
        #[rules(trim, min = 1)]
        edited: &'a mut String,
        #[rules(skip)]
        callback: Box<dyn Fn() + Send + 'a>,
        last: T,
    }
    let mut view = View { slice: &[0, 1], edited: &mut " ".into(), callback: Box::new(|| {}), last: [1_u8] };
    assert_eq!(faults(view.clean()), ["slice:max", "slice[0]:min", "edited:min"]);
    let unsized_view: &View<'_, [u8]> = &view;
    assert!(!unsized_view.is_valid());
}

#[test]
fn more_than_64_fields() {
    macro_rules! wide {
        ($($field:ident)*) => {{
            #[derive(Schema)]
            struct Wide { $($field: ()),* }
            let text = concat!($("\"", stringify!($field), "\":null,"),*);
            [r#""z":0"#, r#""g9":null"#].map(|last| faults(Wide::from_json(&format!("{{{text}{last}}}"))))
        }};
    }
    let [once, twice] = wide!(a0 a1 a2 a3 a4 a5 a6 a7 a8 a9 b0 b1 b2 b3 b4 b5 b6 b7 b8 b9 c0 c1 c2 c3 c4 c5 c6 c7 c8 c9
        d0 d1 d2 d3 d4 d5 d6 d7 d8 d9 e0 e1 e2 e3 e4 e5 e6 e7 e8 e9 f0 f1 f2 f3 f4 f5 f6 f7 f8 f9 g0 g1 g2 g3 g4 g9);
    assert_eq!(once, NONE);
    assert_eq!(twice, ["g9:duplicate_field"]);
}

#[test]
fn a_path_to_the_crate() {
    mod facade {
        pub(super) use pipewright as checks;
    }
    #[derive(facade::checks::Schema)]
    #[rules(crate = facade::checks)]
    struct Count(#[rules(min = 1)] u8);
    assert!(!Count(0).is_valid());
}
