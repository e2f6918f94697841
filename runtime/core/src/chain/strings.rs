//! Text items: trimming, formatting and joining.

use crate::{specialise::cases, text};
use alloc::{borrow::Cow, boxed::Box, rc::Rc, string::String};
use core::fmt::{self, Display, Write};

#[diagnostic::on_unimplemented(
    message = "this step works on text, but the item is `{Self}`",
    label = "needs text",
    note = "`format(\"{{}}\")` turns any `Display` item into text"
)]
pub trait Text {
    fn text(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<T: AsRef<str> + ?Sized> Text for T {
    #[inline(always)]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

/// The types known to print, order and compare exactly as their `str` does. A user's `AsRef<str>` type may not.
pub trait StdText {
    fn as_text(&self) -> &str;
}

macro_rules! std_text {
    ($($type:ty),*) => {$(
        impl StdText for $type {
            #[inline(always)]
            fn as_text(&self) -> &str {
                self
            }
        }
    )*};
}
std_text!(str, String, Box<str>, Rc<str>, Cow<'_, str>);
#[cfg(target_has_atomic = "ptr")]
std_text!(alloc::sync::Arc<str>);

impl<T: StdText + ?Sized> StdText for &T {
    #[inline(always)]
    fn as_text(&self) -> &str {
        T::as_text(self)
    }
}

fn trim_in_place(mut text: String) -> String {
    text.truncate(text.trim_end().len());
    text.drain(..text.len() - text.trim_start().len());
    text
}

cases! { trimmed:
    0 ['a, T: AsRef<str> + ?Sized] &'a T => fn(item: &'a T) -> &'a str { text::trim(item.as_ref()) }
    1 [] String => fn(item: String) -> String { trim_in_place(item) }
    2 ['a] Cow<'a, str> => fn(item: Cow<'a, str>) -> Cow<'a, str> {
        match item {
            Cow::Borrowed(item) => Cow::Borrowed(text::trim(item)),
            Cow::Owned(item) => Cow::Owned(trim_in_place(item)),
        }
    }
    3 [T: Text] T => fn(item: T) -> String { text::trim(item.text()).into() }
}

#[inline]
pub fn write_into(out: &mut String, arguments: fmt::Arguments<'_>) {
    // A `String` never refuses text, so only a broken `Display` gets here; `format!` panics on those too.
    out.write_fmt(arguments).expect("a `Display` implementation returned an error");
}

cases! { print:
    0 [T: StdText] T => fn(item: &T, out: &mut String) { out.push_str(item.as_text()) }
    1 [T: Display] T => fn(item: &T, out: &mut String) { write_into(out, format_args!("{item}")) }
}

pub struct JoinedText {
    pub(super) joined: String,
    pub(super) separator: String,
    pub(super) has_items: bool,
}

impl JoinedText {
    /// The buffer, ready for the next item.
    #[inline]
    pub fn slot(&mut self) -> &mut String {
        if self.has_items {
            self.joined.push_str(&self.separator);
        }
        self.has_items = true;
        &mut self.joined
    }

    #[inline]
    pub fn finish(self) -> String {
        self.joined
    }

    #[inline]
    pub fn merge(&mut self, later: Self) {
        if later.has_items {
            self.slot().push_str(&later.joined);
        }
    }
}
