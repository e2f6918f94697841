//! Runs a type's rules on its form, in the page.

mod messages;
mod submission;

use super::{
    error::{Cause, Error},
    js::{self, reported},
    page,
};
use crate::{
    calls::schema::Schema,
    html::form::notes,
    schema::{
        error::{Errors, Translate},
        traits::Parse,
    },
};
use alloc::rc::Rc;
use core::{
    cell::{Cell, RefCell},
    fmt,
};
use messages::Messages;
use wasm_bindgen::{JsCast, JsValue, closure::Closure};
use web_sys::{Element, Event, HtmlElement, HtmlFormElement, SubmitEvent};

/// The controls that have a message, and those in a group that has one.
const INVALID: &str = "[aria-invalid=true], :is(form, fieldset) > .errors ~ * [name]:not([type=hidden])";

/// Validates a form from [`html::form`](crate::html::form) while it is filled in, and holds back a bad submit.
///
/// At each edit the form is read as [`from_form`](crate::Schema::from_form) would read it on the server. A field shows
/// its messages once it has been edited, and every field does after an attempt to submit. They are the markup that the
/// server would send. The selector matches the form, or an element around it.
///
/// The checks belong to the form, and end when the page lets go of it.
///
/// ```no_run
/// use pipewright::{dom::check_form, prelude::*};
///
/// #[derive(Schema)]
/// struct Signup {
///     #[rules(trim, email)]
///     email: String,
/// }
///
/// check_form::<Signup>("form")?;
/// # Ok::<(), pipewright::dom::Error>(())
/// ```
///
/// # Errors
/// If the selector is not valid, or finds no form.
pub fn check_form<T: for<'de> Parse<'de>>(selector: impl AsRef<str>) -> Result<FormCheck, Error> {
    start(selector.as_ref(), notes::form_name(T::describe_wire()), |body| T::from_form(body).err())
}

/// The checks that [`check_form`] has put on a form. They go on when this is dropped.
#[derive(Clone)]
pub struct FormCheck(Rc<Checker>);

impl FormCheck {
    /// From now on, shows the messages that `translator` has, such as a [`Catalog`](crate::Catalog)'s.
    pub fn translate(&self, translator: impl Translate + 'static) {
        self.0.translator.replace(Some(Box::new(move |errors| errors.translate(&translator))));
    }
}

impl fmt::Debug for FormCheck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FormCheck").field(&self.0.name).finish()
    }
}

type Translator = Box<dyn Fn(&Errors) -> Errors>;

/// It has no handle to the form, so that the browser can collect the two together.
struct Checker {
    name: &'static str,
    read: fn(&str) -> Option<Errors>,
    translator: RefCell<Option<Translator>>,
    /// The names of the controls that have been edited.
    edited: RefCell<Vec<String>>,
    was_submitted: Cell<bool>,
}

type Reaction = fn(&Checker, &HtmlFormElement, &Event);

fn start(selector: &str, name: &'static str, read: fn(&str) -> Option<Errors>) -> Result<FormCheck, Error> {
    let found = page::find(selector)?;
    let form =
        if found.has_type::<HtmlFormElement>() { Some(found) } else { found.query_selector("form").ok().flatten() };
    let form = form.ok_or_else(|| Cause::NoForm.of(selector))?;
    // The browser's own checks would stop a submit first, with words of their own.
    reported(form.set_attribute("novalidate", ""));
    let (translator, edited, was_submitted) = Default::default();
    let checker = Rc::new(Checker { name, read, translator, edited, was_submitted });
    let reactions: [(&str, Reaction); 4] =
        [("input", Checker::edit), ("change", Checker::edit), ("submit", Checker::submit), ("reset", Checker::reset)];
    for (event, react) in reactions {
        let checker = Rc::clone(&checker);
        let listener = Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.current_target().into_iter().for_each(|form| react(&checker, form.unchecked_ref(), &event));
        });
        js::object(&form).add_listener(&js::string(event), &listener.into_js_value(), &JsValue::TRUE);
    }
    Ok(FormCheck(checker))
}

impl Checker {
    fn edit(&self, form: &HtmlFormElement, event: &Event) {
        let name = event.target().and_then(|control| control.unchecked_ref::<Element>().get_attribute("name"));
        let name = name.filter(|name| !self.edited.borrow().contains(name));
        self.edited.borrow_mut().extend(name);
        self.check(form, None);
    }

    fn submit(&self, form: &HtmlFormElement, event: &Event) {
        let button = event.dyn_ref::<SubmitEvent>().and_then(SubmitEvent::submitter);
        if button.as_ref().is_some_and(|button| button.has_attribute("formnovalidate")) {
            return;
        }
        self.was_submitted.set(true);
        if !self.check(form, button.as_deref()) {
            event.prevent_default();
            // The page's own handler might send the form with `fetch`.
            event.stop_immediate_propagation();
            if let Ok(Some(first)) = form.query_selector(INVALID) {
                reported(first.unchecked_ref::<HtmlElement>().focus());
            }
        }
    }

    fn reset(&self, form: &HtmlFormElement, _: &Event) {
        self.edited.take();
        self.was_submitted.set(false);
        Messages::of(form, self.name).show(None, None);
    }

    /// Whether the form is valid.
    fn check(&self, form: &HtmlFormElement, button: Option<&Element>) -> bool {
        let Some(body) = reported(submission::body(form, button)) else { return true };
        let errors = (self.read)(&body).map(|errors| match &*self.translator.borrow() {
            Some(translate) => translate(&errors),
            None => errors,
        });
        let edited = (!self.was_submitted.get()).then(|| self.edited.borrow().clone());
        Messages::of(form, self.name).show(errors.as_ref(), edited.as_deref());
        errors.is_none()
    }
}
