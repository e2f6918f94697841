//! What stands behind the handles to one element.

use super::{content::Content, js, listener::Listener, viewport::Observer};
use crate::{
    html::{
        name::{self, is_among},
        tag::Model,
    },
    reactive::Watcher,
};
use alloc::rc::Rc;
use core::cell::{Cell, OnceCell, Ref, RefCell};
use foldhash::fast::FixedState;
use hashbrown::HashMap;
use wasm_bindgen::JsValue;

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
/// A child is made before its parent, so only its name can tell that it is SVG. Filter primitives start with `fe`.
const SVG_NAMES: &str = "svg animate animateMotion animateTransform circle clipPath defs desc ellipse filter \
    foreignObject g image line linearGradient marker mask metadata mpath path pattern polygon polyline radialGradient \
    rect set stop switch symbol text textPath tspan use view";

/// What follows from an element's name.
pub struct Kind {
    pub name: String,
    string: JsValue,
    pub model: Model,
    pub is_svg: bool,
    pub is_select: bool,
    /// The user can change what it holds, after which its attributes no longer say.
    pub is_control: bool,
    /// The attributes that have been set on elements of this name.
    attributes: RefCell<Vec<String>>,
}

std::thread_local! {
    static KINDS: RefCell<HashMap<String, Rc<Kind>, FixedState>> = RefCell::default();
    pub static IS_DRAWING_ROW: Cell<bool> = const { Cell::new(false) };
}

impl Kind {
    pub fn of(name: &str) -> Rc<Self> {
        KINDS.with_borrow_mut(|kinds| Rc::clone(kinds.entry_ref(name).or_insert_with(|| Rc::new(Self::new(name)))))
    }

    fn new(name: &str) -> Self {
        let is_filter = name.strip_prefix("fe").is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_uppercase()));
        Self {
            name: name.into(),
            string: name.into(),
            model: Model::of(name),
            is_svg: is_filter || is_among(name, SVG_NAMES),
            is_select: is_among(name, "select"),
            is_control: is_among(name, "input option select textarea"),
            attributes: RefCell::default(),
        }
    }

    /// As [`of`](Self::of), but a name that is not valid is reported, and gives an element that shows nothing.
    pub fn checked(name: &str) -> Rc<Self> {
        Self::of(name::Kind::Tag.check(name).map_err(|error| js::report(&error)).map_or("template", |()| name))
    }

    /// The bit that stands for an attribute in a set of them. Those past the 63rd share one.
    pub fn bit_of(&self, attribute: &str) -> u64 {
        let mut known = self.attributes.borrow_mut();
        let index = known.iter().position(|name| name.eq_ignore_ascii_case(attribute)).unwrap_or(known.len());
        if index == known.len() && index < 63 {
            known.push(attribute.into());
        }
        1 << index
    }

    pub fn create(&self) -> web_sys::Element {
        js::with_document(|document| match self.is_svg {
            true => js::object(document).create_element_in(&js::string(SVG_NAMESPACE), &self.string),
            false => js::object(document).create_element(&self.string),
        })
    }
}

/// Which elements are stopped.
#[derive(Clone, Copy, PartialEq)]
pub enum Reach {
    All,
    /// Those that were made for a row. One from elsewhere may be shown again.
    Row,
}

/// Writes a bound signal into its control.
pub type Binding = Rc<dyn Fn(&State)>;

pub struct State {
    /// Watchers look here at each write, since a row that is drawn again takes over its earlier nodes.
    pub node: RefCell<web_sys::Element>,
    pub kind: Rc<Kind>,
    /// Set once other code has seen the node, which then stays this element's.
    pub pinned: OnceCell<web_sys::Element>,
    /// It was found in the page, with content and classes that are not listed here.
    pub is_found: bool,
    /// A list's `view` made it, so it ends with its row.
    pub is_in_row: bool,
    pub is_stopped: Cell<bool>,
    pub has_been_in_view: Cell<bool>,
    /// The attributes that this element has set, by [`Kind::bit_of`]. Others, such as `open`, are the user's.
    pub written: Cell<u64>,
    /// While `show` hides it, the `display` to go back to.
    pub hidden_display: RefCell<Option<String>>,
    pub binding: RefCell<Option<Binding>>,
    pub watchers: RefCell<Vec<Watcher>>,
    pub listeners: RefCell<Vec<Listener>>,
    pub observers: RefCell<Vec<Observer>>,
    pub contents: RefCell<Vec<Content>>,
}

impl State {
    pub fn new(node: web_sys::Element, kind: Rc<Kind>, is_found: bool) -> Self {
        Self {
            node: RefCell::new(node),
            kind,
            pinned: OnceCell::new(),
            is_found,
            is_in_row: IS_DRAWING_ROW.get(),
            is_stopped: Cell::new(false),
            has_been_in_view: Cell::new(false),
            written: Cell::new(0),
            hidden_display: RefCell::default(),
            binding: RefCell::default(),
            watchers: RefCell::default(),
            listeners: RefCell::default(),
            observers: RefCell::default(),
            contents: RefCell::default(),
        }
    }

    pub fn node(&self) -> Ref<'_, web_sys::Element> {
        self.node.borrow()
    }

    pub fn pin(&self) -> &web_sys::Element {
        self.pinned.get_or_init(|| self.node().clone())
    }

    /// For after a change that makes a control forget its value.
    pub fn rebind(&self) {
        if let Some(binding) = self.binding.borrow().clone() {
            crate::reactive::untrack(|| binding(self));
        }
    }

    /// A `select` can only take its value once it has that option.
    pub fn content_changed(&self) {
        if self.kind.is_select {
            self.rebind();
        }
    }

    pub fn has_written(&self, attribute: &str) -> bool {
        self.written.get() & self.kind.bit_of(attribute) != 0
    }

    pub fn note_written(&self, attribute: &str) {
        self.written.update(|written| written | self.kind.bit_of(attribute));
    }

    /// Stops everything in and below this element, though handles to it may live on.
    pub fn stop(&self, reach: Reach) {
        if reach == Reach::Row && !self.is_in_row {
            return;
        }
        self.is_stopped.set(true);
        drop((self.watchers.take(), self.listeners.take(), self.observers.take(), self.binding.take()));
        self.contents.take().iter().for_each(|content| content.stop(reach));
    }
}
