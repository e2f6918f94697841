//! Every rule: its name, its form, and how it is written.

/// How a rule's arguments are read and its call is emitted.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// A check of a whole text, with no argument.
    Format,
    Finite,
    Email,
    Required,
    Bound(Side),
    MultipleOf,
    Search,
    Pattern,
    OneOf,
    Unique,
    SameAs,
    Assert,
    Custom,
    Trim,
    /// A sanitiser that changes only the case of letters.
    Recase,
    /// Any other sanitiser with no argument.
    Rewrite,
    Truncate,
    Pad,
    Clamp,
    Round,
    Map,
    Items(Part),
    When,
    Default,
    Coerce,
    BlankAsNone,
    Split,
    Opaque,
    Skip,
    Secret,
    ReadOnly,
    KeepNull,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Min,
    Max,
    Len,
    Gt,
    Lt,
}

/// What `each` and `keys` apply to.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Item,
    Key,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Check,
    Sanitiser,
    /// Holds other rules.
    Group,
    /// Changes how a field is read.
    Setting,
}

impl Form {
    pub fn role(self) -> Role {
        match self {
            Self::Trim
            | Self::Recase
            | Self::Rewrite
            | Self::Truncate
            | Self::Pad
            | Self::Clamp
            | Self::Round
            | Self::Map => Role::Sanitiser,
            Self::Items(_) | Self::When => Role::Group,
            Self::Default | Self::Coerce | Self::BlankAsNone | Self::Split | Self::Opaque | Self::Skip => Role::Setting,
            Self::Secret | Self::ReadOnly | Self::KeepNull => Role::Setting,
            _ => Role::Check,
        }
    }

    /// The least and the most arguments, not counting `code`, `message` and inner rules.
    pub fn arity(self) -> (usize, usize) {
        match self {
            Self::Format | Self::Finite | Self::Required | Self::Unique | Self::Trim | Self::Recase | Self::Rewrite => {
                (0, 0)
            }
            Self::Items(_) | Self::Coerce | Self::BlankAsNone | Self::Split | Self::Opaque | Self::Skip => (0, 0),
            Self::Secret | Self::ReadOnly | Self::KeepNull => (0, 0),
            Self::Email | Self::Default => (0, 1),
            Self::Truncate | Self::Pad => (1, 2),
            Self::Clamp => (2, 2),
            _ => (1, 1),
        }
    }
}

pub struct Spec {
    pub name: &'static str,
    pub form: Form,
    pub usage: &'static str,
}

macro_rules! rules {
    ($($form:expr => $($name:ident $($usage:literal)?),*;)*) => {
        pub const RULES: &[Spec] = &[$($(
            Spec { name: stringify!($name), form: $form, usage: concat!(stringify!($name) $(, $usage)?) },
        )*)*];
    };
}

rules! {
    Form::Bound(Side::Min) => min " = 1";
    Form::Bound(Side::Max) => max " = 9";
    Form::Bound(Side::Len) => len " = 3";
    Form::Bound(Side::Gt) => gt " = 0";
    Form::Bound(Side::Lt) => lt " = 9";
    Form::MultipleOf => multiple_of " = 5";
    Form::Finite => finite;
    Form::Format => ascii, alphanumeric, uri, url, uuid, ip, ipv4, ipv6, hostname;
    Form::Format => date, time, date_time, duration, phone, credit_card;
    Form::Email => email "` or `email(strict)";
    Form::Pattern => pattern " = \"^[a-z]+$\"";
    Form::Search => starts_with " = \"text\"", ends_with " = \"text\"", contains " = \"text\"";
    Form::OneOf => one_of " = [\"a\", \"b\"]";
    Form::Unique => unique;
    Form::Required => required;
    Form::SameAs => same_as " = field";
    Form::Assert => assert "(it > this.start)";
    Form::Custom => check " = function";
    Form::Items(Part::Item) => each "(rules...)";
    Form::Items(Part::Key) => keys "(rules...)";
    Form::When => when "(condition, rules...)";
    Form::Trim => trim;
    Form::Recase => upper, lower, capitalize;
    Form::Rewrite => title, camel_case, snake_case, kebab_case;
    Form::Truncate => truncate "(n)` or `truncate(n, \"...\")";
    Form::Pad => pad_start "(n)` or `pad_start(n, '0')", pad_end "(n)` or `pad_end(n, '.')";
    Form::Clamp => clamp "(low, high)";
    Form::Round => round "(digits)";
    Form::Map => map "(function)";
    Form::Default => default "` or `default = value";
    Form::Coerce => coerce;
    Form::BlankAsNone => blank_as_none;
    Form::Split => split;
    Form::Opaque => opaque;
    Form::Skip => skip;
    Form::Secret => secret;
    Form::ReadOnly => read_only;
    Form::KeepNull => keep_null;
}

/// Names from validator, garde and JSON Schema, with what to write here.
pub const ELSEWHERE: &[(&str, &str)] = &[
    ("length", "write `min = ..`, `max = ..` or `len = ..`"),
    ("range", "write `min = ..`, `max = ..`, `gt = ..` or `lt = ..`"),
    ("min_length", "write `min = ..`"),
    ("max_length", "write `max = ..`"),
    ("minimum", "write `min = ..`"),
    ("maximum", "write `max = ..`"),
    ("regex", "write `pattern = \"..\"`"),
    ("custom", "write `check = function`"),
    ("must_match", "write `same_as = field`"),
    ("matches", "write `same_as = field`"),
    ("inner", "write `each(..)`"),
    ("prefix", "write `starts_with = \"..\"`"),
    ("suffix", "write `ends_with = \"..\"`"),
    ("phone_number", "write `phone`"),
    ("if", "write `when(condition, rules...)`"),
    ("equal", "write `len = ..` or `one_of = [..]`"),
    ("enum", "write `one_of = [..]`"),
    ("unique_items", "write `unique`"),
    ("not_empty", "write `min = 1`"),
    ("non_empty", "write `min = 1`"),
    ("positive", "write `gt = 0`"),
    ("optional", "give the field an `Option` type, or write `default`"),
    ("schema", "write `check = function` on the type"),
    ("does_not_contain", "write `assert(!it.contains(..))`"),
    ("allow_unvalidated", "remove it, since a field needs no rule"),
    ("rename", "write `#[serde(rename = \"..\")]`"),
    ("rename_all", "write `#[serde(rename_all = \"..\")]`"),
    ("flatten", "write `#[serde(flatten)]`"),
    ("deny_unknown_fields", "write `#[serde(deny_unknown_fields)]`"),
    ("write_only", "write `secret`"),
    ("sensitive", "write `secret`"),
    ("lowercase", "write `lower`"),
    ("uppercase", "write `upper`"),
    ("nested", "remove it, since nested types are always checked"),
    ("dive", "remove it, since nested types are always checked"),
    ("code", "it goes inside a check, as in `min(3, code = \"..\")`"),
    ("message", "it goes inside a check, as in `min(3, message = \"..\")`"),
];

/// What may stand on a type besides rules.
pub const OPTIONS: &[&str] = &[
    "context",
    "validate_only",
    "deserialize",
    "crate",
    "async",
    "patch",
    "constructor",
    "use_deserialize",
    "utoipa",
    "schemars",
];

#[cfg(test)]
mod tests {
    use super::{OPTIONS, RULES};

    #[test]
    fn every_rule_has_a_row_and_an_example_in_the_reference() {
        let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/rules.md");
        let page = std::fs::read_to_string(page).unwrap();
        let names =
            |line: &str, name: &str| line.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name);
        for rule in RULES {
            let mut rows = page.lines().filter_map(|line| line.strip_prefix("| `")?.split(" | ").next());
            assert!(rows.any(|row| names(row, rule.name)), "`{}` has no row", rule.name);
            let mut attributes = page.lines().filter(|line| line.trim_start().starts_with("#[rules("));
            assert!(attributes.any(|line| names(line, rule.name)), "`{}` has no example", rule.name);
        }
    }

    #[test]
    fn an_editor_is_offered_every_rule_and_option() {
        let lists = concat!(env!("CARGO_MANIFEST_DIR"), "/../runtime/core/src/editor.rs");
        let lists = std::fs::read_to_string(lists).unwrap().replace("r#", "");
        let code = lists.lines().filter(|line| !line.trim_start().starts_with("//"));
        let words: Vec<_> = code.flat_map(|line| line.split([' ', ','])).collect();
        for name in RULES.iter().map(|rule| &rule.name).chain(OPTIONS) {
            assert!(words.contains(name) || *name == "crate", "`{name}` is in no list");
        }
    }
}
