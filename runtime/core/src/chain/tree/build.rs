//! Turns rows that name their parents into trees, without losing a row.

use super::node::{Children, Tree};
use crate::{
    chain::{
        keys::others::{Lookup, Matching},
        parts::Optional,
    },
    specialise::{Specialiser, specialise_for},
};
use alloc::{vec, vec::Vec};

/// Each item's id, and the id of its parent.
pub struct Links<Id, Parent> {
    ids: Vec<Id>,
    parents: Vec<Option<Parent>>,
}

impl<Id, Parent> Links<Id, Parent> {
    pub fn empty() -> Self {
        Links { ids: Vec::new(), parents: Vec::new() }
    }

    pub fn push(&mut self, id: Id, parent: impl Optional<Value = Parent>) {
        self.ids.push(id);
        self.parents.push(parent.option());
    }

    pub fn specialise(&self) -> Specialiser<(Parent, Id), 0> {
        specialise_for()
    }

    /// The index of each item's parent: the first item with that id.
    pub fn resolve<M: Matching<Parent, Id>>(_matching: M, links: Self) -> Vec<Option<usize>> {
        let mut indices = Lookup::new::<Parent, M>(links.ids.into_iter().zip(0..));
        links.parents.iter().map(|parent| indices.get::<Parent, M>(parent.as_ref()?).copied()).collect()
    }
}

pub fn build<T>(items: Vec<T>, mut parents: Vec<Option<usize>>) -> Vec<Tree<T>> {
    break_cycles(&mut parents);
    let mut children = vec![Vec::new(); items.len()];
    let mut order = Vec::with_capacity(items.len());
    for (index, parent) in parents.iter().enumerate() {
        parent.map_or(&mut order, |parent| &mut children[parent]).push(index);
    }
    let root_count = order.len();
    // Breadth first, so that going backwards meets every child before its parent.
    for next in 0..items.len() {
        order.extend_from_slice(&children[order[next]]);
    }
    let mut trees: Vec<_> =
        items.into_iter().map(|value| Some(Tree { value, children: Children::default() })).collect();
    for parent in order.iter().rev() {
        let finished = children[*parent].iter().filter_map(|child| trees[*child].take()).collect();
        if let Some(tree) = &mut trees[*parent] {
            tree.children = finished;
        }
    }
    order[..root_count].iter().filter_map(|root| trees[*root].take()).collect()
}

/// Makes a root of the earliest item in each cycle.
fn break_cycles(parents: &mut [Option<usize>]) {
    let mut reached_from = vec![None; parents.len()];
    for start in 0..parents.len() {
        let mut at = Some(start);
        while let Some(index) = at.filter(|index| reached_from[*index].is_none()) {
            reached_from[index] = Some(start);
            at = parents[index];
        }
        if let Some(entry) = at.filter(|index| reached_from[*index] == Some(start)) {
            let cycle = core::iter::successors(Some(entry), |index| parents[*index].filter(|next| *next != entry));
            parents[cycle.min().unwrap_or(entry)] = None;
        }
    }
}
