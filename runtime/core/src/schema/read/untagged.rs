//! Values that are found by trial: untagged enums, and options under `flatten`.

use super::{Reader, containers::Claim};
#[cfg(feature = "files")]
use crate::schema::input::Input;
use crate::{
    collect::Collect,
    schema::{
        error::{Error, Param, kinds},
        input::{SyntaxError, Token},
    },
};

pub const REASONS_PER_VARIANT: usize = 8;
/// Untagged enums deeper inside a reason only name their variants.
pub const LEVELS_OF_REASONS: usize = 2;
/// A small input gets the work budget of one this large.
const SMALLEST_BUDGET: usize = 8 << 10;
/// Trials can nest without going down in the input, if an enum holds itself directly.
const TRIALS_PER_LEVEL: usize = 4;

#[derive(Default)]
pub struct Trials {
    pub(super) nested: usize,
    explaining: usize,
    /// The effort that went into nested trials that failed.
    wasted: usize,
}

type Try<'a, 'de> = &'a mut dyn FnMut(&mut Reader<'de>, usize) -> Option<()>;

impl<'de> Reader<'de> {
    /// Reads the first variant that has no error at all. `build` gets an index into `names`.
    #[inline]
    pub fn untagged<T>(&mut self, names: &[&str], mut build: impl FnMut(&mut Self, usize) -> Option<T>) -> Option<T> {
        let mut value = None;
        self.first_match(names, &mut |reader, index| {
            value = Some(build(reader, index)?);
            Some(())
        })?;
        value
    }

    fn first_match(&mut self, names: &[&str], build: Try<'_, 'de>) -> Option<()> {
        // Each variant stops at its first error, and no error is built unless all of them fail.
        let is_lenient = self.is_lenient;
        // In YAML, a struct whose text looks like a number would else lose to a later one that ignores that field.
        let tries_strictly = !is_lenient || self.coerces || self.input.peek() != Token::Object;
        for pass in tries_strictly.then_some(false).into_iter().chain(is_lenient.then_some(true)) {
            for index in 0..names.len() {
                self.is_lenient = pass;
                let tried = self.trial(0, true, &mut |reader| build(reader, index));
                self.is_lenient = is_lenient;
                if tried?.is_ok() {
                    return Some(());
                }
            }
        }
        let position = self.position();
        let mut reasons = Vec::new();
        if self.errors.has_room() && self.trials.explaining < LEVELS_OF_REASONS {
            self.trials.explaining += 1;
            reasons.extend(
                (0..names.len())
                    .map_while(|index| self.trial(REASONS_PER_VARIANT, false, &mut |r| build(r, index))?.err()),
            );
            self.trials.explaining -= 1;
        }
        if self.errors.has_room() && !self.errors.is_fatal() {
            self.skip();
        }
        if self.errors.is_fatal() { None } else { self.fail(position, || no_variant(names, &reasons)) }
    }

    /// Tries `read`, stopping after `room` errors, and returns those. The cursor goes back unless it succeeds and `keeps`
    /// is set. `None` after a fatal error.
    fn trial(
        &mut self,
        room: usize,
        keeps: bool,
        read: &mut dyn FnMut(&mut Self) -> Option<()>,
    ) -> Option<Result<(), Vec<Error>>> {
        if self.trials.nested > self.errors.caps.depth.saturating_mul(TRIALS_PER_LEVEL) {
            return self.ok(Err(SyntaxError::TooDeep));
        }
        let (position, effort, shares) = (self.position(), self.input.effort(), self.shares.len());
        self.input.expect_rereading();
        if self.share().is_some() {
            self.begin_share();
        }
        let (mark, attempt) = (self.errors.mark(), self.errors.begin_attempt(room));
        self.trials.nested += 1;
        let is_built = read(self).is_some();
        self.trials.nested -= 1;
        let errors = self.errors.end_attempt(attempt).or_else(|| (!is_built).then(Vec::new));
        if errors.is_none() && keeps {
            if self.shares.len() > shares {
                self.end_share();
            }
        } else {
            self.shares.truncate(shares);
            self.errors.list.truncate(mark);
            self.waste(self.input.effort().saturating_sub(effort), position);
            self.input.seek(position);
        }
        (!self.errors.is_fatal()).then_some(errors.map_or(Ok(()), Err))
    }

    /// Only trials inside trials can multiply, so only those are charged.
    fn waste(&mut self, effort: usize, position: usize) {
        if self.trials.nested > 0 {
            self.trials.wasted = self.trials.wasted.saturating_add(effort + 1);
            if self.trials.wasted > self.input.size().max(SMALLEST_BUDGET).saturating_mul(self.errors.caps.work) {
                self.errors.abort(kinds::TOO_MUCH_WORK.error().at_position(position));
            }
        }
    }

    /// Whether the cursor is at a group of a table's columns whose cells are all blank.
    #[inline]
    pub(crate) fn is_at_blank_group(&self) -> bool {
        #[cfg(feature = "files")]
        if let Input::Row(row) = &self.input {
            return row.is_at_blank_group();
        }
        false
    }

    /// A number that grows whenever a table's cell that is not blank is read.
    fn cells_read(&self) -> Option<usize> {
        #[cfg(feature = "files")]
        if let Input::Row(row) = &self.input {
            return Some(row.bytes_read);
        }
        None
    }

    /// Reads an `Option` that is `None` if its value has any error.
    pub(crate) fn if_it_is_valid<T>(&mut self, mut read: impl FnMut(&mut Self) -> Option<T>) -> Option<Option<T>> {
        let (is_flattened, mut value) = (self.is_flattened(), None);
        let mut attempt = |reader: &mut Self| {
            if is_flattened && let Some(share) = reader.shares.last_mut() {
                share.is_flattened = true;
            }
            read(reader).map(|read| value = Some(read))
        };
        match self.trial(0, true, &mut attempt)? {
            Ok(()) => Some(value),
            Err(_) => self.skip().map(|()| None),
        }
    }

    /// Reads an `Option` under `flatten`. As in serde it is `None` unless it parses; if it parses, its rules count.
    pub(crate) fn if_it_parses<T>(&mut self, mut read: impl FnMut(&mut Self) -> Option<T>) -> Option<Option<T>> {
        let is_flattened = self.is_flattened();
        let mut claims = Vec::new();
        let mut dry_run = |reader: &mut Self| {
            if let Some(share) = reader.shares.last_mut() {
                share.is_flattened = is_flattened;
            }
            let parsed = reader.with_rules(false, &mut read).map(drop);
            claims = reader.shares.last().map(|share| share.claims.clone()).unwrap_or_default();
            parsed
        };
        let before = self.cells_read();
        match self.trial(0, false, &mut dry_run)? {
            Ok(()) if before.is_some() && before == self.cells_read() => self.if_it_is_valid(read),
            Ok(()) => read(self).map(Some),
            Err(_) => {
                // serde does not put back the entries that the failed attempt took.
                if let Some(share) = self.shares.last_mut() {
                    let taken = claims.iter().enumerate().filter(|(_, claim)| **claim == Claim::Taken);
                    taken.for_each(|(entry, _)| share.claim(entry, Claim::Taken));
                }
                self.skip().map(|()| None)
            }
        }
    }
}

pub fn no_variant(names: &[&str], reasons: &[Vec<Error>]) -> Error {
    let error = |kind: &'static kinds::Kind| kind.with("variants", Param::json(names));
    if reasons.is_empty() {
        return error(&kinds::NO_VARIANT);
    }
    let reasons = names.iter().zip(reasons).map(|(name, errors)| ((*name).into(), errors.clone()));
    error(&kinds::NO_VARIANT_BECAUSE).with_reasons(reasons.collect_vec())
}
