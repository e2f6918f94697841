//! The `live(..)` source.

use crate::reactive::{Computed, Signal, computed};

#[diagnostic::on_unimplemented(
    message = "`live(..)` needs a `Signal` or a `Computed`, but this is `{Self}`",
    label = "nothing to watch",
    note = "make one with `pipewright::reactive::signal(value)`"
)]
pub trait Live {
    type Value;
    fn follow<R: PartialEq + 'static>(&self, run: impl FnMut(&Self::Value) -> R + 'static) -> Computed<R>;
}

macro_rules! live {
    ($($handle:ident)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: 'static> Live for $handle<T> {
            type Value = T;

            fn follow<R: PartialEq + 'static>(&self, mut run: impl FnMut(&T) -> R + 'static) -> Computed<R> {
                let source = self.clone();
                computed(move || source.with(&mut run))
            }
        }
    )*};
}
live!(Signal Computed);

#[diagnostic::do_not_recommend]
impl<L: Live> Live for &L {
    type Value = L::Value;

    fn follow<R: PartialEq + 'static>(&self, run: impl FnMut(&L::Value) -> R + 'static) -> Computed<R> {
        L::follow(self, run)
    }
}

pub fn live<L: Live, R: PartialEq + 'static>(source: L, run: impl FnMut(&L::Value) -> R + 'static) -> Computed<R> {
    source.follow(run)
}
