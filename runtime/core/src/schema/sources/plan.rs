//! Holds a table's header against a type's description: what each column is, and what is wrong with every row.

use super::tree::{Branch, Layout};
use crate::schema::{
    description::{Body, Key, Keys, OtherKeys, Scalar, Style, Type},
    error::{Error, Param, Segment, kinds},
};

/// An error, and its column if it has one.
pub type HeaderError = (Error, Option<usize>);

/// What a type makes of a column's cells.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    /// Any text, as it is written.
    Text,
    /// This scalar in every row, so no other text is a value.
    Exactly(Scalar),
    /// This scalar, but only reading a cell tells whether the type takes it as it is written.
    Likely(Scalar),
    Unknown,
}

/// A column that the type reads.
#[derive(Clone)]
pub struct Column {
    /// Its place in the header.
    pub index: usize,
    pub content: Content,
    pub path: Vec<Segment>,
    pub has_default: bool,
}

/// What the types around a value pass down to it.
#[derive(Clone, Copy)]
struct Context {
    applies_rules: bool,
    /// Every row reads the value with this type, and with no other.
    is_certain: bool,
    has_default: bool,
}

pub struct Plan<'a> {
    layout: &'a Layout<'a>,
    max_depth: usize,
    path: Vec<Segment>,
    /// `None` where the description does not reach the column.
    pub columns: Vec<Option<Column>>,
    pub errors: Vec<HeaderError>,
}

impl<'a> Plan<'a> {
    pub fn new(ty: Type, layout: &'a Layout<'a>, columns: usize, max_depth: usize) -> Self {
        let mut plan = Self { layout, max_depth, path: Vec::new(), columns: vec![None; columns], errors: Vec::new() };
        plan.visit(ty, layout.root(), Context { applies_rules: true, is_certain: true, has_default: false });
        plan
    }

    fn visit(&mut self, ty: Type, branch: &'a Branch, context: Context) {
        let (inner, children) = (ty.unwrapped(context.applies_rules), self.layout.children(branch));
        let is_object = branch.values.is_empty();
        let mut inside = Context { applies_rules: inner.applies_rules, has_default: false, ..context };
        let members: Vec<_> = match inner.ty {
            Type::Any | Type::AnyObject => return self.assign(branch, Content::Text, context),
            Type::Scalar(scalar) => {
                let content = match scalar {
                    Scalar::Text if inner.identity.is_none() => Content::Text,
                    // A newtype may refuse some text, and a dash is a character.
                    Scalar::Text | Scalar::Char => Content::Likely(Scalar::OtherText),
                    _ if context.is_certain => Content::Exactly(scalar),
                    _ => Content::Likely(scalar),
                };
                return self.assign(branch, content, context);
            }
            Type::Enum(choice) if !is_object && choice.variants.iter().all(|variant| !variant.is_untagged) => {
                return self.assign(branch, Content::Likely(Scalar::OtherText), context);
            }
            Type::List { item, .. } if is_object && branch.is_numbered => children.map(|child| (item, child)).collect(),
            Type::List { item, .. } => {
                // One cell may hold several items.
                inside.is_certain = false;
                vec![(item, branch)]
            }
            Type::Tuple(members) => members.iter().copied().zip(children).collect(),
            Type::Struct(Body { style: Style::Tuple, fields, .. }) => {
                fields.iter().map(|field| field.ty).zip(children).collect()
            }
            _ if is_object => return self.visit_object(&Keys::of(ty, context.applies_rules), branch, inside),
            _ => return self.assign(branch, Content::Unknown, context),
        };
        for (index, (member, child)) in members.into_iter().enumerate() {
            self.visit_under(Segment::Index(index), member(), child, inside);
        }
    }

    /// Gives every column in `branch` its content. One that variants read differently is `Unknown`.
    fn assign(&mut self, branch: &'a Branch, content: Content, context: Context) {
        for &index in &branch.values {
            let new = || Column { index, content, path: self.path.clone(), has_default: context.has_default };
            let column = self.columns[index].get_or_insert_with(new);
            if column.content != content {
                column.content = Content::Unknown;
            }
        }
        self.layout.children(branch).for_each(|child| self.assign(child, content, context));
    }

    fn visit_under(&mut self, segment: Segment, ty: Type, branch: &'a Branch, context: Context) {
        // A list can hold itself, and one column can be a list of one.
        if self.path.len() < self.max_depth {
            self.path.push(segment);
            self.visit(ty, branch, context);
            self.path.pop();
        }
    }

    fn visit_key(&mut self, key: &Key, branch: &'a Branch, is_certain: bool) {
        let (before, has_default) = (self.errors.len(), key.field.is_some_and(|field| field.default.is_some()));
        // Its commas are no part of a number.
        let is_split = key.field.is_some_and(|field| field.splits) && !branch.values.is_empty();
        let context =
            Context { applies_rules: key.scope.applies_rules, is_certain: is_certain && !is_split, has_default };
        self.visit_under(
            Segment::Name(key.name),
            if is_split { Type::Scalar(Scalar::OtherText) } else { key.ty },
            branch,
            context,
        );
        if !key.is_always_read() {
            self.errors.truncate(before);
        }
    }

    fn visit_object(&mut self, keys: &Keys, branch: &'a Branch, context: Context) {
        // A flattened map, a variant or foreign code may read a field's column too.
        let is_certain = context.is_certain && matches!(keys.others, OtherKeys::Ignored | OtherKeys::Denied);
        let mut seen = Vec::new();
        for child in self.layout.children(branch) {
            let column = child.values.first().copied();
            match (keys.alike(&child.name), keys.others) {
                (Some(key), _) if key.scope.variant.is_some() => {
                    let readers = keys.named.iter().filter(|key| key.is_alike(&child.name));
                    readers.for_each(|key| self.visit_key(key, child, false));
                }
                (Some(key), _) if seen.contains(&key.name) => {
                    self.report(kinds::DUPLICATE_FIELD.error(), Segment::Name(key.name), column);
                }
                (Some(key), _) => {
                    seen.push(key.name);
                    self.visit_key(key, child, is_certain);
                }
                (None, OtherKeys::Mapped(value)) => {
                    let context = Context { applies_rules: false, ..context };
                    self.visit_under(Segment::key(&child.name), value(), child, context);
                }
                (None, OtherKeys::Denied) => {
                    let error = kinds::unknown_field(&child.name, keys.named.iter().map(|key| key.name));
                    self.report(error, Segment::key(&child.name), column);
                }
                (None, OtherKeys::Ignored | OtherKeys::Unknown) => {}
            }
        }
        for key in keys.named.iter().filter(|key| key.is_required()) {
            if !self.layout.children(branch).any(|child| key.is_alike(&child.name)) {
                self.report(self.missing_column(key, keys, branch), Segment::Name(key.name), None);
            }
        }
    }

    /// Names the nearest of the columns that no field has.
    fn missing_column(&self, key: &Key, keys: &Keys, branch: &'a Branch) -> Error {
        const LONGEST_NAME: usize = 80;
        const CLOSE: f64 = 0.8;
        let (known, unused): (Vec<_>, Vec<_>) =
            self.layout.children(branch).map(|child| &*child.name).partition(|name| keys.alike(name).is_some());
        let wanted = key.name.to_lowercase();
        let likeness =
            |name: &str| strsim::jaro_winkler(name, &wanted).max(if name.contains(&wanted) { CLOSE } else { 0.0 });
        let names = unused.into_iter().rev().filter(|name| name.len() <= LONGEST_NAME);
        match names.map(|name| (likeness(&name.to_lowercase()), name)).max_by(|a, b| a.0.total_cmp(&b.0)) {
            // A line that names no field is likely data, which errors do not repeat.
            Some((likeness, name)) if !known.is_empty() || likeness >= CLOSE => {
                kinds::MISSING_COLUMN_NEAR.with("nearest", Param::text(name.replace(char::is_control, " ")))
            }
            _ => kinds::MISSING_COLUMN.error(),
        }
    }

    fn report(&mut self, error: Error, segment: Segment, column: Option<usize>) {
        self.errors.push((error.with_segments([&self.path[..], &[segment]].concat()), column));
    }
}
