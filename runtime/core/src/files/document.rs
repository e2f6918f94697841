//! Reads a whole file as one value.

use super::{
    format::Format,
    text::{Source, syntax},
};
use crate::schema::input::without_comments;
use crate::schema::sources::toml;
use crate::schema::{error::Errors, limits::Limits, traits::Parse};
use alloc::borrow::Cow;

pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(
    source: &mut Source,
    named: Option<Format>,
    limits: Limits<C>,
) -> Result<T, Errors> {
    source.start()?;
    let format = source.settings.format.or(named);
    let text = source.whole()?;
    match format.unwrap_or_else(|| Format::of_document(text)) {
        Format::Json | Format::JsonLines => limits.from_json(text),
        Format::Toml => toml::read(limits, &without_lone_returns(text)),
        Format::Jsonc => limits.from_json(&without_comments(text)),
        #[cfg(feature = "yaml")]
        Format::Yaml => crate::schema::sources::yaml::read(limits, text).or_else(|errors| {
            // YAML has no escaped surrogate pairs, which Python writes into JSON.
            let is_malformed = errors.iter().any(|error| error.has_code_of(&crate::schema::error::kinds::SYNTAX));
            if is_malformed && super::format::is_json(text) { limits.from_json(text) } else { Err(errors) }
        }),
        // JSON is YAML too.
        #[cfg(not(feature = "yaml"))]
        Format::Yaml if super::format::is_json(text) => limits.from_json(text),
        #[cfg(not(feature = "yaml"))]
        Format::Yaml => Err(syntax("YAML needs pipewright's feature `yaml`").into()),
        Format::Csv => Err(syntax("a table is read with `rows`").into()),
    }
}

/// TOML takes LF and CRLF only. Every line and column stays where it was.
fn without_lone_returns(text: &str) -> Cow<'_, str> {
    let has_lone_return = text.split('\r').skip(1).any(|after| !after.starts_with('\n'));
    if has_lone_return { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() }
}
