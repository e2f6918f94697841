//! Each mistake gets one error, on the user's own token. `TRYBUILD=overwrite` renews the snapshots.

#[test]
fn mistakes_get_clear_errors() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}
