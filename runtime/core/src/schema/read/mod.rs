//! Reads typed values from an input, and goes on after an error.

mod access;
mod containers;
mod deserializer;
mod fields;
mod foreign;
mod forms;
#[cfg(feature = "files")]
mod layered;
mod locate;
mod object;
mod patch;
mod quoting;
mod scalars;
mod slot;
mod tagged;
mod untagged;

pub use fields::Fields;
pub use foreign::{DeError, Missing};
#[cfg(feature = "files")]
pub use layered::Mode;
pub use slot::Slot;
pub use tagged::{Content, Variants};
#[cfg(feature = "dynamic")]
pub use untagged::{LEVELS_OF_REASONS, REASONS_PER_VARIANT, no_variant};

use super::{
    error::{Collector, Error, Errors, Locator, Param, kinds},
    input::{Input, Node, Scalar, SyntaxError, Token},
    limits::Caps,
};
use crate::schema::error::Expected;
use containers::Share;
use core::mem::replace;

const POINTERS_PER_LEVEL: usize = 4;

/// An input, the errors found in it, and the modes that reach down into nested values.
pub struct Reader<'de> {
    pub(crate) input: Input<'de>,
    /// The errors so far.
    pub errors: Collector,
    pub(crate) coerces: bool,
    /// People write this source by hand. So any scalar may stand for text, `yes` for true, and a date-time may be loose.
    /// With `coerces` too, a variant may be in any case. Untagged enums try without all this first.
    pub(crate) is_lenient: bool,
    applies_rules: bool,
    /// False for input that was written from a clean value, since not every sanitiser can run twice.
    pub sanitises: bool,
    /// Set by every sanitiser that runs, which tells a map whether it may have made two keys one.
    pub has_sanitised: bool,
    /// A map's key is being read, where JSON spells even numbers as text.
    is_in_key: bool,
    /// The objects that several types are reading, innermost last.
    shares: Vec<Share>,
    /// The position and length of the last collection that had a bad item, whose length can still be checked.
    broken_collection: Option<(usize, usize)>,
    trials: untagged::Trials,
    /// How many pointers the value being read lies behind.
    pointers: usize,
    /// Where layers of several kinds have been merged, which of the values are text to be coerced.
    #[cfg(feature = "files")]
    layered: Option<layered::Layered<'de>>,
}

impl<'de> Reader<'de> {
    #[inline]
    pub(crate) fn new(input: Input<'de>, caps: Caps) -> Self {
        Self {
            input,
            errors: Collector::new(caps),
            coerces: false,
            is_lenient: false,
            applies_rules: true,
            sanitises: true,
            has_sanitised: false,
            is_in_key: false,
            shares: Vec::new(),
            broken_collection: None,
            trials: untagged::Trials::default(),
            pointers: 0,
            #[cfg(feature = "files")]
            layered: None,
        }
    }

    #[inline]
    pub(crate) fn finish<T>(&mut self, value: Option<T>) -> Result<T, Errors> {
        if !self.errors.is_halted() {
            let end = self.input.expect_end();
            self.ok(end);
        }
        match value {
            Some(value) if self.errors.is_clear_since(0) => Ok(value),
            _ => Err(self.take_errors()),
        }
    }

    #[cold]
    fn take_errors(&mut self) -> Errors {
        debug_assert!(!self.errors.is_clear_since(0), "a value that fails to parse records an error");
        self.errors.sort_by_position();
        let caps = self.errors.caps;
        let mut errors = replace(&mut self.errors, Collector::new(caps)).into_errors();
        if let Input::Json(scanner) = &self.input {
            let mut locator = Locator::new(scanner.text.as_bytes());
            errors.0.iter_mut().for_each(|error| error.locate(&mut locator));
        }
        errors
    }

    /// Where the next value starts.
    #[inline]
    pub fn position(&self) -> usize {
        self.input.position()
    }

    /// False inside a `#[rules(skip)]` field.
    #[inline]
    pub fn applies_rules(&self) -> bool {
        self.applies_rules
    }

    /// Reads with the rules on or off.
    pub fn with_rules<T>(&mut self, applies: bool, read: impl FnOnce(&mut Self) -> T) -> T {
        let before = replace(&mut self.applies_rules, applies);
        let value = read(self);
        self.applies_rules = before;
        value
    }

    /// Reads with coercion on.
    #[inline]
    pub fn coerced<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let before = replace(&mut self.coerces, true);
        #[cfg(feature = "files")]
        let read = |reader: &mut Self| reader.coercing_all_layers(read);
        let value = read(self);
        self.coerces = before;
        value
    }

    /// Reads what a pointer holds. A newtype that holds itself recurses without going down in the input.
    #[inline]
    pub(crate) fn behind_pointer<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        if self.pointers > self.errors.caps.depth.max(1).saturating_mul(POINTERS_PER_LEVEL) {
            return self.ok(Err(SyntaxError::TooDeep));
        }
        self.pointers += 1;
        let value = read(self);
        self.pointers -= 1;
        value
    }

    /// Consumes the next value if it is null.
    #[inline]
    pub fn take_null(&mut self) -> bool {
        self.input.peek() == Token::Null && self.skip().is_some()
    }

    /// Consumes the next value if it is a null that leaves a field to its default. A form's blank field is not that.
    #[inline]
    pub fn take_null_as_missing(&mut self) -> bool {
        self.input.peek() == Token::Null && !self.input.dialect().is_form && self.skip().is_some()
    }

    /// Consumes the next value if it is a `""` that coercion takes as missing.
    #[inline]
    pub fn take_blank(&mut self) -> bool {
        self.coerces && self.input.is_at_empty_text() && self.skip().is_some()
    }

    /// Reads a null.
    pub fn null(&mut self) -> Option<()> {
        if self.take_null() { Some(()) } else { self.mismatch(Expected::Null) }
    }

    /// Reads a unit. That is null, except in an object that others read too, of which it reads nothing.
    pub fn unit(&mut self) -> Option<()> {
        // MessagePack writes a unit struct as an empty list.
        let is_empty_list =
            || self.input.peek() == Token::List && matches!(self.input.node_at(self.position() + 1), Some(Node::Close));
        if self.share().is_some() || !self.input.is_human_readable() && is_empty_list() {
            self.skip()
        } else {
            self.null()
        }
    }

    /// Unwraps what the input gave. A syntax error ends the call.
    #[inline]
    pub(crate) fn ok<T>(&mut self, result: Result<T, SyntaxError>) -> Option<T> {
        result.map_err(|syntax_error| self.abort(syntax_error)).ok()
    }

    #[cold]
    fn abort(&mut self, syntax_error: SyntaxError) {
        let message = if let Input::Tape(tape) = &self.input { tape.message.as_deref() } else { None };
        let error = match message {
            _ if syntax_error == SyntaxError::TooDeep => self.errors.too_deep(),
            // serde_json and the YAML crates have a nesting limit of their own, and only these words tell.
            Some(message) if message.contains("recursion limit exceeded") => kinds::TOO_DEEP_FOR_FORMAT.error(),
            Some(message) => kinds::SYNTAX.with("reason", Param::text(message.replace(char::is_control, " "))),
            None => kinds::SYNTAX.with("reason", Param::text(syntax_error.reason())),
        };
        self.errors.abort(error.at_position(self.position()));
    }

    pub(crate) fn skip(&mut self) -> Option<()> {
        let skipped = self.input.skip(self.errors.depth_left);
        self.ok(skipped)
    }

    fn scalar(&mut self) -> Option<Scalar<'de>> {
        let scalar = self.input.scalar();
        self.ok(scalar)
    }

    /// Records an error of the value at `position`.
    #[cold]
    pub(crate) fn fail<T>(&mut self, position: usize, error: impl FnOnce() -> Error) -> Option<T> {
        self.errors.add(|| error().at_position(position));
        None
    }

    /// Skips the next value, which is not `expected`.
    #[inline]
    pub(crate) fn mismatch<T>(&mut self, expected: Expected) -> Option<T> {
        self.skip_mismatch(expected);
        None
    }

    #[cold]
    fn skip_mismatch(&mut self, expected: Expected) {
        let (position, tag) = (self.position(), self.input.tag().map(str::to_owned));
        let error = || tag.map_or_else(|| expected.error(), |tag| kinds::unread_tag(&tag));
        // If the list of errors is full, reading halts here, so the value need not be skipped.
        if !self.errors.has_room() || self.skip().is_some() {
            self.errors.add(|| error().at_position(position));
        }
    }

    #[cfg(not(feature = "files"))]
    #[inline]
    fn follow_layer(&mut self) {}

    /// Reads from an earlier position, then comes back.
    fn reread<T>(&mut self, position: usize, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.errors.look_before_syntax_error();
        if self.errors.is_halted() {
            return None;
        }
        let end = self.position();
        self.input.seek(position);
        self.follow_layer();
        let value = read(self);
        self.input.seek(end);
        self.errors.restore_halt();
        value
    }
}
