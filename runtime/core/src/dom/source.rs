//! What an element's methods take: a value, or a signal or computed that gives one.

use super::element::Element;
use crate::{
    html::{self, content::Node},
    reactive::{Computed, Signal},
};

/// What [`Element::child`] takes: an [`Element`], all that is an [`html::Child`], or a signal or computed of one.
///
/// A reference to any of them will do, and `None` shows nothing. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the child of an element",
    note = "pass an `Element`, a `Tag`, text, a number, or a signal or computed of one",
    note = "wrap a closure in `computed(..)`, and use `.children(..)` or `.list(..)` for a list"
)]
pub trait Child {
    #[doc(hidden)]
    fn source(&self) -> Source<'_>;
}

/// What `text`, `attr`, `class` and `style` take: an [`html::Value`], or a signal or computed of one. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the text, attribute, class or style of an element",
    note = "pass text, a number, a `bool`, an `Option` of one, or a signal or computed of one",
    note = "wrap a closure in `computed(..)`, and use `.to_string()` for other values"
)]
pub trait Value: Child {}

/// What [`Element::show`] takes: a `bool`, or a signal or computed of one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot say whether an element is shown",
    note = "pass a `bool`, or a signal or computed of one"
)]
pub trait Flag: Value {}

// Users cannot name these, which is what seals the traits.
pub enum Source<'a> {
    Fixed(Item<'a>),
    Live(Reader),
}

pub enum Item<'a> {
    Html(Node<'a>),
    Element(&'a Element),
}

/// Lends the present value, and makes the running effect depend on it.
pub type Reader = Box<dyn Fn(&mut dyn FnMut(Item<'_>))>;

impl<T: html::Child> Child for T {
    fn source(&self) -> Source<'_> {
        Source::Fixed(Item::Html(self.node()))
    }
}

impl<T: html::Value + html::Child> Value for T {}
impl Flag for bool {}
impl Flag for &bool {}

macro_rules! elements {
    ($($type:ty),*) => {$(
        impl Child for $type {
            fn source(&self) -> Source<'_> {
                Source::Fixed(Item::Element(self))
            }
        }

        impl Child for Option<$type> {
            fn source(&self) -> Source<'_> {
                self.as_ref().map_or_else(|| None::<bool>.source(), Child::source)
            }
        }
    )*};
}
elements!(Element, &Element);

macro_rules! handles {
    ($($type:ty => $handle:ident),*) => {$(
        impl<T: Child + 'static> Child for $type {
            fn source(&self) -> Source<'_> {
                let handle = $handle::clone(self);
                Source::Live(Box::new(move |take| {
                    handle.with(|value| match value.source() {
                        Source::Fixed(item) => take(item),
                        Source::Live(read) => read(take),
                    });
                }))
            }
        }

        impl<T: Value + 'static> Value for $type {}
        impl<T: Flag + 'static> Flag for $type {}
    )*};
}
handles!(Signal<T> => Signal, &Signal<T> => Signal, Computed<T> => Computed, &Computed<T> => Computed);
