//! A list in one environment variable: a JSON array, or items with commas between them.

use crate::schema::{
    description::{Body, Keys, OtherKeys, Style, Type},
    error::{Error, Expected, kinds},
    input::{Container, Input, Node, Scalar, Scanner, SyntaxError, Token},
};
use alloc::borrow::Cow;

/// Whether the value under `names` is a list or a tuple, whichever variants are chosen on the way.
pub fn is_list_at(ty: Type, names: &[Cow<str>]) -> bool {
    let inner = ty.unwrapped(true).ty;
    let Some((name, rest)) = names.split_first() else {
        return matches!(inner, Type::List { .. } | Type::Tuple(_) | Type::Struct(Body { style: Style::Tuple, .. }));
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

/// The nodes of `text`, if it is a JSON array.
pub fn json_array(text: &str, max_depth: usize) -> Option<Vec<Node<'static>>> {
    let (mut input, mut nodes) = (Input::Json(Scanner::new(text.to_owned().into())), Vec::new());
    let is_array = input.peek() == Token::List && add_value(&mut input, &mut nodes, max_depth).is_ok();
    (is_array && input.expect_end().is_ok()).then_some(nodes)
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
        .then(|| [Node::open(Token::List)].into_iter().chain(items).chain([Node::Close]).collect())
}

/// `1,5` may be one float or two.
pub fn is_ambiguous(text: &str, error: &Error) -> bool {
    text.contains(',') && matches!(error.expected(), Some(Expected::Number | Expected::Decimal))
}
