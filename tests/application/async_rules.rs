//! What async rules mean.

use crate::support::{NONE, faults, for_all, objects, one_of};
use futures_executor::block_on;
use pipewright::prelude::*;
use proptest::prelude::*;
use serde_json::{Value, json};
use std::{cell::RefCell, collections::BTreeMap, error::Error as _, io, rc::Rc, sync::Mutex};

#[derive(Default)]
struct Store {
    asked: Mutex<Vec<String>>,
    seats: u8,
}

impl Store {
    fn has_free(&self, name: &str) -> bool {
        !name.starts_with("taken")
    }

    async fn is_free(&self, name: &str) -> io::Result<bool> {
        self.asked.lock().unwrap().push(name.into());
        // Short names answer last.
        for _ in name.len()..12 {
            tokio::task::yield_now().await;
        }
        if name == "down" { Err(io::Error::other("password=hunter2")) } else { Ok(self.has_free(name)) }
    }
}

#[derive(Clone, Debug, PartialEq, Schema)]
#[rules(async, patch, context = Store)]
struct Signup {
    #[rules(trim, min = 2, assert(ctx.is_free(it).await?, code = "taken", message = "is taken"))]
    name: String,
    #[rules(min = 18)]
    age: u8,
}

fn sent<F: Future + Send>(future: F) -> F::Output {
    block_on(future)
}

#[test]
fn a_rule_runs_whatever_its_siblings_did_and_not_after_its_own_faults() {
    let store = Store::default();
    assert_eq!(
        faults(sent(Signup::from_json_async(r#"{"name": " taken", "age": "x"}"#, &store))),
        ["name:taken", "age:type"]
    );
    assert_eq!(faults(sent(Signup::from_json_async(r#"{"name": "t"}"#, &store))), ["age:required", "name:min"]);
    assert_eq!(faults(sent(Signup::from_json_async(r#"{"name": 5, "age": 20}"#, &store))), ["name:type"]);
    assert_eq!(*store.asked.lock().unwrap(), ["taken"]);
}

#[test]
fn every_call_has_an_async_form() {
    let (store, value) = (Store::default(), json!({"name": "taken", "age": 20}));
    let mut signup = Signup { name: " taken".into(), age: 20 };
    assert_eq!(faults(sent(signup.validate_async(&store))), NONE);
    let found = [
        faults(sent(signup.patched_async(r#"{"name": "taken "}"#, &store))),
        faults(sent(signup.clean_async(&store))),
        faults(sent(signup.validate_async(&store))),
        faults(sent(Signup::from_json_bytes_async(value.to_string().as_bytes(), &store))),
        faults(sent(Signup::from_value_async(&value, &store))),
        faults(sent(Signup::from_deserializer_async(&value, &store))),
        faults(sent(Signup::from_form_async("name=taken&age=20", &store))),
        faults(sent(Signup::from_pairs_async([("name", "taken"), ("age", "20")], &store))),
    ];
    assert_eq!(found, [["name:taken"]; 8]);
    assert_eq!(faults(sent(Signup::from_env_async("NO_SUCH_PREFIX", &store))), ["name:required", "age:required"]);
    let errors = sent(Signup::from_form_async("age=20&name=taken", &store)).unwrap_err();
    assert_eq!(
        (errors.to_string(), errors.iter().next().unwrap().location().unwrap().column),
        ("name: is taken".into(), 13)
    );
    assert_eq!(sent(signup.patched_async(r#"{"name": "Al"}"#, &store)), Ok(Signup { name: "Al".into(), age: 20 }));
    assert_eq!(Signup::json_schema()["properties"]["name"]["minLength"], 2);
}

#[test]
fn a_failed_question_mark_is_the_only_error_and_hides_its_cause() {
    let errors = sent(Signup::from_json_async(r#"{"name": "down", "age": 1}"#, &Store::default())).unwrap_err();
    assert_eq!(faults::<()>(Err(errors.clone())), ["name:unavailable"]);
    assert!(!format!("{errors} {errors:?} {}", json!(errors)).contains("hunter2"));
    assert!(errors.source().unwrap().is::<io::Error>());
    assert_eq!(errors.iter().next().unwrap().source().unwrap().to_string(), "password=hunter2");
}

/// The same types with rules that await and with rules that do not.
macro_rules! team {
    ($module:ident, [$($option:tt)*], $free:ident $($waiting:tt)*) => {
        mod $module {
            use super::*;

            #[derive(Clone, Debug, Schema)]
            #[rules($($option)* context = Store, trim, assert(ctx.$free(it) $($waiting)*, code = "taken"))]
            pub struct Name(String);

            #[derive(Clone, Debug, Schema)]
            #[rules($($option)* context = Store)]
            #[serde(tag = "kind")]
            pub enum Role {
                Guest,
                Host { of: Name },
            }

            #[derive(Debug, Schema)]
            #[rules($($option)* context = Store, assert(ctx.$free(&format!("{}{}", this.a, this.b)) $($waiting)*, code = "pair"))]
            pub struct Team {
                #[rules(default = "")]
                a: String,
                #[rules(default = "")]
                b: String,
                #[rules(assert(ctx.$free(it) $($waiting)*))]
                lead: Option<String>,
                #[rules(default, max = 2, each(lower, assert(ctx.$free(it) $($waiting)*)))]
                tags: Vec<String>,
                #[rules(default, keys(assert(ctx.$free(it) $($waiting)*)))]
                scores: BTreeMap<String, bool>,
                #[rules(default, when(this.a == "tak", each(assert(ctx.$free(it) $($waiting)*))))]
                late: Vec<String>,
                role: Option<Role>,
                owner: Option<Valid<Name>>,
                #[rules(default, unique)]
                sizes: Vec<Size>,
                size: Option<Size>,
                #[rules(default)]
                teams: Vec<Team>,
            }
        }
    };
}
team!(waiting, [async,], is_free.await?);
team!(at_once, [], has_free);

#[derive(Debug, PartialEq, Schema)]
#[rules(context = Store)]
struct Size(#[rules(max = ctx.seats)] u8);

#[test]
fn async_rules_give_what_the_same_rules_give_at_once() {
    let team = |teams: BoxedStrategy<Value>| {
        objects([
            ("a", one_of!["tak", "x", 1]),
            ("b", one_of!["en", "y"]),
            ("lead", one_of!["taken", "free", null, 5]),
            ("tags", one_of![["TAKEN", "free"], ["a", 1, "taken"], [], "x"]),
            ("scores", one_of![{"taken": true, "free": false}, {"free": 1}]),
            ("late", one_of![["free", "taken"], []]),
            ("role", one_of![{"kind": "Guest"}, {"of": " taken", "kind": "Host"}, {"kind": "Host", "of": "Al"}, {}]),
            ("owner", one_of!["taken", "free"]),
            ("sizes", one_of![[1, 9], [1, 1], [2]]),
            ("size", one_of![1, 9]),
            ("teams", teams),
        ])
    };
    let store = Store { seats: 5, ..Store::default() };
    for_all(1500, team(prop::collection::vec(team(one_of![[]]), 0..3).prop_map(Value::from).boxed()), |team| {
        let text = team.to_string();
        let found = sent(waiting::Team::from_json_async(&text, &store)).map(|team| format!("{team:?}"));
        let expected = at_once::Team::from_json_with(&text, &store).map(|team| format!("{team:?}"));
        assert_eq!(
            found.map_err(|errors| json!(errors.located())),
            expected.map_err(|errors| json!(errors.located())),
            "{text}"
        );
    });
}

#[test]
fn an_untagged_variant_is_chosen_before_its_async_rules_run() {
    #[derive(Debug, Schema)]
    #[rules(async, context = Store)]
    #[serde(untagged)]
    enum Who {
        Adult(Signup),
        Anyone { name: String },
    }
    let store = Store::default();
    assert!(matches!(sent(Who::from_json_async(r#"{"name": "taken", "age": 1}"#, &store)), Ok(Who::Anyone { .. })));
    assert!(store.asked.lock().unwrap().is_empty());
    assert_eq!(faults(sent(Who::from_json_async(r#"{"name": "taken", "age": 20}"#, &store))), ["name:taken"]);
}

#[test]
fn generic_borrowed_and_context_free_types() {
    async fn is_even(number: u8) -> bool {
        number.is_multiple_of(2)
    }
    #[derive(Debug, Schema)]
    #[rules(async)]
    struct Even(#[rules(assert(is_even(it).await))] u8);

    #[derive(Debug, Schema)]
    #[rules(async, context = Store)]
    struct Page<'a, T> {
        #[rules(assert(matches!(ctx.is_free(it).await, Ok(true))))]
        title: &'a str,
        items: Vec<T>,
    }
    assert_eq!(faults(sent(Even::from_json_async("3"))), [":assert"]);
    let text = String::from(r#"{"title": "taken", "items": [2, 3]}"#);
    assert_eq!(
        faults(sent(Page::<Even>::from_json_async(&text, &Store::default()))),
        ["title:assert", "items[1]:assert"]
    );
    assert_eq!(Page::<Even>::json_schema()["properties"]["items"]["items"]["type"], "integer");
}

#[test]
fn a_rule_need_not_be_send() {
    type Names = RefCell<Vec<Rc<str>>>;
    async fn is_new(names: &Names, name: &str) -> bool {
        !names.borrow().iter().any(|known| **known == *name)
    }
    async fn is_short(name: &str) -> bool {
        let held = Rc::<str>::from(name);
        tokio::task::yield_now().await;
        held.len() < 3
    }
    #[derive(Debug, Schema)]
    #[rules(async, context = Names, assert(is_new(ctx, it).await))]
    struct Name(String);

    #[derive(Debug, Schema)]
    #[rules(async, assert(is_short(it).await))]
    struct Code(String);

    #[derive(Debug, Schema)]
    #[rules(async)]
    struct Codes(Vec<Option<Code>>);

    assert_eq!(faults(block_on(Name::from_json_async("\"a\"", &RefCell::new(vec!["a".into()])))), [":assert"]);
    assert_eq!(faults(block_on(Codes::from_json_async(r#"["ab", "abc"]"#))), ["[1]:assert"]);
}
