//! What the server and the pages share.

pub mod signup;
#[cfg(feature = "server")]
pub mod toolchain;
