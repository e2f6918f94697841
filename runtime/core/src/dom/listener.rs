//! Rust closures that the browser calls.
//!
//! They all share one wasm-bindgen `Closure`, bound to an index. That is far cheaper than one each, and lets a handler
//! drop itself or cause its own event.

use super::js;
use crate::reactive::untrack;
use alloc::{collections::VecDeque, rc::Rc};
use core::{cell::RefCell, mem};
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::AddEventListenerOptions;

struct Handler<F: ?Sized> {
    /// What has come while it was running.
    waiting: RefCell<VecDeque<JsValue>>,
    run: RefCell<F>,
}

type SharedHandler = Rc<Handler<dyn FnMut(JsValue)>>;

#[derive(Default)]
struct Handlers {
    all: Vec<Option<SharedHandler>>,
    vacant: Vec<usize>,
}

std::thread_local! {
    static HANDLERS: RefCell<Handlers> = RefCell::default();
    static DISPATCHER: JsValue = Closure::<dyn Fn(usize, JsValue)>::new(dispatch).into_js_value();
}

fn dispatch(index: usize, argument: JsValue) {
    let Some(handler) = HANDLERS.with_borrow(|handlers| handlers.all.get(index).cloned().flatten()) else { return };
    handler.waiting.borrow_mut().push_back(argument);
    let Ok(mut run) = handler.run.try_borrow_mut() else { return };
    let next = || handler.waiting.borrow_mut().pop_front();
    // An effect may have caused the event, and must not come to depend on what the handler reads.
    untrack(|| core::iter::from_fn(next).for_each(&mut *run));
}

/// A JavaScript function of one argument. Its owner takes it back from the browser before dropping it.
pub struct Callback {
    index: usize,
    pub function: JsValue,
}

impl Callback {
    pub fn new<T: JsCast>(mut run: impl FnMut(T) + 'static) -> Self {
        let run = RefCell::new(move |argument: JsValue| run(argument.unchecked_into()));
        Self::of(Rc::new(Handler { waiting: RefCell::default(), run }))
    }

    pub fn swap_handlers(&self, other: &Self) {
        HANDLERS.with_borrow_mut(|handlers| handlers.all.swap(self.index, other.index));
    }

    fn of(handler: SharedHandler) -> Self {
        let index = HANDLERS.with_borrow_mut(|Handlers { all, vacant }| {
            let index = vacant.pop().unwrap_or(all.len());
            all.resize(all.len().max(index + 1), None);
            all[index] = Some(handler);
            index
        });
        Self { index, function: DISPATCHER.with(|dispatcher| js::object(dispatcher).bind(&JsValue::NULL, index)) }
    }
}

impl Drop for Callback {
    fn drop(&mut self) {
        // Dropped after the borrow, since it may own other callbacks.
        let _handler = HANDLERS.with_borrow_mut(|handlers| {
            handlers.vacant.push(self.index);
            handlers.all[self.index].take()
        });
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Bubble,
    Capture,
    /// It bubbles, and promises not to hold scrolling back.
    Passive,
}

impl Phase {
    fn options(self) -> JsValue {
        if self != Self::Passive {
            return JsValue::from_bool(self == Self::Capture);
        }
        let options = AddEventListenerOptions::new();
        options.set_passive(true);
        options.into()
    }
}

/// Listens until it is dropped.
pub struct Listener {
    target: JsValue,
    event: Rc<JsValue>,
    phase: Phase,
    callback: Callback,
}

impl Listener {
    pub fn new<T: JsCast>(target: &JsValue, event: &str, phase: Phase, run: impl FnMut(T) + 'static) -> Self {
        Self::add(target.clone(), js::string(event), phase, Callback::new(run))
    }

    fn add(target: JsValue, event: Rc<JsValue>, phase: Phase, callback: Callback) -> Self {
        js::object(&target).add_listener(&event, &callback.function, &phase.options());
        Self { target, event, phase, callback }
    }

    /// Goes from the node `from` to the node `to`, in the place of one of `earlier` if there is such a listener. That
    /// way it still gets an event that is being dispatched there.
    pub fn move_over(&mut self, from: &JsValue, to: &JsValue, earlier: &mut Vec<Self>) {
        let target = if self.target == *from { to.clone() } else { self.target.clone() };
        let is_alike =
            |other: &Self| other.target == target && *other.event == *self.event && other.phase == self.phase;
        let mut other = match earlier.iter().position(is_alike) {
            Some(index) => earlier.remove(index),
            None => Self::add(target, Rc::clone(&self.event), self.phase, Callback::new(|_: JsValue| ())),
        };
        self.callback.swap_handlers(&other.callback);
        mem::swap(self, &mut other);
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        js::object(&self.target).remove_listener(&self.event, &self.callback.function, &self.phase.options());
    }
}
