//! YAML 1.2, from a parser's events, so that each scalar keeps its spelling and its place.

use crate::schema::{
    error::{Error, Errors, Expected, Location, Param, kinds},
    input::{Builder, Dialect, Input, Node, SyntaxError, Tape, Token, is_json_number},
    limits::Limits,
    read::Reader,
    traits::Parse,
};
use alloc::borrow::Cow;
use core::ops::Range;
use saphyr_parser::{Event, Marker, Parser, ScalarStyle, StrInput, Tag};
use std::collections::{HashMap, HashSet};

/// How many values aliases may repeat in all, besides one for each byte of the text.
const MOST_REPEATED: usize = 1_000_000;
/// Text of this many bytes counts as one more value.
const BYTES_PER_VALUE: usize = 32;

pub fn read<'de, T: Parse<'de, C>, C: ?Sized>(limits: Limits<C>, text: &'de str) -> Result<T, Errors> {
    let (Builder { nodes, origins, .. }, failure) = Document::parse(text, limits.caps.depth);
    let leading_zeros: HashSet<_> = (0..nodes.len()).filter(|position| nodes[*position].is_only_text()).collect();
    let explain = |error: Error| {
        let is_for_number = matches!(error.expected(), Some(Expected::Integer | Expected::Number | Expected::Decimal));
        let is_octal = is_for_number && error.position().is_some_and(|position| leading_zeros.contains(&position));
        if is_octal { error.reworded(kinds::LEADING_ZERO.error()) } else { error }
    };
    let mut tape = Tape::of(nodes, Dialect::default());
    tape.syntax_error = failure.as_ref().map(|_| SyntaxError::End);
    let mut reader = Reader::new(Input::Tape(tape), limits.caps);
    reader.is_lenient = true;
    let value = T::read_from(&mut reader, limits.context);
    reader.finish(value).map_err(|errors| locate(errors.map(explain), &origins, failure))
}

/// Puts the errors in the order of the text, which aliases and merges have changed.
fn locate(errors: Errors, origins: &[Location], failure: Option<Error>) -> Errors {
    // The reader knows only that the tape ends early.
    let found = errors.into_iter().filter(|error| failure.is_none() || !error.has_code_of(&kinds::SYNTAX));
    let mut located: Vec<_> = found
        .map(|error| match error.position().and_then(|position| origins.get(position)) {
            Some(location) => error.located(*location),
            None => error,
        })
        .collect();
    located.sort_by_key(|error| (error.location().is_none(), error.location()));
    Errors(located.into_iter().chain(failure).collect())
}

struct Document<'de> {
    parser: Parser<'de, StrInput<'de>>,
    tape: Builder<'de, Location>,
    /// The nodes of each anchor's value.
    anchors: HashMap<usize, Anchored<'de>>,
    repeats_left: usize,
    max_depth: usize,
}

/// Nodes with their locations.
type Anchored<'de> = Vec<(Node<'de>, Location)>;

fn location(marker: Marker) -> Location {
    Location { line: marker.line(), column: marker.col() + 1 }
}

fn syntax(reason: impl Into<Cow<'static, str>>, at: Location) -> Error {
    kinds::SYNTAX.with("reason", Param::text(reason)).located(at)
}

impl<'de> Document<'de> {
    /// The nodes up to the first error, and that error.
    fn parse(text: &'de str, max_depth: usize) -> (Builder<'de, Location>, Option<Error>) {
        let (parser, repeats_left) = (Parser::new_from_str(text), MOST_REPEATED + text.len());
        let mut document = Self { parser, tape: Builder::new(), anchors: HashMap::new(), repeats_left, max_depth };
        let failure = document.stream().err();
        (document.tape, failure)
    }

    fn next(&mut self) -> Result<(Event<'de>, Location), Error> {
        match self.parser.next_event() {
            Some(Ok((event, span))) => Ok((event, location(span.start))),
            Some(Err(error)) => Err(syntax(error.info().replace(char::is_control, " "), location(*error.marker()))),
            None => Ok((Event::StreamEnd, Location { line: 1, column: 1 })),
        }
    }

    /// Reads the one document that is not empty, since files often start or end with `---`.
    fn stream(&mut self) -> Result<(), Error> {
        loop {
            match self.next()? {
                (Event::StreamEnd, _) => break,
                (Event::Nothing | Event::StreamStart | Event::DocumentStart(_) | Event::DocumentEnd, _) => {}
                (Event::Scalar(text, ScalarStyle::Plain, _, None), _) if text.is_empty() => {}
                (event, at) if self.tape.nodes.is_empty() => self.value(event, at)?,
                (_, at) => return Err(syntax("a second document starts here, and only one is read", at)),
            }
        }
        if self.tape.nodes.is_empty() {
            self.nothing(Location { line: 1, column: 1 });
        }
        Ok(())
    }

    fn nothing(&mut self, at: Location) {
        self.tape.push(Node::open(Token::Null), at);
        self.tape.push(Node::Close, at);
    }

    fn open(&mut self, token: Token, at: Location) -> Result<(), Error> {
        if self.tape.open.len() >= self.max_depth {
            return Err(kinds::TOO_DEEP.with("max", self.max_depth).located(at));
        }
        self.tape.push(Node::open(token), at);
        Ok(())
    }

    fn value(&mut self, event: Event<'de>, at: Location) -> Result<(), Error> {
        let (anchor, tag) = match &event {
            Event::Alias(anchor) => return self.alias(*anchor, at),
            Event::Scalar(.., anchor, tag) | Event::SequenceStart(anchor, tag) | Event::MappingStart(anchor, tag) => {
                (*anchor, tag.clone())
            }
            _ => return Err(syntax("expected a value", at)),
        };
        let start = self.tape.nodes.len();
        // A tag of the file's own names a variant, as the key of an object does in JSON.
        let own_tag = tag.as_deref().filter(|tag| standard_name(tag).is_none());
        if let Some(tag) = own_tag {
            self.open(Token::Object, at)?;
            self.tape.push(Node::Tag(tag.suffix.as_str().into()), at);
        }
        match (event, tag.as_deref().and_then(standard_name)) {
            (Event::Scalar(text, ScalarStyle::Plain, ..), None) if text.is_empty() => self.nothing(at),
            (Event::Scalar(text, style, ..), tag) => {
                self.tape.push(scalar(text, style, tag).map_err(|why| syntax(why, at))?, at)
            }
            (Event::SequenceStart(..), _) => self.sequence(at)?,
            _ => self.mapping(at)?,
        }
        if own_tag.is_some() {
            self.tape.push(Node::Close, at);
        }
        if anchor != 0 {
            let nodes = self.copy(start..self.tape.nodes.len(), at)?;
            self.anchors.insert(anchor, nodes);
        }
        Ok(())
    }

    fn spend(&mut self, values: usize, at: Location) -> Result<(), Error> {
        let too_many = || kinds::TOO_MANY_ALIASES.with("max", MOST_REPEATED).located(at);
        self.repeats_left = self.repeats_left.checked_sub(values).ok_or_else(too_many)?;
        Ok(())
    }

    fn copy(&mut self, nodes: Range<usize>, at: Location) -> Result<Anchored<'de>, Error> {
        self.spend(self.tape.nodes[nodes.clone()].iter().map(weight).sum(), at)?;
        Ok(nodes.map(|position| (self.tape.nodes[position].clone(), self.tape.origins[position])).collect())
    }

    fn alias(&mut self, anchor: usize, at: Location) -> Result<(), Error> {
        let nodes =
            self.anchors.get(&anchor).ok_or_else(|| syntax("this alias is inside the value that it names", at))?;
        self.spend(nodes.iter().map(|(node, _)| weight(node)).sum(), at)?;
        // An error in the value as a whole is shown at the alias, and one inside it where it was written.
        for (index, (node, origin)) in self.anchors[&anchor].iter().enumerate() {
            self.tape.push(node.clone(), if index == 0 { at } else { *origin });
        }
        Ok(())
    }

    fn sequence(&mut self, at: Location) -> Result<(), Error> {
        self.open(Token::List, at)?;
        loop {
            match self.next()? {
                (Event::SequenceEnd, end) => {
                    self.tape.push(Node::Close, end);
                    return Ok(());
                }
                (event, at) => self.value(event, at)?,
            }
        }
    }

    fn mapping(&mut self, at: Location) -> Result<(), Error> {
        self.open(Token::Object, at)?;
        let (mut keys, mut merged) = (HashSet::new(), Vec::new());
        loop {
            let (key, key_at) = self.next()?;
            let start = self.tape.nodes.len();
            let is_merge = matches!(&key, Event::Scalar(text, ScalarStyle::Plain, _, None) if text == "<<");
            match key {
                Event::MappingEnd => break,
                _ if is_merge => {}
                key => self.value(key, key_at)?,
            }
            match self.tape.nodes.get(start).map(Node::text) {
                Some(None) => return Err(self.cut(start, "this key is not a scalar", key_at)),
                Some(Some(text)) if !keys.insert(text.to_owned()) => {
                    return Err(self.cut(start, "this key is given twice", key_at));
                }
                _ => {}
            }
            let (value, value_at) = self.next()?;
            let read = self.value(value, value_at);
            if is_merge {
                let entries = read.and_then(|()| self.entries_to_merge(start, value_at));
                self.truncate(start);
                merged.extend(entries?);
            } else {
                read?;
            }
        }
        // The mapping's own keys win, and then those that were merged first.
        let is_new = |entry: &Anchored| keys.insert(entry[0].0.text().unwrap_or_default().to_owned());
        merged.into_iter().filter(is_new).flatten().for_each(|(node, origin)| self.tape.push(node, origin));
        self.tape.push(Node::Close, at);
        Ok(())
    }

    fn truncate(&mut self, length: usize) {
        self.tape.nodes.truncate(length);
        self.tape.origins.truncate(length);
    }

    /// An error that ends the tape before the key at `start`.
    fn cut(&mut self, start: usize, reason: &'static str, at: Location) -> Error {
        self.truncate(start);
        syntax(reason, at)
    }

    /// The entries of the mapping at `start`, or of each mapping in the list there.
    fn entries_to_merge(&mut self, start: usize, at: Location) -> Result<Vec<Anchored<'de>>, Error> {
        let is_list = matches!(self.tape.nodes[start], Node::Open { token: Token::List, .. });
        let mut entries = Vec::new();
        let whole = start..self.tape.nodes.len();
        for mapping in if is_list { self.children(start) } else { vec![whole] } {
            let nodes = &self.tape.nodes[mapping.clone()];
            if !matches!(nodes, [Node::Open { token: Token::Object, .. }, first, ..] if !matches!(first, Node::Tag(_)))
            {
                return Err(syntax("`<<` merges a mapping, or a list of mappings", at));
            }
            for [key, value] in self.children(mapping.start).as_chunks().0 {
                entries.push(self.copy(key.start..value.end, at)?);
            }
        }
        Ok(entries)
    }

    /// The nodes of each value in the container at `start`.
    fn children(&self, start: usize) -> Vec<Range<usize>> {
        let (mut children, mut position) = (Vec::new(), start + 1);
        loop {
            let end = match self.tape.nodes.get(position) {
                Some(Node::Close) | None => return children,
                Some(Node::Open { end: Some(end), .. }) => *end,
                Some(_) => position + 1,
            };
            children.push(position..end);
            position = end;
        }
    }
}

fn weight(node: &Node) -> usize {
    1 + node.bytes_held() / BYTES_PER_VALUE
}

/// The name of one of YAML's own tags, such as `!!str`. The bare `!` makes a scalar text.
fn standard_name(tag: &Tag) -> Option<&str> {
    match tag.suffix.as_str() {
        name if tag.is_yaml_core_schema() => Some(name),
        "" | "!" => Some("str"),
        verbatim => verbatim.strip_prefix("tag:yaml.org,2002:"),
    }
}

fn scalar<'de>(text: Cow<'de, str>, style: ScalarStyle, kind: Option<&str>) -> Result<Node<'de>, &'static str> {
    Ok(match (kind, resolve(&text)) {
        (None, Some(value)) if style == ScalarStyle::Plain => value.spelled(text),
        (None, None) if style == ScalarStyle::Plain && has_leading_zero(&text) => Node::only_text(text),
        (None | Some("str" | "timestamp"), _) => text.into(),
        (Some("null"), Some(value @ Node::Null))
        | (Some("bool"), Some(value @ Node::Bool(_)))
        | (Some("int" | "float"), Some(value @ (Node::Digits(_) | Node::Float(_)))) => value.spelled(text),
        (Some("null" | "bool" | "int" | "float"), _) => return Err("this value is not what its tag says"),
        _ => return Err("this tag is not supported"),
    })
}

/// `010` is 8 in YAML 1.1, and 10 in 1.2.
fn has_leading_zero(text: &str) -> bool {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    digits.starts_with('0') && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// What an unquoted scalar is in the core schema, unless it is text or has a leading zero.
fn resolve(text: &str) -> Option<Node<'static>> {
    let in_radix = |prefix: &str, radix: u32| {
        let digits = text.strip_prefix(prefix).filter(|digits| !digits.starts_with('+'))?;
        Some(Node::Digits(u128::from_str_radix(digits, radix).ok()?.to_string().into()))
    };
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Some(Node::Null),
        "true" | "True" | "TRUE" => Some(Node::Bool(true)),
        "false" | "False" | "FALSE" => Some(Node::Bool(false)),
        ".nan" | ".NaN" | ".NAN" => Some(Node::Float(f64::NAN)),
        ".inf" | ".Inf" | ".INF" | "+.inf" | "+.Inf" | "+.INF" => Some(Node::Float(f64::INFINITY)),
        "-.inf" | "-.Inf" | "-.INF" => Some(Node::Float(f64::NEG_INFINITY)),
        _ => in_radix("0x", 16).or_else(|| in_radix("0o", 8)).or_else(|| decimal(text)),
    }
}

/// Beyond JSON's numbers, YAML has `+1`, `.5` and `5.`.
fn decimal(text: &str) -> Option<Node<'static>> {
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let or = |holds: bool, text: &'static str| if holds { text } else { "" };
    let (sign, before, after) =
        (or(text.starts_with('-'), "-"), or(mantissa.starts_with('.'), "0"), or(mantissa.ends_with('.'), "0"));
    let digits = format!("{sign}{before}{mantissa}{after}{exponent}");
    let has_digit = mantissa.contains(|c: char| c.is_ascii_digit()) && !mantissa.starts_with('-');
    (has_digit && is_json_number(&digits)).then(|| Node::Digits(digits.into()))
}
