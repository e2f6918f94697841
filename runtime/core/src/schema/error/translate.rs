//! Messages in another language.

use super::{Error, Errors, kinds};
use crate::{collect::Collect, json_object::json_object};
use alloc::collections::BTreeMap;
use core::fmt;
use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{self, DeserializeSeed, MapAccess, Visitor},
};

/// A source of messages for [`Errors::translate`]. [`Catalog`] is one; implement it to plug in Fluent or gettext.
///
/// ```
/// use pipewright::{Translate, prelude::*};
///
/// struct Dutch;
///
/// impl Translate for Dutch {
///     fn message(&self, key: &str, error: &Error) -> Option<String> {
///         (key == "max").then(|| format!("mag niet meer zijn dan {}", error.params()["max"]))
///     }
/// }
///
/// let errors = u8::from_json("300").unwrap_err();
/// assert_eq!(errors.translate(&Dutch).to_string(), "mag niet meer zijn dan 255");
/// ```
pub trait Translate {
    /// The message for `error` under `key`, or `None` to go on to the next key.
    ///
    /// The first key is the error's code with its qualifier, such as `min.text`, if it has one. The next is the code.
    fn message(&self, key: &str, error: &Error) -> Option<String>;
}

/// Message templates by key. In a template, `{name}` stands for the error's parameter of that name.
///
/// It deserialises from a map of keys to templates, in which `{"min": {"text": ".."}}` is the key `min.text`.
///
/// ```
/// use pipewright::{Catalog, prelude::*};
///
/// let catalog = Catalog::new().with("max", "O máximo é {max}.");
/// assert_eq!(u8::from_json("300").unwrap_err().translate(&catalog).to_string(), "O máximo é 255.");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Catalog {
    templates: BTreeMap<String, String>,
}

impl Catalog {
    /// A catalog with no messages.
    #[must_use]
    pub const fn new() -> Self {
        Self { templates: BTreeMap::new() }
    }

    /// Sets the template for a code, such as `min`, or for a code with its qualifier, such as `min.text`.
    #[must_use]
    pub fn with(mut self, key: impl Into<String>, template: impl Into<String>) -> Self {
        self.templates.insert(key.into(), template.into());
        self
    }
}

impl Translate for Catalog {
    fn message(&self, key: &str, error: &Error) -> Option<String> {
        Some(kinds::render(self.templates.get(key)?, error.params()))
    }
}

impl Errors {
    /// The same errors with the messages that `translator` has. The others keep theirs.
    #[must_use]
    pub fn translate(&self, translator: &(impl Translate + ?Sized)) -> Self {
        Self(self.iter().map(|error| error.translated(&|key, error| translator.message(key, error))).collect_vec())
    }
}

impl Error {
    fn translated(&self, look_up: &dyn Fn(&str, &Self) -> Option<String>) -> Self {
        let mut error = self.clone();
        if let Some(reasons) = self.0.written.as_ref().map(|written| &written.reasons).filter(|all| !all.is_empty()) {
            let translated = |errors: &Vec<Self>| errors.iter().map(|error| error.translated(look_up)).collect_vec();
            error = error
                .with_reasons(reasons.iter().map(|(name, errors)| (name.clone(), translated(errors))).collect_vec());
        }
        let qualified = self.qualifier().and_then(|qualifier| look_up(&format!("{}.{qualifier}", self.code()), &error));
        match qualified.or_else(|| look_up(self.code(), &error)) {
            Some(message) => error.with_message(message),
            None => error,
        }
    }

    fn qualifier(&self) -> Option<&'static str> {
        self.0.kind.qualifier().or_else(|| self.expected()?.qualifier())
    }

    /// Says why each variant failed. The errors are kept, so that they can be translated.
    pub(crate) fn with_reasons(mut self, reasons: Vec<(String, Vec<Self>)>) -> Self {
        let summary = |(name, errors): &(String, Vec<Self>)| {
            format!("{name} ({})", errors.iter().map(Self::to_string).collect_vec().join("; "))
        };
        let listed =
            |(name, errors): &(String, Vec<Self>)| (name.clone(), serde_json::to_value(errors).unwrap_or_default());
        let written = self.written();
        written.params.insert("summary".into(), reasons.iter().map(summary).collect_vec().join(", ").into());
        written.params.insert("reasons".into(), json_object(reasons.iter().map(listed)).into());
        written.reasons = reasons;
        self
    }
}

impl Serialize for Catalog {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.templates.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Catalog {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut catalog = Self::new();
        deserializer.deserialize_map(Entry { catalog: &mut catalog, key: "", level: 0 })?;
        Ok(catalog)
    }
}

/// Reads the whole catalog at level 0, what stands under a code at level 1, and under a qualifier at level 2.
struct Entry<'a> {
    catalog: &'a mut Catalog,
    key: &'a str,
    level: u8,
}

impl<'de> DeserializeSeed<'de> for Entry<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        // Binary formats may not say what comes next, and hold only what `Serialize` wrote.
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(self)
        } else {
            deserializer.deserialize_str(self)
        }
    }
}

impl<'de> Visitor<'de> for Entry<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.level {
            0 => f.write_str("a map of error codes to messages"),
            _ => write!(f, "a message for {:?}", self.key),
        }
    }

    fn visit_str<E: de::Error>(self, template: &str) -> Result<(), E> {
        match self.catalog.templates.insert(self.key.into(), template.into()) {
            _ if self.level == 0 => Err(E::invalid_type(de::Unexpected::Str(template), &self)),
            Some(_) => Err(E::custom(format_args!("the message for {:?} is given more than once", self.key))),
            None => Ok(()),
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        if self.level == 2 {
            return Err(de::Error::invalid_type(de::Unexpected::Map, &self));
        }
        while let Some(name) = entries.next_key::<String>()? {
            let key = if self.level == 0 { name } else { format!("{}.{name}", self.key) };
            entries.next_value_seed(Entry { catalog: self.catalog, key: &key, level: self.level + 1 })?;
        }
        Ok(())
    }
}
