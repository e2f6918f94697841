//! Numbers as spreadsheets write them: `1,5`, `1.234,5`, `1 234.5`.

use crate::files::settings::Mark;
use crate::schema::{
    error::{Error, Param, kinds},
    input::Notation,
};
use alloc::borrow::Cow;
use core::cell::Cell;

/// Marks that separate thousands and are never decimal marks.
const GROUP_MARKS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

impl Mark {
    fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }

    /// `text` as Rust writes it, if it is a number with this decimal mark.
    fn read(self, text: &str) -> Option<String> {
        let (decimal, thousands) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
        let sign = if text.starts_with(['-', '−']) { "-" } else { "" };
        let (digits, exponent) = unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
        let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
        let whole = match whole.chars().find(|c| !c.is_ascii_digit()) {
            None => whole.to_owned(),
            Some(mark) if mark == thousands || GROUP_MARKS.contains(&mark) => {
                let mut groups = whole.split(mark);
                let is_grouped = groups.next().is_some_and(is_first_group)
                    && groups.all(|group| group.len() == 3 && is_digits(group));
                (is_grouped && exponent.is_empty()).then(|| whole.replace(mark, ""))?
            }
            Some(_) => return None,
        };
        let point = if fraction.is_empty() { "" } else { "." };
        let normalised = format!("{sign}{whole}{point}{fraction}{exponent}");
        (is_digits(fraction) && normalised.parse::<f64>().is_ok()).then_some(normalised)
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_first_group(digits: &str) -> bool {
    (1..=3).contains(&digits.len()) && !digits.starts_with('0')
}

/// How one file writes its numbers, as far as the caller has said or the file has shown.
pub struct Numbers {
    stated: Option<Mark>,
    /// The separator is `;`, which is usual where the comma is the decimal mark.
    suspects_comma: bool,
    has_shown_point: Cell<bool>,
    has_shown_comma: Cell<bool>,
}

impl Numbers {
    pub fn new(stated: Option<Mark>, suspects_comma: bool) -> Self {
        Self { stated, suspects_comma, has_shown_point: Cell::new(false), has_shown_comma: Cell::new(false) }
    }

    /// Whether the point of `1.234` is a decimal point. In `1.000` for an integer, that takes evidence.
    fn trusts_point(&self, is_whole: bool) -> bool {
        !self.has_shown_comma.get() && (self.has_shown_point.get() || !self.suspects_comma && !is_whole)
    }

    #[inline(never)]
    fn read_any(&self, text: &str, is_whole: bool) -> Option<String> {
        if let Some(mark) = self.stated {
            return mark.read(text);
        }
        match (Mark::Point.read(text), Mark::Comma.read(text)) {
            (Some(point), Some(comma)) => {
                (point == comma || !text.contains(',') && self.trusts_point(is_whole)).then_some(point)
            }
            (Some(point), None) => Some(point).inspect(|_| self.has_shown_point.set(true)),
            (None, comma) => comma.inspect(|_| self.has_shown_comma.set(true)),
        }
    }

    /// Why `text` was refused as a number, if its marks are the cause.
    pub fn error_for(&self, text: &str, is_whole: bool) -> Option<Error> {
        let text = text.trim();
        if self.read_any(text, is_whole).is_some() || Mark::Point.read(text).or(Mark::Comma.read(text)).is_none() {
            return None;
        }
        let written = if text.contains(',') { Mark::Comma } else { Mark::Point };
        let kind = if self.stated.is_some() { &kinds::OTHER_DECIMAL_MARK } else { &kinds::AMBIGUOUS_NUMBER };
        Some(kind.with("mark", Param::text(self.stated.unwrap_or(written).name())))
    }
}

impl Notation for Numbers {
    /// A number that is already in Rust's notation is borrowed.
    fn normalise<'a>(&self, text: &'a str, is_whole: bool) -> Option<Cow<'a, str>> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        let (whole, rest) = digits.split_at(digits.bytes().take_while(u8::is_ascii_digit).count());
        if rest.is_empty() {
            return Some(text.into());
        }
        if let Some(fraction) = rest.strip_prefix('.').filter(|fraction| !fraction.is_empty() && is_digits(fraction)) {
            if fraction.len() != 3 || !is_first_group(whole) {
                self.has_shown_point.set(true);
                return (self.stated != Some(Mark::Comma)).then_some(text.into());
            }
            if self.stated.map_or(self.trusts_point(is_whole), |mark| mark == Mark::Point) {
                return Some(text.into());
            }
        }
        self.read_any(text.trim(), is_whole).map(Cow::Owned)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rust_numbers_read_as_they_do_the_long_way() {
        let value = |text: Option<&str>| text.and_then(|text| text.parse::<f64>().ok());
        for code in 0..6_usize.pow(6) {
            let text: String = (0..6).map(|at| ["", "0", "1", ".", ",", "-"][code / 6_usize.pow(at) % 6]).collect();
            for stated in [None, Some(Mark::Point), Some(Mark::Comma)] {
                let (suspects_comma, is_whole) = (code % 2 == 0, code % 5 == 0);
                let (fast, slow) = (Numbers::new(stated, suspects_comma), Numbers::new(stated, suspects_comma));
                let read = value(fast.normalise(&text, is_whole).as_deref());
                assert_eq!(read, value(slow.read_any(&text, is_whole).as_deref()), "{text}");
                assert!(stated.is_some() || fast.has_shown_point == slow.has_shown_point, "{text}");
            }
        }
    }
}
