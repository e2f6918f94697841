//! Errors beside the text that they are in, as rustc shows them.

use super::{Error, Errors, Location, kinds, mask};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use core::ops::Range;
use std::{collections::HashMap, path::Path};

/// How many characters of a long line are shown before the value, and from the value on.
const BEFORE: usize = 60;
const AFTER: usize = 70;
const CUT: &str = "...";

impl Errors {
    /// Shows each error as rustc does, with its line of `source` and the value underlined. `name` names the source.
    /// Needs the feature `report`.
    ///
    /// Unlike the errors themselves, a report quotes the input. If the type has a `secret` field, all that may be a
    /// secret shows as `***`, and after a `syntax` or `encoding` error nothing is quoted.
    ///
    /// ```
    /// use pipewright::prelude::*;
    ///
    /// let source = "[1,\n 300]";
    /// let errors = Vec::<u8>::from_json(source).unwrap_err();
    /// assert_eq!(
    ///     errors.report("sizes.json", source),
    ///     "\
    /// error[max]: [1]: must be at most 255
    ///  --> sizes.json:2:2
    ///   |
    /// 2 |  300]
    ///   |  ^^^"
    /// );
    /// ```
    #[must_use]
    pub fn report(&self, name: impl core::fmt::Display, source: &str) -> String {
        let name = name.to_string().replace(char::is_control, " ");
        let mut errors: Vec<_> = self.iter().enumerate().collect();
        errors.sort_by_key(|(_, error)| error.location());
        let source = source.strip_prefix('\u{feff}').unwrap_or(source);
        let masked = self.secrets().map(|secrets| {
            let is_unreadable =
                |error: &Error| error.has_code_of(&kinds::SYNTAX) || error.has_code_of(&kinds::ENCODING);
            let (mut cursor, mut faults) = (Cursor::new(source), HashMap::<_, Vec<_>>::new());
            for (_, error) in errors.iter().filter(|(_, error)| is_in(error, &name)) {
                if error.location().and_then(|location| cursor.seek(location)).is_some() {
                    faults.entry(cursor.offset).or_default().push(*error);
                }
            }
            if self.iter().any(is_unreadable) { String::new() } else { mask::masked(source, &*secrets, &faults) }
        });
        let mut cursor = Cursor::new(masked.as_deref().unwrap_or(source));
        let mut shown: Vec<_> =
            errors.into_iter().map(|(order, error)| (order, show(error, &name, &mut cursor))).collect();
        shown.sort_by_key(|(order, _)| *order);
        shown.into_iter().map(|(_, text)| text).collect::<Vec<_>>().join("\n\n")
    }
}

/// False for an error of another file, among those of several layers.
fn is_in(error: &Error, name: &str) -> bool {
    error.file().is_none_or(|file| Path::new(file).ends_with(name) || Path::new(name).ends_with(file))
}

fn show(error: &Error, name: &str, cursor: &mut Cursor) -> String {
    let title = error.to_string().replace(char::is_control, " ");
    let mut group =
        Group::with_title(Level::ERROR.primary_title(title).id(error.code().replace(char::is_control, " ")));
    let mut respelled = None;
    if let Some(location) = error.location().filter(|_| is_in(error, name)) {
        group = match cursor.seek(location).map(|()| cursor.excerpt(error.width())) {
            Some((line, span)) => {
                let counted = Location { column: line[..span.start].chars().count() + 1, ..location };
                respelled = Some([counted, location].map(|location| format!(":{location}\n")));
                let snippet = Snippet::source(line).path(name).line_start(location.line);
                group.element(snippet.annotation(AnnotationKind::Primary.span(span)))
            }
            None => group.element(Origin::path(name).line(location.line).char_column(location.column)),
        };
    }
    let text = Renderer::plain().term_width(4 * (BEFORE + AFTER)).render(&[group]);
    // The renderer counts the column within the excerpt, which may lack the start of the line.
    match (respelled, text.split_once('\n')) {
        (Some([counted, real]), Some((title, rest))) => format!("{title}\n{}", rest.replacen(&counted, &real, 1)),
        _ => text,
    }
}

/// Moves forward through the source, so that a report takes one pass however many errors it has.
struct Cursor<'a> {
    source: &'a str,
    offset: usize,
    location: Location,
}

impl<'a> Cursor<'a> {
    fn new(source: &'a str) -> Self {
        Self { source, offset: 0, location: Location { line: 1, column: 1 } }
    }

    /// `None` if the source has no such place.
    fn seek(&mut self, location: Location) -> Option<()> {
        while self.location < location {
            let rest = &self.source[self.offset..];
            let next = rest.chars().next()?;
            self.offset += if rest.starts_with("\r\n") { 2 } else { next.len_utf8() };
            self.location = match next {
                '\r' | '\n' => Location { line: self.location.line + 1, column: 1 },
                _ => Location { column: self.location.column + 1, ..self.location },
            };
        }
        (self.location == location).then_some(())
    }

    /// The part of the line around the cursor, and where in it the value is.
    fn excerpt(&self, width: Option<usize>) -> (String, Range<usize>) {
        let (before, after) = self.source.split_at(self.offset);
        let is_in_line = |c: &char| !matches!(c, '\r' | '\n');
        let before: Vec<_> = before.chars().rev().take_while(is_in_line).take(BEFORE + 1).collect();
        let after: Vec<_> = after.chars().take_while(is_in_line).take(AFTER + 1).collect();
        let mut line = String::from(if before.len() > BEFORE { CUT } else { "" });
        mask::with_stars(before.iter().take(BEFORE).rev().map(printable), &mut line);
        let (start, shown) = (line.len(), &after[..after.len().min(AFTER)]);
        let (value, rest) = shown.split_at(width.unwrap_or_else(|| token_width(shown)).min(shown.len()));
        mask::with_stars(value.iter().map(printable), &mut line);
        let end = line.len();
        mask::with_stars(rest.iter().map(printable), &mut line);
        line.push_str(if after.len() > AFTER { CUT } else { "" });
        (line, start..end)
    }
}

/// Control characters would act on the terminal that shows the report.
fn printable(c: &char) -> char {
    if c.is_control() && *c != '\t' || matches!(c, '\u{2028}' | '\u{2029}') { char::REPLACEMENT_CHARACTER } else { *c }
}

/// The width of the JSON or TOML value that `text` starts with. Of a list or an object, only the bracket counts.
fn token_width(text: &[char]) -> usize {
    match text {
        [quote @ ('"' | '\''), inside @ ..] => {
            let mut is_escaped = false;
            let end = inside.iter().position(|c| {
                let is_end = c == quote && !is_escaped;
                is_escaped = *c == '\\' && *quote == '"' && !is_escaped;
                is_end
            });
            end.map_or(text.len(), |end| end + 2)
        }
        ['[' | '{', ..] => 1,
        _ => text.iter().take_while(|c| !c.is_whitespace() && !matches!(c, ',' | ']' | '}' | '#')).count().max(1),
    }
}
