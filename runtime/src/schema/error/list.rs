//! Every fault of one call.

use super::Error;
use alloc::vec::{self, Vec};
use core::{fmt, slice};
use serde::{Serialize, Serializer};

/// Every fault of one call; never empty. After parsing they stand in the order of the input.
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

    /// Always false: a call with no faults gives `Ok`.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Each error in turn.
    pub fn iter(&self) -> slice::Iter<'_, Error> {
        self.0.iter()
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

impl core::error::Error for Errors {}

impl Serialize for Errors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}
