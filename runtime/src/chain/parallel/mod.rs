//! Runs a loop's body on rayon, a piece of the source at a time, and puts the pieces' results together in order.

pub mod job;
pub mod schedule;
pub mod split;
pub mod sum;
