//! The conventions of `rename_all`, exactly as serde applies them.

use syn::LitStr;

const NAMES: [&str; 8] = [
    "lowercase",
    "UPPERCASE",
    "PascalCase",
    "camelCase",
    "snake_case",
    "SCREAMING_SNAKE_CASE",
    "kebab-case",
    "SCREAMING-KEBAB-CASE",
];

#[derive(Clone, Copy)]
pub struct Case(&'static str);

impl Case {
    pub fn parse(written: &LitStr) -> syn::Result<Self> {
        let unknown = || syn::Error::new(written.span(), format!("expected one of: {}", NAMES.join(", ")));
        NAMES.into_iter().find(|name| *name == written.value()).map(Self).ok_or_else(unknown)
    }

    /// Renames a field, which is taken to be in snake case.
    pub fn field(self, name: &str) -> String {
        let pascal = || name.split('_').map(|word| with_first(word, char::to_ascii_uppercase)).collect::<String>();
        match self.0 {
            "PascalCase" => pascal(),
            "camelCase" => with_first(&pascal(), char::to_ascii_lowercase),
            "UPPERCASE" | "SCREAMING_SNAKE_CASE" => name.to_ascii_uppercase(),
            "kebab-case" => name.replace('_', "-"),
            "SCREAMING-KEBAB-CASE" => name.to_ascii_uppercase().replace('_', "-"),
            _ => name.to_owned(),
        }
    }

    /// Renames a variant, which is taken to be in Pascal case.
    pub fn variant(self, name: &str) -> String {
        let parted = |(at, letter): (usize, char)| {
            (at > 0 && letter.is_uppercase()).then_some('_').into_iter().chain([letter.to_ascii_lowercase()])
        };
        match self.0 {
            "PascalCase" => name.to_owned(),
            "camelCase" => with_first(name, char::to_ascii_lowercase),
            "lowercase" => name.to_ascii_lowercase(),
            "UPPERCASE" => name.to_ascii_uppercase(),
            _ => self.field(&name.char_indices().flat_map(parted).collect::<String>()),
        }
    }
}

fn with_first(word: &str, change: fn(&char) -> char) -> String {
    let mut letters = word.chars();
    letters.next().as_ref().map(change).into_iter().chain(letters).collect()
}
