//! What reading a merge patch needs beyond reading a value.

use super::{Reader, Slot};
use crate::schema::description::{Keys, OtherKeys, Type};

impl Reader<'_> {
    /// Skips the object if this is a `flatten` field of type `ty` and the patch has none of its keys.
    pub fn passes_over(&mut self, ty: Type) -> bool {
        if !self.is_flattened() {
            return false;
        }
        let (start, keys) = (self.position(), Keys::of(ty, true));
        let takes_any = keys.named.is_empty() || matches!(keys.others, OtherKeys::Mapped(_));
        let (Some(mut entries), mut is_named) = (self.entries(), false) else { return true };
        while entries.next(self) {
            is_named |= self.key().is_some_and(|key| takes_any || keys.exact(&key).is_some());
            self.skip();
        }
        if is_named {
            self.input.seek(start);
        }
        !is_named
    }

    /// Reads a field that a patch replaces as a whole. A `flatten` one keeps its `old` value unless a key may be its own.
    pub fn replace<T>(&mut self, old: Option<T>, ty: Type, read: impl FnOnce(&mut Self) -> Slot<T>) -> Slot<T> {
        let position = self.position();
        old.filter(|_| self.passes_over(ty)).map_or_else(|| read(self), |old| Slot::kept(position, old))
    }

    /// Skips what a patch says of a field, which keeps its `old` value.
    pub fn keep<T>(&mut self, old: T) -> Slot<T> {
        let position = self.position();
        self.skip();
        Slot::kept(position, old)
    }
}
