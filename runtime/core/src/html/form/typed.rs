//! What a submission holds, by path.

use crate::schema::{
    description::{Keys, Type},
    error::Error,
    sources::key::KeyPath,
};
use alloc::collections::BTreeMap;

/// The names and indices from the root.
pub type Path = Vec<String>;

#[derive(Clone)]
pub struct Typed(BTreeMap<Path, Vec<String>>);

impl Typed {
    pub fn of(body: &str, root: Type) -> Self {
        let (fields, mut values) = (Keys::of(root, true), BTreeMap::<_, Vec<_>>::new());
        for (key, value) in form_urlencoded::parse(body.strip_prefix('?').unwrap_or(body).as_bytes()) {
            let path = match (fields.exact(&key), KeyPath::parse(&key)) {
                (Some(field), _) => vec![field.name.to_owned()],
                (None, Ok(path)) => path.names.into_iter().map(String::from).collect(),
                (None, Err(_)) => continue,
            };
            values.entry(path).or_default().push(value.into_owned());
        }
        Self(values)
    }

    pub fn at(&self, path: &[String]) -> &[String] {
        self.0.get(path).map_or(&[], Vec::as_slice)
    }

    pub fn has_any_below(&self, path: &[String]) -> bool {
        self.0.range(path.to_vec()..).next().is_some_and(|(other, _)| other.starts_with(path))
    }

    /// The indices right below `path` that have a value somewhere, in rising order.
    pub fn indices_below(&self, path: &[String]) -> Vec<usize> {
        let below = self.0.range(path.to_vec()..).take_while(|(other, _)| other.starts_with(path));
        let mut indices: Vec<_> = below.filter_map(|(other, _)| other.get(path.len())?.parse().ok()).collect();
        indices.sort_unstable();
        indices.dedup();
        indices
    }
}

pub fn names_of(error: &Error) -> Path {
    error.path().segments().map(|segment| segment.to_string()).collect()
}

pub fn joined(path: &[String], name: impl ToString) -> Path {
    [path, &[name.to_string()]].concat()
}

/// The key under which a form sends the value at `path`.
pub fn key_of(path: &[String]) -> String {
    let step = |name: &String| {
        let is_bare = !name.contains(['.', '[']) && !name.bytes().all(|byte| byte.is_ascii_digit());
        if is_bare { format!(".{name}") } else { format!("[{name}]") }
    };
    path.iter().take(1).cloned().chain(path.iter().skip(1).map(step)).collect()
}
