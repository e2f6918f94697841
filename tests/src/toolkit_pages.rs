#[doc = include_str!("../../docs/helpers.md")]
mod helpers {}

#[doc = include_str!("../../docs/html.md")]
mod html {}
