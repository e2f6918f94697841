//! Coerces some values of a tape and not others: those of the environment, among those of files.

use super::Reader;
use core::mem::replace;

/// How a layer's values are read.
#[derive(Clone, Copy, Default)]
pub struct Mode {
    pub coerces: bool,
    pub is_lenient: bool,
}

/// What a reader needs to know of a tape that was merged from layers.
pub struct Layered<'de> {
    /// For each node.
    modes: &'de [Mode],
    /// The value lies in a field that says `coerce`.
    coerces_all: bool,
}

impl<'de> Reader<'de> {
    /// Reads each node of the tape in its own mode.
    pub(crate) fn follow_layers(&mut self, modes: &'de [Mode]) {
        self.layered = Some(Layered { modes, coerces_all: false });
        self.follow_layer();
    }

    /// Takes on the mode of the value that the cursor has come to.
    #[inline]
    pub(super) fn follow_layer(&mut self) {
        if let Some(Layered { modes, coerces_all }) = self.layered {
            let mode = modes.get(self.position()).copied().unwrap_or_default();
            self.coerces = coerces_all || mode.coerces;
            // An untagged enum sets this itself, for each of its passes.
            if self.trials.nested == 0 {
                self.is_lenient = mode.is_lenient;
            }
        }
    }

    #[inline]
    pub(super) fn coercing_all_layers<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.layered.as_mut().map(|layered| replace(&mut layered.coerces_all, true));
        let value = read(self);
        if let Some((layered, before)) = self.layered.as_mut().zip(before) {
            layered.coerces_all = before;
        }
        value
    }
}
