//! Events from the keyboard, the mouse and fingers.

use super::{
    element::Element,
    js,
    listener::{Listener, Phase},
};
use alloc::rc::Rc;
use core::cell::Cell;
use wasm_bindgen::JsCast;
use web_sys::{Event, KeyboardEvent, TouchEvent};

/// In CSS pixels. A finger that moves less has tapped.
const SHORTEST_SWIPE: f64 = 30.0;
/// What Safari gives for the Enter that ends a composition, after it has already cleared `isComposing`.
const COMPOSITION_KEY_CODE: u32 = 229;

/// A closure that takes the event `E`, or nothing. The second parameter is not for users.
///
/// To call a method of the event, write its type: `|event: Event| event.prevent_default()`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot handle this event",
    note = "pass a `move` closure that takes nothing or one `{E}`, and gives nothing"
)]
pub trait Handler<E, const TAKES_EVENT: bool>: 'static {
    #[doc(hidden)]
    fn handle(&mut self, event: E, _: sealed::Token);
}

/// No other crate can name this, and so none can implement `Handler`.
pub(super) mod sealed {
    pub struct Token;
}

impl<E, F: FnMut() + 'static> Handler<E, false> for F {
    fn handle(&mut self, _: E, _: sealed::Token) {
        self();
    }
}

impl<E, F: FnMut(E) + 'static> Handler<E, true> for F {
    fn handle(&mut self, event: E, _: sealed::Token) {
        self(event);
    }
}

/// The way that a finger went.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Swipe {
    /// Towards the left edge.
    Left,
    /// Towards the right edge.
    Right,
    /// Towards the top.
    Up,
    /// Towards the bottom.
    Down,
}

impl Swipe {
    fn of(across: f64, down: f64) -> Option<Self> {
        let (distance, back, forth) =
            if across.abs() >= down.abs() { (across, Self::Left, Self::Right) } else { (down, Self::Up, Self::Down) };
        (distance.abs() >= SHORTEST_SWIPE).then_some(if distance < 0.0 { back } else { forth })
    }
}

impl Element {
    /// Calls `f` at each event of this name, such as `"click"`. What `f` writes to signals shows at once.
    pub fn on(self, event: impl AsRef<str>, f: impl FnMut(Event) + 'static) -> Self {
        self.listen(event.as_ref(), Phase::Bubble, f);
        self
    }

    /// Calls `f` when Enter is pressed, but not when that only ends the composition of a character.
    pub fn on_enter<const TAKES_EVENT: bool>(self, mut f: impl Handler<KeyboardEvent, TAKES_EVENT>) -> Self {
        self.listen("keydown", Phase::Bubble, move |event: Event| {
            // Autofill sends a `keydown` that has no key.
            let Ok(event) = event.dyn_into::<KeyboardEvent>() else { return };
            if event.key() == "Enter" && !event.is_composing() && event.key_code() != COMPOSITION_KEY_CODE {
                f.handle(event, sealed::Token);
            }
        });
        self
    }

    /// Calls `f` at a click or tap anywhere else in the page, before the handlers of what was clicked.
    ///
    /// So the click that adds this element to the page does not count.
    pub fn on_click_outside<const TAKES_EVENT: bool>(self, mut f: impl Handler<Event, TAKES_EVENT>) -> Self {
        let state = Rc::downgrade(&self.0);
        let check = move |event: Event| {
            let node = state.upgrade().map(|state| state.node().clone());
            if node.is_some_and(|node| node.is_connected() && !event.composed_path().includes(&node, 0)) {
                f.handle(event, sealed::Token);
            }
        };
        self.keep(js::with_document(|document| Listener::new(document, "click", Phase::Capture, check)));
        self
    }

    /// Calls `f` when one finger that came down on this element is lifted at least 30 pixels away.
    pub fn on_swipe(self, mut f: impl FnMut(Swipe) + 'static) -> Self {
        let position = |event: &TouchEvent| {
            event.changed_touches().get(0).map(|touch| (f64::from(touch.client_x()), f64::from(touch.client_y())))
        };
        let start = Rc::new(Cell::new(None));
        let started = Rc::clone(&start);
        self.listen("touchstart", Phase::Passive, move |event: TouchEvent| {
            start.set(position(&event).filter(|_| event.touches().length() <= 1));
        });
        self.listen("touchend", Phase::Passive, move |event: TouchEvent| {
            let ends = started.take().zip(position(&event)).filter(|_| event.touches().length() == 0);
            ends.and_then(|(from, to)| Swipe::of(to.0 - from.0, to.1 - from.1)).into_iter().for_each(&mut f);
        });
        self
    }

    pub(super) fn listen<T: JsCast>(&self, event: &str, phase: Phase, f: impl FnMut(T) + 'static) {
        self.keep(Listener::new(&self.0.node(), event, phase, f));
    }

    pub(super) fn keep(&self, listener: Listener) {
        self.0.listeners.borrow_mut().push(listener);
    }
}
