//! The conventions of `rename_all`, exactly as serde applies them.

use syn::LitStr;

#[derive(Clone, Copy)]
pub enum Case {
    Lower,
    Upper,
    Pascal,
    Camel,
    Snake,
    ScreamingSnake,
    Kebab,
    ScreamingKebab,
}

const NAMES: [(&str, Case); 8] = [
    ("lowercase", Case::Lower),
    ("UPPERCASE", Case::Upper),
    ("PascalCase", Case::Pascal),
    ("camelCase", Case::Camel),
    ("snake_case", Case::Snake),
    ("SCREAMING_SNAKE_CASE", Case::ScreamingSnake),
    ("kebab-case", Case::Kebab),
    ("SCREAMING-KEBAB-CASE", Case::ScreamingKebab),
];

impl Case {
    pub fn parse(written: &LitStr) -> syn::Result<Self> {
        let unknown =
            || syn::Error::new(written.span(), format!("expected one of: {}", NAMES.map(|(name, _)| name).join(", ")));
        NAMES.into_iter().find(|(name, _)| *name == written.value()).map(|(_, case)| case).ok_or_else(unknown)
    }

    /// Renames a field, which is taken to be in snake case.
    pub fn field(self, name: &str) -> String {
        let pascal = || name.split('_').map(|word| with_first(word, char::to_ascii_uppercase)).collect::<String>();
        match self {
            Self::Pascal => pascal(),
            Self::Camel => with_first(&pascal(), char::to_ascii_lowercase),
            Self::Upper | Self::ScreamingSnake => name.to_ascii_uppercase(),
            Self::Kebab => name.replace('_', "-"),
            Self::ScreamingKebab => name.to_ascii_uppercase().replace('_', "-"),
            Self::Lower | Self::Snake => name.to_owned(),
        }
    }

    /// Renames a variant, which is taken to be in Pascal case.
    pub fn variant(self, name: &str) -> String {
        let parted = |(at, letter): (usize, char)| {
            (at > 0 && letter.is_uppercase()).then_some('_').into_iter().chain([letter.to_ascii_lowercase()])
        };
        match self {
            Self::Pascal => name.to_owned(),
            Self::Camel => with_first(name, char::to_ascii_lowercase),
            Self::Lower => name.to_ascii_lowercase(),
            Self::Upper => name.to_ascii_uppercase(),
            _ => self.field(&name.char_indices().flat_map(parted).collect::<String>()),
        }
    }
}

fn with_first(word: &str, change: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    letters.next().as_ref().map(change).into_iter().chain(letters).collect()
}
