//! Rules that change the value, with the functions that `chain!` uses.

use super::{seen::Edit, text::Text};
use crate::{
    number::{self, Round},
    text,
};
use alloc::{borrow::Cow, rc::Rc, sync::Arc};

/// Text that can be replaced.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not text that can be changed",
    label = "this sanitiser is for owned text, such as `String` or `Cow<str>`",
    note = "for the items of a list, write `each(..)` around the rule"
)]
pub trait TextMut: Text {
    /// Replaces the text.
    fn set_text(&mut self, text: String);

    /// Returns `value`; see [`Text::seen`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edited(value: Edit<Self>) -> Edit<Self>
    where
        Self: Sized,
    {
        value
    }
}

/// Text that can be cut shorter.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not text",
    label = "this sanitiser is for text, such as `String` or `&str`",
    note = "for the items of a list, write `each(..)` around the rule"
)]
pub trait Trim {
    /// Drops the white space at both ends.
    fn trim_in_place(&mut self);

    /// Returns `value`; see [`Text::seen`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edited(value: Edit<Self>) -> Edit<Self>
    where
        Self: Sized,
    {
        value
    }
}

macro_rules! owned_texts {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl TextMut for $type {
            #[inline]
            fn set_text(&mut self, text: String) {
                *self = text.into();
            }
        }

        #[diagnostic::do_not_recommend]
        impl Trim for $type {
            #[inline]
            fn trim_in_place(&mut self) {
                let trimmed = text::trim(self);
                if trimmed.len() != self.len() {
                    *self = trimmed.to_owned().into();
                }
            }
        }
    )*};
}
owned_texts!(String, Box<str>, Rc<str>, Arc<str>, Box<String>, Rc<String>, Arc<String>);

#[diagnostic::do_not_recommend]
impl TextMut for Cow<'_, str> {
    fn set_text(&mut self, text: String) {
        if *self != text {
            *self = text.into();
        }
    }
}

#[diagnostic::do_not_recommend]
impl Trim for Cow<'_, str> {
    fn trim_in_place(&mut self) {
        match self {
            Cow::Borrowed(text) => text.trim_in_place(),
            Cow::Owned(text) => text.trim_in_place(),
        }
    }
}

#[diagnostic::do_not_recommend]
impl TextMut for &mut String {
    fn set_text(&mut self, text: String) {
        **self = text;
    }
}

#[diagnostic::do_not_recommend]
impl Trim for &mut String {
    fn trim_in_place(&mut self) {
        String::trim_in_place(self);
    }
}

#[diagnostic::do_not_recommend]
impl Trim for &str {
    fn trim_in_place(&mut self) {
        *self = text::trim(self);
    }
}

/// `trim`: drops the white space at both ends.
#[inline]
pub fn trim<T: Trim>(value: Edit<T>) {
    value.0.into_iter().for_each(T::trim_in_place);
}

macro_rules! rewrites {
    ($($(#[$doc:meta])* $name:ident($($argument:ident: $type:ty),*);)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name<T: TextMut>(value: Edit<T> $(, $argument: $type)*) {
            if let Some(value) = value.0 {
                let text = text::$name(&value.text() $(, $argument)*);
                value.set_text(text);
            }
        }
    )*};
}

rewrites! {
    /// `upper`: upper case.
    upper();
    /// `lower`: lower case.
    lower();
    /// `capitalize`: changes only the first letter, to upper case.
    capitalize();
    /// `title`: each word's first letter in upper case, the rest in lower case.
    title();
    /// `camel_case`: `likeThis`.
    camel_case();
    /// `snake_case`: `like_this`.
    snake_case();
    /// `kebab_case`: `like-this`.
    kebab_case();
    /// `truncate(n)`, `truncate(n, "…")`: at most `n` graphemes, the ellipsis among them.
    truncate(width: usize, ellipsis: &str);
    /// `pad_start(n)`, `pad_start(n, '0')`: fills from the start up to `n` graphemes.
    pad_start(width: usize, fill: char);
    /// `pad_end(n)`, `pad_end(n, '.')`: fills at the end up to `n` graphemes.
    pad_end(width: usize, fill: char);
}

/// `clamp(low, high)`: the nearest value in that range. NaN stays NaN.
#[inline]
pub fn clamp<T: PartialOrd + Clone>(value: Edit<T>, low: T, high: T) {
    if let Some(value) = value.0 {
        *value = number::clamp(value.clone(), low, high);
    }
}

/// A number that can be rounded where it is.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a number", label = "this sanitiser is for numbers")]
pub trait RoundInPlace {
    /// Keeps `digits` decimals.
    fn round_in_place(&mut self, digits: i32);

    /// Returns `value`; see [`Text::seen`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn edited(value: Edit<Self>) -> Edit<Self>
    where
        Self: Sized,
    {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<T: Round + Copy> RoundInPlace for T {
    #[inline]
    fn round_in_place(&mut self, digits: i32) {
        *self = self.round_to(digits);
    }
}

/// `round(digits)`: half away from zero, on the decimal as it prints, so 1.005 gives 1.01.
#[inline]
pub fn round<T: RoundInPlace>(value: Edit<T>, digits: i32) {
    if let Some(value) = value.0 {
        value.round_in_place(digits);
    }
}

/// `map(f)`: replaces the value with what a function, a closure or an expression over `it` makes of it.
#[inline]
pub fn map<T>(value: T, change: impl FnOnce(T) -> T) -> T {
    change(value)
}
