//! Runs a loop's body on rayon, a piece of the source at a time, and puts the pieces' results together in order.

mod arrivals;
mod batches;
pub mod blocks;
mod groups;
mod intake;
pub mod job;
mod partitions;
mod queue;
pub mod schedule;
mod select;
pub mod split;
pub mod sum;
