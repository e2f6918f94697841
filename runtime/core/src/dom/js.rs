//! The way into JavaScript.

use alloc::rc::Rc;
use core::{cell::RefCell, fmt::Display, hash::BuildHasher};
use foldhash::fast::FixedState;
use wasm_bindgen::prelude::*;
use web_sys::{Document, Window};

/// Names and classes repeat in every row, and decoding one costs more than the call that takes it.
const CACHED_TEXTS: usize = 512;
const LONGEST_CACHED_TEXT: usize = 64;

// web-sys has these too, but takes each name as a `&str` to decode.
#[wasm_bindgen]
extern "C" {
    pub type Object;

    #[wasm_bindgen(method, js_name = createElement)]
    pub fn create_element(this: &Object, name: &JsValue) -> web_sys::Element;

    #[wasm_bindgen(method, js_name = createElementNS)]
    pub fn create_element_in(this: &Object, namespace: &JsValue, name: &JsValue) -> web_sys::Element;

    #[wasm_bindgen(method, js_name = createTextNode)]
    pub fn create_text(this: &Object, text: &JsValue) -> web_sys::Text;

    #[wasm_bindgen(method, catch, js_name = setAttribute)]
    pub fn set_attribute(this: &Object, name: &JsValue, value: &JsValue) -> Result<(), JsValue>;

    #[wasm_bindgen(method, js_name = addEventListener)]
    pub fn add_listener(this: &Object, event: &JsValue, callback: &JsValue, options: &JsValue);

    #[wasm_bindgen(method, js_name = removeEventListener)]
    pub fn remove_listener(this: &Object, event: &JsValue, callback: &JsValue, options: &JsValue);

    #[wasm_bindgen(method)]
    pub fn bind(this: &Object, receiver: &JsValue, argument: usize) -> JsValue;

    #[wasm_bindgen(js_namespace = Reflect, js_name = get)]
    fn get_for(holder: &JsValue, name: &JsValue, receiver: &JsValue) -> JsValue;
}

/// A property as the node's interface defines it. On a form, a field of that name would stand in its place.
pub fn built_in(node: &JsValue, name: &str) -> JsValue {
    get_for(&js_sys::Object::get_prototype_of(node), &string(name), node)
}

pub fn object(value: &JsValue) -> &Object {
    value.unchecked_ref()
}

type CachedText = Option<(String, Rc<JsValue>)>;

std::thread_local! {
    static DOCUMENT: Document = window().document().expect("a window has a document");
    static TEXTS: RefCell<Vec<CachedText>> = RefCell::new(vec![None; CACHED_TEXTS]);
}

pub fn window() -> Window {
    web_sys::window().expect("`pipewright::dom` needs a browser's page")
}

pub fn with_document<R>(f: impl FnOnce(&Document) -> R) -> R {
    DOCUMENT.with(f)
}

/// `text` as a JavaScript string.
pub fn string(text: &str) -> Rc<JsValue> {
    if text.len() > LONGEST_CACHED_TEXT {
        return Rc::new(text.into());
    }
    let index = FixedState::default().hash_one(text) as usize % CACHED_TEXTS;
    TEXTS.with_borrow_mut(|texts| match &mut texts[index] {
        Some((known, string)) if known == text => Rc::clone(string),
        entry => Rc::clone(&entry.insert((text.into(), Rc::new(text.into()))).1),
    })
}

/// Writes to the console what no caller can be told.
pub fn report(problem: &dyn Display) {
    web_sys::console::error_1(&format!("pipewright: {problem}").into());
}

/// Reports an exception, if there was one.
pub fn reported<T>(result: Result<T, JsValue>) -> Option<T> {
    result.map_err(|exception| web_sys::console::error_2(&"pipewright:".into(), &exception)).ok()
}
