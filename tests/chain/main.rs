//! Behaviour of `chain!`.

mod arguments;
mod commands;
mod control_flow;
mod fork;
mod hygiene;
mod keys;
mod laziness;
mod memory;
mod numbers;
mod order;
mod references;
mod support;
mod text;
mod trees;

#[test]
fn mistakes_get_clear_errors() {
    trybuild::TestCases::new().compile_fail("chain/ui/*.rs");
}
