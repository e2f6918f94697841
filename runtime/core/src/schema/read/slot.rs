//! One field while its struct is being read.

use super::Reader;
use crate::schema::{
    error::{IntoSegment, kinds},
    rules::{Edit, Lack, Seen},
};

/// A field's value, if it has one yet, and where that came from.
pub struct Slot<T> {
    value: Option<T>,
    position: usize,
    state: State,
    /// It was read from a form's blank field.
    is_blank: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Absent,
    /// Read by its own parser, which ran the rules inside it, or else failed.
    Read,
    /// Read by other code.
    Unchecked,
    /// Not from the input at all.
    Defaulted,
    /// Left as it was by a patch, and not checked yet.
    Kept,
    /// Merged with a patch, and not checked yet.
    Merged,
    /// A collection of this many items, of which the value holds those that parsed.
    Broken(usize),
}

impl<T> Slot<T> {
    /// A field that the object at `position` has not given yet.
    #[inline]
    pub fn absent(position: usize) -> Self {
        Self { value: None, position, state: State::Absent, is_blank: false }
    }

    #[inline]
    pub(crate) fn of(position: usize, value: Option<T>) -> Self {
        Self { value, position, state: State::Read, is_blank: false }
    }

    /// A value that other code built from the input at `position`.
    pub fn unchecked(position: usize, value: Option<T>) -> Self {
        Self { value, position, state: State::Unchecked, is_blank: false }
    }

    /// A collection that the input gave `count` items for.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn collected(reader: &Reader, position: usize, items: T, count: usize, is_whole: bool) -> Self {
        match is_whole {
            _ if reader.errors.is_halted() => Self::of(position, None),
            true => Self::of(position, Some(items)),
            false => Self { value: Some(items), position, state: State::Broken(count), is_blank: false },
        }
    }

    /// Reads the value at the cursor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<'de>(reader: &mut Reader<'de>, read: impl FnOnce(&mut Reader<'de>) -> Option<T>) -> Self {
        let position = reader.position();
        let value = read(reader);
        let state = match reader.broken_collection {
            Some((start, count)) if value.is_none() && start == position => State::Broken(count),
            _ => State::Read,
        };
        Self { value, position, state, is_blank: false }
    }

    /// The inverse of [`read`](Self::read).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn finish(self, reader: &mut Reader) -> Option<T> {
        if let State::Broken(count) = self.state {
            reader.broken_collection = Some((self.position, count));
        }
        self.take()
    }

    /// The value, if all of it parsed.
    #[inline]
    pub fn take(self) -> Option<T> {
        if matches!(self.state, State::Broken(_)) { None } else { self.value }
    }

    /// The value, if all of it parsed.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        if matches!(self.state, State::Broken(_)) { None } else { self.value.as_ref() }
    }

    /// What the checks can see.
    #[inline]
    pub fn seen(&self) -> Seen<'_, T> {
        let lack = match self.state {
            State::Broken(count) => Lack::Items(count),
            _ if self.value.is_none() => Lack::Unparsed(self.position),
            _ => Lack::Nothing,
        };
        Seen::lacking(self.value.as_ref(), lack).blank_if(self.is_blank)
    }

    /// A default was not in the input, so it is sanitised also where that is clean.
    #[inline]
    pub fn needs_sanitising(&self, input_does: bool) -> bool {
        input_does || self.state == State::Defaulted
    }

    /// What the sanitisers can change.
    #[inline]
    pub fn edit(&mut self) -> Edit<'_, T> {
        Edit(if matches!(self.state, State::Broken(_)) { None } else { self.value.as_mut() })
    }

    #[inline]
    pub(super) fn blank_if(self, is_blank: bool) -> Self {
        Self { is_blank, ..self }
    }

    pub(super) fn moved_to(self, position: usize) -> Self {
        Self { position, ..self }
    }

    /// Converts the value.
    #[inline]
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Slot<U> {
        Slot { value: self.value.map(convert), position: self.position, state: self.state, is_blank: self.is_blank }
    }

    /// Returns `slot`. It lets the compiler infer its type from this one.
    #[inline]
    pub fn replaced_by(&self, slot: Self) -> Self {
        slot
    }

    /// Where the value came from, to [`attach`](Self::attach) errors after it has been taken.
    pub fn origin(&self) -> Slot<()> {
        Slot { value: None, position: self.position, state: self.state, is_blank: self.is_blank }
    }

    /// Whether the rules inside the value have yet to run.
    #[inline]
    pub fn is_unchecked(&self) -> bool {
        matches!(self.state, State::Unchecked | State::Defaulted)
    }

    /// Drops the errors since `mark`, because a `map` is about to replace the value that has them.
    pub fn discard_errors(self, reader: &mut Reader, mark: usize) -> Self {
        if self.get().is_some() && !self.is_unchecked() {
            reader.errors.list.truncate(mark);
        }
        self
    }

    /// Whether the input left the field out. After a halt that cannot be known, so it is false.
    #[inline]
    pub(crate) fn is_missing(&self, reader: &Reader) -> bool {
        self.state == State::Absent && !reader.errors.is_halted()
    }

    /// Gives a missing field its default.
    #[inline]
    pub fn or_default(&mut self, reader: &Reader, default: impl FnOnce() -> T) {
        if self.is_missing(reader) {
            (self.value, self.state) = (Some(default()), State::Defaulted);
        }
    }

    /// Gives a missing field the value that its type has for that, or else reports it.
    #[inline]
    pub fn or_require(&mut self, reader: &mut Reader, segment: impl IntoSegment, value: impl FnOnce() -> Option<T>) {
        if self.is_missing(reader) {
            let mark = reader.errors.mark();
            self.value = value().or_else(|| reader.fail(self.position, || kinds::REQUIRED.error()));
            self.state = State::Read;
            reader.errors.under(mark, segment);
        }
    }

    /// Gives the errors since `mark` this field's position and path segment.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn attach(&self, reader: &mut Reader, mark: usize, segment: impl IntoSegment) {
        if reader.errors.mark() != mark {
            reader.locate(mark, self.position, !matches!(self.state, State::Defaulted | State::Kept));
            reader.errors.under(mark, segment);
        }
    }
}

/// A field that is being patched.
impl<T> Slot<T> {
    /// The value from before the patch.
    pub fn kept(position: usize, old: T) -> Self {
        Self { state: State::Kept, ..Self::of(position, Some(old)) }
    }

    /// Gives a field that the patch has not named its `old` value.
    pub fn or_keep(&mut self, old: Option<T>) {
        if let Some(old) = old {
            *self = Self::kept(self.position, old);
        }
    }

    /// Whether the patch has left the value alone.
    pub fn is_kept(&self) -> bool {
        self.state == State::Kept
    }

    /// Drops the errors since `mark`, which are those of the patched parts alone, so that all of it is checked again.
    pub fn merged(mut self, reader: &mut Reader, mark: usize) -> Self {
        if self.get().is_some() {
            reader.errors.drop_checks_since(mark);
            self.state = State::Merged;
        }
        self
    }

    /// The value, if it has parts from before the patch, whose rules have yet to run.
    pub fn with_old_parts(&self) -> Option<&T> {
        self.get().filter(|_| matches!(self.state, State::Kept | State::Merged))
    }
}
