//! Rules that take no argument and judge a whole text.

use super::{dates, internet, seen::Seen, text::Text};
use crate::schema::{error::kinds, faults::Faults};

macro_rules! formats {
    ($($(#[$doc:meta])* $name:ident: $kind:ident, $holds:expr;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name<T: Text + ?Sized>(value: Seen<T>, faults: &mut Faults) {
            value.demand(faults, |value| $holds(value.text()), || kinds::$kind.error());
        }
    )*};
}

formats! {
    /// `ascii`: only ASCII characters.
    ascii: ASCII, str::is_ascii;
    /// `alphanumeric`: only letters and digits, of any script.
    alphanumeric: ALPHANUMERIC, is_alphanumeric;
    /// `email`: an RFC 5321 mailbox. `email(strict)` also wants a dotted domain, and no quotes or IP literal.
    email: EMAIL, internet::is_email;
    /// `email(strict)`: an RFC 5321 mailbox with a dotted domain, and no quotes or IP literal.
    strict_email: EMAIL, internet::is_strict_email;
    /// `uri`: an RFC 3986 URI, with a scheme.
    uri: URI, internet::is_uri;
    /// `url`: a `uri` that starts with `http://` or `https://` and has a host.
    url: URL, internet::is_url;
    /// `uuid`: 32 hexadecimal digits in groups of 8-4-4-4-12.
    uuid: UUID, is_uuid;
    /// `ip`: an IPv4 or IPv6 address.
    ip: IP, internet::is_ip;
    /// `ipv4`: four decimal numbers with dots, and no leading zeros.
    ipv4: IPV4, internet::is_ipv4;
    /// `ipv6`: an RFC 4291 address, with no zone or brackets.
    ipv6: IPV6, internet::is_ipv6;
    /// `hostname`: an RFC 1123 host name.
    hostname: HOSTNAME, internet::is_hostname;
    /// `date`: an RFC 3339 date, such as `2024-02-29`.
    date: DATE, dates::is_date;
    /// `time`: an RFC 3339 time with its offset, such as `08:30:00Z`.
    time: TIME, dates::is_time;
    /// `date_time`: an RFC 3339 date and time, such as `2024-02-29T08:30:00+01:00`.
    date_time: DATE_TIME, dates::is_date_time;
    /// `duration`: an RFC 3339 duration, such as `P1DT12H`.
    duration: DURATION, dates::is_duration;
    /// `phone`: E.164, which is `+` and 2 to 15 digits, the first not 0.
    phone: PHONE, is_phone;
    /// `credit_card`: 12 to 19 digits that pass the Luhn check, with no separators.
    credit_card: CREDIT_CARD, is_card_number;
}

fn is_alphanumeric(text: &str) -> bool {
    text.chars().all(char::is_alphanumeric)
}

fn is_uuid(text: &str) -> bool {
    let fits =
        |(at, byte): (usize, u8)| if matches!(at, 8 | 13 | 18 | 23) { byte == b'-' } else { byte.is_ascii_hexdigit() };
    text.len() == 36 && text.bytes().enumerate().all(fits)
}

fn is_phone(text: &str) -> bool {
    matches!(text.as_bytes(), [b'+', b'1'..=b'9', rest @ ..] if (1..15).contains(&rest.len()) && rest.iter().all(u8::is_ascii_digit))
}

fn is_card_number(text: &str) -> bool {
    const DOUBLED: [u32; 10] = [0, 2, 4, 6, 8, 1, 3, 5, 7, 9];
    let weighted = |(place, byte): (usize, u8)| {
        let digit = char::from(byte).to_digit(10)?;
        Some(if place % 2 == 1 { DOUBLED[digit as usize] } else { digit })
    };
    (12..=19).contains(&text.len())
        && text.bytes().rev().enumerate().map(weighted).sum::<Option<u32>>().is_some_and(|sum| sum % 10 == 0)
}
