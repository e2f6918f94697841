//! Attributes, classes and styles.

use super::{
    binding,
    element::Element,
    js::{self, reported},
    source::{Flag, Item, Source, Value},
    state::State,
};
use crate::{
    html::{
        attribute,
        content::{Node, Piece},
        css,
        name::Kind,
    },
    reactive::effect,
};
use alloc::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::CssStyleDeclaration;

impl Element {
    /// Sets an attribute as [`Tag::attr`](crate::html::Tag::attr) does, so `None` and `false` remove it.
    ///
    /// On a form control, `value`, `checked` and `selected` also replace what the user has entered. A name that is not
    /// valid is reported.
    pub fn attr(self, name: impl AsRef<str>, value: impl Value) -> Self {
        self.named(Kind::Attribute, name.as_ref(), value.source(), |state, name, piece| {
            state.set_attribute(name, attribute::value(&state.kind.name, name, piece).as_deref());
            if name.eq_ignore_ascii_case("style") && state.hidden_display.take().is_some() {
                state.show(false);
            }
        });
        self
    }

    /// Adds one class or several. When they come from a signal, a change leaves the element's other classes alone.
    pub fn class(self, class: impl Value) -> Self {
        self.add_class(class.source());
        self
    }

    /// Sets a CSS property, custom ones included, as [`Tag::style`](crate::html::Tag::style) does. `None` removes it.
    ///
    /// A name that is not valid is reported.
    pub fn style(self, name: impl AsRef<str>, value: impl Value) -> Self {
        self.named(Kind::Style, name.as_ref(), value.source(), |state, name, piece| {
            let mut value = String::new();
            piece.write(|text, out| out.push_str(&css::value(text)), &mut value);
            match &mut *state.hidden_display.borrow_mut() {
                Some(display) if name.eq_ignore_ascii_case("display") => *display = value,
                _ => state.set_style(name, &value),
            }
        });
        self
    }

    /// Hides the element with `display: none` while `is_shown` is false.
    pub fn show(self, is_shown: impl Flag) -> Self {
        self.follow(is_shown.source(), |state, piece| state.show(matches!(piece, Piece::Flag(true))));
        self
    }

    fn add_class(&self, source: Source<'_>) {
        let mut own = String::new();
        self.follow(source, move |state, piece| {
            let mut new = String::new();
            piece.write(|class, out| out.push_str(class), &mut new);
            if new != own {
                state.replace_classes(&own, &new);
                own = new;
            }
        });
    }

    fn named(&self, kind: Kind, name: &str, source: Source<'_>, write: fn(&State, &str, Piece<'_>)) {
        match (kind.check(name), source) {
            (Err(error), _) => js::report(&error),
            (_, Source::Fixed(item)) => write(&self.0, name, piece_of(item)),
            (_, live) => {
                let name = name.to_owned();
                self.follow(live, move |state, piece| write(state, &name, piece));
            }
        }
    }

    /// Calls `write` with the value now, and again at each change.
    fn follow(&self, source: Source<'_>, mut write: impl FnMut(&State, Piece<'_>) + 'static) {
        match source {
            Source::Fixed(item) => write(&self.0, piece_of(item)),
            Source::Live(read) => self.watch(move |state| read(&mut |item| write(state, piece_of(item)))),
        }
    }

    /// Runs an effect for as long as the element lives.
    pub(super) fn watch(&self, mut run: impl FnMut(&State) + 'static) {
        let state = Rc::downgrade(&self.0);
        let watcher = effect(move || state.upgrade().into_iter().for_each(|state| run(&state)));
        self.0.watchers.borrow_mut().push(watcher);
    }
}

fn piece_of(item: Item<'_>) -> Piece<'_> {
    if let Item::Html(Node::Piece(piece)) = item { piece } else { Piece::Nothing }
}

impl State {
    pub(super) fn set_attribute(&self, name: &str, value: Option<&str>) {
        let node = self.node();
        reported(match value {
            Some(value) => js::object(&node).set_attribute(&js::string(name), &js::string(value)),
            None => node.remove_attribute(name),
        });
        self.note_written(name);
        if self.kind.is_control {
            binding::follow_attribute(self, name, value);
        }
    }

    /// A class that two sources give is listed twice, so that it stays until both have taken it back.
    fn replace_classes(&self, old: &str, new: &str) {
        let listed = (self.is_found || self.has_written("class")).then(|| self.node().get_attribute("class")).flatten();
        let Some(listed) = listed else { return self.set_attribute("class", Some(new)) };
        let mut classes: Vec<_> = listed.split_ascii_whitespace().collect();
        for class in old.split_ascii_whitespace() {
            if let Some(index) = classes.iter().rposition(|listed| *listed == class) {
                classes.remove(index);
            }
        }
        classes.extend(new.split_ascii_whitespace());
        self.set_attribute("class", Some(&classes.join(" ")).filter(|all| !all.is_empty()).map(String::as_str));
    }

    fn declarations(&self) -> CssStyleDeclaration {
        js::built_in(&self.node(), "style").unchecked_into()
    }

    fn set_style(&self, name: &str, value: &str) {
        let (value, priority) = value.trim_end().strip_suffix("!important").map_or((value, ""), |it| (it, "important"));
        let style = self.declarations();
        self.note_written("style");
        let before = style.get_property_value(name).unwrap_or_default();
        reported(style.set_property_with_priority(name, value, priority));
        // A browser ignores a value that it cannot read, which would leave the earlier one standing.
        if !before.is_empty() && before != value && style.get_property_value(name).is_ok_and(|after| after == before) {
            reported(style.remove_property(name));
            reported(style.set_property_with_priority(name, value, priority));
        }
    }

    fn show(&self, is_shown: bool) {
        let display = || self.declarations().get_property_value("display").unwrap_or_default();
        match (is_shown, self.hidden_display.take()) {
            (true, Some(display)) => self.set_style("display", &display),
            (true, None) if self.is_found && display() == "none" => self.set_style("display", ""),
            (true, None) => {}
            (false, hidden) => {
                let shown = hidden.or_else(|| Some(display()).filter(|display| display != "none"));
                self.hidden_display.replace(Some(shown.unwrap_or_default()));
                self.set_style("display", "none");
            }
        }
    }
}
