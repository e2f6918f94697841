//! Runs the examples in the README and in `docs/` as doctests.

#[cfg(doctest)]
mod chain_pages;
#[cfg(doctest)]
mod dynamic_pages;
#[cfg(doctest)]
mod input_pages;
#[cfg(doctest)]
mod schema_pages;
#[cfg(doctest)]
mod toolkit_pages;
