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
    /// JSON with comments and trailing commas. It is held in memory whole, also when it is read as rows.
    Jsonc,
    /// A YAML document, which has no rows. It needs the feature `yaml`.
    Yaml,
}

impl Format {
    pub(super) fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "csv" | "tsv" | "tab" | "psv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            "jsonl" | "ndjson" => Some(Self::JsonLines),
            "toml" => Some(Self::Toml),
            "jsonc" => Some(Self::Jsonc),
            "yaml" | "yml" => Some(Self::Yaml),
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
            // Objects of several lines each, as `jq` prints them, are read as an array's items are.
            Some(b'{') if !is_json(first_line) && starts_with_json(start) => Self::Json,
            _ if named != Some(Self::Csv) && has_object_lines(more, named) => Self::JsonLines,
            Some(b'{') if is_named_json || inside.starts_with(['"', '}']) => {
                if first_line.trim_ascii() == "{" {
                    Self::Json
                } else {
                    Self::JsonLines
                }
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
        if text.starts_with(['{', '/', '`']) || opens_objects || is_json(text) {
            Self::Json
        } else if cfg!(feature = "yaml") && opens_yaml(text) {
            Self::Yaml
        } else {
            Self::Toml
        }
    }
}

/// Whether the first line that says anything is YAML, and could not be TOML.
fn opens_yaml(text: &str) -> bool {
    let line = text
        .split(['\r', '\n'])
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
        .unwrap_or_default();
    let has_key = line.split_once(':').is_some_and(|(key, rest)| {
        !key.contains(['=', '['])
            && key.matches(['"', '\'']).count() % 2 == 0
            && (rest.is_empty() || rest.starts_with([' ', '\t']))
    });
    has_key
        || line == "-"
        || ["---", "%YAML"].iter().any(|start| line.starts_with(start))
        || line.starts_with("- ") && !line.starts_with("- =")
}

pub(super) fn is_json(text: &str) -> bool {
    serde_json::from_str::<IgnoredAny>(text).is_ok()
}

fn starts_with_json(text: &str) -> bool {
    serde_json::Deserializer::from_str(text).into_iter::<IgnoredAny>().next().is_some_and(|value| value.is_ok())
}

/// Whether the lines after the first are JSON Lines, so that a bad first line costs no more than any other.
///
/// In one JSON value, no two lines in a row are each a whole object, and nor is the last.
fn has_object_lines(text: &str, named: Option<Format>) -> bool {
    let lines = text.split(['\r', '\n']).filter(|line| !line.trim_ascii().is_empty()).take(3);
    let are_objects: Vec<_> = lines.map(|line| line.trim_ascii_start().starts_with('{') && is_json(line)).collect();
    match are_objects[..] {
        [true, true, ..] | [_, true, true] => true,
        [.., true] => are_objects.len() < 3 && named == Some(Format::JsonLines),
        _ => false,
    }
}

/// Tells `[1, 2` from a header such as `[Order ID],[City]`, and from a title such as `[2024] Orders`.
fn opens_json_array(inside: &str) -> bool {
    let is_title = inside.split_once(']').is_some_and(|(label, after)| {
        !label.contains(['"', '\r', '\n']) && after.trim_start_matches(' ').starts_with(char::is_alphabetic)
    });
    let has_value = inside.starts_with(|c: char| matches!(c, '[' | ']' | '"' | '-' | '0'..='9'))
        || ["true", "false", "null"].iter().any(|word| inside.starts_with(word));
    has_value && !is_title
}
