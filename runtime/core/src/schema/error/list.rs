//! Every error of one call.

use super::{Error, path_text};
use crate::collect::Collect;
use alloc::vec::{self, Vec};
use core::{fmt, slice};
use serde::{Serialize, Serializer, ser::SerializeStruct};

/// Every error of one call; never empty. After parsing they stand in the order of the input.
///
/// It displays one error a line, as `path: message`, and serialises as an array of
/// `{path, pointer, code, message, params}`.
#[derive(Clone, PartialEq, Eq)]
pub struct Errors(pub(crate) Vec<Error>);

impl Errors {
    /// How many there are.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Always false: a call with no errors gives `Ok`.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each error in turn.
    pub fn iter(&self) -> slice::Iter<'_, Error> {
        self.0.iter()
    }

    /// Adds an error at the end.
    pub fn push(&mut self, error: Error) {
        self.0.push(error);
    }

    /// The errors at or below `path`, which is spelled as for [`Error::at`].
    ///
    /// ```
    /// # use pipewright::prelude::*;
    /// let mut errors = Errors::from(Error::new("taken").at("items[0].sku"));
    /// errors.push(Error::new("late").at("date"));
    /// assert!(errors.at("items").map(Error::code).eq(["taken"]));
    /// ```
    pub fn at<'a>(&'a self, path: &str) -> impl Iterator<Item = &'a Error> + use<'a> {
        let start = path_text::parse(path);
        self.iter().filter(move |error| error.path().starts_with(&start))
    }

    /// The list for serialising with `line` and `column` too. Both are null for an error with no location.
    ///
    /// ```
    /// # use pipewright::prelude::*;
    /// let errors = Vec::<u8>::from_json("[1,\n -1]").unwrap_err();
    /// assert_eq!(serde_json::json!(errors.located())[0]["line"], 2);
    /// ```
    pub fn located(&self) -> impl Serialize + fmt::Debug {
        self.iter().map(Located).collect_vec()
    }
}

#[derive(Debug)]
struct Located<'a>(&'a Error);

impl Serialize for Located<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = self.0.serialize_fields(serializer.serialize_struct("Error", 7)?)?;
        fields.serialize_field("line", &self.0.location().map(|location| location.line))?;
        fields.serialize_field("column", &self.0.location().map(|location| location.column))?;
        fields.end()
    }
}

impl Extend<Error> for Errors {
    fn extend<I: IntoIterator<Item = Error>>(&mut self, errors: I) {
        self.0.extend(errors);
    }
}

impl From<Error> for Errors {
    fn from(error: Error) -> Self {
        Self(vec![error])
    }
}

impl IntoIterator for Errors {
    type Item = Error;
    type IntoIter = vec::IntoIter<Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a> IntoIterator for &'a Errors {
    type Item = &'a Error;
    type IntoIter = slice::Iter<'a, Error>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, error) in self.iter().enumerate() {
            write!(f, "{}{error}", if index == 0 { "" } else { "\n" })?;
        }
        Ok(())
    }
}

impl fmt::Debug for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl core::error::Error for Errors {
    /// For the code `unavailable`, the error that a `?` in an async rule met.
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.iter().find_map(core::error::Error::source)
    }
}

impl Serialize for Errors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}
