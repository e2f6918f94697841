//! `application/x-www-form-urlencoded`: a form's body, or a query string.

use crate::schema::{
    error::{Error, Errors, Location, Param, Step, kinds},
    input::Dialect,
    limits::Limits,
    owned::*,
    traits::Parse,
};

/// Where a value stands in the text, in characters from 1.
struct Span {
    column: usize,
    width: usize,
}

#[allow(clippy::wrong_self_convention, reason = "the names are those of the plain calls")]
impl<C: ?Sized> Limits<'_, C> {
    /// [`Schema::from_form`](crate::Schema::from_form) under these limits.
    ///
    /// # Errors
    /// Those of that call.
    pub fn from_form<'de, T: Parse<'de, C>>(self, text: &'de str) -> Result<T, Errors> {
        let query = text.strip_prefix('?').unwrap_or(text);
        let (mut keys, mut values, mut spans) = (Vec::new(), Vec::new(), Vec::new());
        let mut column = 1 + text.len() - query.len();
        for pair in query.split('&') {
            let (start, end) = (column, column + pair.chars().count());
            column = end + 1;
            let Some((key, value)) = form_urlencoded::parse(pair.as_bytes()).next() else { continue };
            let (written_key, written_value) = pair.split_once('=').unwrap_or((pair, ""));
            if is_damaged(&key, written_key) {
                let error = kinds::ENCODING.with("encoding", Param::text("UTF-8")).under(Step::key(&key));
                return Err(error.spanning(Location { line: 1, column: start }, end - start).into());
            }
            let width = written_value.chars().count();
            spans.push(Span { column: end - width, width });
            values.push(Some(value).filter(|value| !is_damaged(value, written_value)));
            keys.push(key);
        }
        let at_value = |error: Error, number: usize| {
            error.spanning(Location { line: 1, column: spans[number].column }, spans[number].width)
        };
        let layout = self.lay_out::<T>(&keys).map_err(|(error, number)| at_value(error, number))?;
        self.read_values(&layout, &values, Dialect::default()).map_err(|errors| {
            errors.map(|error| match (error.position(), layout.first_value_in(&error)) {
                (Some(1..), Some(number)) => at_value(error, number),
                (Some(_), _) => error.located(Location { line: 1, column: 1 }),
                (None, _) => error,
            })
        })
    }
}

/// Whether decoding replaced bytes that are not UTF-8, which `form_urlencoded` does without a word.
fn is_damaged(decoded: &str, written: &str) -> bool {
    decoded.contains(char::REPLACEMENT_CHARACTER)
        && percent_encoding::percent_decode_str(written).decode_utf8().is_err()
}
