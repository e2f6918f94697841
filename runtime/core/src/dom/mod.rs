//! Binds signals to a browser's page (feature `dom`), on the target `wasm32-unknown-unknown`.
//!
//! An [`element`] is a real node from the start. Each signal or computed that it is given updates the one node that
//! shows it, and text stays text by the rules of [`html`](crate::html).
//!
//! ```no_run
//! use pipewright::{dom::element, reactive::{computed, signal}};
//!
//! let name = signal(String::new());
//! let view = element("div")
//!     .child(element("input").bind_value(&name))
//!     .child(element("p").text(computed({ let name = name.clone(); move || format!("Hello, {}", name.get()) })));
//! let mounted = view.mount("#app")?; // dropping it removes the nodes, listeners and watchers
//! # Ok::<(), pipewright::dom::Error>(())
//! ```
//!
//! [`stored`] keeps a signal in local storage, and [`check_form`] runs a type's rules while its form is filled in.
//! What goes wrong where no caller could be told is written to the browser's console.
//!
//! The module compiles for every target, but its functions panic where there is no page.
//!
//! The crate web-sys is re-exported as `dom::web_sys`.

mod attributes;
mod binding;
mod content;
mod element;
mod error;
mod events;
mod focus;
mod form;
mod js;
mod list;
mod listener;
mod order;
mod page;
mod reuse;
mod source;
mod state;
mod storage;
mod viewport;
mod waiting;

pub use element::{Element, element};
pub use error::Error;
pub use events::{Handler, Swipe};
pub use form::{FormCheck, check_form};
pub use list::ListSource;
pub use page::{Mounted, select, select_all};
pub use source::{Child, Flag, Value};
pub use storage::stored;
pub use waiting::{next_frame, spawn_local, wait_for};

// Given `pub use web_sys`, even a hidden one, rustdoc copies that whole crate into pipewright's pages.
#[doc(hidden)]
pub mod web_sys {
    pub use ::web_sys::*;
}
