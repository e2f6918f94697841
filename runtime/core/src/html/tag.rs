//! One element.

use super::{
    Child, NameError, Value, attribute,
    content::{Node, Piece},
    css, escape,
    name::{Kind, is_among},
};
use alloc::{format, string::String, vec::Vec};
use core::fmt;

const VOID: &str = "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr";
/// A parser drops a line feed that directly follows these start tags.
const SKIPS_A_LINE_FEED: &str = "listing pre textarea";

/// An element with its attributes and content. `Display` writes the HTML.
#[derive(Clone, PartialEq, Eq, Hash)]
#[must_use = "each method gives the changed tag back"]
pub struct Tag {
    name: String,
    model: Model,
    /// The values are as the browser should see them, before quoting.
    attributes: Vec<(String, String)>,
    /// Already HTML, so that comparing, cloning, writing and dropping need no recursion.
    content: String,
}

/// How an element's content is read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Model {
    Markup,
    Void,
    Script,
    Style,
}

impl Model {
    pub(crate) fn of(name: &str) -> Self {
        let models = [(VOID, Self::Void), ("script", Self::Script), ("style", Self::Style)];
        models.into_iter().find(|(names, _)| is_among(name, names)).map_or(Self::Markup, |(_, model)| model)
    }
}

/// Starts an element.
///
/// # Panics
/// If `name` is not an ASCII letter followed by letters, digits and `-_.:`. For a name from outside, use [`try_tag`].
#[track_caller]
pub fn tag(name: impl AsRef<str>) -> Tag {
    accepted(try_tag(name))
}

/// As [`tag`], for a name that is not known beforehand. A valid name may still be an unwanted one, such as `script`.
///
/// # Errors
/// If the name is not valid.
pub fn try_tag(name: impl AsRef<str>) -> Result<Tag, NameError> {
    let name = name.as_ref();
    Kind::Tag.check(name)?;
    Ok(Tag { name: name.into(), model: Model::of(name), attributes: Vec::new(), content: String::new() })
}

#[track_caller]
fn accepted(result: Result<Tag, NameError>) -> Tag {
    match result {
        Ok(tag) => tag,
        Err(error) => panic!("{error}"),
    }
}

impl Tag {
    /// Sets an attribute, in place of an earlier value. `None` and `false` leave it out, and `true` makes it empty;
    /// `aria-*`, `data-*` and the few others that spell out `true` and `false` get those words.
    ///
    /// ```
    /// let input = pipewright::html::tag("input").attr("size", 8).attr("required", true).attr("disabled", false);
    /// assert_eq!(input.to_string(), r#"<input size="8" required="">"#);
    /// ```
    ///
    /// # Panics
    /// If `name` is not made of ASCII letters, digits and `-_.:@`. For a name from outside, use
    /// [`try_attr`](Self::try_attr).
    #[track_caller]
    pub fn attr(self, name: impl AsRef<str>, value: impl Value) -> Self {
        accepted(self.try_attr(name, value))
    }

    /// As [`attr`](Self::attr), for a name that is not known beforehand.
    ///
    /// # Errors
    /// If the name is not valid.
    pub fn try_attr(mut self, name: impl AsRef<str>, value: impl Value) -> Result<Self, NameError> {
        let name = name.as_ref();
        Kind::Attribute.check(name)?;
        match attribute::value(&self.name, name, value.piece()) {
            Some(value) => *self.attribute(name) = value,
            None => self.attributes.retain(|(known, _)| !known.eq_ignore_ascii_case(name)),
        }
        Ok(self)
    }

    /// Adds to the `class` attribute. `None` and empty text add nothing.
    pub fn class(mut self, class: impl Value) -> Self {
        let mut text = String::new();
        class.piece().write(|class, out| out.push_str(class), &mut text);
        if !text.is_empty() {
            self.extend("class", ' ', &text);
        }
        self
    }

    /// Adds a declaration to the `style` attribute. `None` adds nothing.
    ///
    /// A value that would leave its declaration or load something, as `url(..)` does, is escaped so that it has no
    /// effect, unless it is [`raw`](super::raw).
    ///
    /// # Panics
    /// If `name` is not made of ASCII letters, digits and `-_`. For a name from outside, use
    /// [`try_style`](Self::try_style).
    #[track_caller]
    pub fn style(self, name: impl AsRef<str>, value: impl Value) -> Self {
        accepted(self.try_style(name, value))
    }

    /// As [`style`](Self::style), for a name that is not known beforehand.
    ///
    /// # Errors
    /// If the name is not valid.
    pub fn try_style(mut self, name: impl AsRef<str>, value: impl Value) -> Result<Self, NameError> {
        let (name, value) = (name.as_ref(), value.piece());
        Kind::Style.check(name)?;
        if !matches!(value, Piece::Nothing) {
            let mut declaration = format!("{name}:");
            value.write(|text, out| out.push_str(&css::value(text)), &mut declaration);
            self.extend("style", ';', &declaration);
        }
        Ok(self)
    }

    /// Adds text, a tag or [`raw`](super::raw) markup to the content. `None` adds nothing.
    ///
    /// In `script` and `style`, text becomes a quoted string of that language, and the code around it is `raw`.
    ///
    /// # Panics
    /// If this is a void element such as `img`, or the child is a tag and this is `script` or `style`.
    #[track_caller]
    pub fn child(mut self, child: impl Child) -> Self {
        self.add(child.node());
        self
    }

    /// Adds each of `children`, as [`child`](Self::child) does.
    #[track_caller]
    pub fn children(mut self, children: impl IntoIterator<Item: Child>) -> Self {
        for child in children {
            self.add(child.node());
        }
        self
    }

    #[track_caller]
    fn add(&mut self, node: Node<'_>) {
        let Self { name, content, .. } = self;
        match (self.model, node) {
            (_, Node::Piece(Piece::Nothing)) => {}
            (Model::Void, _) => panic!("`{name}` is a void element, and cannot have children"),
            (Model::Markup, Node::Tag(tag)) => tag.write(content),
            (_, Node::Tag(tag)) => panic!("`{name}` holds code, and cannot have the tag `{}` as a child", tag.name),
            (Model::Markup, Node::Piece(piece)) => piece.write(escape::content, content),
            (Model::Script, Node::Piece(piece)) => piece.write(escape::script_string, content),
            (Model::Style, Node::Piece(piece)) => piece.write(css::string, content),
        }
    }

    fn attribute(&mut self, name: &str) -> &mut String {
        let known = self.attributes.iter().position(|(known, _)| known.eq_ignore_ascii_case(name));
        let index = known.unwrap_or_else(|| {
            self.attributes.push((name.into(), String::new()));
            self.attributes.len() - 1
        });
        &mut self.attributes[index].1
    }

    fn extend(&mut self, name: &str, separator: char, item: &str) {
        let list = self.attribute(name);
        if !list.is_empty() {
            list.push(separator);
        }
        list.push_str(item);
    }

    fn write(&self, out: &mut String) {
        out.extend(["<", &self.name]);
        for (name, value) in &self.attributes {
            out.extend([" ", name, "=\""]);
            escape::attribute(value, out);
            out.push('"');
        }
        out.push('>');
        if self.content.starts_with('\n') && is_among(&self.name, SKIPS_A_LINE_FEED) {
            out.push('\n');
        }
        if self.model != Model::Void {
            out.extend([&self.content, "</", &self.name, ">"]);
        }
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut html = String::new();
        self.write(&mut html);
        f.write_str(&html)
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tag({self})")
    }
}
