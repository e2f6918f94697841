//! Environment variables.

use super::{
    key::KeyPath,
    one_line_lists,
    pairs::{Value, insert, read_values},
    tree::{Layout, Tree},
};
use crate::{
    collect::Collect,
    schema::{
        description::Type,
        error::{Error, Errors, Segment, kinds},
        input::Dialect,
        limits::Limits,
        traits::Parse,
    },
    shared_sort, text,
};
use alloc::borrow::Cow;
use std::collections::HashSet;

const NESTING: &str = "__";
/// How far to look into structs that are missing whole, for the variables that they need.
const LEVELS_OF_MISSING: usize = 4;

/// The variables under one prefix, by name.
struct Variables {
    /// Empty, or with its closing underscore.
    prefix: String,
    names: Vec<String>,
    paths: Vec<KeyPath<'static>>,
    /// `None` for one that is not UTF-8.
    texts: Vec<Option<String>>,
    values: Vec<Value<'static>>,
}

pub fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(limits: Limits<C>, prefix: &str) -> Result<T, Errors> {
    read_as(limits, prefix, T::describe_wire())
}

/// As [`read`], where `root` says which variables are lists.
pub fn read_as<T: for<'de> Parse<'de, C>, C: ?Sized>(limits: Limits<C>, prefix: &str, root: Type) -> Result<T, Errors> {
    let mut variables = Variables::under(prefix);
    variables.read_json_arrays(root, limits.caps.depth);
    let mut read = variables.read::<T, C>(limits, &[]);
    if read.as_ref().is_err_and(|errors| variables.split_failed_lists(errors, limits.caps.depth)) {
        read = variables.read::<T, C>(limits, &[]);
    }
    let mut errors = match read {
        Ok(value) => return Ok(value),
        Err(errors) => errors.0,
    };
    // No variable can be a whole struct, so a missing one gives way to the fields that it would lack if empty.
    for _ in 0..LEVELS_OF_MISSING {
        let missing = errors.iter().filter(|error| is_missing(error)).cloned().collect_vec();
        let Some(Err(deeper)) = (!missing.is_empty()).then(|| variables.read::<T, C>(limits, &missing)) else { break };
        let count = errors.len();
        errors = errors.into_iter().flat_map(|error| missing_fields(error, &deeper)).collect_vec();
        if errors.len() == count && missing.iter().all(|error| errors.contains(error)) {
            break;
        }
    }
    Err(Errors(errors))
}

fn path_of(name: &str) -> KeyPath<'static> {
    KeyPath { names: name.split(NESTING).map(|name| name.to_lowercase().into()).collect_vec(), appends: false }
}

/// Names the variable that would give the value at the error's path.
#[cfg(feature = "files")]
pub fn named_in(error: Error, prefix: &str) -> Error {
    let variables = Variables::under(prefix);
    let name = (!error.path().is_empty()).then(|| variables.name_at_path(&error));
    name.into_iter().fold(error, Error::in_variable)
}

fn is_missing(error: &Error) -> bool {
    error.has_code_of(&kinds::REQUIRED)
}

/// The errors of `deeper` for fields missing right below `error`, or else `error`.
#[cfg_attr(debug_assertions, inline)]
fn missing_fields(error: Error, deeper: &Errors) -> Vec<Error> {
    let pointer = error.pointer();
    let is_below = |inner: &&Error| inner.pointer().rsplit_once('/').is_some_and(|(parent, _)| parent == pointer);
    let fields = deeper.iter().filter(|inner| is_missing(&error) && is_missing(inner)).filter(is_below).collect_vec();
    if fields.is_empty() { vec![error] } else { fields.into_iter().cloned().collect_vec() }
}

impl Variables {
    #[cfg_attr(debug_assertions, inline)]
    fn under(prefix: &str) -> Self {
        let prefix = if prefix.is_empty() || prefix.ends_with('_') { prefix.to_owned() } else { format!("{prefix}_") };
        let mut variables = std::env::vars_os()
            .map(|(name, value)| (name.to_string_lossy().into_owned(), value.into_string().ok()))
            .filter(|(name, _)| name.starts_with(&prefix))
            .collect_vec();
        shared_sort::sort_by(&mut variables, Ord::cmp);
        // `http_proxy` and `HTTP_PROXY` are often both set, and say one thing.
        let mut seen = HashSet::new();
        variables.retain(|(name, text)| seen.insert((name.to_lowercase(), text.clone())));
        let (names, texts): (Vec<_>, Vec<_>) = variables.into_iter().unzip();
        let paths = names.iter().map(|name| path_of(&name[prefix.len()..])).collect_vec();
        let values = texts.iter().map(|text| Value::text(text.clone().map(Cow::Owned))).collect_vec();
        Self { prefix, names, paths, texts, values }
    }

    /// Reads each JSON array that stands where the type has a list.
    fn read_json_arrays(&mut self, root: Type, max_depth: usize) {
        for ((path, text), value) in self.paths.iter().zip(&self.texts).zip(&mut self.values) {
            if let Some(text) = text.as_deref().filter(|text| text.trim_start().starts_with('['))
                && one_line_lists::is_list_at(root, &path.names)
                && let Some(nodes) = one_line_lists::json_array(text, max_depth)
            {
                *value = nodes.map_or_else(Value::Malformed, Value::List);
            }
        }
    }

    /// Splits each variable that has failed as a list of one item. False if there is none.
    fn split_failed_lists(&mut self, errors: &Errors, max_depth: usize) -> bool {
        let mut has_any = false;
        for error in errors {
            if let Some((number, text)) = self.failed_as_one_item(error)
                && let Some(nodes) = one_line_lists::json_array(text, max_depth)
                    .and_then(Result::ok)
                    .or_else(|| one_line_lists::at_commas(text, error))
            {
                (self.values[number], has_any) = (Value::List(nodes), true);
            }
        }
        has_any
    }

    /// The number and text of the variable that `error` is about, if that was read as the only item of a list.
    fn failed_as_one_item(&self, error: &Error) -> Option<(usize, &str)> {
        let number = self.names.iter().position(|name| Some(name.as_str()) == error.variable())?;
        let below = error.path().parts().skip(self.paths[number].names.len()).collect_vec();
        let is_only_item = matches!((&below[..], &self.values[number]), ([Segment::Index(0)], Value::Scalar(_)));
        Some((number, self.texts[number].as_deref()?)).filter(|_| is_only_item && error.is_parse_failure())
    }

    /// Reads the variables, with an empty object at the path of each of `stand_ins`.
    fn read<T: for<'de> Parse<'de, C>, C: ?Sized>(
        &mut self,
        limits: Limits<C>,
        stand_ins: &[Error],
    ) -> Result<T, Errors> {
        let layout = self.lay_out(stand_ins, limits.caps.depth);
        let dialect = Dialect { has_loose_names: true, ..Dialect::default() };
        read_values(limits, &layout, &self.values, dialect).map_err(|all| all.map(|error| self.name_in(error, &layout)))
    }

    #[cfg_attr(debug_assertions, inline)]
    fn lay_out(&mut self, stand_ins: &[Error], max_depth: usize) -> Layout<'static> {
        let mut tree = Tree::new();
        for (number, (path, value)) in self.paths.iter().zip(&mut self.values).enumerate() {
            insert(&mut tree, path.clone(), number, value, max_depth);
        }
        for error in stand_ins {
            _ = tree.insert(path_of(&self.name_at_path(error)[self.prefix.len()..]), None, max_depth);
        }
        tree.lay_out()
    }

    fn name_in(&self, error: Error, layout: &Layout) -> Error {
        let is_too_deep = error.has_code_of(&kinds::TOO_DEEP) && error.position() > Some(0);
        let name = match layout.value_of(&error).or_else(|| layout.first_value_in(&error).filter(|_| is_too_deep)) {
            Some(number) => self.names[number].clone(),
            None if error.path().is_empty() => return error,
            None => self.name_at_path(&error),
        };
        let error = error.in_variable(name);
        let is_ambiguous =
            self.failed_as_one_item(&error).is_some_and(|(_, text)| one_line_lists::is_ambiguous(text, &error));
        match error.variable().filter(|_| is_ambiguous).map(str::to_owned) {
            Some(name) => error.reworded(kinds::AMBIGUOUS_LIST.error()).in_variable(name),
            None => error,
        }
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
        format!("{}{}", self.prefix, names.collect_vec().join(NESTING).to_uppercase())
    }
}
