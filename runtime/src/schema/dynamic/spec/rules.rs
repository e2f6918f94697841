//! The rules and sanitisers of a `Spec`.

use super::{Spec, Step};
use crate::schema::{
    dynamic::load::Closure,
    error::{Error, kinds},
    owned::*,
};
use alloc::sync::Arc;
use serde_json::{Value, json};

const TEXT: &[&str] = &["string", "any", "any_of"];
const NUMBERS: &[&str] = &["number", "integer", "any", "any_of"];
const LISTS: &[&str] = &["array", "tuple", "any", "any_of"];
const SIZED: &[&str] = &["string", "number", "integer", "array", "tuple", "object", "any", "any_of"];

/// Defines methods that add a step of their own name to `$list`, each with the value that the schema stores for it.
macro_rules! steps {
    ($list:ident, $kinds:ident: $($(#[$doc:meta])* $name:ident($($argument:ident: $type:ty),*) $(=> $value:expr)?;)*) => {$(
        $(#[$doc])*
        pub fn $name(mut self $(, $argument: $type)*) -> Self {
            let value = self.shallow(Value::from(($($value)?)));
            self.0.$list.push(Step { name: stringify!($name), value, ..Step::default() });
            self.only_for(stringify!($name), $kinds)
        }
    )*};
}

#[allow(unused_parens, reason = "in `steps!`, they make a unit of a missing value")]
impl Spec {
    steps! { checks, SIZED:
        /// A number is at least `bound`; text has at least that many code points; a list or object, that many items.
        min(bound: impl Into<Value>) => bound.into();
        /// A number is at most `bound`; text has at most that many code points; a list or object, that many items.
        max(bound: impl Into<Value>) => bound.into();
        /// Text has exactly `length` code points; a list or object, that many items; a number is `length`.
        len(length: impl Into<Value>) => length.into();
        /// As [`min`](Self::min), but `bound` itself fails.
        gt(bound: impl Into<Value>) => bound.into();
        /// As [`max`](Self::max), but `bound` itself fails.
        lt(bound: impl Into<Value>) => bound.into();
    }

    steps! { checks, NUMBERS:
        /// Exact on the decimals as they print, so 0.3 is a multiple of 0.1. `step` is above 0.
        multiple_of(step: impl Into<Value>) => step.into();
        /// Always holds, since JSON has no NaN and no infinity.
        finite();
    }

    steps! { checks, TEXT:
        /// Matches somewhere in the text, in linear time and with JSON Schema's meaning: `\d` and `\w` are ASCII.
        pattern(pattern: impl Into<String>) => pattern.into();
        /// Starts with `part`.
        starts_with(part: impl Into<String>) => part.into();
        /// Ends with `part`.
        ends_with(part: impl Into<String>) => part.into();
        /// Has `part` in it.
        contains(part: impl Into<String>) => part.into();
        /// Only ASCII characters.
        ascii();
        /// Only letters and digits, of any script.
        alphanumeric();
        /// An RFC 5321 mailbox.
        email();
        /// The derive's `email(strict)`: a mailbox with a dotted domain, and no quotes or IP literal.
        strict_email();
        /// An RFC 3986 URI, with a scheme.
        uri();
        /// A URI that starts with `http://` or `https://` and has a host.
        url();
        /// 32 hexadecimal digits in groups of 8-4-4-4-12.
        uuid();
        /// An IPv4 or IPv6 address.
        ip();
        /// Four decimal numbers with dots, and no leading zeros.
        ipv4();
        /// An RFC 4291 address, with no zone or brackets.
        ipv6();
        /// An RFC 1123 host name.
        hostname();
        /// An RFC 3339 date, such as `2024-02-29`.
        date();
        /// An RFC 3339 time with its offset, such as `08:30:00Z`.
        time();
        /// An RFC 3339 date and time, such as `2024-02-29T08:30:00+01:00`.
        date_time();
        /// An RFC 3339 duration, such as `P1DT12H`.
        duration();
        /// E.164, which is `+` and 2 to 15 digits.
        phone();
        /// 12 to 19 digits that pass the Luhn check.
        credit_card();
    }

    steps! { checks, LISTS:
        /// No two items are equal.
        unique();
    }

    steps! { sanitisers, TEXT:
        /// Drops the white space at both ends.
        trim();
        /// Upper case.
        upper();
        /// Lower case.
        lower();
        /// Changes only the first letter, to upper case.
        capitalize();
        /// Each word's first letter in upper case, the rest in lower case.
        title();
        /// `likeThis`.
        camel_case();
        /// `like_this`.
        snake_case();
        /// `like-this`.
        kebab_case();
        /// At most `width` graphemes.
        truncate(width: usize) => json!([width, ""]);
        /// Fills from the start with spaces, up to `width` graphemes, which is at most 1,000.
        pad_start(width: usize) => json!([width, ' ']);
        /// Fills at the end with spaces, up to `width` graphemes, which is at most 1,000.
        pad_end(width: usize) => json!([width, ' ']);
    }

    steps! { sanitisers, NUMBERS:
        /// The nearest number in that range.
        clamp(low: impl Into<Value>, high: impl Into<Value>) => [low.into(), high.into()];
        /// Half away from zero, on the decimal as it prints, so 1.005 gives 1.01.
        round(digits: i32) => digits;
    }

    /// As [`truncate`](Self::truncate), but text that is cut ends in `ellipsis`, which counts towards `width`.
    pub fn truncate_with(self, width: usize, ellipsis: &str) -> Self {
        self.fit("truncate", json!([width, ellipsis]))
    }

    /// As [`pad_start`](Self::pad_start), with `fill` for the spaces.
    pub fn pad_start_with(self, width: usize, fill: char) -> Self {
        self.fit("pad_start", json!([width, fill]))
    }

    /// As [`pad_end`](Self::pad_end), with `fill` for the spaces.
    pub fn pad_end_with(self, width: usize, fill: char) -> Self {
        self.fit("pad_end", json!([width, fill]))
    }

    fn fit(mut self, name: &'static str, value: Value) -> Self {
        self.0.sanitisers.push(Step { name, value, ..Step::default() });
        self.only_for(name, TEXT)
    }

    /// Equal to one of `choices`.
    pub fn one_of(mut self, choices: impl IntoIterator<Item: Into<Value>>) -> Self {
        let value = self.shallow(choices.into_iter().collect());
        self.0.checks.push(Step { name: "one_of", value, ..Step::default() });
        self
    }

    /// On a field: equal to another field of the same object. A missing field counts as null.
    pub fn same_as(mut self, field: impl Into<String>) -> Self {
        self.0.checks.push(Step { name: "same_as", value: field.into().into(), ..Step::default() });
        self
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
    pub fn check(mut self, check: impl Fn(&Value) -> Result<(), Error> + Send + Sync + 'static) -> Self {
        self.0.checks.push(Step { name: "check", closure: Some(Closure::Judge(Arc::new(check))), ..Step::default() });
        self
    }

    /// As [`check`](Self::check), with the code `assert` when `holds` gives false.
    pub fn assert(self, holds: impl Fn(&Value) -> bool + Send + Sync + 'static) -> Self {
        self.check(move |value| if holds(value) { Ok(()) } else { Err(kinds::ASSERT.error()) })
    }

    /// A sanitiser that replaces a value of the spec's own type with what `change` makes of it. What is inside the value
    /// has been cleaned by then, and not yet checked.
    ///
    /// [`json_schema`](crate::dynamic::Validator::json_schema) leaves it out.
    pub fn map(mut self, change: impl Fn(Value) -> Value + Send + Sync + 'static) -> Self {
        self.0.sanitisers.push(Step {
            name: "map",
            closure: Some(Closure::Change(Arc::new(change))),
            ..Step::default()
        });
        self
    }

    /// Sets the code of the last check that was added.
    pub fn code(self, code: impl Into<String>) -> Self {
        self.label("code", |check| check.code = Some(code.into()))
    }

    /// Sets the message of the last check that was added.
    pub fn message(self, message: impl Into<String>) -> Self {
        self.label("message", |check| check.message = Some(message.into()))
    }

    fn label(mut self, name: &str, set: impl FnOnce(&mut Step)) -> Self {
        match self.0.checks.last_mut() {
            Some(check) => set(check),
            None => self.note(format!("`{name}` goes after a check, such as `min`")),
        }
        self
    }
}
