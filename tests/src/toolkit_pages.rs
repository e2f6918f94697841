#[doc = include_str!("../../docs/from-javascript.md")]
mod from_javascript {}

#[doc = include_str!("../../docs/helpers.md")]
mod helpers {}

#[doc = include_str!("../../docs/html.md")]
mod html {}

#[doc = include_str!("../../docs/reactive.md")]
mod reactive {}
