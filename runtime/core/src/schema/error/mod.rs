//! Errors, with their paths, locations and messages.

mod collector;
mod expected;
pub mod kinds;
mod list;
#[cfg(feature = "locales")]
mod locales;
mod location;
#[cfg(feature = "report")]
mod mask;
mod origin;
mod path;
mod path_text;
#[cfg(feature = "report")]
mod report;
mod status;
mod translate;

pub use collector::Collector;
pub use expected::Expected;
pub use list::Errors;
pub use location::{Location, Locator};
#[cfg(feature = "report")]
pub use mask::Secrets;
pub use path::{ErrorPath, IntoSegment, PathSegment, Segment};
pub use status::Cause;
pub use translate::{Catalog, Translate};

use super::num::Num;
use alloc::borrow::Cow;
use core::fmt;
use kinds::Kind;
use serde::{Serialize, Serializer, ser::SerializeStruct};
use serde_json::{Map, Value};
use std::sync::OnceLock;

/// One error: where it is, which rule it breaks, and a sentence about it. It never holds the rejected value.
///
/// ```
/// use pipewright::prelude::*;
///
/// let errors = Vec::<u8>::from_json("[1,\n 300]").unwrap_err();
/// let error = errors.iter().next().unwrap();
/// assert_eq!(error.path(), "[1]");
/// assert_eq!((error.code(), error.message()), ("max", "must be at most 255"));
/// assert_eq!(error.params()["max"], 255);
/// assert_eq!(error.location().unwrap().to_string(), "2:2");
/// ```
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: &'static Kind,
    /// The built-in rules have one parameter at most, which needs no allocation here.
    param: Option<(&'static str, Param)>,
    written: Option<Box<Written>>,
    path: ErrorPath,
    /// The position in the input.
    at: Option<usize>,
    location: Option<Location>,
    rendered: OnceLock<Box<Rendered>>,
    status: status::Status,
    /// Finds the secrets of the type that was being read, if it has any.
    #[cfg(feature = "report")]
    secrets: Option<mask::FindSecrets>,
}

/// What is set by hand, over what the kind says.
#[derive(Clone, Default)]
struct Written {
    code: Option<Cow<'static, str>>,
    message: Option<Cow<'static, str>>,
    params: Map<String, Value>,
    origin: origin::Origin,
    cause: Option<status::SharedCause>,
    /// The errors of each variant of an untagged enum.
    reasons: Vec<(String, Vec<Error>)>,
}

/// The parts that are built on first use.
#[derive(Clone)]
struct Rendered {
    message: String,
    params: Map<String, Value>,
}

/// A rule's argument, as an error keeps it.
#[derive(Clone)]
pub enum Param {
    Number(Num),
    Text(Cow<'static, str>),
    Json(Box<Value>),
    Expected(Expected),
}

impl<N: Into<Num>> From<N> for Param {
    fn from(number: N) -> Self {
        Self::Number(number.into())
    }
}

impl Param {
    pub fn text(text: impl Into<Cow<'static, str>>) -> Self {
        Self::Text(text.into())
    }

    pub fn json(value: impl Into<Value>) -> Self {
        Self::Json(Box::new(value.into()))
    }

    pub fn to_json(&self) -> Value {
        match self {
            Self::Number(number) => number.to_json(),
            Self::Text(text) => text.as_ref().into(),
            Self::Json(value) => (**value).clone(),
            Self::Expected(expected) => expected.words().into(),
        }
    }
}

impl Error {
    /// An error for a `check` function to return. Its message is "is not valid" until one is set.
    ///
    /// ```
    /// # use pipewright::prelude::*;
    /// let error = Error::new("even").with_message("must be even").with_param("segment", 2);
    /// assert_eq!(error.to_string(), "must be even");
    /// ```
    pub fn new(code: impl Into<Cow<'static, str>>) -> Self {
        let mut error = kinds::ASSERT.error();
        error.written().code = Some(code.into());
        error
    }

    /// Sets the message. It is kept as written: braces in it mean nothing.
    #[must_use]
    pub fn with_message(mut self, message: impl Into<Cow<'static, str>>) -> Self {
        self.written().message = Some(message.into());
        self
    }

    /// Adds a parameter. A value that JSON cannot hold becomes `null`.
    #[must_use]
    pub fn with_param(mut self, name: impl Into<String>, value: impl Serialize) -> Self {
        self.written().params.insert(name.into(), serde_json::to_value(value).unwrap_or_default());
        self
    }

    /// Puts the error at `path`, which is spelled as paths display: `items[0].sku` or `prices["a.b"]`.
    ///
    /// From a `check`, the path starts at the value that is checked. An error that has a path goes below the new one.
    /// Text that is not a path is taken as one key.
    ///
    /// ```
    /// # use pipewright::prelude::*;
    /// assert_eq!(Error::new("taken").at("items[0].sku").pointer(), "/items/0/sku");
    /// assert_eq!(Error::new("taken").at("sku").at("items[0]").pointer(), "/items/0/sku");
    /// ```
    #[must_use]
    pub fn at(self, path: impl AsRef<str>) -> Self {
        path_text::parse(path.as_ref()).into_iter().rev().fold(self, Self::under)
    }

    /// Where the error is, in the input's own names. It displays as `items[0].qty`, and is empty at the root.
    pub fn path(&self) -> &ErrorPath {
        &self.0.path
    }

    /// The path as an RFC 6901 JSON Pointer: `/items/0/qty`.
    pub fn pointer(&self) -> String {
        self.0.path.pointer()
    }

    /// The rule's name, or `required`, `type`, `variant`, `unknown_field`, `duplicate_field`, `syntax`, `encoding`,
    /// `io`, `limit`, `read_only` or `unavailable`.
    pub fn code(&self) -> &str {
        self.0.written.as_ref().and_then(|written| written.code.as_deref()).unwrap_or(self.0.kind.code())
    }

    /// The rule's arguments by name, such as `{"min": 3}`.
    pub fn params(&self) -> &Map<String, Value> {
        &self.rendered().params
    }

    /// What is wrong, in words that read on from the path: "must be at least 3".
    pub fn message(&self) -> &str {
        &self.rendered().message
    }

    /// Where the value starts in the text, or the object that lacks it. `None` when there was no text.
    pub fn location(&self) -> Option<Location> {
        self.0.location
    }

    fn of(kind: &'static Kind, param: Option<(&'static str, Param)>) -> Self {
        let path = ErrorPath::default();
        Self(Box::new(Details {
            kind,
            param,
            written: None,
            path,
            at: None,
            location: None,
            rendered: OnceLock::new(),
            status: status::Status::Final,
            #[cfg(feature = "report")]
            secrets: None,
        }))
    }

    /// Whether it was made as a `kind`. No code of the user's own changes that.
    pub(crate) fn is(&self, kind: &Kind) -> bool {
        core::ptr::eq(self.0.kind, kind)
    }

    /// Whether the code is that of `kind`, whatever the qualifier.
    pub(crate) fn has_code_of(&self, kind: &Kind) -> bool {
        self.code() == kind.code()
    }

    /// Whether a conversion or a `Deserialize` refused the value for a reason of its own.
    #[cfg(feature = "files")]
    pub(crate) fn is_custom_failure(&self) -> bool {
        [&kinds::INVALID, &kinds::INVALID_BECAUSE].into_iter().any(|kind| core::ptr::eq(kind, self.0.kind))
    }

    /// Whether the value is missing or has the wrong form, as opposed to breaking a rule.
    pub(crate) fn is_parse_failure(&self) -> bool {
        [&kinds::TYPE, &kinds::REQUIRED, &kinds::VARIANT].into_iter().any(|kind| self.has_code_of(kind))
    }

    /// False for an error from `assert`, or one that a `check` has built.
    pub(crate) fn is_built_in(&self) -> bool {
        !core::ptr::eq(self.0.kind, &kinds::ASSERT)
    }

    /// What a `type` error says that the value should be.
    pub(crate) fn expected(&self) -> Option<Expected> {
        if let Some((_, Param::Expected(expected))) = self.0.param { Some(expected) } else { None }
    }

    fn written(&mut self) -> &mut Written {
        self.0.rendered.take();
        self.0.written.get_or_insert_default()
    }

    fn rendered(&self) -> &Rendered {
        self.0.rendered.get_or_init(|| {
            let Written { message, mut params, .. } = self.0.written.as_deref().cloned().unwrap_or_default();
            if let Some((name, param)) = &self.0.param {
                params.entry(*name).or_insert_with(|| param.to_json());
            }
            let message = message.map_or_else(|| kinds::render(self.0.kind.template, &params), Cow::into_owned);
            Box::new(Rendered { message, params })
        })
    }

    pub(crate) fn relabel<T: Into<Cow<'static, str>>>(&mut self, code: Option<T>, message: Option<T>) {
        let written = self.written();
        written.code = code.map(T::into).or(written.code.take());
        written.message = message.map(T::into).or(written.message.take());
    }

    pub(crate) fn explain(&mut self, kind: &'static Kind, reason: String) {
        self.0.rendered.take();
        (self.0.kind, self.0.param) = (kind, Some(("reason", Param::text(reason))));
    }

    pub(crate) fn put_under(&mut self, segment: Segment) {
        self.0.path.put_under(segment);
    }

    pub(crate) fn under(mut self, segment: Segment) -> Self {
        self.put_under(segment);
        self
    }

    pub(crate) fn position(&self) -> Option<usize> {
        self.0.at
    }

    pub(crate) fn set_position(&mut self, position: usize) {
        self.0.at = Some(position);
    }

    pub(crate) fn at_position(mut self, position: usize) -> Self {
        self.set_position(position);
        self
    }

    /// Drops the place that the error had in another input, when a `check` hands it on.
    pub(crate) fn unplaced(mut self) -> Self {
        (self.0.at, self.0.location) = (None, None);
        self
    }

    pub(crate) fn locate(&mut self, locator: &mut Locator) {
        self.0.location = self.0.at.map(|at| locator.locate(at));
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.path().is_empty() {
            write!(f, "{}: ", self.path())?;
        }
        f.write_str(self.message())?;
        match (self.variable(), self.file(), self.location()) {
            (Some(name), ..) => write!(f, " (environment variable {})", name.escape_debug()),
            (_, Some(file), Some(location)) => write!(f, " ({file}:{location})"),
            (_, Some(file), None) => write!(f, " ({file})"),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error")
            .field("path", self.path())
            .field("code", &self.code())
            .field("message", &self.message())
            .field("location", &self.location())
            .finish()
    }
}

/// Locations are left out, so the same error is equal from any source.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (self.path(), self.code(), self.message(), self.params())
            == (other.path(), other.code(), other.message(), other.params())
    }
}

impl Eq for Error {}

impl core::error::Error for Error {
    /// For the code `unavailable`, the error that a `?` in an async rule met.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(&*self.0.written.as_ref()?.cause.as_ref()?.0)
    }
}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.serialize_fields(serializer.serialize_struct("Error", 5)?)?.end()
    }
}

impl Error {
    fn serialize_fields<S: SerializeStruct>(&self, mut fields: S) -> Result<S, S::Error> {
        fields.serialize_field("path", &self.path().to_string())?;
        fields.serialize_field("pointer", &self.pointer())?;
        fields.serialize_field("code", self.code())?;
        fields.serialize_field("message", self.message())?;
        fields.serialize_field("params", self.params())?;
        Ok(fields)
    }
}
