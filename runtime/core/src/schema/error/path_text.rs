//! Reads a path back from the text that it displays as.

use super::path::Segment;

/// The segments from the root. Text that no path displays as is one key.
pub fn parse(text: &str) -> Vec<Segment> {
    let (mut rest, mut segments) = (text, Vec::new());
    while !rest.is_empty() {
        let next = match rest.strip_prefix('[') {
            Some(inside) => bracketed(inside),
            None if segments.is_empty() => bare(rest),
            None => rest.strip_prefix('.').and_then(bare),
        };
        let Some((segment, after)) = next else { return vec![Segment::key(text)] };
        segments.push(segment);
        rest = after;
    }
    segments
}

fn bare(text: &str) -> Option<(Segment, &str)> {
    let (key, after) = text.split_at(text.find(['.', '[']).unwrap_or(text.len()));
    (!key.is_empty()).then(|| (Segment::key(key), after))
}

/// An index or a quoted key, and the text after its `]`.
fn bracketed(text: &str) -> Option<(Segment, &str)> {
    if text.starts_with('"') {
        let mut strings = serde_json::Deserializer::from_str(text).into_iter::<String>();
        let key = strings.next()?.ok()?;
        return Some((Segment::key(&key), text[strings.byte_offset()..].strip_prefix(']')?));
    }
    let (digits, after) = text.split_once(']')?;
    Some((Segment::Index(digits.parse().ok()?), after))
}
