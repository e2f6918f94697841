//! The results that the JavaScript libraries document, reached through the forms in `docs/from-javascript.md`.

mod cmd;
mod collections;
mod live_views;
mod strings;
mod validation;
