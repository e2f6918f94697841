//! Lets checks see the value in a cell or behind a lock.

use super::{
    measure::{Measure, Numeric, Unit},
    text::Text,
};
use crate::schema::num::Printed;
use core::{
    cell::{Cell, RefCell},
    cmp::Ordering,
    ops::Deref,
};
use std::sync::{Mutex, PoisonError, RwLock};

/// A cell or a lock. A poisoned lock still gives its value.
pub trait Shared {
    /// What it holds.
    type Value;
    /// What `look` makes of the value. `None` for a `RefCell` that is being changed.
    fn look<R>(&self, look: impl FnOnce(&Self::Value) -> R) -> Option<R>;
}

macro_rules! shared {
    ($([$($bound:tt)*] $cell:ty => |$this:ident| $value:expr;)*) => {$(
        impl<T: $($bound)*> Shared for $cell {
            type Value = T;

            fn look<R>(&self, look: impl FnOnce(&T) -> R) -> Option<R> {
                let $this = self;
                Some(look(&$value))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Measure + $($bound)*> Measure for $cell {
            type Scale = T::Scale;
            const UNIT: Unit = T::UNIT;

            fn against(&self, bound: &T::Scale) -> Option<Ordering> {
                self.look(|value| value.against(bound))?
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Numeric + $($bound)*> Numeric for $cell {
            fn printed(&self) -> Option<Printed> {
                self.look(T::printed)?
            }

            fn is_finite_number(&self) -> bool {
                self.look(T::is_finite_number) == Some(true)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<T: Text + $($bound)*> Text for $cell {
            fn text(&self) -> impl Deref<Target = str> {
                self.look(|value| String::from(&*value.text())).unwrap_or_default()
            }
        }
    )*};
}

shared! {
    [Copy] Cell<T> => |cell| cell.get();
    [] RefCell<T> => |cell| *cell.try_borrow().ok()?;
    [] Mutex<T> => |lock| *lock.lock().unwrap_or_else(PoisonError::into_inner);
    [] RwLock<T> => |lock| *lock.read().unwrap_or_else(PoisonError::into_inner);
}
