//! Environment variables.

use super::{
    key::KeyPath,
    pairs::{Text, read_values},
    tree::{Layout, Tree},
};
use crate::{
    schema::{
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
    let mut errors = match variables.read::<T, C>(limits, &[]) {
        Ok(value) => return Ok(value),
        Err(errors) => errors.0,
    };
    // No variable can be a whole struct, so a missing one gives way to the fields that it would lack if empty.
    for _ in 0..LEVELS_OF_MISSING {
        let missing: Vec<_> = errors.iter().filter(|error| is_missing(error)).cloned().collect();
        let Some(Err(deeper)) = (!missing.is_empty()).then(|| variables.read::<T, C>(limits, &missing)) else { break };
        let count = errors.len();
        errors = errors.into_iter().flat_map(|error| missing_fields(error, &deeper)).collect();
        if errors.len() == count && missing.iter().all(|error| errors.contains(error)) {
            break;
        }
    }
    Err(Errors(errors))
}

fn is_missing(error: &Error) -> bool {
    error.has_code_of(&kinds::REQUIRED)
}

/// The errors of `deeper` for fields missing right below `error`, or else `error`.
fn missing_fields(error: Error, deeper: &Errors) -> Vec<Error> {
    let pointer = error.pointer();
    let is_below = |inner: &&Error| inner.pointer().rsplit_once('/').is_some_and(|(parent, _)| parent == pointer);
    let fields: Vec<_> =
        deeper.iter().filter(|inner| is_missing(&error) && is_missing(inner)).filter(is_below).collect();
    if fields.is_empty() { vec![error] } else { fields.into_iter().cloned().collect() }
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

    /// Reads the variables, with an empty object at the path of each of `stand_ins`.
    fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(&self, limits: Limits<C>, stand_ins: &[Error]) -> Result<T, Errors> {
        let layout = self.lay_out(stand_ins, limits.caps.depth)?;
        let dialect = Dialect { has_loose_names: true };
        read_values(limits, &layout, &self.values, dialect).map_err(|all| all.map(|error| self.name_in(error, &layout)))
    }

    fn lay_out(&self, stand_ins: &[Error], max_depth: usize) -> Result<Layout<'static>, Error> {
        let mut tree = Tree::new();
        let present = self.names.iter().cloned().zip((0..).map(Some));
        for (name, number) in present.chain(stand_ins.iter().map(|error| (self.name_at_path(error), None))) {
            let names = name[self.prefix.len()..].split(NESTING).map(|name| name.to_lowercase().into()).collect();
            tree.insert(KeyPath { names, appends: false }, number, max_depth)
                .map_err(|error| error.in_variable(name))?;
        }
        Ok(tree.lay_out())
    }

    fn name_in(&self, error: Error, layout: &Layout) -> Error {
        let name = match layout.value_of(&error) {
            Some(number) => self.names[number].clone(),
            None if error.path().is_empty() => return error,
            None => self.name_at_path(&error),
        };
        error.in_variable(name)
    }

    fn name_at_path(&self, error: &Error) -> String {
        let names = error.path().parts().map(|segment| match segment {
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
