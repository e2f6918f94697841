//! One element, and what it holds.

use super::{
    content::Content,
    source::{Child, Source, Value},
    state::{Kind, State},
};
use alloc::rc::Rc;
use core::{fmt, ops::Deref};

/// A node of the page, with the listeners and watchers that keep it up to date.
///
/// Clones are handles to the same node, and are equal. The listeners and watchers stop when the last handle goes; a
/// parent and a [`Mounted`](super::Mounted) each hold one. It dereferences to its [`node`](Self::node).
#[derive(Clone)]
#[must_use = "an element's listeners and watchers stop when it is dropped; mount it, keep it, or call `.detach()`"]
pub struct Element(pub(super) Rc<State>);

/// Makes an element. A name that only SVG has, such as `svg` or `circle`, makes an SVG element.
///
/// A name that [`html::tag`](crate::html::tag) would refuse is reported, and the element then shows nothing.
pub fn element(name: impl AsRef<str>) -> Element {
    Element::create(name.as_ref())
}

impl Element {
    fn create(name: &str) -> Self {
        let kind = Kind::checked(name);
        Self(Rc::new(State::new(kind.create(), kind, false)))
    }

    /// Adds text. In an element from [`select`](super::select), the first text replaces what the page had there.
    ///
    /// In `script` and `style`, text becomes a quoted string of that language, and the code around it is
    /// [`raw`](crate::html::raw).
    pub fn text(self, text: impl Value) -> Self {
        if self.0.is_found && self.0.contents.borrow().is_empty() {
            self.set_text_content(None);
        }
        self.child(text)
    }

    /// Adds an element, a [`Tag`](crate::html::Tag) or text. One from a signal or computed is replaced when it changes.
    pub fn child(self, child: impl Child) -> Self {
        self.add(child.source());
        self
    }

    /// Adds each of `children`, as [`child`](Self::child) does. For children that come and go, use [`list`](Self::list).
    pub fn children(self, children: impl IntoIterator<Item: Child>) -> Self {
        children.into_iter().fold(self, Self::child)
    }

    /// The web-sys element. `dyn_into` makes it a more specific type, such as `HtmlInputElement`.
    #[must_use]
    pub fn node(&self) -> web_sys::Element {
        self.0.pin().clone()
    }

    fn add(&self, source: Source<'_>) {
        self.append(Content::of(source, &self.0));
    }

    pub(super) fn append(&self, content: Content) {
        content.insert(&self.0.node(), None);
        self.0.contents.borrow_mut().push(content);
        self.0.content_changed();
    }
}

impl From<web_sys::Element> for Element {
    fn from(node: web_sys::Element) -> Self {
        let kind = Kind::of(&node.local_name());
        let state = State::new(node, kind, true);
        state.pin();
        Self(Rc::new(state))
    }
}

impl Deref for Element {
    type Target = web_sys::Element;

    fn deref(&self) -> &web_sys::Element {
        self.0.pin()
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Element {}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Element").field(&self.0.kind.name).finish()
    }
}
