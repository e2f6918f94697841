//! The second half of the tests that `generator/` writes.

include!(concat!(env!("OUT_DIR"), "/half_1.rs"));
