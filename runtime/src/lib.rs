//! Data pipelines planned at compile time, and one derive that parses, cleans and validates.

#![no_std]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod chain;
#[cfg(feature = "derive")]
mod schema;

#[cfg(feature = "derive")]
pub use schema::api::*;

/// Both macros and the types that go with them: `use pipewright::prelude::*;`.
pub mod prelude {
    #[cfg(feature = "derive")]
    pub use crate::schema::prelude::*;
}

/// Everything that generated code names. Not part of the API.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "derive")]
    pub use crate::schema::private as schema;
}
