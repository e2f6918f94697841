//! What a form, the environment or a file adds to the errors found in it.

use super::{Error, ErrorPath, Errors, Location, Segment};
use crate::collect::Collect;

/// How the source spells the value at fault.
#[derive(Clone, Default)]
pub(crate) struct Origin {
    pub variable: Option<String>,
    /// The one among several files that the value came from.
    pub file: Option<String>,
    /// The value's width in characters, if a report could not work it out from the text.
    pub width: Option<usize>,
}

impl Error {
    pub(crate) fn located(mut self, location: Location) -> Self {
        self.0.location = Some(location);
        self
    }

    pub(crate) fn spanning(mut self, location: Location, width: usize) -> Self {
        self.written().origin.width = Some(width);
        self.located(location)
    }

    #[cfg(feature = "report")]
    pub(crate) fn width(&self) -> Option<usize> {
        self.0.written.as_ref()?.origin.width
    }

    pub(crate) fn in_variable(mut self, name: String) -> Self {
        self.written().origin.variable = Some(name.clone());
        self.with_param("variable", name)
    }

    pub(crate) fn variable(&self) -> Option<&str> {
        self.0.written.as_ref()?.origin.variable.as_deref()
    }

    #[cfg(feature = "files")]
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.written().origin.file = Some(name.to_owned());
        self.with_param("file", name)
    }

    pub(crate) fn file(&self) -> Option<&str> {
        self.0.written.as_ref()?.origin.file.as_deref()
    }

    /// Takes the location or the variable of `placed`.
    #[cfg(feature = "files")]
    pub(crate) fn placed_as(mut self, placed: &Self) -> Self {
        self.0.location = placed.0.location;
        match placed.variable() {
            Some(name) => self.in_variable(name.to_owned()),
            None => self,
        }
    }

    /// Puts `better` in the place of this error, at the same path and position.
    pub(crate) fn reworded(self, mut better: Self) -> Self {
        (better.0.at, better.0.path) = (self.0.at, self.0.path);
        better
    }

    /// Sets the path, given from the root.
    pub(crate) fn with_segments(mut self, segments: Vec<Segment>) -> Self {
        self.0.path = ErrorPath::default();
        segments.into_iter().rev().fold(self, Self::under)
    }
}

impl Errors {
    /// `errors` is not empty.
    #[cfg(feature = "files")]
    pub(crate) fn of(errors: Vec<Error>) -> Self {
        Self(errors)
    }

    pub(crate) fn map(self, change: impl FnMut(Error) -> Error) -> Self {
        Self(self.0.into_iter().map(change).collect_vec())
    }
}
