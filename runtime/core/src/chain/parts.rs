//! Takes apart pairs, options and results, whether they are owned or borrowed.

#[diagnostic::on_unimplemented(
    message = "this step needs pairs, but the item is `{Self}`",
    label = "not a `(key, value)`"
)]
pub trait Pair {
    type Key;
    type Value;
    fn split(self) -> (Self::Key, Self::Value);
}

#[diagnostic::on_unimplemented(message = "this step needs an `Option`, but it has `{Self}`", label = "not an `Option`")]
pub trait Optional {
    type Value;
    fn option(self) -> Option<Self::Value>;
}

#[diagnostic::on_unimplemented(
    message = "this step needs a `Result`, but the item is `{Self}`",
    label = "not a `Result`"
)]
pub trait Outcome {
    type Value;
    type Error;
    fn result(self) -> Result<Self::Value, Self::Error>;
}

macro_rules! through {
    ($($life:lifetime)? ; $($reference:tt)*) => {
        #[diagnostic::do_not_recommend]
        impl<$($life,)? K, V> Pair for $($reference)* (K, V) {
            type Key = $($reference)* K;
            type Value = $($reference)* V;

            #[inline(always)]
            fn split(self) -> (Self::Key, Self::Value) {
                let (key, value) = self;
                (key, value)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($life,)? T> Optional for $($reference)* Option<T> {
            type Value = $($reference)* T;

            #[inline(always)]
            fn option(self) -> Option<Self::Value> {
                self.into_iter().next()
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($life,)? T, E> Outcome for $($reference)* Result<T, E> {
            type Value = $($reference)* T;
            type Error = $($reference)* E;

            #[inline(always)]
            fn result(self) -> Result<Self::Value, Self::Error> {
                match self {
                    Ok(value) => Ok(value),
                    Err(error) => Err(error),
                }
            }
        }
    };
}
through!(;);
through!('a; &'a);
through!('a; &'a mut);

/// What `try_collect` can stop on.
#[diagnostic::on_unimplemented(
    message = "`try_collect` needs `Result` or `Option` items, but the item is `{Self}`",
    label = "cannot fail"
)]
pub trait Fallible {
    type Value;
    type Error;
    /// The same kind of wrapper around another value.
    type With<U>;
    fn open(self) -> Result<Self::Value, Self::Error>;
    fn close<U>(result: Result<U, Self::Error>) -> Self::With<U>;
}

macro_rules! fallible_result {
    ($([$($life:lifetime)?] $result:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($life,)? T, E> Fallible for $result {
            type Value = $(&$life)? T;
            type Error = $(&$life)? E;
            type With<U> = Result<U, Self::Error>;

            #[inline(always)]
            fn open(self) -> Result<Self::Value, Self::Error> {
                self.result()
            }

            fn close<U>(result: Self::With<U>) -> Self::With<U> {
                result
            }
        }
    )*};
}
fallible_result!([] Result<T, E>, ['a] &'a Result<T, E>);

#[diagnostic::do_not_recommend]
impl<T> Fallible for Option<T> {
    type Value = T;
    type Error = ();
    type With<U> = Option<U>;

    #[inline(always)]
    fn open(self) -> Result<T, ()> {
        self.ok_or(())
    }

    fn close<U>(result: Result<U, ()>) -> Option<U> {
        result.ok()
    }
}
