//! Behaviour of `#[derive(Schema)]`.
