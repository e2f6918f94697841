//! The keyboard's focus, and the selection in the control that has it.

use super::js::{self, reported};
use core::iter::successors;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement, Node};

/// The element that has the focus, unless that is the page as a whole.
pub fn holder() -> Option<Element> {
    js::with_document(|document| document.active_element().filter(|it| document.body().as_deref() != Some(it)))
}

pub fn is_on(element: &Element) -> bool {
    holder().as_ref() == Some(element)
}

/// `None` for an element that has no caret.
pub fn selection(element: &Element) -> Option<(u32, u32)> {
    let control = element.unchecked_ref::<HtmlInputElement>();
    control.selection_start().ok().flatten().zip(control.selection_end().ok().flatten())
}

/// Where the focus is inside a row, so that it can be put in the same place of another drawing of that row.
pub struct Place {
    element: Element,
    /// Each step's index among its parent's elements, from the inside out.
    path: Vec<usize>,
    selection: Option<(u32, u32)>,
}

impl Place {
    pub fn of(focused: &Element, row: &Node) -> Option<Self> {
        row.contains(Some(focused)).then(|| {
            let steps =
                successors(Some(focused.clone()), |step| step.parent_element()).take_while(|step| **step != *row);
            let index = |step: Element| successors(Some(step), Element::previous_element_sibling).count() - 1;
            Self { element: focused.clone(), path: steps.map(index).collect(), selection: selection(focused) }
        })
    }

    /// Does nothing if the element has kept the focus, or another one has been given it.
    pub fn restore(&self, row: &Node) -> Option<()> {
        let child = |parent: Element, index: &usize| {
            successors(parent.first_element_child(), Element::next_element_sibling).nth(*index)
        };
        let row = row.dyn_ref::<Element>().filter(|_| holder().is_none())?;
        let element = self.path.iter().rev().try_fold(row.clone(), child)?;
        let control: HtmlInputElement =
            (element.local_name() == self.element.local_name()).then(|| element.unchecked_into())?;
        reported(control.focus());
        let (start, end) = self.selection.filter(|_| selection(&control).is_some())?;
        reported(control.set_selection_range(start, end))
    }
}
