//! Mistakes with `#[derive(Schema)]`.

#[test]
fn mistakes_get_clear_errors() {
    trybuild::TestCases::new().compile_fail("schema/*.rs");
}
