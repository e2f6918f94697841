//! Email addresses, host names, IP addresses and URIs.

use core::net::{IpAddr, Ipv4Addr, Ipv6Addr};

const LONGEST_LABEL: usize = 63;
const LONGEST_HOSTNAME: usize = 253;
const LONGEST_LOCAL_PART: usize = 64;
const LONGEST_EMAIL: usize = 254;

const ALPHANUMERIC: u8 = 1;
const HYPHEN: u8 = 2;
/// The other characters of an RFC 5322 atom.
const ATOM: u8 = 4;
/// The other characters that RFC 3986 calls unreserved or sub-delimiters.
const URI: u8 = 8;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut byte = 0;
    while byte < 128 {
        classes[byte as usize] = match byte as u8 {
            b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => ALPHANUMERIC,
            b'-' => HYPHEN,
            b'!' | b'$' | b'&' | b'\'' | b'*' | b'+' | b'=' | b'_' | b'~' => ATOM | URI,
            b'#' | b'%' | b'/' | b'?' | b'^' | b'`' | b'{' | b'|' | b'}' => ATOM,
            b'.' | b'(' | b')' | b',' | b';' => URI,
            _ => 0,
        };
        byte += 1;
    }
    classes
};

#[inline]
fn is_in(byte: u8, classes: u8) -> bool {
    CLASSES[usize::from(byte)] & classes != 0
}

pub fn is_ip(text: &str) -> bool {
    text.parse::<IpAddr>().is_ok()
}

pub fn is_ipv4(text: &str) -> bool {
    text.parse::<Ipv4Addr>().is_ok()
}

pub fn is_ipv6(text: &str) -> bool {
    text.parse::<Ipv6Addr>().is_ok()
}

pub fn is_hostname(text: &str) -> bool {
    let is_label = |label: &[u8]| {
        (1..=LONGEST_LABEL).contains(&label.len())
            && label.iter().all(|byte| is_in(*byte, ALPHANUMERIC | HYPHEN))
            && !label.starts_with(b"-")
            && !label.ends_with(b"-")
    };
    text.len() <= LONGEST_HOSTNAME && text.as_bytes().split(|byte| *byte == b'.').all(is_label)
}

/// The states of a scan of an address with no quotes or brackets. Each is a shift into a row of [`UNQUOTED_EMAIL`].
mod state {
    pub const REFUSED: u64 = 0;
    pub const ATOM_START: u64 = 6;
    pub const ATOM: u64 = 12;
    pub const LABEL_START: u64 = 18;
    pub const LABEL: u64 = 24;
    pub const AFTER_HYPHEN: u64 = 30;
}

/// For each byte, the next state from every state, packed into one word so that a step is a single shift.
static UNQUOTED_EMAIL: [u64; 256] = {
    use state::*;
    let mut rows = [REFUSED; 256];
    let mut byte = 0;
    while byte < 256 {
        let in_atom = ATOM << ATOM_START | ATOM << ATOM;
        rows[byte] = match CLASSES[byte] {
            ALPHANUMERIC => in_atom | LABEL << LABEL_START | LABEL << LABEL | LABEL << AFTER_HYPHEN,
            HYPHEN => in_atom | AFTER_HYPHEN << LABEL | AFTER_HYPHEN << AFTER_HYPHEN,
            class if class & self::ATOM != 0 => in_atom,
            _ if byte == b'.' as usize => ATOM_START << ATOM | LABEL_START << LABEL,
            _ if byte == b'@' as usize => LABEL_START << ATOM,
            _ => REFUSED,
        };
        byte += 1;
    }
    rows
};

#[inline]
pub fn is_email(text: &str) -> bool {
    // No part of an address this short can be too long.
    let is_short_and_unquoted = text.len() <= LONGEST_LABEL && {
        let step = |state: u64, byte: u8| UNQUOTED_EMAIL[usize::from(byte)].wrapping_shr(state as u32);
        text.bytes().fold(state::ATOM_START, step) & 63 == state::LABEL
    };
    is_short_and_unquoted || is_mailbox(text)
}

fn is_mailbox(text: &str) -> bool {
    let Some((local, domain)) = text.rsplit_once('@').filter(|_| text.len() <= LONGEST_EMAIL) else { return false };
    let is_atom = |atom: &str| !atom.is_empty() && atom.bytes().all(|byte| is_in(byte, ALPHANUMERIC | HYPHEN | ATOM));
    let is_local = between(local, '"', '"').map_or_else(|| local.split('.').all(is_atom), is_quoted_text);
    let is_domain = match between(domain, '[', ']') {
        Some(address) => strip_prefix_of_any_case(address, "IPv6:").map_or_else(|| is_ipv4(address), is_ipv6),
        None => is_hostname(domain),
    };
    local.len() <= LONGEST_LOCAL_PART && is_local && is_domain
}

fn is_quoted_text(text: &str) -> bool {
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        let meant = if byte == b'\\' { bytes.next() } else { Some(byte) };
        if byte == b'"' || !matches!(meant, Some(b' '..=b'~')) {
            return false;
        }
    }
    true
}

pub fn is_strict_email(text: &str) -> bool {
    let is_dotted = text.rsplit_once('@').is_some_and(|(_, domain)| domain.contains('.'));
    is_dotted && !text.starts_with('"') && !text.ends_with(']') && is_email(text)
}

pub fn is_uri(text: &str) -> bool {
    uri_host(text).is_some()
}

pub fn is_url(text: &str) -> bool {
    ["http://", "https://"].iter().any(|scheme| strip_prefix_of_any_case(text, scheme).is_some())
        && uri_host(text).is_some_and(|host| !host.is_empty())
}

/// The host of a URI, which may be empty. `None` if `text` is not a URI.
fn uri_host(text: &str) -> Option<&str> {
    let (scheme, rest) = text.split_once(':')?;
    let is_scheme = scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme.bytes().all(|byte| is_in(byte, ALPHANUMERIC | HYPHEN) || matches!(byte, b'+' | b'.'));
    let (authority, rest) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len())),
        None => ("", rest),
    };
    let is_rest = rest.splitn(2, '#').all(|part| is_encoded(part, b":@/?"));
    authority_host(authority).filter(|_| is_scheme && is_rest)
}

fn authority_host(authority: &str) -> Option<&str> {
    let (user, address) = authority.split_once('@').unwrap_or(("", authority));
    let (host, port) = address.rsplit_once(':').filter(|_| !address.ends_with(']')).unwrap_or((address, ""));
    let is_host = match between(host, '[', ']') {
        Some(literal) => is_ipv6(literal) || is_future_address(literal),
        None => is_encoded(host, b""),
    };
    (is_host && is_encoded(user, b":") && port.bytes().all(|byte| byte.is_ascii_digit())).then_some(host)
}

fn is_future_address(text: &str) -> bool {
    text.strip_prefix(['v', 'V']).and_then(|rest| rest.split_once('.')).is_some_and(|(version, address)| {
        let is_version = !version.is_empty() && version.bytes().all(|byte| byte.is_ascii_hexdigit());
        is_version && !address.is_empty() && !address.contains('%') && is_encoded(address, b":")
    })
}

/// Whether `text` has only percent escapes, the characters that any part of a URI may have, and `others`.
fn is_encoded(text: &str, others: &[u8]) -> bool {
    let bytes = text.as_bytes();
    bytes.iter().enumerate().all(|(at, byte)| match byte {
        b'%' => bytes.get(at + 1..at + 3).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit)),
        _ => is_in(*byte, ALPHANUMERIC | HYPHEN | URI) || others.contains(byte),
    })
}

fn between(text: &str, opener: char, closer: char) -> Option<&str> {
    text.strip_prefix(opener)?.strip_suffix(closer)
}

fn strip_prefix_of_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    text.split_at_checked(prefix.len()).filter(|(start, _)| start.eq_ignore_ascii_case(prefix)).map(|(_, rest)| rest)
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::String;

    #[test]
    fn the_table_agrees_with_the_grammar_on_every_short_address() {
        const ALPHABET: [char; 6] = ['a', '-', '.', '@', '+', ','];
        let mut accepted = 0;
        for length in 0..=7 {
            for code in 0..ALPHABET.len().pow(length) {
                let text: String = (0..length).map(|place| ALPHABET[code / 6_usize.pow(place) % 6]).collect();
                assert_eq!(is_email(&text), is_mailbox(&text), "{text}");
                accepted += usize::from(is_email(&text));
            }
        }
        assert!(accepted > 1000);
        for byte in 0..128_u8 {
            for text in ["?@a", "a?a@a", "a@?", "a@a?a"].map(|form| form.replace('?', &String::from(char::from(byte))))
            {
                assert_eq!(is_email(&text), is_mailbox(&text), "{text}");
            }
        }
    }
}
