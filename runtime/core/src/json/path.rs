//! Reads a path.

use alloc::{borrow::Cow, string::String, vec::Vec};
use core::fmt;

/// `put` makes no more new levels than serde_json would parse, since dropping a `Value` recurses.
pub const MOST_NEW_LEVELS: usize = 128;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step<'a> {
    Key(Cow<'a, str>),
    Index(usize),
}

/// A path that is misspelled, or that leads where nothing can be put. It displays the path, the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PathError {
    path: String,
    /// In bytes.
    at: usize,
    cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Expected(&'static str),
    Mismatch { wanted: &'static str, found: &'static str },
    Gap { length: usize },
    TooDeep,
}

/// Checks how `path` is spelled. [`get`](super::get) finds nothing at a misspelled one, and this says why.
///
/// ```
/// let error = pipewright::json::check_path("users[0.name").unwrap_err();
/// assert_eq!(error.to_string(), r#"path "users[0.name", column 8: expected `]`"#);
/// ```
///
/// # Errors
/// At the first character that cannot be part of a path.
pub fn check_path(path: &str) -> Result<(), PathError> {
    parse(path).map(drop)
}

pub fn parse(path: &str) -> Result<Vec<Step<'_>>, PathError> {
    let mut steps = Steps::new(path);
    let all = steps.by_ref().collect::<Result<_, _>>();
    all.map_err(|expected| steps.error(Cause::Expected(expected)))
}

/// Each step, or what was expected in its place. Must not be read on after that.
pub struct Steps<'a> {
    path: &'a str,
    rest: &'a str,
}

impl<'a> Steps<'a> {
    pub fn new(path: &'a str) -> Self {
        Self { path, rest: path }
    }

    /// An error at the place reached.
    pub fn error(&self, cause: Cause) -> PathError {
        PathError { path: self.path.into(), at: self.path.len() - self.rest.len(), cause }
    }

    fn step(&mut self) -> Result<Step<'a>, &'static str> {
        if self.skip('[') {
            let step = if self.rest.starts_with('"') { self.quoted_key()? } else { self.index()? };
            return if self.skip(']') { Ok(step) } else { Err("`]`") };
        }
        if self.rest.len() < self.path.len() && !self.skip('.') {
            return Err("`.` or `[`; a key that holds `]`, `\"` or `\\` is written as `[\"key\"]`");
        }
        let key = self.before(|c| matches!(c, '.' | '[' | ']' | '"' | '\\'));
        if key.is_empty() {
            return Err("a key");
        }
        self.rest = &self.rest[key.len()..];
        Ok(Step::Key(key.into()))
    }

    fn index(&mut self) -> Result<Step<'a>, &'static str> {
        let digits = self.before(|c| !c.is_ascii_digit());
        let expected = if digits.is_empty() { "an index, or a key in double quotes" } else { "a smaller index" };
        let index = digits.parse().map_err(|_| expected)?;
        self.rest = &self.rest[digits.len()..];
        Ok(Step::Index(index))
    }

    fn quoted_key(&mut self) -> Result<Step<'a>, &'static str> {
        let mut strings = serde_json::Deserializer::from_str(self.rest).into_iter::<String>();
        let key = strings.next().and_then(Result::ok).ok_or("a complete JSON string")?;
        self.rest = &self.rest[strings.byte_offset()..];
        Ok(Step::Key(key.into()))
    }

    fn before(&self, is_end: impl Fn(char) -> bool) -> &'a str {
        self.rest.split(is_end).next().unwrap_or_default()
    }

    fn skip(&mut self, mark: char) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest).is_some()
    }
}

impl<'a> Iterator for Steps<'a> {
    type Item = Result<Step<'a>, &'static str>;

    fn next(&mut self) -> Option<Self::Item> {
        (!self.rest.is_empty()).then(|| self.step())
    }
}

impl fmt::Display for PathError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "path {:?}, column {}: ", self.path, self.path[..self.at].chars().count() + 1)?;
        match self.cause {
            Cause::Expected(expected) => write!(f, "expected {expected}"),
            Cause::Mismatch { wanted, found } => write!(f, "this step needs {wanted}, but the value is {found}"),
            Cause::Gap { length } => write!(f, "the array has length {length}, so this index would leave a gap"),
            Cause::TooDeep => write!(f, "this would nest more than {MOST_NEW_LEVELS} new levels"),
        }
    }
}

impl core::error::Error for PathError {}
