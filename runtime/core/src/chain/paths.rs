//! Calls a predicate that is named by its path, whether it takes a plain item by value or by reference.

use crate::{plain::Plain, specialise::cases};

// Specialised on the function and on what a looking step sees. The last case leaves room for a deref coercion.
cases! { argument:
    0 [F: FnOnce(T) -> bool, T] (F, T) => fn(item: &T) -> T where [T: Copy] { *item }
    1 [F: FnOnce(&T) -> bool, T: Plain] (F, T) => fn<'a>(item: &'a T) -> &'a T { item }
    2 [F, T] (F, T) => fn(item: &T) -> T where [T: Copy] { *item }
}

// A value of the function's type, for a call that is never made. That call settles its generic parameters.
cases! { function:
    0 [F, T] (F, T) => fn() -> F { unreachable!("only the type is needed") }
}
