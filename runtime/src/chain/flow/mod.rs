//! Async chains. No runtime is assumed.
//!
//! A step that waits holds a state: it `wants` items, is given each with `push`, is told of the `end`, and is polled
//! for results. The generated loop asks with [`now`], which never suspends, and when nothing is ready anywhere it
//! calls [`suspend`]. So the user's own `?` and `.await` stay in the user's function.

mod concurrent;
mod outlet;
mod poll;
mod timed;

pub use concurrent::{Alongside, Concurrent, Moved, Startable};
pub use core::{
    pin::pin,
    task::Poll::{Pending, Ready},
};
pub use outlet::generate;
pub use poll::{Streaming, now, suspend};
pub use timed::Timed;
