//! Reads a whole file as one value.

use super::{
    format::Format,
    text::{Source, syntax},
};
use crate::schema::sources::toml;
use crate::schema::{error::Errors, limits::Limits, traits::Parse};
use alloc::borrow::Cow;

pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(
    source: &mut Source,
    named: Option<Format>,
    limits: Limits<C>,
) -> Result<T, Errors> {
    source.start()?;
    while source.fill() {}
    if let Some(error) = source.take_failure().or_else(|| source.encoding_error_in(0..source.rest().len())) {
        return Err(error.into());
    }
    let text = source.rest();
    match source.settings.format.or(named).unwrap_or_else(|| Format::of_document(text)) {
        Format::Json | Format::JsonLines => limits.from_json(text),
        Format::Toml => toml::read(limits, &without_lone_returns(text)),
        Format::Csv => Err(syntax("a table is read with `rows`").into()),
    }
}

/// TOML takes LF and CRLF only. Every line and column stays where it was.
fn without_lone_returns(text: &str) -> Cow<'_, str> {
    let has_lone_return = text.split('\r').skip(1).any(|after| !after.starts_with('\n'));
    if has_lone_return { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}
