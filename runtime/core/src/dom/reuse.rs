//! Lets a new drawing of a row take over the nodes of the earlier one, with their focus, caret and scroll position.

use super::{content::Content, state::State};
use alloc::rc::Rc;
use web_sys::{Node, Text};

/// Whether `new` now has the nodes of `old`, in their place. If not, `old` has been removed from `parent`.
pub fn take_over(new: &mut Content, old: Content, parent: &Node) -> bool {
    match (&mut *new, &old) {
        (Content::Text(new), Content::Text(old)) => take_text(new, old),
        (Content::Slot(new, _), Content::Slot(old, _))
            if new.other.borrow().is_none() && old.other.borrow().is_none() =>
        {
            take_text(&mut new.text.borrow_mut(), &old.text.borrow());
        }
        (Content::Markup(new), Content::Markup(old))
            if new.len() == old.len() && new.iter().zip(old).all(|(new, old)| new.is_equal_node(Some(old))) =>
        {
            new.clone_from(old);
        }
        (Content::Element(new), Content::Element(old)) if can_take(&new.0, &old.0) => take_element(&new.0, &old.0),
        // `view` has given an element that it keeps.
        (Content::Element(new), Content::Element(old)) if new == old => return false,
        _ => {
            old.end(parent);
            return false;
        }
    }
    true
}

fn take_text(new: &mut Text, old: &Text) {
    if !new.is_equal_node(Some(old)) {
        old.set_data(&new.data());
    }
    new.clone_from(old);
}

/// Other code that has either node, or a handle to the old element, would be left with the wrong one.
fn can_take(new: &State, old: &Rc<State>) -> bool {
    Rc::ptr_eq(&new.kind, &old.kind)
        && new.pinned.get().is_none()
        && old.pinned.get().is_none()
        && Rc::strong_count(old) == 1
}

fn take_element(new: &State, old: &State) {
    let kept = old.node().clone();
    let drawn = new.node.replace(kept.clone());
    let mut earlier = old.listeners.take();
    new.listeners.borrow_mut().iter_mut().for_each(|listener| listener.move_over(&drawn, &kept, &mut earlier));
    drop(earlier);
    let mut earlier = old.observers.take();
    new.observers.borrow_mut().iter_mut().for_each(|observer| observer.move_over(&drawn, &kept, &mut earlier));
    new.has_been_in_view.set(old.has_been_in_view.get());

    let (mut contents, mut earlier) = (new.contents.take(), old.contents.take().into_iter());
    let are_placed: Vec<_> =
        contents.iter_mut().map(|new| earlier.next().is_some_and(|old| take_over(new, old, &kept))).collect();
    earlier.for_each(|old| old.end(&kept));
    let mut next = None;
    for (content, is_placed) in contents.iter().zip(are_placed).rev() {
        if !is_placed {
            content.insert(&kept, next.as_ref());
        }
        next = content.first_node();
    }
    new.contents.replace(contents);

    for name in drawn.get_attribute_names().concat(&kept.get_attribute_names()).iter().filter_map(|it| it.as_string()) {
        let value = drawn.get_attribute(&name);
        if value != kept.get_attribute(&name) && (value.is_some() || old.has_written(&name)) {
            new.set_attribute(&name, value.as_deref());
        }
    }
    new.rebind();
}
