//! A form from a type's description.

mod constraints;
mod controls;
mod markup;
pub(crate) mod notes;
mod pattern;
pub(crate) mod typed;

use super::tag::{Tag, tag};
use crate::{
    calls::described::Described,
    schema::{
        description::Type,
        error::{Error, Errors},
    },
};
use controls::Control;
use core::fmt;
use markup::Writer;
use typed::Typed;

/// The form for a type, whose submission [`from_form`](crate::Schema::from_form) reads.
///
/// Each field has a label, its doc comment as help, and a control with the rules that a browser can check.
///
/// ```
/// use pipewright::{html, prelude::*};
///
/// #[derive(Debug, Schema)]
/// struct Signup {
///     /// Where receipts go.
///     #[rules(email)]
///     email: String,
///     #[rules(min = 18)]
///     age: u8,
/// }
///
/// let body = "email=ann%40example.com&age=7";
/// let errors = Signup::from_form(body).unwrap_err();
/// let page = html::form::<Signup>().submitted(body, &errors).to_tag().attr("action", "/signup").to_string();
/// assert!(page.contains(r#"value="ann@example.com""#) && page.contains("must be at least 18"));
/// ```
pub fn form<T: Described + ?Sized>() -> Form {
    Form { describe: T::__describe, typed: None, errors: Vec::new(), button: "Submit".into() }
}

/// A type's form, empty or with what was submitted. [`form`] gives one.
#[derive(Clone)]
#[must_use]
pub struct Form {
    describe: fn() -> Type,
    typed: Option<Typed>,
    errors: Vec<Error>,
    button: String,
}

impl Form {
    /// Fills in what was typed, but for `secret` fields, and puts each error's message beside its field.
    ///
    /// `body` is the form's body or query string, as it arrived.
    pub fn submitted(self, body: &str, errors: &Errors) -> Self {
        Self { typed: Some(Typed::of(body, (self.describe)())), errors: errors.iter().cloned().collect(), ..self }
    }

    /// Sets the text of the submit button, which is "Submit" at first.
    pub fn button(self, text: impl Into<String>) -> Self {
        Self { button: text.into(), ..self }
    }

    /// One field with its label, help and errors, for a layout of your own. `None` if the form has no such field.
    ///
    /// The path is spelled as an error's: `email`, `address` for a whole `fieldset`, or `items[0].qty`.
    #[must_use]
    pub fn field(&self, path: &str) -> Option<Tag> {
        let path = typed::names_of(&Error::new("").at(path));
        let root = self.controls();
        Some(self.writer(&root).control(root.find(&path)?))
    }

    /// The whole `form`, with `method="post"` and a submit button. Errors that are no one field's stand at its top.
    pub fn to_tag(&self) -> Tag {
        let root = self.controls();
        let content = self.writer(&root).content(&root, tag("form").attr("method", "post"));
        content.child(tag("button").attr("type", "submit").child(&self.button))
    }

    fn controls(&self) -> Control {
        controls::of((self.describe)(), self.typed.as_ref())
    }

    fn writer<'a>(&'a self, root: &'a Control) -> Writer<'a> {
        Writer::new(notes::form_name((self.describe)()), root, self.typed.as_ref(), &self.errors)
    }
}

/// What was typed may hold a secret, so it is left out.
impl fmt::Debug for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Form").field("errors", &self.errors).finish_non_exhaustive()
    }
}
