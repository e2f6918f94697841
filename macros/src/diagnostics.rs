//! Collects a user's independent mistakes, so that one build reports them all.

use crate::editor::{self, Cursor, hole_index, hole_name};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use std::fmt::Display;

#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<syn::Error>,
    /// The error of each hole. These do not count as errors, so the code around them still expands.
    holes: Vec<Option<syn::Error>>,
    /// The word that an editor wants completed.
    pub cursor: Option<Cursor>,
    /// The input has a half-typed `it.0.`.
    pub has_dot_after_index: bool,
}

impl Diagnostics {
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.errors.push(syn::Error::new(span, message));
    }

    /// Underlines all of `tokens`.
    pub fn on(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.errors.push(syn::Error::new_spanned(tokens, message));
    }

    /// The value of `result`, or `None` once its error is recorded.
    #[cfg(feature = "derive")]
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.errors.push(error)).ok()
    }

    /// A name to stand in for missing code.
    pub fn hole(&mut self, span: Span, message: &str) -> Ident {
        self.holes.push(Some(syn::Error::new(span, message)));
        hole_name(self.holes.len() - 1, span)
    }

    pub fn has_holes(&self) -> bool {
        !self.holes.is_empty()
    }

    /// The error of the hole `name`, for the caller to report.
    pub fn take_hole(&mut self, name: &str) -> Option<syn::Error> {
        self.holes.get_mut(hole_index(name)?)?.take()
    }

    /// Notes the list that `word` comes from, if the cursor is in it.
    pub fn offer(&mut self, word: &Ident, list: usize) {
        if editor::typed(word).is_some() {
            self.cursor.get_or_insert(Cursor { word: word.clone(), list });
        }
    }

    pub fn len(&self) -> usize {
        self.errors.len()
    }

    pub fn is_empty(&self) -> bool {
        self.errors.is_empty()
    }

    /// Statements, if there is anything to report. `editor` completes each hole's `const`.
    pub fn to_compile_errors(&self) -> Option<TokenStream> {
        let holes = (0..self.holes.len()).map(|index| hole_name(index, Span::call_site()));
        let errors = self.errors.iter().map(syn::Error::to_compile_error);
        (self.has_holes() || !self.is_empty()).then(|| quote!(#(const #holes)* #(#errors)*))
    }
}

/// The known name that `written` most likely misspells.
pub fn nearest<'a>(written: &str, known: &[&'a str]) -> Option<&'a str> {
    let written = written.to_lowercase();
    let allowed = (written.chars().count() / 3).max(1);
    known
        .iter()
        .map(|&name| (strsim::osa_distance(&written, name), name))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, name)| name)
}
