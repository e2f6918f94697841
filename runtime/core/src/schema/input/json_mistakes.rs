//! What people and other languages write that JSON does not allow.

use super::SyntaxError;

/// The cause of a syntax error between `before` and `rest`, if it is a usual one.
pub fn diagnose(before: &[u8], rest: &[u8]) -> Option<SyntaxError> {
    let is_word = |words: &[&str]| words.iter().filter_map(|word| rest.strip_prefix(word.as_bytes())).any(ends_a_value);
    let last = before.trim_ascii_end().last();
    Some(match rest {
        [] => SyntaxError::End,
        [0xEF, 0xBB, 0xBF, ..] if before.is_empty() => SyntaxError::ByteOrderMark,
        [b'/', b'/' | b'*', ..] | [b'#', ..] => SyntaxError::Comment,
        [b']' | b'}', ..] if last == Some(&b',') => SyntaxError::TrailingComma,
        [b'\'', ..] => SyntaxError::SingleQuotes,
        // A sentence often comes before the fence.
        _ if rest.starts_with(b"```") || last.is_none() && rest.windows(4).any(|line| line == b"\n```") => {
            SyntaxError::Fence
        }
        _ if is_word(&["NaN", "nan", "Infinity", "-Infinity", "inf", "-inf"]) => SyntaxError::NotFinite,
        _ if is_word(&["True", "False", "None"]) => SyntaxError::Python,
        _ => return None,
    })
}

/// Whether `rest` is what follows a value, so that the word before it is no unquoted key or text.
fn ends_a_value(rest: &[u8]) -> bool {
    matches!(rest.trim_ascii_start(), [] | [b',' | b']' | b'}', ..])
}

/// JSONC as JSON: comments and trailing commas become spaces, so that every line and column stays where it was.
///
/// A comment that is never closed is left, to be reported.
#[cfg(feature = "files")]
pub fn without_comments(text: &str) -> String {
    let (mut json, mut rest) = (String::with_capacity(text.len()), text);
    // The offset in `json` of a comma that only white space has followed, and whether a value came last.
    let (mut comma, mut follows_value) = (None, false);
    while let Some(first) = rest.chars().next() {
        let comment = match rest.as_bytes() {
            [b'/', b'/', ..] => Some(rest.find(['\n', '\r']).unwrap_or(rest.len())),
            [b'/', b'*', ..] => match rest[2..].find("*/") {
                Some(end) => Some(end + 4),
                None => return json + rest,
            },
            _ => None,
        };
        let token;
        (token, rest) =
            rest.split_at(comment.unwrap_or_else(|| if first == '"' { string_length(rest) } else { first.len_utf8() }));
        if comment.is_some() {
            json.extend(token.chars().map(|c| if matches!(c, '\n' | '\r') { c } else { ' ' }));
            continue;
        }
        if !first.is_ascii_whitespace() {
            if let Some(offset) = comma.filter(|_| matches!(first, ']' | '}')) {
                json.replace_range(offset..=offset, " ");
            }
            comma = (first == ',' && follows_value).then_some(json.len());
            follows_value = !matches!(first, '[' | '{' | ',' | ':');
        }
        json.push_str(token);
    }
    json
}

/// Up to and with the closing quote. No string holds a line end, so one that lost its quote ends there.
#[cfg(feature = "files")]
fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    let end = text.bytes().skip(1).position(|byte| {
        let is_end = byte == b'"' && !is_escaped || byte == b'\n';
        is_escaped = byte == b'\\' && !is_escaped;
        is_end
    });
    end.map_or(text.len(), |end| end + 2)
}
