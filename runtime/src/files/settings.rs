//! The options that do not depend on a context.

use super::format::Format;

#[derive(Clone, Copy, Debug)]
pub struct Settings {
    pub format: Option<Format>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
    pub has_unknown_encoding: bool,
    pub separator: Option<u8>,
    pub decimal_mark: Option<Mark>,
    pub max_record_bytes: usize,
}

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Point,
    Comma,
}
