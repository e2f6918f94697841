//! Runs the examples in the README and the guide as doctests, and checks the links between pages.

#[cfg(doctest)]
#[path = "../../runtime/src/guide.rs"]
mod guide;
#[cfg(test)]
mod links;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
mod readme {}
