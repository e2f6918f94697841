//! Lets rules see the text in paths, OS strings and secrets.

use super::{
    defaults::Fit,
    sanitisers::{TextMut, Trim},
    text::Text,
};
use crate::text;
use core::ops::Deref;
use std::ffi::OsString;

/// After each type stand its text, and whether that is all of it.
macro_rules! texts {
    ($($type:ty => |$value:ident| $text:expr, $is_whole:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Text for $type {
            fn text(&self) -> impl Deref<Target = str> {
                let $value = self;
                $text
            }
        }

        #[diagnostic::do_not_recommend]
        impl TextMut for $type {
            fn set_text(&mut self, text: String) {
                let $value = &*self;
                if $is_whole {
                    *self = text.into();
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl Trim for $type {
            fn trim_in_place(&mut self) {
                let trimmed = text::trim(&self.text()).to_owned();
                self.set_text(trimmed);
            }
        }

        #[diagnostic::do_not_recommend]
        impl Fit<&'static str, &'static str> for $type {
            fn fit(value: &'static str) -> Self {
                value.into()
            }
        }
    )*};
}

texts!(OsString => |text| text.to_string_lossy(), text.to_str().is_some(););
#[cfg(feature = "camino")]
texts!(camino::Utf8PathBuf => |_path| _path.as_str(), true;);

#[cfg(feature = "camino")]
#[diagnostic::do_not_recommend]
impl Text for camino::Utf8Path {
    fn text(&self) -> impl Deref<Target = str> {
        self.as_str()
    }
}

#[cfg(feature = "secrecy")]
mod secrets {
    use super::*;
    use crate::schema::rules::measure::{Measure, Unit};
    use core::cmp::Ordering;
    use secrecy::{ExposeSecret, SecretBox, SecretString, zeroize::Zeroize};

    texts!(SecretString => |_secret| _secret.expose_secret(), true;);

    #[diagnostic::do_not_recommend]
    impl Text for SecretBox<String> {
        fn text(&self) -> impl Deref<Target = str> {
            self.expose_secret().as_str()
        }
    }

    #[diagnostic::do_not_recommend]
    impl<T: Measure + Zeroize + ?Sized> Measure for SecretBox<T> {
        type Scale = T::Scale;
        const UNIT: Unit = T::UNIT;

        fn against(&self, bound: &T::Scale) -> Option<Ordering> {
            self.expose_secret().against(bound)
        }
    }
}
