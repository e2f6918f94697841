//! `application/x-www-form-urlencoded`: a form's body, or a query string.

use super::pairs::{Value, lay_out, read_form};
use crate::schema::{
    error::{Error, Errors, Location, Param, Segment, kinds},
    limits::Limits,
    traits::Parse,
};

/// Where a value stands in the text, in characters from 1.
struct Span {
    column: usize,
    width: usize,
}

pub fn read<'de, T: Parse<'de, C>, C: ?Sized>(limits: Limits<C>, text: &'de str) -> Result<T, Errors> {
    let query = text.strip_prefix('?').unwrap_or(text);
    let (mut keys, mut values, mut spans) = (Vec::new(), Vec::new(), Vec::new());
    let mut column = 1 + text.len() - query.len();
    for pair in query.split('&') {
        let (start, end) = (column, column + pair.chars().count());
        column = end + 1;
        let Some((key, value)) = form_urlencoded::parse(pair.as_bytes()).next() else { continue };
        let (written_key, written_value) = pair.split_once('=').unwrap_or((pair, ""));
        let width = written_value.chars().count();
        let (value, span) = if is_damaged(&key, written_key) {
            let error = kinds::ENCODING.with("encoding", Param::text("UTF-8")).under(Segment::key(&key));
            (Value::Malformed(error), Span { column: start, width: end - start })
        } else {
            (
                Value::text(Some(value).filter(|value| !is_damaged(value, written_value))),
                Span { column: end - width, width },
            )
        };
        values.push(value);
        spans.push(span);
        keys.push(key);
    }
    let at_value = |error: Error, number: usize| {
        error.spanning(Location { line: 1, column: spans[number].column }, spans[number].width)
    };
    let layout = lay_out(T::describe_wire, &keys, &mut values, limits.caps.depth);
    read_form(limits, &layout, values).map_err(|errors| {
        errors.map(|error| match (error.position(), layout.first_value_in(&error)) {
            (Some(1..), Some(number)) => at_value(error, number),
            (Some(_), _) => error.located(Location { line: 1, column: 1 }),
            (None, _) => error,
        })
    })
}

/// Whether decoding replaced bytes that are not UTF-8, which `form_urlencoded` does silently.
fn is_damaged(decoded: &str, written: &str) -> bool {
    decoded.contains(char::REPLACEMENT_CHARACTER)
        && percent_encoding::percent_decode_str(written).decode_utf8().is_err()
}
