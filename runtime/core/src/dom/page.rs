//! Finds elements in the page, and puts views there.

use super::{
    element::Element,
    error::{Cause, Error},
    js,
    state::Reach,
};
use wasm_bindgen::JsCast;
use web_sys::NodeList;

/// The first element of the page that matches a CSS selector. A selector that is not valid is reported.
///
/// What is bound to the element lasts as long as the handle does, or for good after [`detach`](Element::detach).
#[must_use]
pub fn select(selector: impl AsRef<str>) -> Option<Element> {
    first(selector.as_ref()).map_err(|error| js::report(&error)).ok()?.map(Element::from)
}

/// As [`select`], for every match, in the order of the page.
#[must_use]
pub fn select_all(selector: impl AsRef<str>) -> Vec<Element> {
    let selector = selector.as_ref();
    let found = js::with_document(|document| document.query_selector_all(selector));
    let found = found.map_err(|_| js::report(&Cause::Syntax.of(selector)));
    found.into_iter().flat_map(elements_of).map(Element::from).collect()
}

pub fn elements_of(list: NodeList) -> impl Iterator<Item = web_sys::Element> {
    (0..list.length()).filter_map(move |index| list.get(index)).map(JsCast::unchecked_into)
}

fn first(selector: &str) -> Result<Option<web_sys::Element>, Error> {
    js::with_document(|document| document.query_selector(selector)).map_err(|_| Cause::Syntax.of(selector))
}

pub fn find(selector: &str) -> Result<web_sys::Element, Error> {
    first(selector)?.ok_or_else(|| Cause::NoMatch.of(selector))
}

impl Element {
    /// Adds the element to the end of the first one that matches a CSS selector.
    ///
    /// # Errors
    /// If the selector is not valid, matches nothing, or matches a part of this element. Also if the element has
    /// been unmounted or was in a removed row, since its listeners and watchers have then ended.
    pub fn mount(&self, selector: impl AsRef<str>) -> Result<Mounted, Error> {
        let selector = selector.as_ref();
        if self.0.is_stopped.get() {
            return Err(Cause::Stopped.of(selector));
        }
        find(selector)?.append_child(self).map_err(|_| Cause::InsideView.of(selector))?;
        Ok(Mounted(self.clone()))
    }

    /// Keeps the listeners and watchers for as long as the page is open. It is for an element from [`select`].
    pub fn detach(self) {
        core::mem::forget(self);
    }
}

/// Keeps a view in the page. Dropping it removes the nodes, and ends the view's listeners and watchers for good.
#[derive(Debug)]
#[must_use = "a view is removed when this is dropped; keep it in a variable, or call `.detach()`"]
pub struct Mounted(Element);

impl Mounted {
    /// Leaves the view running for as long as the page is open.
    pub fn detach(self) {
        core::mem::forget(self);
    }
}

impl Drop for Mounted {
    fn drop(&mut self) {
        self.0.0.stop(Reach::All);
        // Not `remove`, which a form's control of that name would hide.
        if let Some(parent) = self.0.parent_node() {
            js::reported(parent.remove_child(&self.0));
        }
    }
}
