//! A small HTML builder in which text stays text (feature `html`).
//!
//! ```
//! use pipewright::html::tag;
//!
//! let link = tag("a").attr("href", "/find?q=1&page=2").class("next").child("1 < 2");
//! assert_eq!(link.to_string(), r#"<a href="/find?q=1&amp;page=2" class="next">1 &lt; 2</a>"#);
//! ```
//!
//! | Text given as | Is written |
//! |---|---|
//! | content or an attribute | with character references |
//! | content of `script` or `style`, or an `on...` attribute | as a quoted string of that language |
//! | `srcdoc` | as the text of that document |
//! | a URL that would run code, such as `javascript:` | as `about:invalid` |
//! | a style value that would leave its declaration or load something | with CSS escapes, so that it has no effect |
//!
//! Only [`raw`] passes markup or code through.

pub(crate) mod attribute;
pub(crate) mod content;
pub(crate) mod css;
pub(crate) mod escape;
#[cfg(feature = "derive")]
pub(crate) mod form;
pub(crate) mod name;
pub(crate) mod tag;

pub use content::{Child, Raw, Value, raw};
#[cfg(feature = "derive")]
pub use form::{Form, form};
pub use name::NameError;
pub use tag::{Tag, tag, try_tag};
