//! Gathers flat keys into the nested document that they describe.

use super::key::KeyPath;
#[cfg(feature = "files")]
use crate::schema::input;
use crate::{
    schema::{
        error::{Error, Segment, kinds},
        input::{Node, Token},
    },
    shared_sort,
};
use alloc::borrow::Cow;
use std::collections::HashMap;

const ROOT: usize = 0;

/// Keys with their values' numbers. The values themselves stay outside, so one tree serves every row of a table.
pub struct Tree<'k> {
    branches: Vec<Branch<'k>>,
    by_name: HashMap<(usize, Cow<'k, str>), usize>,
}

#[derive(Default)]
pub struct Branch<'k> {
    pub name: Cow<'k, str>,
    pub values: Vec<usize>,
    children: Vec<usize>,
    appends: bool,
    /// Every child's name is a number, and the children are in that order.
    pub is_numbered: bool,
}

/// A finished tree, in the order of a tape.
pub struct Layout<'k> {
    tree: Tree<'k>,
    parts: Vec<Part>,
}

#[derive(Clone, Copy)]
enum Part {
    Name { branch: usize },
    Index(usize),
    Value(usize),
    Open { token: Token, end: usize, is_repeat: bool },
    Close,
}

impl<'k> Tree<'k> {
    pub fn new() -> Self {
        Self { branches: vec![Branch::default()], by_name: HashMap::new() }
    }

    /// Adds a key, with the number of its value. Without one it makes an empty object.
    ///
    /// # Errors
    /// The key nests deeper than `max_depth`.
    pub fn insert(&mut self, key: KeyPath<'k>, value: impl Into<Option<usize>>, max_depth: usize) -> Result<(), Error> {
        if key.names.len() + usize::from(key.appends) > max_depth {
            return Err(kinds::TOO_DEEP.with("max", max_depth));
        }
        let mut at = ROOT;
        for name in key.names {
            let (parent, unused) = (at, self.branches.len());
            at = *self.by_name.entry((parent, name.clone())).or_insert(unused);
            if at == unused {
                self.branches.push(Branch { name, ..Branch::default() });
                self.branches[parent].children.push(at);
            }
        }
        self.branches[at].values.extend(value.into());
        self.branches[at].appends |= key.appends;
        Ok(())
    }

    #[cfg_attr(debug_assertions, inline)]
    pub fn lay_out(mut self) -> Layout<'k> {
        for at in 0..self.branches.len() {
            let mut children = core::mem::take(&mut self.branches[at].children);
            let numbered = |child: &usize| Some((as_index(&self.branches[*child].name)?, *child));
            let numbered: Option<Vec<_>> = children.iter().map(numbered).collect();
            let is_numbered = numbered.is_some();
            if let Some(mut numbered) = numbered {
                shared_sort::sort_by(&mut numbered, |a, b| a.0.cmp(&b.0));
                children = numbered.into_iter().map(|(_, child)| child).collect();
            }
            (self.branches[at].children, self.branches[at].is_numbered) = (children, is_numbered);
        }
        let mut parts = Vec::new();
        self.write_object(&self.branches[ROOT], &mut parts);
        Layout { tree: self, parts }
    }

    fn write(&self, branch: &Branch, parts: &mut Vec<Part>) {
        match (branch.values.as_slice(), branch.children.is_empty()) {
            ([], _) => self.write_object(branch, parts),
            ([value], true) if !branch.appends => parts.push(Part::Value(*value)),
            (values, is_childless) => container(parts, Token::List, !branch.appends, |parts| {
                parts.extend(values.iter().copied().map(Part::Value));
                if !is_childless {
                    self.write_object(branch, parts);
                }
            }),
        }
    }

    fn write_object(&self, branch: &Branch, parts: &mut Vec<Part>) {
        container(parts, Token::Object, false, |parts| {
            for &child in &branch.children {
                let index = as_index(&self.branches[child].name).filter(|_| branch.is_numbered);
                parts.push(index.map_or(Part::Name { branch: child }, Part::Index));
                self.write(&self.branches[child], parts);
            }
        });
    }

    /// The path with each list's indexes as the keys wrote them, gaps included.
    fn written_segments(&self, error: &Error) -> Vec<Segment> {
        let mut at = Some(ROOT);
        let segments = error.path().parts().map(|segment| {
            let Some(parent) = at else { return segment.clone() };
            let branch = &self.branches[parent];
            match segment.as_text() {
                Ok(name) => at = self.by_name.get(&(parent, Cow::Borrowed(name))).copied(),
                Err(index) if branch.is_numbered && branch.values.is_empty() => {
                    at = branch.children.get(index).copied();
                    return Segment::Index(at.and_then(|child| as_index(&self.branches[child].name)).unwrap_or(index));
                }
                Err(_) => {}
            }
            segment.clone()
        });
        segments.collect()
    }
}

fn container(parts: &mut Vec<Part>, token: Token, is_repeat: bool, fill: impl FnOnce(&mut Vec<Part>)) {
    let start = parts.len();
    parts.push(Part::Close);
    fill(parts);
    parts.push(Part::Close);
    parts[start] = Part::Open { token, end: parts.len(), is_repeat };
}

/// `007` is a name, so that a map's key keeps its spelling.
fn as_index(name: &str) -> Option<usize> {
    name.parse().ok().filter(|_| name == "0" || !name.starts_with(['0', '+']))
}

impl<'k> Layout<'k> {
    #[cfg(feature = "files")]
    pub fn root(&self) -> &Branch<'k> {
        &self.tree.branches[ROOT]
    }

    #[cfg(feature = "files")]
    pub fn children(&self, branch: &Branch) -> impl Iterator<Item = &Branch<'k>> {
        branch.children.iter().map(|child| &self.tree.branches[*child])
    }

    /// The nodes of a tape, given the one for each value's number.
    pub fn nodes(&self, value: impl Fn(usize) -> Node<'k>) -> Vec<Node<'k>> {
        let node = |part: &Part| match *part {
            Part::Name { branch } => self.tree.branches[branch].name.clone().into(),
            Part::Index(index) => Node::Index(index),
            Part::Value(number) => value(number),
            Part::Open { token, end, .. } => Node::Open { token, end: Some(end) },
            Part::Close => Node::Close,
        };
        self.parts.iter().map(node).collect()
    }

    /// The parts of a table's rows.
    #[cfg(feature = "files")]
    pub fn row_parts(&self) -> Vec<input::Part> {
        let convert = |part: &Part| match *part {
            Part::Name { branch } => input::Part::Name(self.tree.branches[branch].name.as_ref().into()),
            Part::Index(index) => input::Part::Index(index),
            Part::Value(slot) => input::Part::Cell(slot),
            Part::Open { token, end, .. } => input::Part::Open { token, end },
            Part::Close => input::Part::Close,
        };
        self.parts.iter().map(convert).collect()
    }

    /// The number of the value that stands at `position`.
    pub fn value_at(&self, position: usize) -> Option<usize> {
        if let Part::Value(number) = self.parts.get(position)? { Some(*number) } else { None }
    }

    /// The number of the value that `error` is about, if it is about just one.
    pub fn value_of(&self, error: &Error) -> Option<usize> {
        match self.parts.get(error.position()?..)? {
            [Part::Value(number), ..] | [Part::Name { .. } | Part::Index(_), Part::Value(number), ..] => Some(*number),
            _ => None,
        }
    }

    /// The number of the first value in whatever `error` is about.
    pub fn first_value_in(&self, error: &Error) -> Option<usize> {
        let number = |part: &Part| if let Part::Value(number) = part { Some(*number) } else { None };
        self.parts.get(error.position()?..)?.iter().find_map(number)
    }

    /// The number of the value that the path of `error` names.
    #[cfg(feature = "files")]
    pub fn value_at_path(&self, error: &Error) -> Option<usize> {
        let child = |parent, segment: &Segment| {
            let name = segment.as_text().map_or_else(|index| index.to_string(), str::to_owned);
            self.tree.by_name.get(&(parent, name.into())).copied()
        };
        self.tree.branches[error.path().parts().try_fold(ROOT, child)?].values.first().copied()
    }

    /// Restates an error of the nested document in terms of the keys.
    pub fn restate(&self, mut error: Error) -> Error {
        let part = error.position().and_then(|position| self.parts.get(position));
        if matches!(part, Some(Part::Open { is_repeat: true, .. })) && error.has_code_of(&kinds::TYPE) {
            error = error.reworded(kinds::DUPLICATE_FIELD.error());
        }
        if error.path().parts().all(|segment| segment.as_text().is_ok()) {
            return error;
        }
        let segments = self.tree.written_segments(&error);
        error.with_segments(segments)
    }
}
