//! What can be put into a tag.

use super::Tag;
use alloc::{
    borrow::Cow,
    boxed::Box,
    rc::Rc,
    string::{String, ToString},
};
use core::fmt;

/// Markup or code that is trusted. See [`raw`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Raw(String);

/// Passes `markup` through as it is, so it must never hold text from users.
///
/// As an attribute or style value it skips the checks on code, URLs and CSS, and is still quoted.
///
/// ```
/// use pipewright::html::{raw, tag};
///
/// let button = tag("button").attr("onclick", raw("save()")).child(raw("<b>Save</b>"));
/// assert_eq!(button.to_string(), r#"<button onclick="save()"><b>Save</b></button>"#);
/// ```
pub fn raw(markup: impl Into<String>) -> Raw {
    Raw(markup.into())
}

/// What [`Tag::child`] takes: text, a number, a `bool`, a [`Tag`], [`raw`] markup, or an `Option` of or reference to
/// one of those. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the child of a tag",
    note = "pass text, a number, a `Tag` or `raw(..)`; use `.to_string()` for other values, and `.children(..)` for a list"
)]
pub trait Child {
    #[doc(hidden)]
    fn node(&self) -> Node<'_>;
}

/// What [`Tag::attr`], [`Tag::class`] and [`Tag::style`] take: all that is a [`Child`], but for a tag. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the value of an attribute or style",
    note = "pass text, a number, a `bool` or `raw(..)`; use `.to_string()` for other values"
)]
pub trait Value {
    #[doc(hidden)]
    fn piece(&self) -> Piece<'_>;
}

// Users cannot name `Piece` or `Node`, which is what seals the two traits.
pub enum Piece<'a> {
    Nothing,
    Flag(bool),
    Text(Cow<'a, str>),
    Raw(&'a str),
}

pub enum Node<'a> {
    Piece(Piece<'a>),
    Tag(&'a Tag),
}

macro_rules! pieces {
    ($($type:ty),+ => |$value:ident| $piece:expr) => {$(
        impl Value for $type {
            fn piece(&self) -> Piece<'_> {
                let $value = self;
                $piece
            }
        }

        impl Child for $type {
            fn node(&self) -> Node<'_> {
                Node::Piece(self.piece())
            }
        }
    )+};
}

pieces!(str, String, Box<str>, Rc<str>, Cow<'_, str> => |text| Piece::Text(Cow::Borrowed(text)));
#[cfg(target_has_atomic = "ptr")]
pieces!(alloc::sync::Arc<str> => |text| Piece::Text(Cow::Borrowed(text)));
pieces!(
    char, fmt::Arguments<'_>, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize
    => |value| Piece::Text(value.to_string().into())
);
pieces!(bool => |flag| Piece::Flag(*flag));
pieces!(Raw => |raw| Piece::Raw(&raw.0));

impl Child for Tag {
    fn node(&self) -> Node<'_> {
        Node::Tag(self)
    }
}

impl<T: Child + ?Sized> Child for &T {
    fn node(&self) -> Node<'_> {
        T::node(self)
    }
}

impl<T: Child> Child for Option<T> {
    fn node(&self) -> Node<'_> {
        self.as_ref().map_or(Node::Piece(Piece::Nothing), T::node)
    }
}

impl<T: Value + ?Sized> Value for &T {
    fn piece(&self) -> Piece<'_> {
        T::piece(self)
    }
}

impl<T: Value> Value for Option<T> {
    fn piece(&self) -> Piece<'_> {
        self.as_ref().map_or(Piece::Nothing, T::piece)
    }
}

impl Piece<'_> {
    /// Appends the piece to `out`, through `escape` if it is text.
    pub fn write(&self, escape: fn(&str, &mut String), out: &mut String) {
        match self {
            Self::Nothing => {}
            Self::Flag(flag) => escape(if *flag { "true" } else { "false" }, out),
            Self::Text(text) => escape(text, out),
            Self::Raw(markup) => out.push_str(markup),
        }
    }
}
