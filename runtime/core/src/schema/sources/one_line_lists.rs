//! A list in one environment variable: a JSON array, or items with commas between them.

use crate::{
    collect::Collect,
    schema::{
        description::{Body, Keys, OtherKeys, Style, Type},
        error::{Error, Expected, Param, kinds},
        input::{Container, Input, Node, Scalar, Scanner, SyntaxError, Token},
    },
};
use alloc::borrow::Cow;

/// Whether the value under `names` is a list or a tuple, whichever variants are chosen on the way.
pub fn is_list_at(ty: Type, names: &[Cow<str>]) -> bool {
    let inner = ty.unwrapped(true).ty;
    let Some((name, rest)) = names.split_first() else {
        return match inner {
            Type::Enum(choice) => {
                choice.variants.iter().filter(|variant| variant.is_untagged).any(|variant| match variant.body {
                    Body { style: Style::Newtype, fields: [only], .. } => is_list((only.ty)()),
                    Body { style, .. } => style == Style::Tuple,
                })
            }
            _ => is_list(ty),
        };
    };
    if let Type::List { item, .. } = inner {
        return name.parse::<usize>().is_ok() && is_list_at(item(), rest);
    }
    let keys = Keys::of(ty, true);
    let mut fields = keys.named.iter().filter(|key| key.is_alike(name)).peekable();
    match (fields.peek(), keys.others) {
        (Some(_), _) => fields.all(|key| is_list_at(key.ty, rest)),
        (None, OtherKeys::Mapped(value)) => is_list_at(value(), rest),
        (None, _) => false,
    }
}

fn is_list(ty: Type) -> bool {
    matches!(ty.unwrapped(true).ty, Type::List { .. } | Type::Tuple(_) | Type::Struct(Body { style: Style::Tuple, .. }))
}

/// The nodes of `text` as a JSON array. An error if it opens a list of text and is none, and `None` for other text.
pub fn json_array(text: &str, max_depth: usize) -> Option<Result<Vec<Node<'static>>, Error>> {
    let inside = text.trim_start().strip_prefix('[')?;
    let (mut input, mut nodes) = (Input::Json(Scanner::new(text.to_owned().into())), Vec::new());
    match add_value(&mut input, &mut nodes, max_depth).and_then(|()| input.expect_end()) {
        Ok(()) => Some(Ok(nodes)),
        Err(cause) => inside
            .trim_start()
            .starts_with(['"', '\''])
            .then(|| Err(kinds::SYNTAX.with("reason", Param::text(cause.reason())))),
    }
}

fn add_value<'de>(input: &mut Input<'de>, nodes: &mut Vec<Node<'de>>, depth: usize) -> Result<(), SyntaxError> {
    let (token, container) = match input.peek() {
        Token::List => (Token::List, Container::List),
        Token::Object => (Token::Object, Container::Object),
        _ => {
            nodes.push(match input.scalar()? {
                Scalar::Bool(value) => Node::Bool(value),
                Scalar::Digits(digits) => Node::Digits(digits.into()),
                Scalar::Text(text) => text.into(),
                _ => Node::Null,
            });
            return Ok(());
        }
    };
    let (start, depth) = (nodes.len(), depth.checked_sub(1).ok_or(SyntaxError::TooDeep)?);
    input.open();
    nodes.push(Node::open(token));
    while input.advance(container, nodes.len() == start + 1)? {
        if container == Container::Object {
            nodes.push(input.key()?.into());
        }
        add_value(input, nodes, depth)?;
    }
    nodes.push(Node::Close);
    Ok(())
}

/// The items between the commas of `text`, which has failed as one item with `error`.
pub fn at_commas(text: &str, error: &Error) -> Option<Vec<Node<'static>>> {
    // Other people's types and untagged enums may hold floats, and do not say so.
    let is_known =
        error.expected().is_some() || error.has_code_of(&kinds::VARIANT) && !error.params().contains_key("reasons");
    let items = text.split(',').map(|item| Node::OwnedText(item.trim().into()));
    (text.contains(',') && is_known && !is_ambiguous(text, error))
        .then(|| [Node::open(Token::List)].into_iter().chain(items).chain([Node::Close]).collect_vec())
}

/// `1,5` may be one float or two, and `1,000` is hardly two integers.
pub fn is_ambiguous(text: &str, error: &Error) -> bool {
    match error.expected() {
        Some(Expected::Number | Expected::Decimal) => text.contains(','),
        Some(Expected::Integer) => text.split(',').skip(1).any(|item| item.len() == 3 && item.starts_with('0')),
        _ => false,
    }
}
