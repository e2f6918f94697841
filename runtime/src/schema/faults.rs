//! Collects the faults of one call.
//!
//! A fault starts with an empty path. Each container that it lies in adds a step on the way out, so a valid value
//! pays for no paths.

use super::{
    error::{Error, Errors, Step, kinds},
    limits::Caps,
    owned::*,
};

const KEY_BYTES_PER_ERROR: usize = 1024;

/// The faults so far, and the limits that end the search for more.
pub struct Faults {
    pub(super) list: Vec<Error>,
    /// The length past which a fault halts the call instead of being listed.
    room: usize,
    halted: bool,
    pub(super) depth_left: usize,
    /// What ended the call for good. No attempt takes it back.
    fatal: Option<Error>,
    pub(super) caps: Caps,
}

/// The state to return to after an attempt.
pub struct Attempt {
    mark: usize,
    room: usize,
    depth_left: usize,
}

/// Where a value stands in its parent: a name, an index, or `()` for the parent's own place.
pub trait Place: Copy {
    /// The step that this adds to a path.
    fn step(self) -> Option<Step>;
}

impl Place for &'static str {
    #[inline]
    fn step(self) -> Option<Step> {
        Some(Step::Name(self))
    }
}

impl Place for usize {
    #[inline]
    fn step(self) -> Option<Step> {
        Some(Step::Index(self))
    }
}

impl Place for () {
    #[inline]
    fn step(self) -> Option<Step> {
        None
    }
}

impl Faults {
    #[inline]
    pub(super) fn new(caps: Caps) -> Self {
        Self { list: Vec::new(), room: caps.errors, halted: false, depth_left: caps.depth, fatal: None, caps }
    }

    /// Names the present moment, to speak later of the faults since.
    #[inline]
    pub fn mark(&self) -> usize {
        self.list.len()
    }

    #[inline]
    pub(super) fn is_halted(&self) -> bool {
        self.halted
    }

    pub(super) fn is_fatal(&self) -> bool {
        self.fatal.is_some()
    }

    #[inline]
    pub(super) fn is_clear_since(&self, mark: usize) -> bool {
        self.list.len() == mark && !self.halted
    }

    /// Lists a fault. It is not built when nobody will read it.
    #[cold]
    #[inline(never)]
    pub(super) fn add(&mut self, error: impl FnOnce() -> Error) {
        if self.list.len() < self.room {
            self.list.push(error());
        } else {
            self.halted = true;
        }
    }

    #[cold]
    pub(super) fn abort(&mut self, error: Error) {
        self.halted = true;
        self.fatal.get_or_insert(error);
    }

    /// Puts the faults since `mark` under a field's name or an index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn under(&mut self, mark: usize, place: impl Place) {
        if self.list.len() != mark
            && let Some(step) = place.step()
        {
            self.add_step(mark, &step);
        }
    }

    #[inline]
    pub(super) fn under_step(&mut self, mark: usize, step: impl FnOnce() -> Step) {
        if self.list.len() != mark {
            self.add_step(mark, &step());
        }
    }

    #[cold]
    fn add_step(&mut self, mark: usize, step: &Step) {
        self.list[mark..].iter_mut().for_each(|error| error.put_under(step.clone()));
    }

    /// Gives the faults since `mark` the code and message that the user wrote.
    #[inline]
    pub fn relabel(&mut self, mark: usize, code: Option<&'static str>, message: Option<&'static str>) {
        self.list[mark..].iter_mut().for_each(|error| error.relabel(code, message));
    }

    /// Goes one level down, or says that there is no use in it. [`leave`](Self::leave) follows a `true`.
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
    pub(super) fn too_deep(&self) -> Error {
        kinds::TOO_DEEP.with("max", self.caps.depth)
    }

    /// Starts work whose faults may be taken back, and which halts after `room` of them.
    pub(super) fn begin_attempt(&mut self, room: usize) -> Attempt {
        let attempt = Attempt { mark: self.mark(), room: self.room, depth_left: self.depth_left };
        self.room = attempt.mark + room;
        attempt
    }

    /// Takes back the attempt's faults. `None` means that it had none.
    pub(super) fn end_attempt(&mut self, attempt: Attempt) -> Option<Vec<Error>> {
        let faults = (!self.is_clear_since(attempt.mark)).then(|| self.list.split_off(attempt.mark));
        (self.room, self.depth_left, self.halted) = (attempt.room, attempt.depth_left, self.is_fatal());
        faults
    }

    /// Lets the text before a syntax error be read once more. [`restore_halt`](Self::restore_halt) follows.
    pub(super) fn look_before_syntax_error(&mut self) {
        self.halted &= self.fatal.as_ref().is_none_or(|error| error.code() != kinds::SYNTAX.code());
    }

    pub(super) fn restore_halt(&mut self) {
        self.halted |= self.is_fatal();
    }

    pub(super) fn has_room(&self) -> bool {
        self.list.len() < self.room
    }

    #[inline]
    pub(super) fn finish(self) -> Result<(), Errors> {
        if self.is_clear_since(0) { Ok(()) } else { Err(self.into_errors()) }
    }

    #[cold]
    pub(super) fn into_errors(mut self) -> Errors {
        // Every fault under a long key repeats that key when it is shown, which could turn a megabyte into a gigabyte.
        let (mut listed, mut key_bytes) = (0, 0_usize);
        while listed < self.list.len() && key_bytes <= self.caps.errors.saturating_mul(KEY_BYTES_PER_ERROR) {
            key_bytes += self.list[listed].path().steps().map(|step| step.as_text().map_or(0, str::len)).sum::<usize>();
            listed += 1;
        }
        if self.halted || listed < self.list.len() {
            self.list.truncate(listed);
            self.list.push(self.fatal.unwrap_or_else(|| kinds::TOO_MANY_ERRORS.with("max", listed)));
        }
        Errors(self.list)
    }
}
