//! Runs a loop's body on rayon, a piece of the source at a time, and puts the pieces' results together in order.

mod job;
mod schedule;
mod split;
mod sum;

pub use job::Job;
pub use schedule::{Pace, Results};
pub use split::{Split, at_most};
