//! The built-in catalogs. Each line of a file is a key, a space and its template.

use super::Catalog;

macro_rules! languages {
    ($($tag:literal)*) => {
        impl Catalog {
            pub(crate) const BUILT_IN: &[&str] = &[$($tag),*];
        }

        const TEXTS: &[&str] = &[$(include_str!(concat!($tag, ".txt"))),*];
    };
}
languages!("de" "es" "fr" "it" "ja" "pt" "zh");

impl Catalog {
    /// Every built-in message in German (`de`), Spanish (`es`), French (`fr`), Italian (`it`), Japanese (`ja`),
    /// Portuguese (`pt`) or Simplified Chinese (`zh`). A region, as in `pt-BR`, is ignored. Needs the feature `locales`.
    ///
    /// A language model translated them, and no native speaker has reviewed them.
    ///
    /// ```
    /// use pipewright::{Catalog, prelude::*};
    ///
    /// let german = Catalog::built_in("de").unwrap().with("taken", "ist schon vergeben");
    /// assert_eq!(u8::from_json("300").unwrap_err().translate(&german).to_string(), "darf höchstens 255 sein");
    /// ```
    #[must_use]
    pub fn built_in(language: &str) -> Option<Self> {
        let primary = language.split(['-', '_']).next()?;
        let text = TEXTS[Self::BUILT_IN.iter().position(|tag| tag.eq_ignore_ascii_case(primary))?];
        Some(
            text.lines()
                .filter_map(|line| line.split_once(' '))
                .fold(Self::new(), |all, (key, template)| all.with(key, template)),
        )
    }
}
