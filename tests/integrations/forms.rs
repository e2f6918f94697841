//! Generated forms, as html5ever parses them.

use html5ever::{parse_document, tendril::TendrilSink};
use markup5ever_rcdom::{Handle, NodeData, RcDom};
use pipewright::{html, prelude::*};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Debug)]
struct Element {
    name: String,
    attributes: BTreeMap<String, String>,
    text: String,
}

impl Element {
    fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.get(attribute).map(String::as_str)
    }
}

fn gather(node: &Handle, all: &mut Vec<Element>) -> String {
    let index = all.len();
    match &node.data {
        NodeData::Text { contents } => return contents.borrow().to_string(),
        NodeData::Element { name, attrs, .. } => {
            let attributes =
                attrs.borrow().iter().map(|one| (one.name.local.to_string(), one.value.to_string())).collect();
            all.push(Element { name: name.local.to_string(), attributes, text: String::new() });
        }
        _ => {}
    }
    let text: String = node.children.borrow().iter().map(|child| gather(child, all)).collect();
    all.iter_mut()
        .skip(index)
        .take(1)
        .filter(|_| matches!(node.data, NodeData::Element { .. }))
        .for_each(|own| own.text.clone_from(&text));
    text
}

/// The elements, once the page is known to be well formed, with unique ids that all references lead to.
fn parsed(form: &html::Form) -> Vec<Element> {
    let (dom, mut all) = (
        parse_document(RcDom::default(), Default::default()).one(format!("<!doctype html>{}", form.to_tag())),
        Vec::new(),
    );
    assert!(dom.errors.borrow().is_empty(), "{:?}", dom.errors);
    gather(&dom.document, &mut all);
    let ids: Vec<_> = all.iter().filter_map(|element| element.get("id")).collect();
    assert_eq!(ids.len(), BTreeSet::from_iter(&ids).len());
    let references = all.iter().flat_map(|element| [element.get("for"), element.get("aria-describedby")]).flatten();
    references.flat_map(str::split_whitespace).for_each(|id| assert!(ids.contains(&id), "{id}"));
    all
}

/// A control's element and the attributes that say what it takes.
fn control(all: &[Element], name: &str) -> String {
    let element =
        all.iter().rfind(|element| element.get("name") == Some(name)).unwrap_or_else(|| panic!("no {name} in {all:?}"));
    let shown =
        element.attributes.iter().filter(|(name, _)| !["id", "name", "aria-describedby"].contains(&name.as_str()));
    shown.fold(element.name.clone(), |text, (name, value)| format!("{text} {name}={value}"))
}

fn notes(all: &[Element], name: &str) -> Vec<String> {
    let ids = all
        .iter()
        .rfind(|element| element.get("name") == Some(name))
        .unwrap()
        .get("aria-describedby")
        .unwrap_or_default();
    ids.split_whitespace()
        .map(|id| all.iter().find(|element| element.get("id") == Some(id)).unwrap().text.clone())
        .collect()
}

#[derive(Debug, Schema)]
enum Size {
    Small,
    ExtraLarge,
}

#[derive(Debug, Schema)]
struct Line {
    #[rules(min = 1, max = 9)]
    qty: u8,
}

#[derive(Debug, Schema)]
#[serde(tag = "kind")]
enum Pay {
    Cash,
    Card {
        #[rules(secret, len = 4)]
        pin: String,
    },
}

#[derive(Debug, Schema)]
#[rules(min = 3, pattern = "^[a-z-]+$")]
struct Slug(String);

#[derive(Debug, Schema)]
struct Order {
    note: String,
    #[rules(trim, lower, email)]
    email: String,
    slug: Slug,
    #[rules(trim, min = 2, max = 5, pattern = "^a")]
    trimmed: String,
    #[rules(pattern = "a|b")]
    loose: Option<String>,
    #[rules(clamp(1, 5), min = 1)]
    clamped: u8,
    #[rules(gt = 1, multiple_of = 5)]
    fives: i64,
    #[rules(gt = 0.005, multiple_of = 0.01)]
    price: f64,
    #[rules(default = 0.5, min = 0, multiple_of = 0.25)]
    share: f32,
    gift: bool,
    size: Size,
    #[rules(default)]
    sizes: Vec<Size>,
    #[rules(default, each(min = 2))]
    tags: Vec<String>,
    lines: Vec<Line>,
    spare: Option<Line>,
    pay: Pay,
    next: Option<Box<Order>>,
    #[rules(default)]
    extra: BTreeMap<String, u8>,
}

#[test]
fn a_browser_is_told_only_what_the_typed_text_must_be() {
    let all = parsed(&html::form::<Order>());
    for (name, expected) in [
        ("note", "input type=text"),
        ("email", "input required= type=email"),
        ("slug", r"input minlength=3 pattern=^[a-z\x2d]+$ required= type=text"),
        ("trimmed", "input minlength=2 required= type=text"),
        ("loose", r"input pattern=[\s\S]*(?:a|b)[\s\S]* type=text"),
        ("clamped", "input max=255 min=0 required= step=1 type=number"),
        ("fives", "input min=5 required= step=5 type=number"),
        ("price", "input min=0.005 required= step=any type=number"),
        ("share", "input min=0 step=0.25 type=number value=0.5"),
        ("gift", "input type=checkbox value=true"),
        ("size", "select required="),
        ("sizes", "select multiple="),
        ("tags", "input minlength=2 type=text"),
        ("lines[0].qty", "input max=9 min=1 required= step=1 type=number"),
        ("spare.qty", "input max=9 min=1 step=1 type=number"),
        ("pay.kind", "select required="),
        ("pay.pin", "input type=password"),
    ] {
        assert_eq!(control(&all, name), expected, "{name}");
    }
    assert!(all.iter().any(|element| element.get("value") == Some("ExtraLarge") && element.text == "Extra large"));
}

#[test]
fn each_message_stands_beside_its_field() {
    let body = "email=x&gift=false&gift=true&size=Small&tags=ab&tags=c&lines[3][qty]=0&lines[7].qty=2&pay.kind=Card&pay.pin=hunter2&extra.a=x";
    let form = html::form::<Order>().submitted(body, &Order::from_form(body).unwrap_err());
    let all = parsed(&form);
    assert_eq!(
        control(&all, "lines[3].qty"),
        "input aria-invalid=true max=9 min=1 required= step=1 type=number value=0"
    );
    assert_eq!((notes(&all, "lines[3].qty"), notes(&all, "lines[7].qty")), (vec!["must be at least 1".into()], vec![]));
    assert_eq!(notes(&all, "tags"), ["tags[1]: must have at least 2 characters"]);
    assert!(control(&all, "gift").contains("checked") && control(&all, "note").contains("autofocus"));
    assert!(
        all.iter().any(|element| element.get("role") == Some("alert") && element.text == "extra.a: must be an integer")
    );
    assert!(!form.to_tag().to_string().contains("hunter2") && !format!("{form:?}").contains("hunter2"));
    assert!(form.to_tag().to_string().contains(&form.field("lines[3].qty").unwrap().to_string()));
    assert!(form.field("pay").unwrap().to_string().starts_with("<fieldset") && form.field("absent").is_none());
}

#[test]
fn hostile_text_stays_text() {
    const HOSTILE: &str = "\"'></textarea></form><script>alert(1)</script><!--&amp;";
    #[derive(Debug, Schema)]
    struct Hostile {
        /// "'></textarea></form><script>alert(1)</script><!--&amp;
        #[rules(len(0, message = HOSTILE))]
        text: String,
        #[serde(rename = "\"><b a:help")]
        #[rules(one_of = ["</option><script>"])]
        choice: String,
    }
    let body = format!("text={}", HOSTILE.bytes().map(|byte| format!("%{byte:02x}")).collect::<String>());
    let mut errors = Hostile::from_form(&body).unwrap_err();
    errors.push(Error::new("x").at(HOSTILE));
    let all = parsed(&html::form::<Hostile>().button(HOSTILE).submitted(&body, &errors));
    assert!(all.iter().all(|element| !["script", "b"].contains(&element.name.as_str())));
    assert_eq!(notes(&all, "text"), [HOSTILE, HOSTILE]);
    assert!(control(&all, "text").ends_with(&format!("value={HOSTILE}")));
    assert_eq!(notes(&all, "\"><b a:help"), ["is required"]);
}

#[test]
fn a_small_body_draws_no_huge_page() {
    let many: String = (0..20_000).map(|index| format!("lines[{index}].qty=1&tags=&")).collect();
    let deep = format!("{}note=a", "next.".repeat(5000));
    for body in [many, deep] {
        let errors = Order::from_form(&body).unwrap_err();
        assert!(html::form::<Order>().submitted(&body, &errors).to_tag().to_string().len() < 1 << 20);
    }
}

#[test]
fn variants_that_share_a_recursive_field_take_no_long_time() {
    #[derive(Debug, Schema)]
    #[serde(tag = "op")]
    enum Sum {
        Add { left: Box<Sum> },
        Subtract { left: Box<Sum> },
    }
    let body = format!("op=Add&{}op=Add", "left.".repeat(100));
    let all = parsed(&html::form::<Sum>().submitted(&body, &Sum::from_form(&body).unwrap_err()));
    assert!(control(&all, "left.op").starts_with("select"));
}

#[test]
fn a_secret_never_comes_back_however_it_is_wrapped() {
    #[derive(Debug, Schema)]
    struct Code(#[rules(secret)] String);
    #[derive(Debug, Schema)]
    #[serde(from = "String")]
    struct Password(#[rules(secret)] String);
    impl From<String> for Password {
        fn from(text: String) -> Self {
            Self(text)
        }
    }
    #[derive(Debug, Schema)]
    #[serde(untagged)]
    enum Token {
        Number(u8),
        Code(Code),
    }
    #[derive(Debug, Schema)]
    struct Key {
        key: String,
    }
    #[derive(Debug, Schema)]
    #[serde(tag = "kind")]
    enum Login {
        Public {
            auth: Key,
        },
        Private {
            #[rules(secret)]
            auth: Key,
        },
    }
    #[derive(Debug, Schema)]
    struct Account {
        codes: Vec<Code>,
        password: Password,
        token: Token,
        login: Login,
        age: u8,
    }
    let body = "codes=hunter2&password=hunter2&token=hunter2&login.kind=Private&login.auth.key=hunter2&age=old";
    let page = html::form::<Account>().submitted(body, &Account::from_form(body).unwrap_err()).to_tag().to_string();
    assert!(page.contains("old") && !page.contains("hunter2"), "{page}");
}
