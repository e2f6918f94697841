//! Tells a file's format from its name and its first characters.

use serde::de::IgnoredAny;
use std::path::Path;

/// A file's format, for [`Options::format`](super::Options::format).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A header and rows of cells, with any separator: TSV too.
    Csv,
    /// One JSON value. As rows, the items of an array.
    Json,
    /// One JSON value a line.
    JsonLines,
    /// A TOML document, which has no rows.
    Toml,
}

impl Format {
    pub(super) fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "csv" | "tsv" | "tab" | "psv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            "jsonl" | "ndjson" => Some(Self::JsonLines),
            "toml" => Some(Self::Toml),
            _ => None,
        }
    }

    /// The format of rows that begin with `start`. Content comes first, since files get renamed.
    pub(super) fn of_rows(start: &str, named: Option<Self>) -> Self {
        let start = start.trim_ascii_start();
        let (first_line, more) = start.split_once(['\r', '\n']).unwrap_or((start, ""));
        let inside = start.get(1..).unwrap_or_default().trim_ascii_start();
        let is_named_json = matches!(named, Some(Self::Json | Self::JsonLines));
        match start.as_bytes().first() {
            Some(b'{') if is_named_json || inside.starts_with(['"', '}']) => {
                // Indented objects one after another, as `jq` prints them, are read as an array's items are.
                if first_line.trim_ascii() == "{" { Self::Json } else { Self::JsonLines }
            }
            Some(b'[') if is_json(first_line) && more.trim_ascii_start().starts_with('[') => Self::JsonLines,
            Some(b'[') if named == Some(Self::JsonLines) && !inside.starts_with(['{', ']']) && is_json(first_line) => {
                Self::JsonLines
            }
            Some(b'[') if is_named_json || inside.starts_with('{') || named.is_none() && opens_json_array(inside) => {
                Self::Json
            }
            _ => named.unwrap_or(Self::Csv),
        }
    }

    /// The format of a document with no telling extension.
    pub(super) fn of_document(text: &str) -> Self {
        let text = text.trim_ascii_start();
        let opens_objects = text.strip_prefix('[').is_some_and(|inside| inside.trim_ascii_start().starts_with('{'));
        if text.starts_with('{') || opens_objects || is_json(text) { Self::Json } else { Self::Toml }
    }
}

fn is_json(text: &str) -> bool {
    serde_json::from_str::<IgnoredAny>(text).is_ok()
}

/// Tells `[1, 2` from a header such as `[Order ID],[City]`.
fn opens_json_array(inside: &str) -> bool {
    inside.starts_with(|c: char| matches!(c, '[' | ']' | '"' | '-' | '0'..='9'))
        || ["true", "false", "null"].iter().any(|word| inside.starts_with(word))
}
