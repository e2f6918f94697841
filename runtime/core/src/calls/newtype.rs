//! The calls of a newtype that says `constructor`.

use crate::schema::{
    error::Errors,
    input::{Dialect, Input, Node, Tape},
    limits::Limits,
    traits::{Parse, Validate, read_coerced},
};

/// The value once it is cleaned and checked.
pub fn constructed<T: Validate>(mut value: T) -> Result<T, Errors> {
    Limits::new().clean(&mut value).map(|()| value)
}

/// Reads `text` as a form's value is read.
pub fn from_str<T: for<'de> Parse<'de>>(text: &str) -> Result<T, Errors> {
    read_coerced(Limits::new(), Input::Tape(Tape::of(vec![Node::Text(text)], Dialect::default())))
}
