//! Rules that look at siblings, the whole value or a context.

use crate::support::{NONE, faults};
use pipewright::prelude::*;

#[derive(Debug, Schema)]
#[serde(rename_all = "camelCase")]
struct Account {
    #[rules(same_as = new_password)]
    again: Option<String>,
    #[rules(trim)]
    new_password: Option<String>,
    #[rules(when(this.is_company, required, min = 3))]
    vat: Option<String>,
    #[rules(default)]
    is_company: bool,
    age: Option<u8>,
}

#[test]
fn a_missing_confirmation_fails() {
    assert_eq!(faults(Account::from_json("{}")), NONE);
    assert_eq!(faults(Account::from_json(r#"{"again": "a", "newPassword": " a "}"#)), NONE);
    assert_eq!(faults(Account::from_json(r#"{"again": "a"}"#)), ["again:same_as"]);
    let errors = Account::from_json(r#"{"newPassword": "a"}"#).unwrap_err();
    assert_eq!(errors.to_string(), "again: must be the same as newPassword");
}

#[test]
fn a_rule_runs_if_the_fields_that_it_names_parsed() {
    assert_eq!(faults(Account::from_json(r#"{"age": -1, "isCompany": true}"#)), ["vat:required", "age:min"]);
    assert_eq!(faults(Account::from_json(r#"{"vat": "a", "isCompany": true}"#)), ["vat:min"]);
    assert_eq!(
        faults(Account::from_json(r#"{"isCompany": 1, "again": "a", "newPassword": 2}"#)),
        ["isCompany:type", "newPassword:type"]
    );
}

#[test]
fn it_compares_with_a_sibling_of_any_type() {
    #[derive(Schema)]
    struct Span {
        from: String,
        #[rules(assert(it > this.from), assert(it != "z" && it.len() <= this.most))]
        to: String,
        most: usize,
        #[rules(each(assert(it < this.most)), when(it.len() > 1, each(min = 1)))]
        marks: Vec<usize>,
    }
    let text = r#"{"from": "b", "to": "aaa", "marks": [0, 2], "most": 2}"#;
    assert_eq!(faults(Span::from_json(text)), ["to:assert", "to:assert", "marks[0]:min", "marks[1]:assert"]);
}

#[test]
fn rules_on_the_type_see_all_of_it() {
    fn balanced(order: &Order) -> Result<(), Error> {
        if order.paid == order.total() { Ok(()) } else { Err(Error::new("balance")) }
    }
    #[derive(Schema)]
    #[rules(check = balanced, assert(this.net >= this.tax, code = "tax"))]
    struct Order {
        net: u8,
        tax: u8,
        #[rules(min = 1, assert(it <= this.total(), code = "overpaid"))]
        paid: u8,
    }
    impl Order {
        fn total(&self) -> u8 {
            self.net + self.tax
        }
    }
    assert_eq!(faults(Order { net: 1, tax: 2, paid: 4 }.validate()), ["paid:overpaid", ":tax", ":balance"]);
    assert_eq!(faults(Order::from_json(r#"{"net": 1, "tax": 2, "paid": 4}"#)), [":tax", ":balance", "paid:overpaid"]);
    assert_eq!(faults(Order::from_json(r#"{"net": 1, "tax": 2, "paid": "x"}"#)), [":tax", "paid:type"]);
}

#[test]
fn variants_and_enums_have_rules_too() {
    #[derive(Schema)]
    #[rules(assert(!matches!(this, Range::Never), code = "never"))]
    enum Range {
        #[rules(assert(this.low <= this.high))]
        Between {
            low: u8,
            high: u8,
        },
        Pair(u8, #[rules(assert(it != this.0))] u8),
        Never,
    }
    let text = r#"[{"Between": {"low": 2, "high": 1}}, {"Pair": [1, 1]}, "Never"]"#;
    let expected = ["[0].Between:assert", "[1].Pair[1]:assert", "[2]:never"];
    assert_eq!(faults(Vec::<Range>::from_json(text)), expected);
    assert_eq!(faults(vec![Range::Between { low: 2, high: 1 }, Range::Pair(1, 1), Range::Never].validate()), expected);
}

struct Plan {
    seats: u32,
    owner: String,
}

#[derive(Debug, Schema)]
struct Name(#[rules(trim, min = 1)] String);

#[derive(Debug, Schema)]
#[rules(context = Plan)]
struct Team {
    #[rules(max = ctx.seats)]
    size: u32,
    name: Name,
    #[rules(default = ctx.owner.clone())]
    owner: String,
}

#[derive(Debug, Schema)]
#[rules(context = Plan)]
struct Company {
    #[rules(each(assert(it.size != ctx.seats, code = "full")))]
    teams: Vec<Team>,
}

#[test]
fn a_context_reaches_every_call_and_every_level() {
    let plan = &Plan { seats: 4, owner: "Ann".into() };
    let text = r#"{"teams": [{"size": 5, "name": " "}, {"size": 4, "name": "b"}]}"#;
    let (value, expected): (serde_json::Value, _) =
        (serde_json::from_str(text).unwrap(), ["teams[0].name:min", "teams[0].size:max", "teams[1]:full"]);
    for result in [
        Company::from_json_with(text, plan),
        Company::from_json_bytes_with(text.as_bytes(), plan),
        Company::from_value_with(&value, plan),
        Company::from_deserializer_with(&value, plan),
    ] {
        let mut found = faults(result);
        found.sort();
        assert_eq!(found, expected);
    }
    let mut team = Team::from_json_with(r#"{"size": 1, "name": "a"}"#, plan).unwrap();
    assert_eq!(team.owner, "Ann");
    team.name.0 = " ".into();
    assert!(team.is_valid_with(plan));
    assert_eq!(faults(team.clean_with(plan)), ["name:min"]);
    assert_eq!(faults(Valid::new_with(team, plan)), ["name:min"]);
}

#[test]
fn a_context_may_be_unsized_or_borrow() {
    struct Taken<'a>(&'a [&'a str]);
    #[derive(Schema)]
    #[rules(context = [u8])]
    struct Allowed(#[rules(assert(ctx.contains(&it)))] u8);
    #[derive(Schema)]
    #[rules(context = Taken<'_>)]
    struct Login(#[rules(assert(!ctx.0.contains(&it.as_str())))] String);
    assert!(Allowed(1).is_valid_with(&[1, 2][..]) && !Allowed(3).is_valid_with(&[1, 2][..]));
    let taken = String::from("ann");
    assert_eq!(faults(Login::from_json_with(r#""ann""#, &Taken(&[&taken]))), [":assert"]);
}

#[test]
fn rules_that_compare_ask_that_of_a_type_parameter() {
    #[derive(Schema)]
    struct Form<A, B, C> {
        #[rules(unique)]
        list: Option<Vec<A>>,
        first: B,
        #[rules(same_as = first)]
        again: Option<B>,
        #[rules(each(unique))]
        rows: Vec<[C; 2]>,
    }
    let text = r#"{"list": [1, 1], "first": "a", "again": "b", "rows": [[0.5, 0.5]]}"#;
    assert_eq!(faults(Form::<u8, String, f64>::from_json(text)), ["list:unique", "again:same_as", "rows[0]:unique"]);
}
