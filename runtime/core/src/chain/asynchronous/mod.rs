//! Async chains. No runtime is assumed.
//!
//! A step that waits holds a state: it `wants` items, is given each with `push`, is told of the `end`, and is polled
//! for results. The generated loop asks with `now`, which never suspends, and when nothing is ready anywhere it
//! calls `suspend`. So the user's own `?` and `.await` stay in the user's function.

pub mod concurrent;
pub mod outlet;
pub mod poll;
pub mod timed;
