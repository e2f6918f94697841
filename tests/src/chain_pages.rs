#[doc = include_str!("../../README.md")]
mod readme {}

#[doc = include_str!("../../docs/async.md")]
mod async_chains {}

#[doc = include_str!("../../docs/parallel.md")]
mod parallel {}
