//! Respells what ECMA-262 allows and the regex crate's parser would refuse or misread.

const NOTHING: &str = r"[^\x00-\x{10FFFF}]";
const ANYTHING: &str = r"[\x00-\x{10FFFF}]";
const AMBIGUOUS: &str = "a bracket inside a class means different things in Rust and JSON Schema; escape it";

/// Covers `[]`, `[^]`, `[` in a class, `[\b]`, `[--9]`, `\0`, `\cA` and surrogate pairs.
pub fn respell(pattern: &str) -> Result<String, String> {
    let (mut output, mut rest) = (String::new(), pattern);
    let (mut is_in_class, mut could_be_open) = (false, false);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        let mut respelled = None;
        match first {
            '\\' => match escape(rest, is_in_class) {
                Some((code, written)) => (respelled, length) = (Some(format!(r"\x{{{code:X}}}")), written),
                None => length += rest[1..].chars().next().map_or(0, char::len_utf8),
            },
            '[' if is_in_class => match posix_class(rest) {
                Some(written) => length = written,
                None => (respelled, could_be_open) = (Some(r"\[".into()), true),
            },
            '[' if rest.starts_with("[]") => (respelled, length, could_be_open) = (Some(NOTHING.into()), 2, true),
            '[' if rest.starts_with("[^]") => (respelled, length, could_be_open) = (Some(ANYTHING.into()), 3, true),
            '[' => {
                is_in_class = true;
                // Rust takes every dash at the start as itself, where the second one makes a range.
                length += usize::from(rest[1..].starts_with('^'));
                if rest[length..].strip_prefix("--").is_some_and(|after| !after.starts_with([']', '-'])) {
                    (respelled, length) = (Some(format!(r"{}\-", &rest[..length])), length + 1);
                }
            }
            // Under Rust's own flag `x`, a bracket may stand in a comment.
            '(' if !is_in_class && sets_flag_x(rest) => return Ok(output + rest),
            // As in `[^]]` or `[a[b]]`, Rust would end a class here that JSON Schema has ended before.
            ']' if could_be_open && !is_in_class => return Err(AMBIGUOUS.into()),
            ']' => is_in_class = false,
            _ => {}
        }
        output.push_str(respelled.as_deref().unwrap_or(&rest[..length]));
        rest = &rest[length..];
    }
    Ok(output)
}

fn sets_flag_x(text: &str) -> bool {
    text.strip_prefix("(?")
        .is_some_and(|flags| flags.chars().take_while(char::is_ascii_alphabetic).any(|flag| flag == 'x'))
}

/// The code point and length of an escape that only ECMA-262 has, at the start of `text`.
fn escape(text: &str, is_in_class: bool) -> Option<(u32, usize)> {
    match text.as_bytes()[1..] {
        [b'b', ..] if is_in_class => Some((8, 2)),
        [b'0', b'0'..=b'9', ..] => None,
        [b'0', ..] => Some((0, 2)),
        [b'c', letter, ..] if letter.is_ascii_alphabetic() => Some((u32::from(letter % 32), 3)),
        _ => {
            let unit = |at: usize| u16::from_str_radix(text.get(at..at + 6)?.strip_prefix(r"\u")?, 16).ok();
            let joined = char::decode_utf16([unit(0)?, unit(6)?]).next()?.ok()?;
            (joined.len_utf16() == 2).then_some((joined.into(), 12))
        }
    }
}

/// The length of a class such as `[:alpha:]`, at the start of `text`.
fn posix_class(text: &str) -> Option<usize> {
    let inside = text.strip_prefix("[:")?;
    let name = inside.strip_prefix('^').unwrap_or(inside);
    let after = name.trim_start_matches(|letter: char| letter.is_ascii_lowercase());
    Some(text.len() - after.strip_prefix(":]")?.len())
}
