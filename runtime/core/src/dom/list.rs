//! A keyed list.

use super::{
    content::{Content, text_node},
    element::Element,
    focus::{self, Place},
    js::reported,
    order, reuse,
    source::Child,
    state::{IS_DRAWING_ROW, Reach},
};
use crate::reactive::{Computed, Signal, effect, untrack};
use alloc::rc::Rc;
use core::{cell::RefCell, hash::Hash, mem};
use web_sys::{Node, Text};

/// What [`Element::list`] takes: a signal or computed of a collection of `T`, or a `Vec`, array or slice. It is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the source of a list",
    note = "pass a signal or computed of a `Vec`, or a `Vec`"
)]
pub trait ListSource<T> {
    #[doc(hidden)]
    fn reader(self) -> Items<T>;
}

/// Lends the present items. Users cannot name it, which seals the trait.
pub struct Items<T>(Box<ReadItems<T>>);
type ReadItems<T> = dyn Fn(&mut dyn FnMut(Vec<&T>));

macro_rules! handles {
    ($($handle:ident)*) => {$(
        impl<T, C: 'static> ListSource<T> for $handle<C>
        where
            for<'a> &'a C: IntoIterator<Item = &'a T>,
        {
            fn reader(self) -> Items<T> {
                Items(Box::new(move |take| self.with(|items| take(items.into_iter().collect()))))
            }
        }
    )*};
}
handles!(Signal Computed);

impl<T: 'static> ListSource<T> for Vec<T> {
    fn reader(self) -> Items<T> {
        Items(Box::new(move |take| take(self.iter().collect())))
    }
}

impl<T: 'static, const N: usize> ListSource<T> for [T; N] {
    fn reader(self) -> Items<T> {
        Vec::from(self).reader()
    }
}

impl<T, S: ToOwned<Owned: ListSource<T>> + ?Sized> ListSource<T> for &S {
    fn reader(self) -> Items<T> {
        self.to_owned().reader()
    }
}

impl Element {
    /// Adds a child for each item of `source`, and keeps them in step with it.
    ///
    /// An item whose `key` was there before keeps its nodes, which are moved if they must be. The row that has the
    /// focus is never the one to move. `view` runs for each new item, and again for one that is no longer equal to what
    /// it was; then only the text and attributes that differ are written. What `view` reads is not tracked.
    ///
    /// ```no_run
    /// use pipewright::{dom::element, reactive::signal};
    ///
    /// let tasks = signal(vec![(1, "feed the fish"), (2, "buy milk")]);
    /// let view = element("ul").list(&tasks, |task| task.0, |task| element("li").text(task.1));
    /// tasks.update(|all| all.reverse());
    /// ```
    pub fn list<T, K, V>(
        self,
        source: impl ListSource<T>,
        mut key: impl FnMut(&T) -> K + 'static,
        mut view: impl FnMut(&T) -> V + 'static,
    ) -> Self
    where
        T: Clone + PartialEq + 'static,
        K: Eq + Hash + 'static,
        V: Child,
    {
        let rows = Rc::new(Rows { contents: RefCell::default(), end: text_node("") });
        reported(self.0.node().append_child(&rows.end));
        let (Items(read), shown, parent) = (source.reader(), Rc::clone(&rows), Rc::downgrade(&self.0));
        let (mut keys, mut items) = (Vec::new(), Vec::new());
        let watcher = effect(move || {
            let Some(parent) = parent.upgrade() else { return };
            let (mut origins, mut changed) = (Vec::new(), Vec::new());
            read(&mut |new| {
                let old_keys = mem::replace(&mut keys, new.iter().map(|item| key(item)).collect());
                origins = order::origins(&old_keys, &keys);
                let mut old: Vec<Option<T>> = mem::replace(&mut items, Vec::with_capacity(new.len()));
                for (row, (item, origin)) in new.into_iter().zip(&origins).enumerate() {
                    items.push(origin.and_then(|origin| old[origin].take()).filter(|old| old == item).or_else(|| {
                        changed.push(row);
                        Some(item.clone())
                    }));
                }
            });
            // The source is no longer lent out, so views and handlers may write to it.
            untrack(|| {
                let mut draw = |item| Content::of(view(item).source(), &parent);
                let drawn = changed.into_iter().filter_map(|row| Some((row, draw(items[row].as_ref()?))));
                let outer = IS_DRAWING_ROW.replace(true);
                let drawn = drawn.collect();
                IS_DRAWING_ROW.set(outer);
                shown.update(origins, drawn);
                parent.content_changed();
            });
        });
        self.0.contents.borrow_mut().push(Content::List(rows, watcher));
        self
    }
}

pub struct Rows {
    pub contents: RefCell<Vec<Content>>,
    /// An empty node that marks the list's place among other children.
    pub end: Text,
}

impl Rows {
    /// `origins` has each row's earlier index, and `drawn` the content of those that are new or changed, in order.
    fn update(&self, mut origins: Vec<Option<usize>>, drawn: Vec<(usize, Content)>) {
        let Some(parent) = self.end.parent_node() else { return };
        let mut old: Vec<_> = self.contents.take().into_iter().map(Some).collect();
        let (focused, mut place) = (focus::holder().filter(|it| parent.contains(Some(it))), None);
        let (mut rows, mut drawn) = (Vec::with_capacity(origins.len()), drawn.into_iter().peekable());
        for (row, origin) in origins.iter_mut().enumerate() {
            let earlier = origin.and_then(|origin| old[origin].take());
            match (drawn.next_if(|(drawn, _)| *drawn == row), earlier) {
                (Some((_, mut new)), Some(earlier)) => {
                    let inside = focused.as_ref().and_then(|focused| Place::of(focused, &earlier.first_node()?));
                    place = place.or(inside.map(|place| (row, place)));
                    if !reuse::take_over(&mut new, earlier, &parent) {
                        *origin = None;
                    }
                    rows.push(new);
                }
                (new, earlier) => rows.extend(new.map(|(_, new)| new).or(earlier)),
            }
        }
        self.remove(&parent, old.into_iter().flatten().collect(), origins.iter().all(Option::is_none));
        self.arrange(&parent, &rows, &origins, focused.as_deref());
        let focused_row = place.and_then(|(row, place)| Some((rows[row].first_node()?, place)));
        self.contents.replace(rows);
        if let Some((row, place)) = focused_row {
            place.restore(&row);
        }
    }

    fn remove(&self, parent: &Node, gone: Vec<Content>, are_all: bool) {
        let first = gone.first().filter(|_| are_all).and_then(Content::first_node);
        if first.is_some() && first == parent.first_child() && self.end.next_sibling().is_none() {
            // Emptying a parent is quicker than removing its children one by one.
            gone.into_iter().for_each(|row| row.stop(Reach::Row));
            parent.set_text_content(None);
            reported(parent.append_child(&self.end));
        } else {
            gone.into_iter().for_each(|row| row.end(parent));
        }
    }

    /// Inserts the new rows, and moves as few others as it can. A node that is moved would lose the focus.
    fn arrange(&self, parent: &Node, rows: &[Content], origins: &[Option<usize>], focused: Option<&Node>) {
        let mut stays = order::staying(origins, None);
        let has_focus = |row: &usize| rows[*row].nodes().iter().any(|node| node.contains(focused));
        let mut moving = (0..rows.len()).filter(|row| !stays[*row] && origins[*row].is_some());
        if let Some(pinned) = focused.and_then(|_| moving.find(has_focus)) {
            stays = order::staying(origins, Some(pinned));
        }
        let mut start = 0;
        for end in (0..=rows.len()).filter(|row| stays.get(*row).is_none_or(|stays| *stays)) {
            if start < end {
                let next = rows.get(end).and_then(Content::first_node);
                rows[start..end].iter().for_each(|row| row.insert(parent, Some(next.as_ref().unwrap_or(&self.end))));
            }
            start = end + 1;
        }
    }
}
