//! Values that follow other values (feature `reactive`): single-threaded, synchronous, and with no executor.
//!
//! A [`signal`] holds a value, a [`computed`] derives one, and an [`effect`] acts on them.
//!
//! ```
//! use pipewright::reactive::{computed, signal};
//!
//! let (price, count) = (signal(4), signal(2));
//! let total = computed({
//!     let (price, count) = (price.clone(), count.clone());
//!     move || price.get() * count.get()
//! });
//! let _printer = total.watch(|new, old| println!("{old} became {new}"));
//! count.set(3);
//! assert_eq!(total.get(), 12);
//! ```
//!
//! No watcher sees a half-updated graph, and each runs once per change, oldest first. Watchers may write. A panic
//! reaches the caller that started the work, after the other watchers have run, and leaves the graph usable.

mod computed;
mod events;
mod graph;
mod signal;
mod source;
mod watcher;

pub use computed::{Computed, computed};
pub use events::{Barrier, Trigger};
pub use graph::{refresh::untrack, schedule::batch};
pub use signal::{Signal, signal};
pub use watcher::{Watcher, effect};
