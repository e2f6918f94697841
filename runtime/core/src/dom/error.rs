//! Why a call with a selector failed.

use core::fmt;
use wasm_bindgen::JsValue;

/// A selector that is not valid, matches nothing, or matches the wrong kind of element; or a view that has ended.
///
/// It converts to a `JsValue`, so `?` also works in a function that JavaScript calls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    selector: String,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Syntax,
    NoMatch,
    NoForm,
    InsideView,
    Stopped,
}

impl Cause {
    pub fn of(self, selector: &str) -> Error {
        Error { selector: selector.into(), cause: self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cause = match self.cause {
            Cause::Syntax => "is not valid",
            Cause::NoMatch => "matches no element",
            Cause::NoForm => "matches an element that is not a form and holds none",
            Cause::InsideView => "matches a part of the view that is to be mounted there",
            Cause::Stopped => "cannot be given a view that has been unmounted; build a new one",
        };
        write!(f, "the selector `{}` {cause}", self.selector)
    }
}

impl core::error::Error for Error {}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        js_sys::Error::new(&error.to_string()).into()
    }
}
