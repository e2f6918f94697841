//! Keeps a form control and a signal equal.

use super::{
    element::Element,
    focus,
    js::{self, reported},
    listener::{Listener, Phase},
    state::{Binding, State},
};
use crate::{html::name::is_among, reactive::Signal};
use alloc::rc::Rc;
use core::{borrow::Borrow, cell::RefCell, str::FromStr};
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlInputElement};

/// Writes a control into its signal.
type Read = Rc<dyn Fn(&HtmlInputElement)>;

std::thread_local! {
    /// The control whose unfinished text is being read. Writing a tidied text back would break the composition off.
    static COMPOSING: RefCell<Option<HtmlInputElement>> = const { RefCell::new(None) };
}

impl Element {
    /// Keeps an `input`, `textarea` or `select` and a signal equal, in both directions.
    ///
    /// The signal holds a `String`, or any type that is read with `parse`, such as a number. Text that does not parse
    /// leaves it as it is. The control is written only when it means something else, so the caret stays where it is.
    pub fn bind_value<T>(self, value: impl Borrow<Signal<T>>) -> Self
    where
        T: FromStr + ToString + PartialEq + 'static,
    {
        let (shown, entered) = (value.borrow().clone(), value.borrow().clone());
        self.bind(
            Rc::new(move |state| {
                let control = control(state);
                let typed = control.value().parse().ok();
                if let Some(text) = shown.with(|value| (typed.as_ref() != Some(value)).then(|| value.to_string())) {
                    set_value(&control, &text);
                }
            }),
            Rc::new(move |control| control.value().parse().into_iter().for_each(|value| entered.set(value))),
            &["input", "change", "compositionend"],
        );
        self
    }

    /// Keeps a checkbox or a radio button and a signal equal, in both directions.
    pub fn bind_checked(self, is_checked: impl Borrow<Signal<bool>>) -> Self {
        let (shown, entered) = (is_checked.borrow().clone(), is_checked.borrow().clone());
        let read: Read = Rc::new(move |control| entered.set(control.checked()));
        self.bind(
            Rc::new(move |state| control(state).set_checked(shown.get())),
            Rc::clone(&read),
            &["input", "change"],
        );
        // A radio button has no event for being unchecked by another of its group.
        if !has_type(&self.0.node(), "checkbox") {
            let read = self.reading(read);
            self.keep(js::with_document(|document| Listener::new(document, "change", Phase::Capture, read)));
        }
        self
    }

    fn bind(&self, write: Binding, read: Read, events: &[&str]) {
        if !self.0.kind.is_control && !self.0.kind.name.contains('-') {
            return js::report(&format_args!("`{}` is not a form control, so it cannot be bound", self.0.kind.name));
        }
        for event in events {
            self.listen(event, Phase::Bubble, self.reading(Rc::clone(&read)));
        }
        self.0.binding.replace(Some(Rc::clone(&write)));
        self.watch(move |state| write(state));
    }

    fn reading(&self, read: Read) -> impl FnMut(Event) + use<> {
        let state = Rc::downgrade(&self.0);
        move |event| {
            // No handle is held during the write, which may draw this row again and want its nodes.
            let Some(control) = state.upgrade().map(|state| control(&state)) else { return };
            let is_composing = js_sys::Reflect::get(&event, &js::string("isComposing")).is_ok_and(|it| it.is_truthy());
            let outer = COMPOSING.replace(is_composing.then(|| control.clone()));
            read(&control);
            COMPOSING.set(outer);
        }
    }
}

/// web-sys looks properties up by name, so this serves for a `textarea` and a `select` too.
fn control(state: &State) -> HtmlInputElement {
    state.node().clone().unchecked_into()
}

fn has_type(control: &web_sys::Element, types: &str) -> bool {
    control.get_attribute("type").is_some_and(|kind| is_among(&kind, types))
}

fn set_value(control: &HtmlInputElement, text: &str) {
    // A file input throws on any value but the empty one.
    if has_type(control, "file") && !text.is_empty() || COMPOSING.with_borrow(|it| it.as_ref() == Some(control)) {
        return;
    }
    // A watcher that tidies what is typed changes the text before the caret, so the distance to the end is kept.
    let length = || control.value().encode_utf16().count() as u32;
    let from_end =
        focus::selection(control).filter(|_| focus::is_on(control)).map(|(_, end)| length().saturating_sub(end));
    control.set_value(text);
    if let Some(caret) = from_end.map(|from_end| length().saturating_sub(from_end)) {
        reported(control.set_selection_range(caret, caret));
    }
}

/// Once the user has touched a control, its attributes give only its default. This makes them count again.
pub fn follow_attribute(state: &State, name: &str, value: Option<&str>) {
    let control = control(state);
    if is_among(name, "type min max step") {
        state.rebind();
    } else if is_among(name, "checked selected") {
        reported(js_sys::Reflect::set(&control, &js::string(&name.to_ascii_lowercase()), &value.is_some().into()));
    } else if is_among(name, "value") && control.value() != value.unwrap_or_default() {
        let is_entered = !is_among(&state.kind.name, "option") && !has_type(&control, "checkbox radio");
        if is_entered {
            set_value(&control, value.unwrap_or_default());
        }
    }
}
