//! Applies the derive's rules to JSON values. A rule passes over a value of a type that it is not for.

use super::{
    names::Names,
    patterns::Pattern,
    values::{Alike, are_equal, fingerprint, weight},
};
use crate::{
    json_schema::keywords::{exact, written},
    schema::{
        error::{Collector, Error, Expected, Param, Segment, kinds},
        num::Num,
        rules::{Measure, Seen, Side, has_repeat, rule},
    },
};
use alloc::sync::Arc;
use serde_json::Value;

/// Heavier choices are not listed in a message, since every error would hold a copy of them.
const HEAVIEST_TO_LIST: usize = 1000;

pub type CheckFn = Arc<dyn Fn(&Value) -> Result<(), Error> + Send + Sync>;

/// A check with its argument, ready to run.
pub enum Assertion {
    Bound(Side, Num),
    MultipleOf(Num),
    Pattern(Arc<Pattern>),
    Text(fn(Seen<str>, &mut Collector)),
    Search(fn(Seen<str>, &mut Collector, &str), String),
    OneOf(Box<Choices>),
    Unique,
    /// In draft 4, `1.0` is no integer.
    NoFraction,
    /// On an object: the first field equals the second.
    SameAs(Box<[String; 2]>),
    Custom(CheckFn),
}

/// A check with the code and message that the user gave it.
pub struct Rule {
    pub check: Assertion,
    pub code: Option<String>,
    pub message: Option<String>,
}

pub struct Choices {
    pub texts: Names,
    pub others: Vec<Value>,
    listed: Result<Value, usize>,
}

impl Choices {
    pub fn new(all: &[Value]) -> Self {
        let mut texts = Names::default();
        all.iter().filter_map(Value::as_str).for_each(|text| _ = texts.add(text));
        let others = all.iter().filter(|choice| !choice.is_string()).cloned().collect();
        let total: usize = all.iter().filter_map(|choice| weight(choice, usize::MAX)).sum();
        // As for an `Option`, null is not mentioned.
        let named = all.iter().filter(|choice| !choice.is_null() || all.len() == 1);
        let listed = if total <= HEAVIEST_TO_LIST { Ok(named.cloned().collect()) } else { Err(all.len()) };
        Self { texts, others, listed }
    }

    #[inline]
    fn has(&self, value: &Value) -> bool {
        match value {
            Value::String(text) => self.texts.find(text).is_some(),
            _ => self.others.iter().any(|choice| are_equal(choice, value)),
        }
    }

    fn error(&self) -> Error {
        match &self.listed {
            Ok(all) => kinds::ONE_OF.with("one_of", Param::json(all.clone())),
            Err(count) => kinds::ONE_OF_MANY.with("count", *count),
        }
    }
}

/// Runs `$work` with `$number` bound to the primitive that it holds.
macro_rules! as_primitive {
    ($number:ident => $work:expr) => {
        match $number {
            Num::Int($number) => $work,
            other => {
                let $number = other.to_f64();
                $work
            }
        }
    };
}

#[inline(always)]
fn bound<T: Measure<Scale = Num> + ?Sized>(value: &T, errors: &mut Collector, side: Side, limit: Num) {
    as_primitive!(limit => side.check(value, errors, limit));
}

impl Assertion {
    #[inline]
    pub fn apply(&self, value: &Value, errors: &mut Collector) {
        match (self, value) {
            (Self::Bound(side, limit), Value::Number(number)) => {
                let number = exact(number);
                as_primitive!(number => bound(&number, errors, *side, *limit));
            }
            (Self::Bound(side, limit), Value::String(text)) => bound(text, errors, *side, *limit),
            (Self::Bound(side, limit), Value::Array(items)) => bound(items, errors, *side, *limit),
            (Self::Bound(side, limit), Value::Object(entries)) => bound(entries, errors, *side, *limit),
            (Self::Pattern(pattern), Value::String(text)) => {
                if !pattern.matches(text) {
                    errors.add(|| kinds::PATTERN.with("pattern", Param::text(pattern.written.clone())));
                }
            }
            (Self::Text(check), Value::String(text)) => check(Seen::of(text), errors),
            (Self::OneOf(choices), _) => {
                if !choices.has(value) {
                    errors.add(|| choices.error());
                }
            }
            _ => self.apply_rare(value, errors),
        }
    }

    #[inline(never)]
    fn apply_rare(&self, value: &Value, errors: &mut Collector) {
        match (self, value) {
            (&Self::MultipleOf(step), Value::Number(number)) => {
                let number = written(number);
                as_primitive!(number => as_primitive!(step => rule::multiple_of(Seen::of(&number), errors, step)));
            }
            (Self::Search(search, part), Value::String(text)) => search(Seen::of(text), errors, part),
            (Self::Unique, Value::Array(items)) if items.len() > 1 => {
                let is_flat = items.iter().all(|item| !item.is_array() && !item.is_object());
                let has_repeat = || has_repeat(|| items.iter().map(Alike), |item, hasher| fingerprint(item.0, hasher));
                if (is_flat || is_within_depth(value, errors)) && has_repeat() {
                    errors.add(|| kinds::UNIQUE.error());
                }
            }
            (Self::SameAs(names), Value::Object(_)) if is_within_depth(value, errors) => {
                let [own, other] = &**names;
                if !are_equal(&value[own], &value[other]) {
                    errors.add(|| kinds::SAME_AS.with("same_as", Param::text(other.clone())).under(Segment::key(own)));
                }
            }
            (Self::NoFraction, Value::Number(number)) if number.is_f64() => errors.add(|| Expected::Integer.error()),
            (Self::Custom(check), _) => rule::check(value, errors, &**check),
            _ => {}
        }
    }
}

/// Comparing recurses through the whole value, even below the last level that the schema describes.
fn is_within_depth(value: &Value, errors: &mut Collector) -> bool {
    let is_within = weight(value, errors.depth_left).is_some();
    if !is_within {
        errors.abort(errors.too_deep());
    }
    is_within
}

impl Rule {
    /// `start` marks the value's own errors so far. As in the derive, a rule waits until what it reads has parsed.
    pub fn apply(&self, value: &Value, errors: &mut Collector, start: usize, is_tuple: bool) {
        let is_misshapen =
            |error: &&Error| error.is_parse_failure() || is_tuple && error.has_code_of(&kinds::LEN_ITEMS);
        let mut misshapen = errors.list[start..].iter().filter(is_misshapen);
        let waits = match &self.check {
            Assertion::Custom(_) => misshapen.next().is_some(),
            Assertion::SameAs(names) => misshapen
                .filter_map(|error| error.path().parts().next()?.as_text().ok())
                .any(|field| names.iter().any(|name| name == field)),
            _ => false,
        };
        if waits || errors.is_halted() {
            return;
        }
        let mark = errors.mark();
        self.check.apply(value, errors);
        if self.code.is_some() || self.message.is_some() {
            errors.list[mark..].iter_mut().for_each(|error| error.relabel(self.code.clone(), self.message.clone()));
        }
    }
}
