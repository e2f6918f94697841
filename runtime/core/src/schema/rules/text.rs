//! Rules on what a text holds.

use super::seen::{Seen, with_pointers};
use crate::schema::error::{Collector, Param, kinds};
use core::ops::Deref;

/// A field that text rules can read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not text",
    label = "this rule is for text, such as `String` or `&str`",
    note = "for the items of a list, write `each(..)` around the rule"
)]
pub trait Text {
    /// The text.
    fn text(&self) -> impl Deref<Target = str>;

    /// Returns `value`. The expansion calls this first, so that a wrong type fails here, with the message above and
    /// no note about the rule's own source.
    #[inline]
    fn seen(value: Seen<Self>) -> Seen<Self> {
        value
    }
}

#[diagnostic::do_not_recommend]
impl Text for str {
    #[inline]
    fn text(&self) -> impl Deref<Target = str> {
        self
    }
}

#[diagnostic::do_not_recommend]
impl Text for String {
    #[inline]
    fn text(&self) -> impl Deref<Target = str> {
        self.as_str()
    }
}

#[cfg(feature = "url")]
#[diagnostic::do_not_recommend]
impl Text for url::Url {
    fn text(&self) -> impl Deref<Target = str> {
        self.as_str()
    }
}

macro_rules! pointer {
    ($pointer:ty $(, $bound:path)?) => {
        #[diagnostic::do_not_recommend]
        impl<T: Text + ?Sized $(+ $bound)?> Text for $pointer {
            #[inline]
            fn text(&self) -> impl Deref<Target = str> {
                T::text(self)
            }
        }
    };
}
with_pointers!(pointer);

macro_rules! searches {
    ($($(#[$doc:meta])* $name:ident: $kind:ident;)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name<T: Text + ?Sized>(value: Seen<T>, errors: &mut Collector, part: impl AsRef<str>) {
            let error = || kinds::$kind.with(stringify!($name), Param::text(part.as_ref().to_owned()));
            value.demand(errors, |value| value.text().$name(part.as_ref()), error);
        }
    )*};
}

searches! {
    /// `starts_with = "text"`.
    starts_with: STARTS_WITH;
    /// `ends_with = "text"`.
    ends_with: ENDS_WITH;
    /// `contains = "text"`.
    contains: CONTAINS;
}
