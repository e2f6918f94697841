//! The options that do not depend on a context.

use super::format::Format;
use core::fmt;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub format: Option<Format>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub has_unknown_encoding: bool,
    pub max_record_bytes: usize,
    pub separator: Option<u8>,
    pub quote: Option<u8>,
    pub is_quote_stated: bool,
    pub escape: Option<u8>,
    pub comment: Option<u8>,
    pub allows_short_rows: bool,
    pub decimal_mark: Option<Mark>,
    pub date_order: Option<DateOrder>,
    pub percent: Option<Percent>,
    pub columns: TextList<4096>,
    pub missing: TextList<512>,
    pub sheet: TextList<256>,
}

impl Settings {
    pub const DEFAULT: Self = Self {
        format: None,
        encoding: None,
        has_unknown_encoding: false,
        max_record_bytes: 1 << 20,
        separator: None,
        quote: Some(b'"'),
        is_quote_stated: false,
        escape: None,
        comment: None,
        allows_short_rows: false,
        decimal_mark: None,
        date_order: None,
        percent: None,
        columns: TextList::EMPTY,
        missing: TextList::EMPTY,
        sheet: TextList::EMPTY,
    };
}

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Percent {
    AsFraction,
    AsNumber,
}

/// Strings in `N` bytes with no allocation, so that `Options` can be `Copy` without borrowing them.
#[derive(Clone, Copy)]
pub struct TextList<const N: usize> {
    bytes: [u8; N],
    length: usize,
    pub has_overflowed: bool,
}

impl<const N: usize> TextList<N> {
    const EMPTY: Self = Self { bytes: [0; N], length: 0, has_overflowed: false };
    /// Follows each string. UTF-8 never has this byte.
    const END: u8 = 0xFF;

    pub fn of(items: impl IntoIterator<Item: AsRef<str>>) -> Self {
        let mut list = Self::EMPTY;
        for item in items {
            let item = item.as_ref().as_bytes();
            let Some([text @ .., end]) = list.bytes.get_mut(list.length..=list.length + item.len()) else {
                return Self { has_overflowed: true, ..list };
            };
            text.copy_from_slice(item);
            *end = Self::END;
            list.length += item.len() + 1;
        }
        list
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0 && !self.has_overflowed
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        let items = self.bytes[..self.length].split_inclusive(|byte| *byte == Self::END);
        items.filter_map(|item| str::from_utf8(item.split_last()?.1).ok())
    }
}

impl<const N: usize> fmt::Debug for TextList<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
