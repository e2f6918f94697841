//! Splits `a.b`, `a[b]` and `a[]` into the segments that they take.

use alloc::borrow::Cow;
use core::ops::Range;

/// The way from the root to a value.
#[derive(Clone)]
pub struct KeyPath<'k> {
    pub names: Vec<Cow<'k, str>>,
    /// It ends with `[]`, so its value is an item of a list even when alone.
    pub appends: bool,
}

impl<'k> KeyPath<'k> {
    pub fn flat(name: Cow<'k, str>) -> Self {
        Self { names: vec![name], appends: false }
    }

    /// A key that is not well formed is one name.
    ///
    /// # Errors
    /// The key has `[]` before its end, so it does not say which item it means. This is the path of that list.
    pub fn parse(text: &Cow<'k, str>) -> Result<Self, Self> {
        let Some(mut ranges) = name_ranges(text) else { return Ok(Self::flat(text.clone())) };
        let appends = ranges.pop_if(|last| Range::is_empty(last)).is_some();
        let unnumbered = ranges.iter().position(Range::is_empty);
        ranges.truncate(unnumbered.unwrap_or(ranges.len()));
        let slice = |range: Range<usize>| match text {
            Cow::Borrowed(text) => Cow::Borrowed(&text[range]),
            Cow::Owned(text) => Cow::Owned(text[range].to_owned()),
        };
        let path = Self { names: ranges.into_iter().map(slice).collect(), appends: appends || unnumbered.is_some() };
        if unnumbered.is_some() { Err(path) } else { Ok(path) }
    }
}

pub fn may_nest(text: &str) -> bool {
    text.contains(['.', '['])
}

/// Only a name in brackets may be empty, or hold a dot.
fn name_ranges(text: &str) -> Option<Vec<Range<usize>>> {
    let bare_name = |start: usize| {
        let length = text[start..].find(['.', '[']).unwrap_or(text.len() - start);
        (length > 0).then_some(start..start + length)
    };
    let first = bare_name(0)?;
    let (mut at, mut ranges) = (first.end, vec![first]);
    while let Some(mark) = text.as_bytes().get(at) {
        let name = match mark {
            b'.' => bare_name(at + 1)?,
            b'[' => at + 1..at + text[at..].find(']')?,
            _ => return None,
        };
        at = name.end + usize::from(*mark == b'[');
        ranges.push(name);
    }
    Some(ranges)
}
