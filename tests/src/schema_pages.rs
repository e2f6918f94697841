#[doc = include_str!("../../docs/schema.md")]
mod schema {}

#[doc = include_str!("../../docs/from-validator-and-garde.md")]
mod from_validator_and_garde {}

#[doc = include_str!("../../docs/async-rules.md")]
mod async_rules {}

#[doc = include_str!("../../docs/patches.md")]
mod patches {}
