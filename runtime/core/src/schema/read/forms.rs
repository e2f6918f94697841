//! What only text sources have: blank fields, checkboxes, and lists in one value.

use super::{Reader, Slot};
use crate::schema::input::{Builder, Input, Node, Scalar, Tape, Token};
use alloc::borrow::Cow;
use core::mem::{replace, take};

impl<'de> Reader<'de> {
    fn is_at_blank_text(&self) -> bool {
        let text = self.input.borrowed_text().or_else(|| self.input.node_at(self.position())?.text());
        self.coerces && (self.input.is_at_empty_text() || text.is_some_and(|text| text.trim().is_empty()))
    }

    /// Reads a field that has the rule `required`, which a form's blank field does not satisfy.
    #[inline]
    pub fn noting_blank<T>(&mut self, read: impl FnOnce(&mut Self) -> Slot<T>) -> Slot<T> {
        let is_blank = self.input.dialect().is_form && self.is_at_blank_text();
        read(self).blank_if(is_blank)
    }

    /// Reads a field under `blank_as_none`. `none` gives its value for that, if it has one.
    #[inline]
    pub fn blank_as_none<T>(
        &mut self,
        none: impl FnOnce() -> Option<T>,
        read: impl FnOnce(&mut Self) -> Slot<T>,
    ) -> Slot<T> {
        match self.is_at_blank_text().then(none).flatten() {
            Some(none) => Slot::read(self, |reader| reader.skip().map(|()| none)),
            None => read(self),
        }
    }

    /// Consumes a true and a false value under one key: a ticked checkbox, and the hidden field that stands in for it
    /// when it is not ticked.
    pub(super) fn take_ticked_checkbox(&mut self) -> bool {
        let start = self.position();
        if !(self.input.dialect().is_form && self.is_lenient && self.input.peek() == Token::List) {
            return false;
        }
        let truth = |offset| self.as_bool(&Scalar::Text(self.input.node_at(start + offset)?.text()?.into()));
        let is_pair = matches!(self.input.node_at(start + 3), Some(Node::Close));
        is_pair && truth(1).zip(truth(2)).is_some_and(|(a, b)| a != b) && self.skip().is_some()
    }

    /// Reads a field under `split`, for which text is a list with commas between its items.
    pub fn split<T>(&mut self, read: impl FnOnce(&mut Self) -> Slot<T>) -> Slot<T> {
        let (position, mark) = (self.position(), self.errors.mark());
        let Some(items) = self.take_items() else { return read(self) };
        let is_blank = items.dialect().is_form && matches!(items.node_at(1), Some(Node::Close));
        let outer = (replace(&mut self.input, items), take(&mut self.shares));
        let slot = read(self);
        (self.input, self.shares) = outer;
        self.broken_collection = None;
        self.errors.list[mark..].iter_mut().for_each(|error| error.set_position(position));
        slot.moved_to(position).blank_if(is_blank)
    }

    /// The list in the text at the cursor, or in all the values of a form's repeated key.
    #[cfg_attr(debug_assertions, inline)]
    fn take_items(&mut self) -> Option<Input<'de>> {
        let (start, dialect) = (self.position(), self.input.dialect());
        let texts = match self.input.peek() {
            Token::Text if self.coerces => vec![self.text()?],
            Token::List if dialect.is_form => {
                let nodes = (start + 1..)
                    .map_while(|at| self.input.node_at(at))
                    .take_while(|node| !matches!(node, Node::Close));
                let count = nodes.map(|node| node.text().map(|_| 1)).sum::<Option<usize>>()?;
                self.input.open();
                let texts = (0..count).filter_map(|_| self.text()).collect();
                self.input.seek(start + count + 2);
                texts
            }
            _ => return None,
        };
        let mut list = Builder::new();
        list.push(Node::open(Token::List), ());
        for text in texts.iter().filter(|text| !text.trim().is_empty()) {
            match text {
                Cow::Borrowed(text) => text.split(',').for_each(|item| list.push(Node::Text(item.trim()), ())),
                Cow::Owned(text) => text.split(',').for_each(|item| list.push(Node::OwnedText(item.trim().into()), ())),
            }
        }
        list.push(Node::Close, ());
        Some(Input::Tape(Tape::of(list.nodes, dialect)))
    }
}
