//! The types that a description is made of.

#![allow(missing_docs, reason = "public only for generated code")]

use crate::schema::rules::Check;
use pipewright_pattern::Matcher;
use serde_json::{Number, Value};

/// Describes an inner type. It is a function so that a type can contain itself.
pub type Describe = fn() -> Type;

/// Tells a derived type from every other.
pub type Identity = (&'static str, *const u8);

/// How a type is written in a document. Pointers are described as what they hold.
#[derive(Clone, Copy)]
pub enum Type {
    /// Read by code that we cannot see into.
    Opaque {
        may_be_missing: bool,
    },
    /// `serde_json::Value`.
    Any,
    /// `serde_json::Map`.
    AnyObject,
    Unit,
    Scalar(Scalar),
    Optional(Describe),
    /// `Valid`, inside which rules apply even under `skip`.
    Valid(Describe),
    List {
        item: Describe,
        length: Option<usize>,
        is_set: bool,
    },
    Tuple(&'static [Describe]),
    Map {
        key: Describe,
        value: Describe,
    },
    /// The fields of a struct or of a variant.
    Struct(&'static Body),
    Enum(&'static Enum),
    /// A type that derives `Schema`. `type_name` tells a generic type's instances apart.
    Derived {
        type_name: &'static str,
        definition: &'static Definition,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    Bool,
    /// The least and the most, where the type has them.
    Integer {
        range: Option<(i128, u128)>,
        excludes_zero: bool,
    },
    F32,
    F64,
    Decimal,
    Char,
    Text,
    Ip,
    Ipv4,
    Ipv6,
    Uuid,
    Url,
    Date,
    Time,
    /// With no offset.
    LocalDateTime,
    DateTime,
    /// Text in some other form that the type parses.
    OtherText,
}

pub struct Definition {
    /// A static of the derive's own. Its address tells apart two types that one function declares under one name.
    pub id: &'static u8,
    pub name: &'static str,
    pub docs: &'static [&'static str],
    /// A `Struct` or an `Enum`. A `from` or `try_from` type is a transparent struct around its source.
    pub ty: Type,
}

pub struct Body {
    pub style: Style,
    /// Those that are in the input.
    pub fields: &'static [Field],
    pub denies_unknown: bool,
    /// The user's code checks the value as a whole.
    pub has_custom_rules: bool,
    /// A patch merges into it, and does not replace it.
    pub merges: bool,
    /// The fields whose marks or types `fields` does not show, since other code reads them or nothing does.
    pub hidden: &'static [Field],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Named,
    Tuple,
    /// Written as its one field.
    Newtype,
    /// As `Newtype`, and may be left out if that field may.
    Transparent,
    Unit,
}

pub struct Field {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub docs: &'static [&'static str],
    pub ty: Describe,
    pub rules: &'static [Rule],
    pub default: Option<&'static Fallback>,
    pub is_flattened: bool,
    pub coerces: bool,
    /// `#[rules(split)]`.
    pub splits: bool,
    /// `#[rules(skip)]`.
    pub skips_rules: bool,
    pub is_secret: bool,
    pub is_read_only: bool,
    pub cleaning: Cleaning,
}

/// How far a field's sanitisers, those of its items included, can change a value before it is checked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cleaning {
    None,
    Trim,
    /// They change the case of letters, and may trim.
    Case,
    Any,
}

/// A field's default.
pub struct Fallback {
    /// `None` where it is not known: a function of the user's may give something random, or a secret.
    pub value: fn() -> Option<Value>,
    pub covers_null: bool,
    /// A sanitiser may change it before it is checked.
    pub is_sanitised: bool,
}

pub struct Enum {
    pub tagging: Tagging,
    /// Those that are in the input.
    pub variants: &'static [Variant],
    pub denies_unknown: bool,
    pub has_custom_rules: bool,
}

/// Where a variant's name stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Tagging {
    /// As the only key, or alone.
    External,
    /// Under this key, among the variant's fields.
    Internal(&'static str),
    /// Under the first key, with the content under the second.
    Adjacent(&'static str, &'static str),
}

pub struct Variant {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub docs: &'static [&'static str],
    pub body: Body,
    pub is_untagged: bool,
    pub is_other: bool,
}

/// A check on a field. Sanitisers are not described.
pub enum Rule {
    Check(Check, Argument),
    Required,
    Each(&'static [Rule]),
    Keys(&'static [Rule]),
    /// One that runs the user's code, or depends on a sibling or the context.
    Custom,
}

pub enum Argument {
    /// The check takes none, or it is not known.
    None,
    Integer(i128),
    Float(f64),
    Text(&'static str),
    Pattern(&'static str, &'static dyn Matcher),
    List(&'static [Argument]),
    /// A constant or an expression, which the macro cannot evaluate.
    Computed(fn() -> Option<Value>),
}

impl Type {
    pub fn derived<T: ?Sized>(definition: &'static Definition) -> Self {
        Self::Derived { type_name: core::any::type_name::<T>(), definition }
    }

    pub(crate) fn identity(self) -> Option<Identity> {
        if let Self::Derived { type_name, definition } = self { Some((type_name, definition.id)) } else { None }
    }
}

impl Body {
    /// What a body's other members are filled from.
    pub const BARE: Self = Self {
        style: Style::Named,
        fields: &[],
        denies_unknown: false,
        has_custom_rules: false,
        merges: false,
        hidden: &[],
    };
}

impl Field {
    /// What the derive fills a field's other members from.
    pub const BARE: Self = Self {
        name: "",
        aliases: &[],
        docs: &[],
        ty: || Type::Opaque { may_be_missing: false },
        rules: &[],
        default: None,
        is_flattened: false,
        coerces: false,
        splits: false,
        skips_rules: false,
        is_secret: false,
        is_read_only: false,
        cleaning: Cleaning::None,
    };

    pub(crate) fn names(&self) -> Vec<&'static str> {
        [&[self.name], self.aliases].concat()
    }
}

impl Variant {
    pub(crate) fn names(&self) -> Vec<&'static str> {
        [&[self.name], self.aliases].concat()
    }

    pub(crate) fn is_unit(&self) -> bool {
        self.body.style == Style::Unit
    }
}

impl Argument {
    /// Null where it is not known, or JSON cannot hold it.
    pub(crate) fn to_json(&self) -> Value {
        match *self {
            Self::None => Value::Null,
            Self::Integer(whole) => Number::from_i128(whole).into(),
            Self::Float(float) => float.into(),
            Self::Text(text) | Self::Pattern(text, _) => text.into(),
            Self::List(items) => items.iter().map(Self::to_json).collect(),
            Self::Computed(compute) => compute().into(),
        }
    }
}
