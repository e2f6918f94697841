//! Collects the errors of one call.
//!
//! An error starts with an empty path. Each container that it lies in adds a segment on the way out, so a valid value
//! pays for no paths.

use super::{Error, Errors, IntoSegment, Param, Segment, kinds, status::Status};
use crate::{
    collect::Collect,
    schema::{limits::Caps, num::Num},
    shared_sort,
};

const KEY_BYTES_PER_ERROR: usize = 1024;

/// The errors so far, and the limits that end the search for more.
pub struct Collector {
    pub(crate) list: Vec<Error>,
    /// The length past which an error halts the call instead of being listed.
    room: usize,
    halted: bool,
    pub(crate) depth_left: usize,
    /// The error that ended the call. It outlasts any attempt.
    fatal: Option<Error>,
    pub(crate) caps: Caps,
}

/// The state to return to after an attempt.
pub struct Attempt {
    mark: usize,
    room: usize,
    depth_left: usize,
}

impl Collector {
    #[inline]
    pub(crate) fn new(caps: Caps) -> Self {
        Self { list: Vec::new(), room: caps.errors, halted: false, depth_left: caps.depth, fatal: None, caps }
    }

    /// The number of errors so far, by which to refer to the ones that come after.
    #[inline]
    pub fn mark(&self) -> usize {
        self.list.len()
    }

    #[inline]
    pub(crate) fn is_halted(&self) -> bool {
        self.halted
    }

    pub(crate) fn is_fatal(&self) -> bool {
        self.fatal.is_some()
    }

    #[inline]
    pub(crate) fn is_clear_since(&self, mark: usize) -> bool {
        self.list.len() == mark && !self.halted
    }

    /// Whether all rules since `mark` hold, but for async ones that have yet to run.
    #[inline]
    pub fn has_passed_since(&self, mark: usize) -> bool {
        !self.halted && self.list[mark..].iter().all(|error| error.pending_number().is_some())
    }

    /// Drops the errors since `mark` that checking the value again would find. It would not find two keys that a
    /// sanitiser has made one.
    pub(crate) fn drop_checks_since(&mut self, mark: usize) {
        self.list.extract_if(mark.., |error| !error.is(&kinds::DUPLICATE_FIELD)).for_each(drop);
    }

    /// Lists the error that an async rule may turn out to have. It takes up no room.
    pub(crate) fn add_pending(&mut self, number: usize) {
        self.room = self.room.saturating_add(1);
        self.list.push(Error::pending(number));
    }

    /// Takes back the error that says that the number at `position` lies beyond an end of its Rust type, if
    /// `is_tighter` holds for that end and for whether it is the upper one.
    #[cold]
    pub(crate) fn supersede_range(&mut self, position: usize, is_tighter: &dyn Fn(Num, bool) -> bool) -> bool {
        let Some(error) = self.list.iter_mut().rfind(|error| error.position() == Some(position)) else { return false };
        let Some((_, Param::Number(end))) = error.0.param else { return false };
        let is_upper = error.is(&kinds::MAX_NUMBER);
        let is_superseded = (is_upper || error.is(&kinds::MIN_NUMBER)) && is_tighter(end, is_upper);
        if is_superseded && error.is_final() {
            error.0.status = Status::Superseded;
            self.room = self.room.saturating_add(1);
        }
        is_superseded
    }

    /// Lists an error. It is built only if the list has room.
    #[cold]
    #[inline(never)]
    pub(crate) fn add(&mut self, error: impl FnOnce() -> Error) {
        if self.list.len() < self.room {
            self.list.push(error());
        } else {
            self.halted = true;
        }
    }

    #[cold]
    pub(crate) fn abort(&mut self, error: Error) {
        self.halted = true;
        self.fatal.get_or_insert(error);
    }

    /// Puts the errors since `mark` under a field's name or an index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn under(&mut self, mark: usize, segment: impl IntoSegment) {
        if self.list.len() != mark
            && let Some(segment) = segment.into_segment()
        {
            self.add_segment(mark, &segment);
        }
    }

    #[inline]
    pub(crate) fn under_segment(&mut self, mark: usize, segment: impl FnOnce() -> Segment) {
        if self.list.len() != mark {
            self.add_segment(mark, &segment());
        }
    }

    #[cold]
    fn add_segment(&mut self, mark: usize, segment: &Segment) {
        self.list[mark..].iter_mut().for_each(|error| error.put_under(segment.clone()));
    }

    /// Gives the errors since `mark` the code and message that the user wrote.
    #[inline]
    pub fn relabel(&mut self, mark: usize, code: Option<&'static str>, message: Option<&'static str>) {
        self.list[mark..].iter_mut().for_each(|error| error.relabel(code, message));
    }

    /// Goes one level down, or gives false if that is too deep. [`leave`](Self::leave) follows a `true`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn enter(&mut self) -> bool {
        if self.depth_left == 0 {
            self.abort(self.too_deep());
            return false;
        }
        self.depth_left -= 1;
        true
    }

    /// Comes one level up.
    #[inline]
    pub fn leave(&mut self) {
        self.depth_left += 1;
    }

    #[cold]
    pub(crate) fn too_deep(&self) -> Error {
        kinds::TOO_DEEP.with("max", self.caps.depth)
    }

    /// Starts work whose errors may be taken back, and which halts after `room` of them.
    pub(crate) fn begin_attempt(&mut self, room: usize) -> Attempt {
        let attempt = Attempt { mark: self.mark(), room: self.room, depth_left: self.depth_left };
        self.room = attempt.mark + room;
        attempt
    }

    /// Takes back the attempt's errors. `None` means that it had none.
    pub(crate) fn end_attempt(&mut self, attempt: Attempt) -> Option<Vec<Error>> {
        let errors = (!self.has_passed_since(attempt.mark))
            .then(|| self.list.drain(attempt.mark..).filter(Error::is_final).collect_vec());
        let room = attempt.room.saturating_add(self.list.len() - attempt.mark);
        (self.room, self.depth_left, self.halted) = (room, attempt.depth_left, self.is_fatal());
        errors
    }

    /// Lets the text before a syntax error be read once more. [`restore_halt`](Self::restore_halt) follows.
    pub(crate) fn look_before_syntax_error(&mut self) {
        self.halted &= self.fatal.as_ref().is_none_or(|error| !error.has_code_of(&kinds::SYNTAX));
    }

    pub(crate) fn restore_halt(&mut self) {
        self.halted |= self.is_fatal();
    }

    pub(crate) fn has_room(&self) -> bool {
        self.list.len() < self.room
    }

    #[inline]
    pub(crate) fn finish(self) -> Result<(), Errors> {
        if self.is_clear_since(0) { Ok(()) } else { Err(self.into_errors()) }
    }

    /// Puts the errors in the order of the input.
    pub(crate) fn sort_by_position(&mut self) {
        shared_sort::sort_by(&mut self.list, |a, b| a.position().cmp(&b.position()));
    }

    #[cold]
    pub(crate) fn into_errors(mut self) -> Errors {
        self.list.retain(|error| error.0.status != Status::Superseded);
        // Every error under a long key repeats that key when it is shown, which could turn a megabyte into a gigabyte.
        let (mut listed, mut key_bytes) = (0, 0_usize);
        while listed < self.list.len() && key_bytes <= self.caps.errors.saturating_mul(KEY_BYTES_PER_ERROR) {
            if self.list[listed].is_final() {
                key_bytes += self.list[listed]
                    .path()
                    .parts()
                    .map(|segment| segment.as_text().map_or(0, str::len))
                    .sum::<usize>();
            }
            listed += 1;
        }
        if self.halted || listed < self.list.len() {
            self.list.truncate(listed);
            let listed = self.list.iter().filter(|error| error.is_final()).count();
            self.list.push(self.fatal.unwrap_or_else(|| kinds::TOO_MANY_ERRORS.with("max", listed)));
        }
        Errors(self.list)
    }
}
