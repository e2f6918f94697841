//! The rules and sanitisers of a `Spec`.

use super::{Action, Kind, Rule, Spec};
use crate::{
    json_schema::dynamic::{load::Closure, sanitisers::SanitiserKind},
    schema::{
        error::{Error, kinds},
        rules::{Check, Format, Side, with_formats},
    },
};
use alloc::sync::Arc;
use serde_json::{Value, json};

const TEXT: &[Kind] = &[Kind::String, Kind::Any, Kind::AnyOf];
const NUMBERS: &[Kind] = &[Kind::Number, Kind::Integer, Kind::Any, Kind::AnyOf];
const LISTS: &[Kind] = &[Kind::Array, Kind::Tuple, Kind::Any, Kind::AnyOf];
const SIZED: &[Kind] =
    &[Kind::String, Kind::Number, Kind::Integer, Kind::Array, Kind::Tuple, Kind::Object, Kind::Any, Kind::AnyOf];

/// Defines methods that add a check or a sanitiser, each with the value that the schema stores for it.
macro_rules! rules {
    ($action:ident, $kinds:ident: $($(#[$doc:meta])* $name:ident($($argument:ident: $type:ty),*): $check:expr, $value:expr;)*) => {$(
        $(#[$doc])*
        pub fn $name(self $(, $argument: $type)*) -> Self {
            self.add(Action::$action($check), Value::from($value)).only_for(stringify!($name), $kinds)
        }
    )*};
}

macro_rules! formats {
    ($($(#[$doc:meta])* $name:ident $variant:ident: $($rest:expr),*;)*) => {
        rules!(Check, TEXT: $($(#[$doc])* $name(): Check::Format(Format::$variant), ();)*);
    };
}

impl Spec {
    rules! { Check, SIZED:
        /// A number is at least `bound`; text has at least that many code points; a list or object, that many items.
        min(bound: impl Into<Value>): Check::Bound(Side::Min), bound.into();
        /// A number is at most `bound`; text has at most that many code points; a list or object, that many items.
        max(bound: impl Into<Value>): Check::Bound(Side::Max), bound.into();
        /// Text has exactly `length` code points; a list or object, that many items; a number is `length`.
        len(length: impl Into<Value>): Check::Bound(Side::Len), length.into();
        /// As [`min`](Self::min), but `bound` itself fails.
        gt(bound: impl Into<Value>): Check::Bound(Side::Gt), bound.into();
        /// As [`max`](Self::max), but `bound` itself fails.
        lt(bound: impl Into<Value>): Check::Bound(Side::Lt), bound.into();
    }

    rules! { Check, NUMBERS:
        /// Exact on the decimals as they print, so 0.3 is a multiple of 0.1. `step` is above 0.
        multiple_of(step: impl Into<Value>): Check::MultipleOf, step.into();
        /// Always holds, since JSON has no NaN and no infinity.
        finite(): Check::Finite, ();
    }

    rules! { Check, TEXT:
        /// Matches somewhere in the text, in linear time and with JSON Schema's meaning: `\d` and `\w` are ASCII.
        pattern(pattern: impl Into<String>): Check::Pattern, pattern.into();
        /// Starts with `part`.
        starts_with(part: impl Into<String>): Check::StartsWith, part.into();
        /// Ends with `part`.
        ends_with(part: impl Into<String>): Check::EndsWith, part.into();
        /// Has `part` in it.
        contains(part: impl Into<String>): Check::Contains, part.into();
    }

    with_formats!(formats);

    rules! { Check, LISTS:
        /// No two items are equal.
        unique(): Check::Unique, ();
    }

    rules! { Sanitiser, TEXT:
        /// Drops the white space at both ends.
        trim(): SanitiserKind::Trim, ();
        /// Upper case.
        upper(): SanitiserKind::Upper, ();
        /// Lower case.
        lower(): SanitiserKind::Lower, ();
        /// Changes only the first letter, to upper case.
        capitalize(): SanitiserKind::Capitalize, ();
        /// Each word's first letter in upper case, the rest in lower case.
        title(): SanitiserKind::Title, ();
        /// `likeThis`.
        camel_case(): SanitiserKind::CamelCase, ();
        /// `like_this`.
        snake_case(): SanitiserKind::SnakeCase, ();
        /// `like-this`.
        kebab_case(): SanitiserKind::KebabCase, ();
        /// At most `width` graphemes.
        truncate(width: usize): SanitiserKind::Truncate, json!([width, ""]);
        /// Fills from the start with spaces, up to `width` graphemes, which is at most 1,000.
        pad_start(width: usize): SanitiserKind::PadStart, json!([width, ' ']);
        /// Fills at the end with spaces, up to `width` graphemes, which is at most 1,000.
        pad_end(width: usize): SanitiserKind::PadEnd, json!([width, ' ']);
    }

    rules! { Sanitiser, NUMBERS:
        /// The nearest number in that range.
        clamp(low: impl Into<Value>, high: impl Into<Value>): SanitiserKind::Clamp, [low.into(), high.into()];
        /// Half away from zero, on the decimal as it prints, so 1.005 gives 1.01.
        round(digits: i32): SanitiserKind::Round, digits;
    }

    /// As [`truncate`](Self::truncate), but text that is cut ends in `ellipsis`, which counts towards `width`.
    pub fn truncate_with(self, width: usize, ellipsis: &str) -> Self {
        self.fit(SanitiserKind::Truncate, json!([width, ellipsis]))
    }

    /// As [`pad_start`](Self::pad_start), with `fill` for the spaces.
    pub fn pad_start_with(self, width: usize, fill: char) -> Self {
        self.fit(SanitiserKind::PadStart, json!([width, fill]))
    }

    /// As [`pad_end`](Self::pad_end), with `fill` for the spaces.
    pub fn pad_end_with(self, width: usize, fill: char) -> Self {
        self.fit(SanitiserKind::PadEnd, json!([width, fill]))
    }

    fn fit(self, kind: SanitiserKind, value: Value) -> Self {
        self.add(Action::Sanitiser(kind), value).only_for(kind.name(), TEXT)
    }

    fn add(mut self, action: Action, value: Value) -> Self {
        let rule = Rule::new(action, self.shallow(value));
        match rule.action {
            Action::Sanitiser(_) | Action::Closure(Closure::Map(_)) => self.0.sanitisers.push(rule),
            Action::Check(_) | Action::SameAs | Action::Closure(Closure::Check(_)) => self.0.checks.push(rule),
        }
        self
    }

    /// Equal to one of `choices`.
    pub fn one_of<How>(self, choices: impl IntoIterator<Item: Choice<How>>) -> Self {
        self.add(Action::Check(Check::OneOf), choices.into_iter().map(Choice::into_value).collect())
    }

    /// On a field: equal to another field of the same object. A missing field counts as null.
    pub fn same_as(self, field: impl Into<String>) -> Self {
        self.add(Action::SameAs, field.into().into())
    }

    /// Applies `then` as well, if the value passes `condition` as it is after its own cleaning.
    ///
    /// A rule that depends on a sibling goes on the object:
    ///
    /// ```
    /// use pipewright::dynamic::Spec;
    /// use serde_json::json;
    ///
    /// let buyer = Spec::object()
    ///     .field("company", Spec::boolean())
    ///     .field("vat", Spec::string().optional())
    ///     .when(
    ///         Spec::object().field("company", Spec::any().one_of([true])),
    ///         Spec::object().field("vat", Spec::string()),
    ///     )
    ///     .compile()?;
    /// assert!(buyer.is_valid(&json!({"company": false})));
    /// assert_eq!(buyer.validate(&json!({"company": true})).unwrap_err().to_string(), "vat: is required");
    /// # Ok::<(), pipewright::dynamic::SchemaError>(())
    /// ```
    ///
    /// For a condition in code, use `Spec::any().assert(f)`. [`json_schema`](crate::dynamic::Validator::json_schema)
    /// then leaves out the whole `when`.
    pub fn when(self, condition: Self, then: Self) -> Self {
        let mut kept = None;
        let spec = self.nest(condition, |_, condition| kept = Some(condition));
        spec.nest(then, |parts, then| parts.conditionals.extend(kept.map(|condition| [condition, then])))
    }

    /// Calls `check` with the value, unless that or something in it is missing or of the wrong type.
    ///
    /// It may be called more than once for a value. [`json_schema`](crate::dynamic::Validator::json_schema) leaves it out.
    pub fn check(self, check: impl Fn(&Value) -> Result<(), Error> + Send + Sync + 'static) -> Self {
        self.add(Action::Closure(Closure::Check(Arc::new(check))), Value::Null)
    }

    /// As [`check`](Self::check), with the code `assert` when `holds` gives false.
    pub fn assert(self, holds: impl Fn(&Value) -> bool + Send + Sync + 'static) -> Self {
        self.check(move |value| if holds(value) { Ok(()) } else { Err(kinds::ASSERT.error()) })
    }

    /// A sanitiser that replaces a value of the spec's own type with what `change` makes of it. What is inside the value
    /// has been cleaned by then, and not yet checked.
    ///
    /// [`json_schema`](crate::dynamic::Validator::json_schema) leaves it out.
    pub fn map(self, change: impl Fn(Value) -> Value + Send + Sync + 'static) -> Self {
        self.add(Action::Closure(Closure::Map(Arc::new(change))), Value::Null)
    }

    /// Sets the code of the last check that was added.
    pub fn code(self, code: impl Into<String>) -> Self {
        self.label("code", |check| check.code = Some(code.into()))
    }

    /// Sets the message of the last check that was added.
    pub fn message(self, message: impl Into<String>) -> Self {
        self.label("message", |check| check.message = Some(message.into()))
    }

    fn label(mut self, name: &str, set: impl FnOnce(&mut Rule)) -> Self {
        match self.0.checks.last_mut() {
            Some(check) => set(check),
            None => self.note(format!("`{name}` goes after a check, such as `min`")),
        }
        self
    }
}

/// What converts into a `Value`, or a reference to it. `How` keeps the two impls apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a JSON value",
    label = "expected items that are `Into<Value>`"
)]
pub trait Choice<How> {
    /// The value.
    fn into_value(self) -> Value;
}

impl<T: Into<Value>> Choice<[(); 0]> for T {
    fn into_value(self) -> Value {
        self.into()
    }
}

/// The types that may be lent. A user's own could convert both by value and by reference, which would be ambiguous.
pub trait Lent: Into<Value> + Clone {}

macro_rules! lent {
    ($($type:ty)*) => { $(impl Lent for $type {})* };
}
lent!(bool i8 i16 i32 i64 isize u8 u16 u32 u64 usize f32 f64 &str String Value);

impl<T: Lent> Choice<[(); 1]> for &T {
    fn into_value(self) -> Value {
        self.clone().into()
    }
}
