//! Environment variables.

use super::{
    key::KeyPath,
    pairs::{Text, read_values},
    tree::{Layout, Tree},
};
use crate::{
    schema::{
        description::{Body, Key, Keys, OtherKeys, Type},
        error::{Error, Errors, Segment, kinds},
        input::Dialect,
        limits::Limits,
        traits::Parse,
    },
    text,
};
use alloc::borrow::Cow;

const NESTING: &str = "__";
/// How far to look into structs that are missing whole, for the variables that they need.
const LEVELS_OF_MISSING: usize = 4;

/// The variables under one prefix, by name.
struct Variables {
    /// Empty, or with its closing underscore.
    prefix: String,
    names: Vec<String>,
    values: Vec<Text<'static>>,
}

pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(limits: Limits<C>, prefix: &str) -> Result<T, Errors> {
    let variables = Variables::under(prefix);
    let layout = variables.lay_out(limits.caps.depth)?;
    let read = read_values(limits, &layout, &variables.values, Dialect { has_loose_names: true, notation: None });
    read.map_err(|errors| variables.explain(errors, T::describe(), &layout))
}

impl Variables {
    fn under(prefix: &str) -> Self {
        let prefix = if prefix.is_empty() || prefix.ends_with('_') { prefix.to_owned() } else { format!("{prefix}_") };
        let mut variables: Vec<_> = std::env::vars_os()
            .map(|(name, value)| (name.to_string_lossy().into_owned(), value.into_string().ok().map(Cow::Owned)))
            .filter(|(name, _)| name.starts_with(&prefix))
            .collect();
        variables.sort();
        let (names, values) = variables.into_iter().unzip();
        Self { prefix, names, values }
    }

    fn lay_out(&self, max_depth: usize) -> Result<Layout<'static>, Error> {
        let mut tree = Tree::new();
        for (number, name) in self.names.iter().enumerate() {
            let names = name[self.prefix.len()..].split(NESTING).map(|name| name.to_lowercase().into()).collect();
            tree.insert(KeyPath { names, appends: false }, number, max_depth)
                .map_err(|error| error.in_variable(name.clone()))?;
        }
        Ok(tree.lay_out())
    }

    /// Names the variable of each error. No variable can be a whole struct, so a missing one gives way to its fields.
    fn explain(&self, errors: Errors, root: Type, layout: &Layout) -> Errors {
        let mut explained = Vec::new();
        for error in errors {
            let path: Vec<_> = error.path().segments().cloned().collect();
            let is_missing = error.has_code_of(&kinds::REQUIRED);
            let ty = is_missing.then(|| self.type_at(root, &path)).flatten();
            let lacking = ty.map(|ty| required_paths(ty, &path, LEVELS_OF_MISSING)).unwrap_or_default();
            if !lacking.is_empty() {
                let missing =
                    |path: Vec<_>| kinds::REQUIRED.error().in_variable(self.name_at(&path)).with_segments(path);
                explained.extend(lacking.into_iter().map(missing));
                continue;
            }
            explained.push(match layout.value_of(&error) {
                Some(number) => error.in_variable(self.names[number].clone()),
                None if path.is_empty() => error,
                None => error.in_variable(self.name_at(&path)),
            });
        }
        Errors(explained)
    }

    /// The type at `path`, in the variants that the variables choose.
    fn type_at(&self, root: Type, path: &[Segment]) -> Option<Type> {
        path.iter().enumerate().try_fold(root, |ty, (depth, segment)| {
            match (segment.as_text(), ty.unwrapped(true).ty) {
                (Err(_), Type::List { item, .. }) => Some(item()),
                (Err(index), Type::Tuple(members)) => Some(members.get(index)?()),
                (Err(index), Type::Struct(Body { fields, .. })) => Some((fields.get(index)?.ty)()),
                (Err(_), _) => None,
                (Ok(name), _) => {
                    let keys = Keys::of(ty, true);
                    let key = keys.named.iter().find(|key| key.name == name && self.chooses(key, &path[..depth]));
                    key.map(|key| key.ty).or(if let OtherKeys::Mapped(value) = keys.others {
                        Some(value())
                    } else {
                        None
                    })
                }
            }
        })
    }

    /// False if `key` belongs to a variant that the tag of the object at `path` does not name.
    fn chooses(&self, key: &Key, path: &[Segment]) -> bool {
        let Some((variant, Some(tag))) = key.scope.variant else { return true };
        let tag = self.name_at(&[path, &[Segment::Name(tag)]].concat());
        let number = self.names.iter().position(|name| name.eq_ignore_ascii_case(&tag));
        number.and_then(|number| self.values[number].as_deref()).is_none_or(|value| variant.names().contains(&value))
    }

    fn name_at(&self, path: &[Segment]) -> String {
        let names = path.iter().map(|segment| match segment {
            Segment::Name(name) if name.contains(|c: char| !c.is_lowercase() && c != '_' && !c.is_numeric()) => {
                text::snake_case(name)
            }
            Segment::Name(name) => (*name).to_owned(),
            Segment::Key(key) => key.to_string(),
            Segment::Index(index) => index.to_string(),
        });
        format!("{}{}", self.prefix, names.collect::<Vec<_>>().join(NESTING).to_uppercase())
    }
}

/// The paths of the values that a `ty` at `path` needs, up to `levels` further down.
fn required_paths(ty: Type, path: &[Segment], levels: usize) -> Vec<Vec<Segment>> {
    let keys = Keys::of(ty, true).named.into_iter().filter(|key| levels > 0 && key.is_required());
    let paths = keys.flat_map(|key| {
        let path = [path, &[Segment::Name(key.name)]].concat();
        let deeper = required_paths(key.ty, &path, levels - 1);
        if deeper.is_empty() { vec![path] } else { deeper }
    });
    paths.collect()
}
