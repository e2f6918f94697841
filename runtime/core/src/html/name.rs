//! Which names may be written. A name cannot be escaped, so a bad one is refused.

use alloc::string::String;
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Tag,
    Attribute,
    Style,
}

/// A tag, attribute or style name that was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NameError {
    kind: Kind,
    name: String,
}

impl Kind {
    pub fn check(self, name: &str) -> Result<(), NameError> {
        let is_spelled_well = name.chars().all(|c| c.is_ascii_alphanumeric() || self.punctuation().contains(c));
        let starts_well = name.starts_with(|c: char| self != Self::Tag || c.is_ascii_alphabetic());
        if is_spelled_well && starts_well && !self.has_no_end(name) {
            Ok(())
        } else {
            Err(NameError { kind: self, name: name.into() })
        }
    }

    fn punctuation(self) -> &'static str {
        match self {
            Self::Tag => "-_.:",
            Self::Attribute => "-_.:@",
            Self::Style => "-_",
        }
    }

    fn has_no_end(self, name: &str) -> bool {
        self == Self::Tag && name.eq_ignore_ascii_case("plaintext")
    }
}

impl fmt::Display for NameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, name } = self;
        let (noun, start) = match kind {
            Kind::Tag => ("tag", "a letter, then "),
            Kind::Attribute => ("attribute", ""),
            Kind::Style => ("style", ""),
        };
        write!(f, "{name:?} is not a valid {noun} name: ")?;
        if kind.has_no_end(name) {
            return f.write_str("that element can never be closed; use `pre`");
        }
        write!(f, "use {start}ASCII letters, digits or any of `{}`", kind.punctuation())
    }
}

impl core::error::Error for NameError {}

/// Whether `name` is one of the space-separated `names`, in any case.
pub fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}
