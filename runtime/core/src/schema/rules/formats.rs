//! Rules that take no argument and check a whole text.

use super::{dates, internet, seen::Seen, text::Text};
use crate::schema::error::{Collector, kinds};

/// Calls `$apply` with a row for each format: its names, its error and its test, then how JSON Schema says it, which
/// is by any one of some standard formats, and by a pattern.
macro_rules! with_formats {
    ($apply:ident) => {
        $apply! {
            /// `ascii`: only ASCII characters.
            ascii Ascii: ASCII, str::is_ascii, [], Some(r"^[\x00-\x7F]*$");
            /// `alphanumeric`: only letters and digits, of any script.
            alphanumeric Alphanumeric: ALPHANUMERIC, is_alphanumeric, [], Some(r"^[\p{Alphabetic}\p{N}]*$");
            /// `email`: an RFC 5321 mailbox. `email(strict)` also wants a dotted domain, and no quotes or IP literal.
            email Email: EMAIL, internet::is_email, ["email"], None;
            /// `email(strict)`: an RFC 5321 mailbox with a dotted domain, and no quotes or IP literal.
            strict_email StrictEmail: EMAIL, internet::is_strict_email, ["email"], Some(r#"^[^"@]+@[^\[@]*\.[^@]*$"#);
            /// `uri`: an RFC 3986 URI, with a scheme.
            uri Uri: URI, internet::is_uri, ["uri"], None;
            /// `url`: a `uri` that starts with `http://` or `https://` and has a host.
            url Url: URL, internet::is_url, ["uri"],
                Some(r"^[Hh][Tt][Tt][Pp][Ss]?://(?:[^/?#@]*@)?[^/?#@:][^/?#@]*(?:[/?#]|$)");
            /// `uuid`: 32 hexadecimal digits in groups of 8-4-4-4-12.
            uuid Uuid: UUID, is_uuid, ["uuid"], None;
            /// `ip`: an IPv4 or IPv6 address.
            ip Ip: IP, internet::is_ip, ["ipv4", "ipv6"], None;
            /// `ipv4`: four decimal numbers with dots, and no leading zeros.
            ipv4 Ipv4: IPV4, internet::is_ipv4, ["ipv4"], None;
            /// `ipv6`: an RFC 4291 address, with no zone or brackets.
            ipv6 Ipv6: IPV6, internet::is_ipv6, ["ipv6"], None;
            /// `hostname`: an RFC 1123 host name.
            hostname Hostname: HOSTNAME, internet::is_hostname, ["hostname"], None;
            /// `date`: an RFC 3339 date, such as `2024-02-29`.
            date Date: DATE, dates::is_date, ["date"], None;
            /// `time`: an RFC 3339 time with its offset, such as `08:30:00Z`.
            time Time: TIME, dates::is_time, ["time"], None;
            /// `date_time`: an RFC 3339 date and time, such as `2024-02-29T08:30:00+01:00`.
            date_time DateTime: DATE_TIME, dates::is_date_time, ["date-time"], None;
            /// `duration`: an RFC 3339 duration, such as `P1DT12H`.
            duration Duration: DURATION, dates::is_duration, ["duration"], None;
            /// `phone`: E.164, which is `+` and 2 to 15 digits, the first not 0.
            phone Phone: PHONE, is_phone, [], Some(r"^\+[1-9][0-9]{1,14}$");
            /// `credit_card`: 12 to 19 digits that pass the Luhn check, with no separators.
            credit_card CreditCard: CREDIT_CARD, is_card_number, [], None;
        }
    };
}
#[cfg(feature = "dynamic")]
pub(crate) use with_formats;

macro_rules! formats {
    ($($(#[$doc:meta])* $name:ident $variant:ident: $kind:ident, $holds:expr, $standard:expr, $pattern:expr;)*) => {
        /// A rule that takes no argument and checks a whole text.
        #[derive(Clone, Copy, PartialEq)]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            #[cfg(feature = "dynamic")]
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            #[cfg(feature = "dynamic")]
            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($name),)* }
            }

            pub(crate) fn rule(self) -> fn(Seen<str>, &mut Collector) {
                match self { $(Self::$variant => $name,)* }
            }

            /// A text that passes has one of these formats of JSON Schema, if there are any, and matches the pattern.
            pub(crate) fn in_json_schema(self) -> (&'static [&'static str], Option<&'static str>) {
                match self { $(Self::$variant => (&$standard, $pattern),)* }
            }
        }

        $(
            $(#[$doc])*
            #[inline]
            pub fn $name<T: Text + ?Sized>(value: Seen<T>, errors: &mut Collector) {
                value.demand(errors, |value| $holds(&value.text()), || kinds::$kind.error());
            }
        )*
    };
}
with_formats!(formats);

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
