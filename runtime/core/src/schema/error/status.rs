//! Errors that are not final, and the cause behind one that is `unavailable`.

use super::{Error, kinds};
use alloc::sync::Arc;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// An error that is not final travels with the others, so that it gets its path and location as they do.
#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Final,
    /// It stands for the async rule with this number, and is dropped if that holds.
    Pending(usize),
    /// A rule has said the same more exactly.
    Superseded,
}

/// What a `?` in an async rule turns its error into.
pub type Cause = Box<dyn core::error::Error + Send + Sync>;

#[derive(Clone)]
pub struct SharedCause(pub Arc<dyn core::error::Error + Send + Sync>);

// A cause is only ever read, and `Errors` has both traits without one.
impl UnwindSafe for SharedCause {}
impl RefUnwindSafe for SharedCause {}

impl Error {
    pub(crate) fn pending(number: usize) -> Self {
        let mut error = kinds::ASSERT.error();
        error.0.status = Status::Pending(number);
        error
    }

    pub(crate) fn pending_number(&self) -> Option<usize> {
        if let Status::Pending(number) = self.0.status { Some(number) } else { None }
    }

    pub(crate) fn is_final(&self) -> bool {
        self.0.status == Status::Final
    }

    pub(crate) fn make_final(&mut self) {
        self.0.status = Status::Final;
    }

    /// The error, in the place of this pending one, of a rule that could not be checked.
    pub(crate) fn unavailable(mut self, cause: Cause) -> Self {
        (self.0.kind, self.0.status) = (&kinds::UNAVAILABLE, Status::Final);
        self.written().cause = Some(SharedCause(cause.into()));
        self
    }
}
