//! What a form would send.

use crate::dom::page::elements_of;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, FormData, HtmlFormElement, HtmlInputElement, UrlSearchParams};

/// Stands for a number or a date that the browser could not read. It would send those as blank, which may pass.
const UNREADABLE: &str = "?";

/// The body of a submit by `button`.
pub fn body(form: &HtmlFormElement, button: Option<&Element>) -> Result<String, JsValue> {
    let pairs = UrlSearchParams::new_with_str_sequence_sequence(&FormData::new_with_form(form)?.into())?;
    let inputs =
        elements_of(form.query_selector_all("input[name]:enabled")?).map(JsCast::unchecked_into::<HtmlInputElement>);
    for input in inputs.filter(|input| input.validity().bad_input()) {
        pairs.set(&input.name(), UNREADABLE);
    }
    if let Some((name, button)) = button.and_then(|button| Some((button.get_attribute("name")?, button))) {
        pairs.append(&name, &button.get_attribute("value").unwrap_or_default());
    }
    // A submit writes each line break as two characters, which count towards a length.
    Ok(String::from(pairs.to_string()).replace("%0D%0A", "%0A").replace("%0A", "%0D%0A"))
}
