/// `using!(a, b => closure)` gives the closure its own handles.
macro_rules! using {
    ($($handle:ident),+ => $closure:expr) => {{
        $(let $handle = $handle.clone();)+
        $closure
    }};
}

mod events;
mod lifetimes;
mod panics;
mod random_graphs;
mod values;
mod watchers;

use std::{cell::RefCell, rc::Rc};

#[derive(Clone)]
struct Log<T>(Rc<RefCell<Vec<T>>>);

impl<T> Log<T> {
    fn new() -> Self {
        Self(Rc::default())
    }

    fn push(&self, entry: T) {
        self.0.borrow_mut().push(entry);
    }

    fn take(&self) -> Vec<T> {
        self.0.take()
    }
}
