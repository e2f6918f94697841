//! Applies the derive's rules to JSON values. A rule passes over a value of a type that it is not for.

use super::{
    names::Names,
    patterns::Pattern,
    values::{Alike, are_equal, fingerprint, weight},
};
use crate::schema::{
    error::{Error, Param, Step, kinds},
    export::keywords::exact,
    faults::Faults,
    num::Num,
    owned::*,
    rules::{Measure, Seen, rule},
};
use alloc::sync::Arc;
use serde_json::Value;

/// A message lists the choices up to this weight. Each of a thousand errors would hold a copy.
const HEAVIEST_TO_LIST: usize = 1000;

const ITEMS_ON_THE_STACK: usize = 16;

pub type Judge = Arc<dyn Fn(&Value) -> Result<(), Error> + Send + Sync>;

pub enum Check {
    Bound(Side, Num),
    MultipleOf(Num),
    Pattern(Arc<Pattern>),
    Text(fn(Seen<str>, &mut Faults)),
    Search(fn(Seen<str>, &mut Faults, &str), String),
    OneOf(Box<Choices>),
    Unique,
    /// On an object: the first field equals the second.
    SameAs(Box<[String; 2]>),
    Custom(Judge),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Min,
    Max,
    Len,
    Gt,
    Lt,
}

/// A check with the code and message that the user gave it.
pub struct Rule {
    pub check: Check,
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
        // As for an `Option`, null goes without saying.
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
fn bound<T: Measure<Scale = Num> + ?Sized>(value: &T, faults: &mut Faults, side: Side, limit: Num) {
    let value = Seen::of(value);
    as_primitive!(limit => match side {
        Side::Min => rule::min(value, faults, limit),
        Side::Max => rule::max(value, faults, limit),
        Side::Len => rule::len(value, faults, limit),
        Side::Gt => rule::gt(value, faults, limit),
        Side::Lt => rule::lt(value, faults, limit),
    });
}

impl Check {
    #[inline]
    pub fn apply(&self, value: &Value, faults: &mut Faults) {
        match (self, value) {
            (Self::Bound(side, limit), Value::Number(number)) => {
                let number = exact(number);
                as_primitive!(number => bound(&number, faults, *side, *limit));
            }
            (Self::Bound(side, limit), Value::String(text)) => bound(text, faults, *side, *limit),
            (Self::Bound(side, limit), Value::Array(items)) => bound(items, faults, *side, *limit),
            (Self::Bound(side, limit), Value::Object(entries)) => bound(entries, faults, *side, *limit),
            (Self::Pattern(pattern), Value::String(text)) => {
                if !pattern.matches(text) {
                    faults.add(|| kinds::PATTERN.with("pattern", Param::text(pattern.written.clone())));
                }
            }
            (Self::Text(check), Value::String(text)) => check(Seen::of(text), faults),
            (Self::OneOf(choices), _) => {
                if !choices.has(value) {
                    faults.add(|| choices.error());
                }
            }
            _ => self.apply_rare(value, faults),
        }
    }

    #[inline(never)]
    fn apply_rare(&self, value: &Value, faults: &mut Faults) {
        match (self, value) {
            (&Self::MultipleOf(step), Value::Number(number)) => {
                let number = super::values::written(number);
                as_primitive!(number => as_primitive!(step => rule::multiple_of(Seen::of(&number), faults, step)));
            }
            (Self::Search(search, part), Value::String(text)) => search(Seen::of(text), faults, part),
            (Self::Unique, Value::Array(items)) if items.len() > 1 => {
                let is_flat = items.iter().all(|item| !item.is_array() && !item.is_object());
                if is_flat || is_within_depth(value, faults) {
                    unique(items, faults);
                }
            }
            (Self::SameAs(names), Value::Object(_)) if is_within_depth(value, faults) => {
                let [own, other] = &**names;
                if !are_equal(&value[own], &value[other]) {
                    faults.add(|| kinds::SAME_AS.with("same_as", Param::text(other.clone())).under(Step::key(own)));
                }
            }
            (Self::Custom(judge), _) => rule::check(value, faults, &**judge),
            _ => {}
        }
    }
}

fn unique(items: &[Value], faults: &mut Faults) {
    let mut few = [Alike(&Value::Null); ITEMS_ON_THE_STACK];
    let many: Vec<Alike>;
    let alike: &[Alike] = if let Some(few) = few.get_mut(..items.len()) {
        few.iter_mut().zip(items).for_each(|(place, item)| place.0 = item);
        few
    } else {
        many = items.iter().map(Alike).collect();
        &many
    };
    rule::unique(Seen::of(&alike), faults, |item, hasher| fingerprint(item.0, hasher));
}

/// Comparing goes all the way down, where no schema may lead.
fn is_within_depth(value: &Value, faults: &mut Faults) -> bool {
    let is_within = weight(value, faults.depth_left).is_some();
    if !is_within {
        faults.abort(faults.too_deep());
    }
    is_within
}

impl Rule {
    /// `start` marks the value's own faults so far. As in the derive, a rule waits until what it reads has parsed.
    pub fn apply(&self, value: &Value, faults: &mut Faults, start: usize, is_tuple: bool) {
        let is_misshapen = |error: &&Error| {
            matches!(error.code(), "type" | "required" | "variant") || is_tuple && error.code() == "len"
        };
        let mut misshapen = faults.list[start..].iter().filter(is_misshapen);
        let waits = match &self.check {
            Check::Custom(_) => misshapen.next().is_some(),
            Check::SameAs(names) => misshapen
                .filter_map(|error| error.path().steps().next()?.as_text().ok())
                .any(|field| names.iter().any(|name| name == field)),
            _ => false,
        };
        if waits || faults.is_halted() {
            return;
        }
        let mark = faults.mark();
        self.check.apply(value, faults);
        if self.code.is_some() || self.message.is_some() {
            faults.list[mark..].iter_mut().for_each(|error| error.relabel(self.code.clone(), self.message.clone()));
        }
    }
}
