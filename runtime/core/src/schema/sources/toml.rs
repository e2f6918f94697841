//! TOML, with the place of each value.

use crate::schema::{
    error::{Error, Errors, Locator, Param, kinds},
    input::{Builder, Dialect, Input, Node, Tape, Token},
    limits::Limits,
    traits::{Parse, read as read_input},
};
use alloc::borrow::Cow;
use core::ops::Range;
use toml::de::{DeTable, DeValue};

struct Document<'de> {
    text: &'de str,
    /// The origins are offsets into the text.
    tape: Builder<'de, usize>,
}

pub fn read<'de, T: Parse<'de, C>, C: ?Sized>(limits: Limits<C>, text: &'de str) -> Result<T, Errors> {
    let (table, syntax_errors) = DeTable::parse_recoverable(text);
    let mut document = Document { text, tape: Builder::new() };
    let mut locator = Locator::new(text.as_bytes());
    if let Err(offset) = document.add(DeValue::Table(table.into_inner()), 0..0, limits.caps.depth) {
        return Err(kinds::TOO_DEEP.with("max", limits.caps.depth).located(locator.locate(offset)).into());
    }
    let Builder { nodes, origins: offsets, .. } = document.tape;
    let is_scalar: Vec<_> = nodes.iter().map(|node| !matches!(node, Node::Open { .. })).collect();
    let mut errors = match read_input(limits, Input::Tape(Tape::of(nodes, Dialect::default()))) {
        Ok(value) if syntax_errors.is_empty() => return Ok(value),
        read => read.err().map(|errors| errors.0).unwrap_or_default(),
    };
    let offset_of = |error: &Error| offsets.get(error.position()?).copied();
    errors.sort_by_key(|error| offset_of(error).unwrap_or(usize::MAX));
    let start_of = |syntax: &toml::de::Error| syntax.span().map_or(text.len(), |span| span.start);
    let syntax = syntax_errors.iter().min_by_key(|syntax| start_of(syntax));
    if let Some(start) = syntax.map(start_of) {
        // From the broken line on, the parser only guesses. So keep just the errors in scalars above that line.
        // A value that the parser invented has the offset 0.
        let line = text.as_bytes().iter().take(start).rposition(|byte| *byte == b'\n').unwrap_or(0);
        errors.retain(|error| {
            offset_of(error).is_some_and(|offset| (1..line).contains(&offset))
                && error.position().is_some_and(|at| is_scalar[at])
        });
    }
    let placed = errors.into_iter().map(|error| (offset_of(&error), error));
    let placed = placed.chain(syntax.map(|syntax| (Some(start_of(syntax)), convert(syntax))));
    let locate = |(offset, error): (Option<usize>, Error)| match offset {
        Some(offset) => error.located(locator.locate(offset)),
        None => error,
    };
    Err(Errors(placed.map(locate).collect()))
}

fn convert(syntax: &toml::de::Error) -> Error {
    match syntax.message() {
        reason if reason.contains("recurs") => kinds::TOO_DEEP_FOR_FORMAT.error(),
        reason => kinds::SYNTAX.with("reason", Param::text(reason.replace(char::is_control, " "))),
    }
}

impl<'de> Document<'de> {
    /// # Errors
    /// The offset of a value that lies more than `depth` levels down.
    fn add(&mut self, value: DeValue<'de>, span: Range<usize>, depth: usize) -> Result<(), usize> {
        let (offset, written) = (span.start, self.text.get(span).unwrap_or_default());
        let scalar = match value {
            DeValue::String(text) => text.into(),
            DeValue::Boolean(value) => Node::Bool(value),
            DeValue::Datetime(moment) => Node::Date(moment.to_string().into()),
            DeValue::Integer(integer) => match i128::from_str_radix(integer.as_str(), integer.radix()) {
                Ok(whole) => Node::Digits(whole.to_string().into()),
                Err(_) if integer.radix() == 10 => digits(integer.as_str()),
                Err(_) => u128::from_str_radix(integer.as_str(), integer.radix())
                    .map_or(Node::OwnedText(integer.to_string().into()), |whole| digits(&whole.to_string())),
            },
            // It stays as digits, to be rounded once by the field that reads it. Only `inf` and `nan` have none.
            DeValue::Float(float) => match float.as_str().parse::<f64>() {
                Ok(value) if float.as_str().ends_with(['f', 'n']) => Node::Float(value),
                _ => digits(float.as_str()),
            }
            .spelled(written),
            DeValue::Array(items) => {
                return self.container(Token::List, offset, depth, items.into_iter().map(|item| (None, item)));
            }
            DeValue::Table(table) => {
                let mut entries: Vec<_> = table.into_iter().collect();
                entries.sort_by_key(|(key, _)| key.span().start);
                let entries = entries.into_iter().map(|(key, value)| (Some(key), value));
                return self.container(Token::Object, offset, depth, entries);
            }
        };
        self.tape.push(scalar, offset);
        Ok(())
    }

    fn container(
        &mut self,
        token: Token,
        offset: usize,
        depth: usize,
        entries: impl Iterator<Item = (Option<toml::Spanned<Cow<'de, str>>>, toml::Spanned<DeValue<'de>>)>,
    ) -> Result<(), usize> {
        let depth = depth.checked_sub(1).ok_or(offset)?;
        self.tape.push(Node::open(token), offset);
        for (key, value) in entries {
            if let Some(key) = key {
                let offset = key.span().start;
                self.tape.push(key.into_inner().into(), offset);
            }
            let span = value.span();
            self.add(value.into_inner(), span, depth)?;
        }
        self.tape.push(Node::Close, offset);
        Ok(())
    }
}

fn digits(text: &str) -> Node<'static> {
    Node::Digits(text.trim_start_matches('+').into())
}
