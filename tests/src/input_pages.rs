#[doc = include_str!("../../docs/files.md")]
mod files {}

#[doc = include_str!("../../docs/forms.md")]
mod forms {}

#[doc = include_str!("../../docs/web.md")]
mod web {}
