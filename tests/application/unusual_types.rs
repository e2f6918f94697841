//! The options on types of unusual shapes, and on each other.

use crate::support::{NONE, faults};
use futures_executor::block_on;
use pipewright::prelude::*;
use std::{
    borrow::Cow,
    collections::{BTreeMap, BTreeSet, HashMap},
    pin::Pin,
};

trait Repository: Sync {
    fn has<'a>(&'a self, name: &'a str) -> Pin<Box<dyn Future<Output = bool> + Send + 'a>>;
}

impl Repository for &str {
    fn has<'a>(&'a self, name: &'a str) -> Pin<Box<dyn Future<Output = bool> + Send + 'a>> {
        Box::pin(async move { *self == name })
    }
}

type Names = dyn Repository;

fn sent<F: Future + Send>(future: F) -> F::Output {
    block_on(future)
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Schema)]
#[rules(async, context = Names, assert(ctx.has(it).await))]
struct Known(String);

#[test]
fn async_rules_in_enums_keys_flattened_fields_and_conversions() {
    #[derive(Clone, Debug, Schema)]
    #[rules(async, context = Names, assert(ctx.has("a").await && !matches!(this, Shape::Pair(_, 0))))]
    enum Shape {
        Pair(#[rules(assert(ctx.has(it).await))] String, u8),
        #[rules(assert(ctx.has(&this.name).await))]
        Named {
            name: String,
            size: u8,
        },
    }
    #[derive(Debug, Schema)]
    #[rules(async, context = Names)]
    struct Inner {
        known: Known,
    }
    #[derive(Debug, Schema)]
    #[rules(async, context = Names)]
    #[serde(from = "Known")]
    struct Converted(usize);
    impl From<Known> for Converted {
        fn from(known: Known) -> Self {
            Self(known.0.len())
        }
    }
    #[derive(Debug, Schema)]
    #[rules(async, context = Names)]
    struct Outer<'a> {
        shapes: Vec<Shape>,
        keys: HashMap<Known, (Known, u8)>,
        set: BTreeSet<Known>,
        converted: Converted,
        #[serde(borrow)]
        #[rules(assert(ctx.has(it).await))]
        text: Cow<'a, str>,
        #[rules(default = "b", assert(ctx.has(it).await))]
        defaulted: String,
        #[serde(flatten)]
        inner: Option<Inner>,
    }
    let text = r#"{"shapes": [{"Pair": ["b", "x"]}, {"Named": {"name": "b", "size": -1}}], "keys": {"b": ["a", 1], "a": ["b", 1]},
        "set": ["b", "a"], "converted": "b", "text": "b", "known": "b"}"#;
    assert_eq!(
        faults(sent(Outer::from_json_async(text, &"a"))).join(" "),
        "defaulted:assert shapes[0].Pair[0]:assert shapes[0].Pair[1]:type shapes[1].Named:assert shapes[1].Named.size:min \
         keys.b:assert keys.a[0]:assert set[0]:assert converted:assert text:assert known:assert"
    );
}

#[test]
fn mutual_recursion_stays_send() {
    #[derive(Debug, Schema)]
    #[rules(async, context = Names)]
    struct Folder {
        name: Known,
        entries: Vec<Entry>,
    }
    #[derive(Debug, Schema)]
    #[rules(async, context = Names)]
    enum Entry {
        Folder(Box<Folder>),
    }
    let text = r#"{"name": "a", "entries": [{"Folder": {"name": "b", "entries": []}}]}"#;
    assert_eq!(faults(sent(Folder::from_json_async(text, &"a"))), ["entries[0].Folder.name:assert"]);
}

#[test]
fn a_context_with_a_lifetime_and_a_type_that_only_validates() {
    struct Session<'s>(&'s str);
    #[derive(Debug, Schema)]
    #[rules(async, validate_only, context = Session<'s>)]
    struct View<'s> {
        #[rules(assert(ctx.0.has(it).await))]
        name: &'s str,
    }
    let name = String::from("a");
    assert_eq!(faults(sent(View { name: &name }.validate_async(&Session(&name)))), NONE);
}

#[test]
fn a_blank_optional_field_of_a_form_is_not_asked_about() {
    #[derive(Debug, Schema)]
    #[rules(async, context = Names)]
    struct Form {
        #[rules(email, assert(ctx.has(it).await))]
        email: Option<String>,
    }
    assert_eq!(sent(Form::from_form_async("email=", &"a")).unwrap().email, None);
}

#[test]
fn patches_of_types_that_borrow_or_have_defaults() {
    #[derive(Clone, Debug, Default, PartialEq, Schema)]
    #[rules(patch)]
    #[serde(default)]
    struct Settings<'a> {
        name: &'a str,
        #[rules(keep_null)]
        proxy: Option<Option<u8>>,
        #[rules(skip)]
        notes: BTreeMap<String, u8>,
        #[serde(with = "pair")]
        pair: (u8, u8),
        #[rules(default = 3, coerce)]
        count: u8,
        #[serde(flatten)]
        others: BTreeMap<String, bool>,
        next: Option<Box<Settings<'a>>>,
    }
    mod pair {
        pub fn deserialize<'de, D: serde::Deserializer<'de>>(input: D) -> Result<(u8, u8), D::Error> {
            <u8 as serde::Deserialize>::deserialize(input).map(|both| (both, both))
        }
    }
    let old = Settings::from_json(
        r#"{"name": "a", "proxy": 1, "notes": {"a": 1}, "pair": 2, "count": 9, "x": true, "y": true}"#,
    )
    .unwrap();
    let new = old
        .patched(r#"{"name": null, "proxy": null, "notes": {"b": 2}, "count": "", "x": null, "next": {"pair": 1}}"#)
        .unwrap();
    assert_eq!((new.name, new.proxy, new.notes.len(), new.pair, new.count), ("", None, 2, (2, 2), 3));
    assert_eq!((Vec::from_iter(new.others.into_keys()), new.next.unwrap().pair), (vec!["y".to_owned()], (1, 1)));

    #[derive(Clone, Debug, PartialEq, Schema)]
    #[rules(patch)]
    enum Mode {
        On(u8),
        Off,
    }
    assert_eq!(Mode::On(1).patched("\"Off\""), Ok(Mode::Off));
}

macro_rules! declared {
    ($name:ident, $type:ty, $($rule:tt)*) => {
        #[derive(Clone, Debug, Schema)]
        #[rules(async, patch, context = Names)]
        struct $name {
            #[rules($($rule)*)]
            value: $type,
        }
    };
}

#[test]
fn inside_a_macro() {
    declared!(Made, Vec<Option<String>>, each(assert(ctx.has(it).await, code = "unknown")));
    let made = Made { value: vec![] };
    assert_eq!(faults(sent(made.patched_async(r#"{"value": [null, "b", "a"]}"#, &"a"))), ["value[1]:unknown"]);
}
