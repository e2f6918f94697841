//! The children of an element.

use super::{
    element::Element,
    js::{self, reported},
    list::Rows,
    source::{Item, Reader, Source},
    state::{Kind, Reach, State},
};
use crate::{
    html::{
        content::{Node as Html, Piece},
        css, escape,
        tag::Model,
    },
    reactive::{Watcher, effect, untrack},
};
use alloc::{borrow::Cow, rc::Rc};
use core::cell::RefCell;
use wasm_bindgen::JsCast;
use web_sys::{HtmlTemplateElement, Node, Text};

/// One child, as one or more nodes in a row.
pub enum Content {
    /// Also `None`, so that the children of two drawings of a row line up.
    Text(Text),
    Markup(Vec<Node>),
    Element(Element),
    Slot(Rc<Slot>, Watcher),
    List(Rc<Rows>, Watcher),
}

/// The place of a signal's value.
pub struct Slot {
    /// The value if it is text, and otherwise an empty node that marks the place.
    pub text: RefCell<Text>,
    /// Any other value, which stands before `text`.
    pub other: RefCell<Option<Content>>,
}

/// What an item becomes in its parent.
enum Shown<'a> {
    Text(Cow<'a, str>),
    Other(Content),
}

impl Content {
    pub fn of(source: Source<'_>, parent: &Rc<State>) -> Self {
        match source {
            Source::Fixed(item) => match shown(item, &parent.kind) {
                Shown::Text(text) => Self::Text(text_node(&text)),
                Shown::Other(content) => content,
            },
            Source::Live(read) => Self::following(read, parent),
        }
    }

    fn following(read: Reader, parent: &Rc<State>) -> Self {
        let slot = Rc::new(Slot { text: RefCell::new(text_node("")), other: RefCell::new(None) });
        let (place, parent) = (Rc::clone(&slot), Rc::downgrade(parent));
        let watcher = effect(move || {
            let Some(parent) = parent.upgrade() else { return };
            let mut other = None;
            read(&mut |item| match shown(item, &parent.kind) {
                Shown::Text(text) => place.text.borrow().set_data(&text),
                Shown::Other(content) => other = Some(content),
            });
            // Only now, since removing a node can run a handler that writes the signal.
            if other.is_some() || place.other.borrow().is_some() {
                untrack(|| place.replace(other, &parent));
            }
        });
        Self::Slot(slot, watcher)
    }

    pub fn for_each_node(&self, visit: &mut dyn FnMut(&Node)) {
        match self {
            Self::Text(text) => visit(text),
            Self::Markup(nodes) => nodes.iter().for_each(visit),
            Self::Element(element) => visit(&element.0.node()),
            Self::Slot(slot, _) => {
                slot.other.borrow().iter().for_each(|other| other.for_each_node(visit));
                visit(&slot.text.borrow());
            }
            Self::List(rows, _) => {
                rows.contents.borrow().iter().for_each(|row| row.for_each_node(visit));
                visit(&rows.end);
            }
        }
    }

    pub fn nodes(&self) -> Vec<Node> {
        let mut nodes = Vec::new();
        self.for_each_node(&mut |node| nodes.push(node.clone()));
        nodes
    }

    pub fn first_node(&self) -> Option<Node> {
        let mut first = None;
        self.for_each_node(&mut |node| {
            first.get_or_insert_with(|| node.clone());
        });
        first
    }

    pub fn insert(&self, parent: &Node, before: Option<&Node>) {
        self.for_each_node(&mut |node| {
            reported(parent.insert_before(node, before));
        });
    }

    /// Removes a row or a part of one. It is stopped first, since a handler in it may hold a handle to it.
    pub fn end(self, parent: &Node) {
        let nodes = self.nodes();
        self.stop(Reach::Row);
        self.remove(&nodes, parent);
    }

    /// Drops the listeners first, so that none hears the `blur` of a node that goes.
    fn remove(self, nodes: &[Node], parent: &Node) {
        drop(self);
        // An element that has been given another parent stays there.
        for node in nodes.iter().filter(|node| node.parent_node().as_ref() == Some(parent)) {
            reported(parent.remove_child(node));
        }
    }

    pub fn stop(&self, reach: Reach) {
        match self {
            Self::Text(_) | Self::Markup(_) => {}
            Self::Element(element) => element.0.stop(reach),
            Self::Slot(slot, watcher) => {
                watcher.stop();
                slot.other.take().iter().for_each(|other| other.stop(reach));
            }
            Self::List(rows, watcher) => {
                watcher.stop();
                rows.contents.take().iter().for_each(|row| row.stop(reach));
            }
        }
    }
}

impl Slot {
    fn replace(&self, new: Option<Content>, state: &State) {
        let (old, text) = (self.other.take(), self.text.borrow().clone());
        let is_same = matches!((&old, &new), (Some(Content::Element(old)), Some(Content::Element(new))) if old == new);
        if old.is_none() {
            text.set_data("");
        }
        if let Some(parent) = text.parent_node().filter(|_| !is_same) {
            if let Some(old) = old {
                let nodes = old.nodes();
                old.remove(&nodes, &parent);
            }
            new.iter().for_each(|new| new.insert(&parent, Some(&text)));
        }
        self.other.replace(new);
        state.content_changed();
    }
}

pub fn text_node(text: &str) -> Text {
    js::with_document(|document| js::object(document).create_text(&js::string(text)))
}

fn shown<'a>(item: Item<'a>, parent: &Kind) -> Shown<'a> {
    let written = |piece: Piece<'_>, escape| {
        let mut text = String::new();
        piece.write(escape, &mut text);
        Shown::Text(text.into())
    };
    match (parent.model, item) {
        (_, Item::Html(Html::Piece(Piece::Nothing))) => Shown::Text("".into()),
        (Model::Markup, Item::Element(element)) => Shown::Other(Content::Element(element.clone())),
        (Model::Markup, Item::Html(Html::Tag(tag))) => Shown::Other(parsed(&tag.to_string(), parent)),
        (Model::Markup, Item::Html(Html::Piece(Piece::Raw(markup)))) => Shown::Other(parsed(markup, parent)),
        (Model::Markup, Item::Html(Html::Piece(Piece::Text(text)))) => Shown::Text(text),
        (Model::Markup, Item::Html(Html::Piece(flag))) => written(flag, |text, out| out.push_str(text)),
        (Model::Script, Item::Html(Html::Piece(piece))) => written(piece, escape::script_string),
        (Model::Style, Item::Html(Html::Piece(piece))) => written(piece, css::string),
        (model, _) => {
            let reason = if model == Model::Void { "is a void element" } else { "holds code" };
            js::report(&format_args!("`{}` {reason}, so a child was left out", parent.name));
            Shown::Text("".into())
        }
    }
}

fn parsed(markup: &str, parent: &Kind) -> Content {
    let holder = if parent.is_svg { parent.create() } else { Kind::of("template").create() };
    holder.set_inner_html(markup);
    let holder: Node = match holder.dyn_into::<HtmlTemplateElement>() {
        Ok(template) => template.content().into(),
        Err(svg) => svg.into(),
    };
    let nodes: Vec<_> = core::iter::successors(holder.first_child(), Node::next_sibling).collect();
    if nodes.is_empty() { Content::Text(text_node("")) } else { Content::Markup(nodes) }
}
