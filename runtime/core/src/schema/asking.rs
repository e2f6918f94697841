//! The context that a type with async rules is read and checked with.
//!
//! Such a type takes no other context, which is what makes a synchronous call on it a compile error.

use super::error::Cause;
use core::{cell::RefCell, ops::Deref, pin::Pin};

/// Whether an async rule holds, or why that is not known.
pub type Answer = Result<bool, Cause>;
pub type SendFuture<'q> = Pin<Box<dyn Future<Output = Answer> + Send + 'q>>;
pub type LocalFuture<'q> = Pin<Box<dyn Future<Output = Answer> + 'q>>;

/// An async rule on one value, not started yet.
pub enum Question<'q> {
    Send(SendFuture<'q>),
    Local(LocalFuture<'q>),
}

/// What the derive knows of an async rule.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "public only for generated code")]
pub struct Labels {
    pub code: Option<&'static str>,
    pub message: Option<&'static str>,
    /// For a rule on a struct, the fields that it names. Only their errors keep it from running.
    pub fields: &'static [&'static str],
}

/// The user's context, and the async rules met so far.
pub struct Asking<'q, C: ?Sized> {
    pub(crate) context: &'q C,
    pub(crate) questions: RefCell<Vec<(Question<'q>, Labels)>>,
}

impl<'q, C: ?Sized> Asking<'q, C> {
    /// The user's context, for as long as a rule may run.
    pub fn context(&self) -> &'q C {
        self.context
    }
}

impl<C: ?Sized> Deref for Asking<'_, C> {
    type Target = C;

    fn deref(&self) -> &C {
        self.context
    }
}
