//! Compiles the examples of the guide's pages whose features only this package has.

#[cfg(doctest)]
#[doc = include_str!("../../docs/browser.md")]
mod browser {}
