//! Whether the reason that other people's code gives quotes the value, which may be a secret.

use super::Reader;
use crate::{
    collect::Collect,
    schema::input::{Container, SyntaxError, Token},
};
use std::collections::HashSet;

/// A value or a word this long is not in a reason by chance.
const TELLING_LENGTH: usize = 8;
/// The same for a word of a value that has no spaces, and so is no sentence.
const TELLING_PART: usize = 4;

impl Reader<'_> {
    /// Whether `reason` quotes a scalar in the value at `position`.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn is_quoted(&mut self, position: usize, reason: &str) -> bool {
        // An apostrophe inside a word opens no quotation.
        let (lower, end) = (reason.to_lowercase().replace("n't", "nt").replace("'s ", "s "), self.position());
        let capitalised = set_of(&words(reason).filter(|word| word.contains(char::is_uppercase)).collect_vec());
        let reason = Reason::new(&lower);
        self.input.seek(position);
        let found = self.any_scalar(self.errors.caps.depth, &|text| {
            capitalised.contains(text.trim()) || reason.quotes(&text.trim().to_lowercase())
        });
        self.input.seek(end);
        found != Ok(false)
    }

    fn any_scalar(&mut self, depth: usize, test: &dyn Fn(&str) -> bool) -> Result<bool, SyntaxError> {
        let container = match self.input.peek() {
            Token::List => Container::List,
            Token::Object => Container::Object,
            _ => return Ok(self.input.scalar()?.into_text().is_some_and(|text| test(&text))),
        };
        self.input.open();
        let mut is_first = true;
        while self.input.advance(container, core::mem::take(&mut is_first))? {
            if container == Container::Object {
                self.input.key()?;
            }
            if self.any_scalar(depth.checked_sub(1).ok_or(SyntaxError::TooDeep)?, test)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

struct Reason<'a> {
    text: &'a str,
    words: Vec<&'a str>,
    distinct: HashSet<&'a str>,
    /// The words that stand out as a value would: in quote marks, or as the last word.
    standing_out: HashSet<&'a str>,
    triples: HashSet<[&'a str; 3]>,
}

impl<'a> Reason<'a> {
    #[cfg_attr(debug_assertions, inline)]
    fn new(text: &'a str) -> Self {
        let all = words(text).collect_vec();

        let mut standing_out = set_of(all.last().copied().as_slice());
        for mark in ['"', '`', '\''] {
            for quoted in text.split(mark).skip(1).step_by(2) {
                words(quoted).for_each(|word| _ = standing_out.insert(word));
            }
        }
        Self { text, triples: all.array_windows().copied().collect(), distinct: set_of(&all), words: all, standing_out }
    }

    /// Sharing a common word or two with the value is not quoting it.
    #[cfg_attr(debug_assertions, inline)]
    fn quotes(&self, value: &str) -> bool {
        let own = words(value).collect_vec();
        let is_whole = match own[..] {
            [word] if word == value && word.len() < 3 => self.words.first() == Some(&word),
            [word] if word == value && word.len() < TELLING_LENGTH => self.distinct.contains(word),
            _ => !value.is_empty() && self.text.contains(value),
        };
        let telling = if value.contains(char::is_whitespace) { TELLING_LENGTH } else { TELLING_PART };
        let is_telling = |word: &&str| {
            let is_rare = word.len() >= telling || !word.bytes().all(|byte| byte.is_ascii_alphabetic());
            self.standing_out.contains(word) || is_rare && self.distinct.contains(word)
        };
        is_whole || own.iter().any(is_telling) || own.array_windows().any(|triple| self.triples.contains(triple))
    }
}

fn set_of<'a>(words: &[&'a str]) -> HashSet<&'a str> {
    words.iter().copied().collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}
