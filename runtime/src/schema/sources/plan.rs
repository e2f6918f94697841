//! Holds a table's header against a type's description: what each column is, and what is wrong with every row.

use super::tree::{Branch, Layout};
use crate::schema::{
    description::{Body, Keys, OtherKeys, Scalar, Style, Type},
    error::{Error, Segment, kinds},
};

/// An error, and its column if it has one.
pub type HeaderError = (Error, Option<usize>);

pub struct Plan<'a> {
    layout: &'a Layout<'a>,
    max_depth: usize,
    path: Vec<Segment>,
    /// What each column is read as, where that is one scalar in every row.
    pub scalars: Vec<Option<Scalar>>,
    pub errors: Vec<HeaderError>,
}

impl<'a> Plan<'a> {
    pub fn new(ty: Type, layout: &'a Layout<'a>, columns: usize, max_depth: usize) -> Self {
        let mut plan = Self { layout, max_depth, path: Vec::new(), scalars: vec![None; columns], errors: Vec::new() };
        plan.visit(ty, layout.root(), true);
        plan
    }

    fn visit(&mut self, ty: Type, branch: &'a Branch, applies_rules: bool) {
        let (inner, children) = (ty.unwrapped(applies_rules), self.layout.children(branch));
        let is_object = branch.values.is_empty();
        let members: Vec<_> = match inner.ty {
            Type::Scalar(scalar) => {
                return branch.values.iter().for_each(|column| self.scalars[*column] = Some(scalar));
            }
            Type::List { item, .. } if is_object && branch.is_numbered => children.map(|child| (item, child)).collect(),
            Type::List { item, .. } => vec![(item, branch)],
            Type::Tuple(members) => members.iter().copied().zip(children).collect(),
            Type::Struct(Body { style: Style::Tuple, fields, .. }) => {
                fields.iter().map(|field| field.ty).zip(children).collect()
            }
            _ if is_object => return self.visit_object(&Keys::of(ty, applies_rules), branch),
            _ => return,
        };
        for (index, (member, child)) in members.into_iter().enumerate() {
            self.visit_under(Segment::Index(index), member(), child, inner.applies_rules);
        }
    }

    fn visit_under(&mut self, segment: Segment, ty: Type, branch: &'a Branch, applies_rules: bool) {
        // A list can hold itself, and one column can be a list of one.
        if self.path.len() < self.max_depth {
            self.path.push(segment);
            self.visit(ty, branch, applies_rules);
            self.path.pop();
        }
    }

    fn visit_object(&mut self, keys: &Keys, branch: &'a Branch) {
        let mut seen = Vec::new();
        for child in self.layout.children(branch) {
            let (column, before) = (child.values.first().copied(), self.errors.len());
            match (keys.alike(&child.name), keys.others) {
                (Some(key), _) if key.scope.variant.is_some() => {}
                (Some(key), _) if seen.contains(&key.name) => {
                    self.report(kinds::DUPLICATE_FIELD.error(), Segment::Name(key.name), column);
                }
                (Some(key), _) => {
                    seen.push(key.name);
                    self.visit_under(Segment::Name(key.name), key.ty, child, key.scope.applies_rules);
                    if !key.is_always_read() {
                        self.errors.truncate(before);
                    }
                }
                (None, OtherKeys::Mapped(value)) => self.visit_under(Segment::key(&child.name), value(), child, false),
                (None, OtherKeys::Denied) => {
                    let error = kinds::unknown_field(&child.name, keys.named.iter().map(|key| key.name));
                    self.report(error, Segment::key(&child.name), column);
                }
                (None, OtherKeys::Ignored | OtherKeys::Unknown) => {}
            }
        }
        for key in keys.named.iter().filter(|key| key.is_required()) {
            if !self.layout.children(branch).any(|child| key.is_alike(&child.name)) {
                self.report(kinds::MISSING_COLUMN.error(), Segment::Name(key.name), None);
            }
        }
    }

    fn report(&mut self, error: Error, segment: Segment, column: Option<usize>) {
        self.errors.push((error.with_segments([&self.path[..], &[segment]].concat()), column));
    }
}
