//! Cells and locks, which are written as what they hold.

use super::items::unpoisoned;
use crate::schema::{
    description::Type,
    error::{Collector, kinds},
    read::Reader,
    rules::{Fingerprint, Shared},
    traits::{Parse, Patching, Validate},
};
use core::{
    cell::{Cell, RefCell},
    convert::identity,
};
use std::sync::{Mutex, RwLock};

macro_rules! cells {
    ($([$($bound:tt)*] $cell:ty => $opened:ident;)*) => {$(
        impl<T: Validate<C> + $($bound)*, C: ?Sized> Validate<C> for $cell {
            const SANITISES: bool = T::SANITISES;
            const __PATCHING: Patching = T::__PATCHING.owned();

            fn describe_wire() -> Type {
                T::describe_wire()
            }

            fn run_checks(&self, context: &C, errors: &mut Collector) {
                if self.look(|value| value.run_checks(context, errors)).is_none() {
                    errors.add(|| kinds::UNAVAILABLE.error());
                }
            }

            fn run_sanitisers(&mut self, context: &C, errors: &mut Collector) {
                $opened(self.get_mut()).run_sanitisers(context, errors);
            }

            fn fingerprint(&self, context: &C, hasher: &mut Fingerprint) {
                self.look(|value| value.fingerprint(context, hasher));
            }
        }

        impl<'de, T: Parse<'de, C> + $($bound)*, C: ?Sized> Parse<'de, C> for $cell {
            fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                T::read_from(reader, context).map(Self::new)
            }

            fn __read_patch(old: Option<Self>, reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                T::__read_patch(old.map(|old| $opened(old.into_inner())), reader, context).map(Self::new)
            }

            fn when_missing() -> Option<Self> {
                T::when_missing().map(Self::new)
            }

            fn takes_empty_text() -> bool {
                T::takes_empty_text()
            }
        }
    )*};
}

cells! {
    [Copy] Cell<T> => identity;
    [] RefCell<T> => identity;
    [] Mutex<T> => unpoisoned;
    [] RwLock<T> => unpoisoned;
}
