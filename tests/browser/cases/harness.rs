//! Lets a test read and write a view's signals, and hear what its handlers saw.

use pipewright::{
    dom::Mounted,
    reactive::{Signal, signal},
};
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use std::{cell::RefCell, collections::HashMap, rc::Rc};
use wasm_bindgen::prelude::*;

/// Takes JSON, and gives JSON.
type Action = Rc<dyn Fn(Value) -> Value>;

thread_local! {
    static ACTIONS: RefCell<HashMap<String, Action>> = RefCell::default();
    static LOG: RefCell<Vec<Value>> = RefCell::default();
    static MOUNTED: RefCell<Option<Mounted>> = RefCell::default();
}

pub fn keep(mounted: Mounted) {
    MOUNTED.set(Some(mounted));
}

pub fn log(entry: impl Serialize) {
    LOG.with_borrow_mut(|log| log.push(json!(entry)));
}

pub fn action(name: &str, run: impl Fn(Value) -> Value + 'static) {
    ACTIONS.with_borrow_mut(|actions| actions.insert(name.into(), Rc::new(run)));
}

pub fn expose<T: Serialize + DeserializeOwned + PartialEq + 'static>(name: &str, value: &Signal<T>) {
    let (read, written) = (value.clone(), value.clone());
    action(&format!("get {name}"), move |_| read.with(|value| json!(value)));
    action(&format!("set {name}"), move |new| json!(written.set(serde_json::from_value(new).unwrap())));
}

pub fn exposed<T: Serialize + DeserializeOwned + PartialEq + 'static>(name: &str, value: T) -> Signal<T> {
    let value = signal(value);
    expose(name, &value);
    value
}

#[wasm_bindgen]
pub fn act(name: &str, argument: &str) -> String {
    let action = ACTIONS.with_borrow(|actions| Rc::clone(&actions[name]));
    action(serde_json::from_str(argument).unwrap()).to_string()
}

#[wasm_bindgen]
pub fn take_log() -> String {
    json!(LOG.take()).to_string()
}

#[wasm_bindgen]
pub fn unmount() {
    MOUNTED.take();
}
