//! Events from an element's size and its place on the screen.

use super::{
    element::Element,
    events::Handler,
    js::{self, reported},
    listener::{Callback, Listener, Phase},
};
use alloc::rc::Rc;
use core::{
    cell::{Cell, RefCell},
    iter::successors,
};
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DomRectReadOnly, IntersectionObserver, IntersectionObserverEntry, ResizeObserver, ResizeObserverEntry};

/// Layout works in fractions of a pixel.
const TOUCHING: f64 = 1.0;

/// Observes until it is dropped.
pub struct Observer {
    /// Or a `ResizeObserver`, which has the same methods.
    observer: IntersectionObserver,
    is_of_size: bool,
    callback: Callback,
}

impl Observer {
    /// Goes from the node `from` to the node `to`, in the place of one of `earlier` if there is such an observer. A new
    /// one would report what that one already has.
    pub fn move_over(&mut self, from: &web_sys::Element, to: &web_sys::Element, earlier: &mut Vec<Self>) {
        if let Some(index) = earlier.iter().position(|other| other.is_of_size == self.is_of_size) {
            self.callback.swap_handlers(&earlier[index].callback);
            *self = earlier.remove(index);
        } else {
            self.observer.unobserve(from);
            self.observer.observe(to);
        }
    }
}

impl Drop for Observer {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

impl Element {
    /// Calls `f` with the content box when the element is first laid out, and whenever its size changes.
    pub fn on_resize(self, mut f: impl FnMut(DomRectReadOnly) + 'static) -> Self {
        self.observe(true, move |entry: ResizeObserverEntry| f(entry.content_rect()));
        self
    }

    /// Calls `f` when any part of the element comes into the viewport, also if it starts there.
    pub fn on_enter_view<const TAKES_EVENT: bool>(
        self,
        f: impl Handler<IntersectionObserverEntry, TAKES_EVENT>,
    ) -> Self {
        self.on_crossing(true, f)
    }

    /// Calls `f` when the last part of the element leaves the viewport.
    pub fn on_exit_view<const TAKES_EVENT: bool>(
        self,
        f: impl Handler<IntersectionObserverEntry, TAKES_EVENT>,
    ) -> Self {
        self.on_crossing(false, f)
    }

    /// For an element with `position: sticky`: calls `f(true)` when it sticks at its `top` or `bottom`, and `f(false)`
    /// when it comes loose.
    pub fn on_stick(self, f: impl FnMut(bool) + 'static) -> Self {
        let (node, was_stuck, f) = (self.node(), Cell::new(false), RefCell::new(f));
        let check = Rc::new(move || {
            let is_stuck = is_stuck(&node).unwrap_or_default();
            if was_stuck.replace(is_stuck) != is_stuck {
                f.borrow_mut()(is_stuck);
            }
        });
        // Scrolling does not bubble, but the window can capture that of any box.
        for event in ["scroll", "resize"] {
            let check = Rc::clone(&check);
            self.keep(Listener::new(&js::window(), event, Phase::Capture, move |_: JsValue| check()));
        }
        self.observe(false, move |_: JsValue| check());
        self
    }

    fn on_crossing<const TAKES_EVENT: bool>(
        self,
        inwards: bool,
        mut f: impl Handler<IntersectionObserverEntry, TAKES_EVENT>,
    ) -> Self {
        let state = Rc::downgrade(&self.0);
        self.observe(false, move |entry: IntersectionObserverEntry| {
            // An observer reports each change, but also how things stand at first.
            let is_inside = entry.is_intersecting();
            let has_been_inside = state.upgrade().is_some_and(|state| {
                state.has_been_in_view.update(|before| before || is_inside);
                state.has_been_in_view.get()
            });
            if is_inside == inwards && has_been_inside {
                f.handle(entry, super::events::sealed::Token);
            }
        });
        self
    }

    fn observe<Entry: JsCast>(&self, is_of_size: bool, mut f: impl FnMut(Entry) + 'static) {
        let callback = Callback::new(move |entries: Array| entries.iter().for_each(|entry| f(entry.unchecked_into())));
        let started = match is_of_size {
            true => ResizeObserver::new(callback.function.unchecked_ref()).map(JsCast::unchecked_into),
            false => IntersectionObserver::new(callback.function.unchecked_ref()),
        };
        if let Some(observer) = reported(started) {
            observer.observe(&self.0.node());
            self.0.observers.borrow_mut().push(Observer { observer, is_of_size, callback });
        }
    }
}

fn computed_style(element: &web_sys::Element, property: &str) -> Option<String> {
    js::window().get_computed_style(element).ok()??.get_property_value(property).ok()
}

/// `None` for `auto`.
fn pixels(element: &web_sys::Element, property: &str) -> Option<f64> {
    computed_style(element, property)?.strip_suffix("px").map(js_sys::parse_float)
}

/// Whether the element is held at an edge of the box that it scrolls in, with content scrolled past that edge.
fn is_stuck(element: &web_sys::Element) -> Option<bool> {
    let (page, body) = js::with_document(|document| document.scrolling_element().zip(document.body()))?;
    let scrolls = |outer: &web_sys::Element| {
        computed_style(outer, "overflow-y").is_some_and(|overflow| !matches!(&*overflow, "visible" | "clip"))
    };
    let mut ancestors = successors(element.parent_element(), |outer| outer.parent_element());
    // The page takes over the `overflow` of the root, or else that of the body.
    let is_page = |outer: &web_sys::Element| *outer == page || *outer == *body && !scrolls(&page);
    let (scroller, top, bottom) = match ancestors.find(|outer| !is_page(outer) && scrolls(outer)) {
        Some(outer) => {
            let top = outer.get_bounding_client_rect().top() + f64::from(outer.client_top());
            let bottom = top + f64::from(outer.client_height()) - pixels(&outer, "padding-bottom")?;
            (outer.clone(), top + pixels(&outer, "padding-top")?, bottom)
        }
        None => (page.clone(), 0.0, f64::from(page.client_height())),
    };
    let (own, above) = (element.get_bounding_client_rect(), f64::from(scroller.scroll_top()));
    let below = f64::from(scroller.scroll_height() - scroller.client_height()) - above;
    let is_held = |side, gap: f64| pixels(element, side).is_some_and(|offset| (gap - offset).abs() < TOUCHING);
    let is_at_edge =
        above > 0.0 && is_held("top", own.top() - top) || below > TOUCHING && is_held("bottom", bottom - own.bottom());
    Some(own.height() > 0.0 && is_at_edge)
}
