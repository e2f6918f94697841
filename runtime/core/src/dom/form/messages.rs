//! Puts errors into a form, where `html::form` would have written them.

use crate::{
    dom::{js::reported, page::elements_of},
    html::form::{
        notes::{self, ERRORS},
        typed::{key_of, names_of},
    },
    schema::error::{Error, Errors},
};
use wasm_bindgen::JsCast;
use web_sys::Element;

const CONTROLS: &str = ":is(input, select, textarea)[name]:not([type=hidden])";

pub struct Messages<'a> {
    form: &'a Element,
    name: &'static str,
    /// Each with its name.
    controls: Vec<(String, Element)>,
}

/// A control, a `fieldset` or the form, with the errors that it shows.
struct Place<'e> {
    key: String,
    element: Element,
    errors: Vec<&'e Error>,
}

impl<'a> Messages<'a> {
    pub fn of(form: &'a Element, name: &'static str) -> Self {
        Self { form, name, controls: controls_in(form) }
    }

    /// Given `edited`, only those controls and the groups around them change. So what the server has said of another
    /// field stays.
    pub fn show(&self, errors: Option<&Errors>, edited: Option<&[String]>) {
        let mut places: Vec<Place> = Vec::new();
        for error in errors.into_iter().flat_map(Errors::iter) {
            let path = names_of(error);
            let mut keys = (1..=path.len()).rev().map(|length| key_of(&path[..length]));
            let nearest = keys.find_map(|key| Some((self.element_for(&key)?, key)));
            let (element, key) = nearest.unwrap_or_else(|| (self.form.clone(), String::new()));
            match places.iter_mut().find(|place| place.key == key) {
                Some(place) => place.errors.push(error),
                None => places.push(Place { key, element, errors: vec![error] }),
            }
        }
        let is_due = |key: &str| edited.is_none_or(|edited| edited.iter().any(|name| is_within(name, key)));
        places.retain(|place| is_due(&place.key));
        for (name, control) in self.controls.iter().filter(|(name, _)| is_due(name)) {
            let is_invalid = places.iter().any(|place| place.key == *name);
            set(control, "aria-invalid", is_invalid.then_some("true"));
            link(control, &self.id(name), is_invalid);
        }
        let untouched = self.controls.iter().map(|(name, _)| name).filter(|name| !is_due(name));
        let kept: Vec<_> = untouched.chain(places.iter().map(|place| &place.key)).map(|key| self.id(key)).collect();
        let lists = all(self.form, "ul[id$=':errors']");
        for list in lists.iter().filter(|list| !kept.contains(&list.id())) {
            let Some(group) = list.parent_element() else { continue };
            let members = controls_in(&group);
            if members.is_empty() || members.iter().any(|(name, _)| is_due(name)) {
                link(&group, &list.id(), false);
                list.remove();
            }
        }
        for place in &places {
            let id = self.id(&place.key);
            self.write(place, &id, lists.iter().find(|list| list.id() == id));
        }
    }

    fn id(&self, key: &str) -> String {
        notes::note_id(&notes::id(self.name, key), ERRORS)
    }

    fn element_for(&self, key: &str) -> Option<Element> {
        let control = self.controls.iter().find(|(name, _)| name == key).map(|(_, control)| control.clone());
        control.or_else(|| {
            all(self.form, "fieldset").into_iter().find(|group| {
                let members = controls_in(group);
                !members.is_empty() && members.iter().all(|(name, _)| is_within(name, key))
            })
        })
    }

    fn write(&self, Place { key, element, errors }: &Place, id: &str, old: Option<&Element>) {
        let markup = notes::error_list(key, errors).attr("id", id).class(ERRORS).to_string();
        if let Some(old) = old {
            // A screen reader would read an unchanged alert again.
            if old.outer_html() != markup {
                old.set_outer_html(&markup);
            }
            return;
        }
        let is = |selector| element.matches(selector).unwrap_or_default();
        let (neighbour, side) = if element == self.form {
            (element.clone(), "afterbegin")
        } else if is("fieldset") {
            link(element, id, true);
            let above = all(element, ":scope > :is(legend, .help)").pop();
            above.map_or((element.clone(), "afterbegin"), |above| (above, "afterend"))
        } else if let Some(field) = element.parent_element().filter(|_| is(".checkbox > *")) {
            (field, "beforeend")
        } else {
            (element.clone(), "beforebegin")
        };
        reported(neighbour.insert_adjacent_html(side, &markup));
    }
}

fn all(outer: &Element, selector: &str) -> Vec<Element> {
    reported(outer.query_selector_all(selector)).into_iter().flat_map(elements_of).collect()
}

fn controls_in(outer: &Element) -> Vec<(String, Element)> {
    let named = |control: Element| (control.unchecked_ref::<web_sys::HtmlInputElement>().name(), control);
    all(outer, CONTROLS).into_iter().map(named).collect()
}

/// Whether a control of this name lies at or below `key`.
fn is_within(name: &str, key: &str) -> bool {
    name.strip_prefix(key).is_some_and(|rest| key.is_empty() || rest.is_empty() || rest.starts_with(['.', '[']))
}

/// Adds `id` to the notes that describe `element`, or takes it out.
fn link(element: &Element, id: &str, is_linked: bool) {
    let listed = element.get_attribute("aria-describedby").unwrap_or_default();
    let ids: Vec<_> =
        listed.split_ascii_whitespace().filter(|other| *other != id).chain(is_linked.then_some(id)).collect();
    set(element, "aria-describedby", (!ids.is_empty()).then(|| ids.join(" ")).as_deref());
}

fn set(element: &Element, name: &str, value: Option<&str>) {
    if element.get_attribute(name).as_deref() != value {
        reported(value.map_or_else(|| element.remove_attribute(name), |value| element.set_attribute(name, value)));
    }
}
