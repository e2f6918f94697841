//! Signals that are kept in local storage.

use super::{
    js::{self, report, reported},
    listener::{Listener, Phase},
};
use crate::{
    reactive::{Signal, Watcher, effect, signal},
    schema::{
        error::Errors,
        input::{Input, Scanner},
        limits::Limits,
        traits::{Parse, read_unsanitised},
    },
};
use alloc::rc::Rc;
use core::{
    any::Any,
    cell::{Cell, RefCell},
};
use serde::Serialize;
use wasm_bindgen::JsValue;
use web_sys::Storage;

/// A signal that is kept in local storage under `key`, as JSON, and follows what other tabs write there.
///
/// What is read back is validated, but not sanitised again. If it fails, the errors go to the console, the text is
/// moved to the key `{key}.invalid`, and the signal starts from `default`. Every call with one key and type gives the
/// same signal, which lives as long as the page.
///
/// A type with a `secret` field is refused: that is reported, and the signal is kept in memory alone. The same happens
/// where the browser allows no storage.
///
/// ```no_run
/// let visits = pipewright::dom::stored::<u32>("visits", 0);
/// visits.update(|count| *count += 1);
/// ```
pub fn stored<T>(key: impl AsRef<str>, default: T) -> Signal<T>
where
    T: for<'de> Parse<'de> + Serialize + 'static,
{
    let key = key.as_ref();
    let known: Vec<_> =
        ALL.with_borrow(|all| all.iter().filter(|it| it.key == key).map(|it| it.value.clone()).collect());
    if let Some(known) = known.iter().find_map(|known| known.downcast_ref::<Stored<T>>()) {
        if known.entry.has_changed() {
            known.show(known.entry.load().unwrap_or(default));
        }
        return known.signal.clone();
    } else if let Some(in_memory) = known.iter().find_map(|known| known.downcast_ref::<Signal<T>>()) {
        return in_memory.clone();
    } else if !known.is_empty() {
        report(&format_args!("`{key}` is stored with two types, and their signals will overwrite each other"));
    }
    let keep =
        |value: Rc<dyn Any>, _links| ALL.with_borrow_mut(|all| all.push(Kept { key: key.into(), value, _links }));
    let storage = match T::describe_wire().holds(|field| field.is_secret) {
        true => Err("its type holds a secret"),
        false => js::window().local_storage().ok().flatten().ok_or("this page may not use it"),
    };
    let Ok(storage) = storage.map_err(|why| report(&format_args!("`{key}` is refused by local storage, since {why}")))
    else {
        let in_memory = signal(default);
        keep(Rc::new(in_memory.clone()), None);
        return in_memory;
    };
    let entry = Entry { storage, key: key.into(), text: RefCell::default(), is_unrescued: Cell::new(false) };
    let blank = serde_json::to_string(&default).ok();
    let value = entry.load().unwrap_or(default);
    let (just_read, signal) = (Cell::new(serde_json::to_string(&value).ok()), signal(value));
    let stored = Rc::new(Stored { entry, signal: signal.clone(), blank, just_read });
    let (saved, followed) = (Rc::clone(&stored), Rc::clone(&stored));
    let watcher = effect(move || saved.save());
    let listener = Listener::new(&js::window(), "storage", Phase::Bubble, move |_: JsValue| followed.follow());
    keep(stored, Some((watcher, listener)));
    signal
}

struct Kept {
    key: String,
    /// A `Stored`, or a bare `Signal` if it is kept in memory alone.
    value: Rc<dyn Any>,
    _links: Option<(Watcher, Listener)>,
}

std::thread_local! {
    static ALL: RefCell<Vec<Kept>> = RefCell::default();
}

struct Stored<T> {
    entry: Entry,
    signal: Signal<T>,
    /// The default as JSON, for when another tab removes the key.
    blank: Option<String>,
    /// The JSON of a value that has just been read, which need not be written back.
    just_read: Cell<Option<String>>,
}

impl<T: for<'de> Parse<'de> + Serialize> Stored<T> {
    fn save(&self) {
        match self.signal.with(|value| serde_json::to_string(value)) {
            Ok(text) if self.just_read.take().as_ref() == Some(&text) => {}
            Ok(text) => {
                // Another tab may have left a value that fails here, and loading moves that out of the way.
                if self.entry.has_changed() {
                    self.entry.load::<T>();
                }
                self.entry.write(text);
            }
            Err(error) => report(&format_args!("`{}` was not saved: {error}", self.entry.key)),
        }
    }

    fn show(&self, value: T) {
        self.just_read.set(serde_json::to_string(&value).ok());
        self.signal.update(|old| *old = value);
    }

    /// Passes over a value that fails, which the other tab may be in the middle of editing.
    fn follow(&self) {
        let text = self.entry.read();
        if text != *self.entry.text.borrow()
            && let Some(Ok(value)) = text.as_deref().or(self.blank.as_deref()).map(parse)
        {
            self.entry.text.replace(text);
            self.entry.is_unrescued.set(false);
            self.show(value);
        }
    }
}

fn parse<T: for<'de> Parse<'de>>(text: &str) -> Result<T, Errors> {
    read_unsanitised(Limits::new(), Input::Json(Scanner::new(text.into())))
}

/// One key of the storage.
struct Entry {
    storage: Storage,
    key: String,
    /// What was last read or written.
    text: RefCell<Option<String>>,
    /// The key has a value that failed, and there was no room to move it.
    is_unrescued: Cell<bool>,
}

impl Entry {
    fn read(&self) -> Option<String> {
        reported(self.storage.get_item(&self.key))?
    }

    fn has_changed(&self) -> bool {
        self.read() != *self.text.borrow()
    }

    fn load<T: for<'de> Parse<'de>>(&self) -> Option<T> {
        let text = self.read();
        self.text.replace(text.clone());
        self.is_unrescued.set(false);
        let text = text?;
        parse(&text).map_err(|errors| self.rescue(&text, &errors)).ok()
    }

    fn rescue(&self, text: &str, errors: &Errors) {
        let Self { storage, key, .. } = self;
        let is_free = |spare: &String| storage.get_item(spare).ok().flatten().is_none_or(|kept| kept == text);
        let mut spares =
            (1..u32::MAX).map(|n| if n == 1 { format!("{key}.invalid") } else { format!("{key}.invalid.{n}") });
        match spares.find(is_free).filter(|spare| storage.set_item(spare, text).is_ok()) {
            Some(spare) => {
                reported(storage.remove_item(key));
                self.text.take();
                report(&format_args!("the stored `{key}` is not valid, and was moved to `{spare}`:\n{errors}"));
            }
            None => {
                self.is_unrescued.set(true);
                report(&format_args!("the stored `{key}` is not valid, and there is no room to move it:\n{errors}"));
            }
        }
    }

    fn write(&self, text: String) {
        if self.is_unrescued.get() {
            report(&format_args!("`{}` was not saved, since that would lose its earlier value", self.key));
        } else if self.storage.set_item(&self.key, &text).is_ok() {
            self.text.replace(Some(text));
        } else {
            report(&format_args!("`{}` was not saved, since local storage is full", self.key));
        }
    }
}
