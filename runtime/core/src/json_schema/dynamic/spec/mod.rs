//! The builder.

mod lower;
mod rules;

use super::{
    error::SchemaError,
    load::{self, Closure},
    sanitisers::SanitiserKind,
    validator::Validator,
    values::{dismantle, weight},
};
use crate::{json_schema::types::Types, schema::rules::Check};
use core::fmt;
use serde_json::Value;

/// Specs may be this deep inside one another, and so may a value in one. Past that, even dropping could overflow the stack.
const DEEPEST: usize = 128;

/// A schema under construction: a constructor, then any modifiers, then [`compile`](Self::compile).
///
/// The rules and sanitisers are those of `#[rules(..)]`, by the same names. A mistake in using one is kept
/// until `compile`, so no method fails or panics.
///
/// ```
/// use pipewright::dynamic::Spec;
/// use serde_json::json;
///
/// let line = Spec::object()
///     .field("sku", Spec::string().upper().pattern("^[A-Z]{3}$"))
///     .field("qty", Spec::integer().min(1).default(1));
/// let order = Spec::array(line).max(50).compile()?;
/// assert_eq!(order.parse(json!([{"sku": "abc"}]))?, json!([{"sku": "ABC", "qty": 1}]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Spec(Box<Parts>);

#[derive(Clone, Default)]
struct Parts {
    kind: Kind,
    /// An array's item, a tuple's members, or the branches.
    members: Vec<Spec>,
    fields: Vec<(String, Spec)>,
    pattern_fields: Vec<(String, Spec)>,
    each: Vec<Spec>,
    keys: Vec<Spec>,
    /// Each `when`: its condition, and what then applies.
    conditionals: Vec<[Spec; 2]>,
    checks: Vec<Rule>,
    sanitisers: Vec<Rule>,
    default: Option<Value>,
    is_optional: bool,
    repeats: bool,
    coerces: bool,
    denies_unknown: bool,
    /// How many levels of specs are inside.
    depth: usize,
    error: Option<SchemaError>,
}

/// The constructor that made a spec.
#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    Any,
    AnyOf,
    String,
    Number,
    Integer,
    Boolean,
    Object,
    Array,
    Tuple,
}

impl Kind {
    /// The constructor's name, and the JSON types that its rules can meet.
    fn name_and_types(self) -> (&'static str, &'static [Types]) {
        const WITH_RULES: &[Types] = &[Types::NUMBER, Types::STRING, Types::ARRAY, Types::OBJECT];
        match self {
            Self::Any => ("any", WITH_RULES),
            Self::AnyOf => ("any_of", WITH_RULES),
            Self::String => ("string", &[Types::STRING]),
            Self::Number => ("number", &[Types::NUMBER]),
            Self::Integer => ("integer", &[Types::INTEGER]),
            Self::Boolean => ("boolean", &[Types::BOOLEAN]),
            Self::Object => ("object", &[Types::OBJECT]),
            Self::Array => ("array", &[Types::ARRAY]),
            Self::Tuple => ("tuple", &[Types::ARRAY]),
        }
    }
}

/// A check or a sanitiser, with the argument that the schema stores for it.
#[derive(Clone)]
struct Rule {
    action: Action,
    value: Value,
    code: Option<String>,
    message: Option<String>,
}

#[derive(Clone)]
enum Action {
    Check(Check),
    SameAs,
    Sanitiser(SanitiserKind),
    Closure(Closure),
}

impl Rule {
    fn new(action: Action, value: Value) -> Self {
        Self { action, value, code: None, message: None }
    }

    fn name(&self) -> &'static str {
        match self.action {
            Action::Check(check) => check.name(),
            Action::SameAs => "same_as",
            Action::Sanitiser(kind) => kind.name(),
            Action::Closure(Closure::Check(_)) => "check",
            Action::Closure(Closure::Map(_)) => "map",
        }
    }

    fn is_closure(&self) -> bool {
        matches!(self.action, Action::Closure(_))
    }

    fn is_same_as(&self) -> bool {
        matches!(self.action, Action::SameAs)
    }
}

impl Spec {
    fn of(kind: Kind, members: impl IntoIterator<Item = Self>) -> Self {
        let empty = Self(Parts { kind, ..Parts::default() }.into());
        members.into_iter().fold(empty, |spec, member| spec.nest(member, |parts, member| parts.members.push(member)))
    }

    /// Any value. A rule on it applies to the values of the types that the rule is for.
    pub fn any() -> Self {
        Self::of(Kind::Any, [])
    }

    /// Text.
    pub fn string() -> Self {
        Self::of(Kind::String, [])
    }

    /// Any number.
    pub fn number() -> Self {
        Self::of(Kind::Number, [])
    }

    /// A number with no fraction. `3.0` is one, and [`Validator::parse`] makes it `3`.
    pub fn integer() -> Self {
        Self::of(Kind::Integer, [])
    }

    /// `true` or `false`.
    pub fn boolean() -> Self {
        Self::of(Kind::Boolean, [])
    }

    /// An object, with the fields that [`field`](Self::field), [`pattern_field`](Self::pattern_field) and
    /// [`each`](Self::each) declare. [`Validator::parse`] drops the others.
    pub fn object() -> Self {
        Self::of(Kind::Object, [])
    }

    /// A list of any number of `item`.
    pub fn array(item: Self) -> Self {
        Self::of(Kind::Array, [item])
    }

    /// A list of exactly these members, in order.
    pub fn tuple(members: impl IntoIterator<Item = Self>) -> Self {
        Self::of(Kind::Tuple, members)
    }

    /// The first of `branches` that has no error, as in an untagged enum.
    pub fn any_of(branches: impl IntoIterator<Item = Self>) -> Self {
        Self::of(Kind::AnyOf, branches)
    }

    /// Adds a field to an object. It is required unless it is [`optional`](Self::optional) or has a
    /// [`default`](Self::default).
    pub fn field(self, name: impl Into<String>, spec: Self) -> Self {
        self.only_for("field", &[Kind::Object]).nest(spec, |parts, spec| parts.fields.push((name.into(), spec)))
    }

    /// Declares the fields of an object whose keys match `pattern`, other than those that [`field`](Self::field) names.
    pub fn pattern_field(self, pattern: impl Into<String>, spec: Self) -> Self {
        let object = self.only_for("pattern_field", &[Kind::Object]);
        object.nest(spec, |parts, spec| parts.pattern_fields.push((pattern.into(), spec)))
    }

    /// Applies `spec` to every item of a list, or every value of an object, which makes that a map.
    pub fn each(self, spec: Self) -> Self {
        self.only_for("each", &[Kind::Array, Kind::Tuple, Kind::Object]).nest(spec, |parts, spec| parts.each.push(spec))
    }

    /// Applies `spec` to every key of an object.
    pub fn keys(self, spec: Self) -> Self {
        self.only_for("keys", &[Kind::Object]).nest(spec, |parts, spec| parts.keys.push(spec))
    }

    /// Lets the value be null or, as a field, missing. Its rules and sanitisers are then skipped.
    pub fn optional(mut self) -> Self {
        self.0.is_optional = true;
        self
    }

    /// Undoes [`optional`](Self::optional).
    pub fn required(mut self) -> Self {
        self.0.is_optional = false;
        self
    }

    /// What [`Validator::parse`] puts in place of a missing or null value. It is cleaned and checked as any other.
    pub fn default(mut self, value: impl Into<Value>) -> Self {
        self.0.default = Some(self.shallow(value.into()));
        self
    }

    /// Lets a tuple's members repeat any whole number of times, including none.
    pub fn repeatable(mut self) -> Self {
        self.0.repeats = true;
        self.only_for("repeatable", &[Kind::Tuple, Kind::Array])
    }

    /// Lets [`Validator::parse`] convert this value and all inside it as `#[rules(coerce)]` does, such as `"42"` to 42.
    pub fn coerce(mut self) -> Self {
        self.0.coerces = true;
        self
    }

    /// Makes each field that the object does not declare an `unknown_field` error.
    pub fn deny_unknown(mut self) -> Self {
        self.0.denies_unknown = true;
        self.only_for("deny_unknown", &[Kind::Object])
    }

    /// Builds the validator.
    ///
    /// # Errors
    /// The first mistake that is found: a bad pattern, a rule or modifier on the wrong type, a bound that is not a finite
    /// number, `min` above `max`, a field that is declared twice, or a spec that is too large or too deep.
    pub fn compile(&self) -> Result<Validator, SchemaError> {
        let mut writer = lower::Writer::new(true);
        let working = writer.document(self)?;
        let graph = load::graph(&working, &<_>::default(), &writer.closures, &writer.patterns)?;
        let stored = if writer.closures.is_empty() { working } else { lower::Writer::new(false).document(self)? };
        Ok(Validator::new(graph, stored))
    }

    fn nest(mut self, inner: Self, put: impl FnOnce(&mut Parts, Self)) -> Self {
        if inner.0.depth == DEEPEST {
            self.note(format!("the spec is nested more than {DEEPEST} levels deep"));
        } else {
            self.0.depth = self.0.depth.max(inner.0.depth + 1);
            put(&mut self.0, inner);
        }
        self
    }

    /// Whether its verdict depends on a closure.
    fn checks_in_code(&self) -> bool {
        let parts = &self.0;
        let fields = parts.fields.iter().chain(&parts.pattern_fields).map(|(_, spec)| spec);
        let others = [&parts.members[..], &parts.each, &parts.keys, parts.conditionals.as_flattened()];
        parts.checks.iter().any(Rule::is_closure)
            || fields.chain(others.into_iter().flatten()).any(Self::checks_in_code)
    }

    fn shallow(&mut self, value: Value) -> Value {
        if weight(&value, DEEPEST).is_some() {
            return value;
        }
        dismantle(value);
        self.note(format!("a value in the spec is nested more than {DEEPEST} levels deep"));
        Value::Null
    }

    fn only_for(mut self, modifier: &str, kinds: &[Kind]) -> Self {
        if !kinds.contains(&self.0.kind) {
            self.note(format!("`{modifier}` does not apply to `Spec::{}`", self.0.kind.name_and_types().0));
        }
        self
    }

    fn note(&mut self, error: String) {
        self.0.error.get_or_insert(SchemaError::new(error));
    }
}

impl fmt::Debug for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match lower::Writer::new(false).document(self) {
            Ok(schema) => write!(f, "Spec({schema})"),
            Err(error) => write!(f, "Spec({error})"),
        }
    }
}
