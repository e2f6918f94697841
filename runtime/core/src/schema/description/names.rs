//! Matches keys that are spelled as people write them: `Unit Price` or `UNIT_PRICE` for `unitPrice`.

#[inline]
pub fn is_alike(name: &str, key: &str) -> bool {
    // Every row of a table asks about each column that it does not use, and most differ in their first letter.
    match (name.as_bytes().first(), key.as_bytes().first()) {
        (Some(a), Some(b)) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && !a.eq_ignore_ascii_case(b) => {
            false
        }
        _ if name.is_ascii() && key.is_ascii() => ascii_letters(name).eq(ascii_letters(key)),
        _ => letters(name).eq(letters(key)),
    }
}

/// The header for a field: `x-api-key` for `x_api_key`, `xApiKey` or `X-API-Key`.
#[cfg(any(feature = "axum", feature = "utoipa"))]
pub fn header_name(name: &str) -> String {
    let is_camel_case =
        name.starts_with(char::is_lowercase) && name.contains(char::is_uppercase) && !name.contains('-');
    if is_camel_case { crate::text::kebab_case(name) } else { name.to_lowercase().replace('_', "-") }
}

fn letters(name: &str) -> impl Iterator<Item = char> {
    name.chars().filter(|c| !is_spacing(*c)).flat_map(char::to_lowercase)
}

fn ascii_letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().filter(|byte| !is_spacing(char::from(*byte))).map(|byte| byte.to_ascii_lowercase())
}

/// Other punctuation counts, since `Discount %` need not mean `discount`.
#[inline]
fn is_spacing(c: char) -> bool {
    c.is_whitespace() || matches!(c, '_' | '-' | '.')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cuts_agree_with_comparing_every_letter() {
        let pieces = ["", "k", "K", "\u{212a}", "b", "_", " ", "é", "É", "1"];
        let names: Vec<_> = (0..100).map(|code| [pieces[code / 10], pieces[code % 10]].concat()).collect();
        for name in &names {
            names
                .iter()
                .for_each(|key| assert_eq!(is_alike(name, key), letters(name).eq(letters(key)), "{name} {key}"));
        }
    }
}
