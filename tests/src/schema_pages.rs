#[doc = include_str!("../../docs/schema.md")]
mod schema {}

#[doc = include_str!("../../docs/from-validator-and-garde.md")]
mod from_validator_and_garde {}
