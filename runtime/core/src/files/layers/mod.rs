//! One value from several files and the environment.
//!
//! Each layer is read by its own format's reader into a tree. The trees are merged and laid out as one tape, which the
//! type reads. An error then goes back to its layer's reader, which knows the line or the variable of a position.

mod merge;
mod tree;

use super::{format::Format, options::Options, text::io_error};
use crate::schema::{
    description::Type,
    error::{Error, Errors, Segment, kinds},
    input::{Dialect, Input, Node, Tape},
    limits::Limits,
    read::Reader,
    sources::{env, one_line_lists},
    traits::{Parse, of_type},
};
use std::{
    collections::HashMap,
    io::ErrorKind,
    path::{Path, PathBuf},
};
use tree::{Flat, Origin, Replay, Replayed, Tree};

/// Reads one value from several files and the environment. Later layers win, field by field.
///
/// ```
/// use pipewright::{files::Layers, prelude::*};
///
/// #[derive(Debug, Schema)]
/// struct Config {
///     #[rules(default = 8, min = 1)]
///     pool_size: u32,
///     port: u16,
/// }
///
/// let errors = Layers::new().optional_file("shop.toml").env("SHOP").read::<Config>().unwrap_err();
/// assert_eq!(errors.to_string(), "port: is required (environment variable SHOP_PORT)");
/// ```
///
/// Structs and maps are merged. A list is replaced, though `SHOP_HOSTS__0` changes one item of it, and so is an enum
/// if the later layer names another variant. Rules run once, on the merged value.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Layers {
    layers: Vec<Layer>,
}

#[derive(Clone, Debug)]
enum Layer {
    File { path: PathBuf, is_optional: bool },
    Environment { prefix: String },
}

/// A layer that is there. A file is read from disk once, so that its errors' lines are those of what was parsed.
enum Opened<'a> {
    File { path: &'a Path, bytes: Vec<u8> },
    Environment { prefix: &'a str },
}

impl Layers {
    /// No layers yet, which reads as an empty object.
    pub const fn new() -> Self {
        Self { layers: Vec::new() }
    }

    /// Adds a file, in any format and encoding that [`read`](super::read) takes.
    pub fn file(mut self, path: impl AsRef<Path>) -> Self {
        self.layers.push(Layer::File { path: path.as_ref().into(), is_optional: false });
        self
    }

    /// Adds a file that need not exist. One that exists and cannot be read is still an error.
    pub fn optional_file(mut self, path: impl AsRef<Path>) -> Self {
        self.layers.push(Layer::File { path: path.as_ref().into(), is_optional: true });
        self
    }

    /// Adds the environment variables under `prefix`, named and coerced as for [`from_env`](crate::Schema::from_env).
    pub fn env(mut self, prefix: impl Into<String>) -> Self {
        self.layers.push(Layer::Environment { prefix: prefix.into() });
        self
    }

    /// Reads and merges the layers, then fills in defaults, sanitises and validates.
    ///
    /// # Errors
    /// The `io`, `encoding` and `syntax` errors of all layers, or else every error of the merged value. Each displays
    /// with its file and line or its variable, and has that name as its parameter `file` or `variable`.
    pub fn read<T: for<'de> Parse<'de>>(&self) -> Result<T, Errors> {
        self.read_with(&())
    }

    /// [`read`](Self::read) with a context.
    ///
    /// # Errors
    /// Those of that call.
    pub fn read_with<T: for<'de> Parse<'de, C>, C: ?Sized>(&self, context: &C) -> Result<T, Errors> {
        let attempt = |flat: &Flat| {
            let modes: Vec<_> = flat.origins.iter().map(|origin| origin.mode).collect();
            let input = Input::Tape(Tape::of(flat.nodes.clone(), Dialect::default()));
            let mut reader = Reader::new(input, Limits::new().caps);
            reader.follow_layers(&modes);
            let value = T::read_from(&mut reader, context);
            reader.finish(value)
        };
        let read = || {
            let (root, mut flat) = (T::describe_wire(), Flat::new());
            let (opened, trees) = self.open(root)?;
            merge::all(trees, root).lay_out(&mut flat);
            let mut read = attempt(&flat);
            if let Some(split) = read.as_ref().err().and_then(|errors| with_lists_split(&flat, errors)) {
                (read, flat) = (attempt(&split), split);
            }
            read.map_err(|errors| place(errors, &flat.origins, &opened, root))
        };
        read().map_err(of_type::<T, C>)
    }

    fn open(&self, root: Type) -> Result<(Vec<Opened<'_>>, Vec<Tree>), Errors> {
        let (mut opened, mut trees, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        for layer in &self.layers {
            let source = match layer {
                Layer::Environment { prefix } => Opened::Environment { prefix },
                Layer::File { path, is_optional } => match std::fs::read(path) {
                    Ok(bytes) => Opened::File { path, bytes },
                    Err(error)
                        if *is_optional && matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
                    {
                        continue;
                    }
                    Err(error) => {
                        errors.push(io_error(&path.display().to_string(), &error));
                        continue;
                    }
                },
            };

            match source.read(&opened.len(), root) {
                Ok(tree) => trees.push(tree),
                Err(found) => errors.extend(found.into_iter().map(|error| source.name_in(error))),
            }
            opened.push(source);
        }
        if errors.is_empty() { Ok((opened, trees)) } else { Err(Errors::of(errors)) }
    }
}

impl Opened<'_> {
    fn read<T: for<'de> Parse<'de, C>, C>(&self, context: &C, root: Type) -> Result<T, Errors> {
        let limits = Limits::new().with(context);
        match self {
            Self::File { path, bytes } => Options::new().limits(limits).read_as(&bytes[..], Format::of_path(path)),
            Self::Environment { prefix } => env::read_as(limits, prefix, root),
        }
    }

    fn name_in(&self, error: Error) -> Error {
        match self {
            Self::File { path, .. } => error.in_file(&path.display().to_string().replace(char::is_control, " ")),
            Self::Environment { .. } => error,
        }
    }
}

/// As `from_env` does, splits each variable that has failed as a list of one item. `None` if there is none.
fn with_lists_split(flat: &Flat, errors: &Errors) -> Option<Flat> {
    let split = |error: &Error| {
        let position = error.position()?;
        // A list of one item has no node of its own, so the key comes right before the item.
        let is_only_item = matches!(error.path().parts().next_back(), Some(Segment::Index(0)))
            && matches!(flat.nodes.get(position.checked_sub(1)?), Some(Node::OwnedText(_)));
        let text = flat.nodes.get(position)?.text().filter(|_| flat.origins[position].is_environment())?;
        Some((position, one_line_lists::at_commas(text, error).filter(|_| is_only_item && error.is_parse_failure())?))
    };
    let (lists, mut split): (HashMap<_, _>, _) = (errors.iter().filter_map(split).collect(), Flat::new());
    for (position, (node, origin)) in flat.nodes.iter().zip(&flat.origins).enumerate() {
        let nodes = lists.get(&position).map_or(core::slice::from_ref(node), Vec::as_slice);
        nodes.iter().for_each(|node| split.push(node.clone(), *origin));
    }
    (!lists.is_empty()).then_some(split)
}

/// Gives each error the place that its value has in its layer, and orders them by that.
fn place(errors: Errors, origins: &[Origin], layers: &[Opened], root: Type) -> Errors {
    let origin_of = |error: &Error| origins.get(error.position()?).filter(|origin| origin.layer < layers.len());
    let mut errors = errors.0;
    errors.sort_by_key(|error| origin_of(error).map_or((usize::MAX, 0), |origin| (origin.layer, origin.position)));
    let mut places = HashMap::new();
    for (index, layer) in layers.iter().enumerate() {
        let own = errors.iter().filter_map(origin_of).filter(|origin| origin.layer == index);
        let replay = Replay(own.map(|origin| origin.position).collect());
        let replayed = (!replay.0.is_empty()).then(|| layer.read::<Replayed, _>(&replay, root).err()).flatten();
        places.extend(replayed.into_iter().flatten().map(|error| ((index, error.pending_number()), error)));
    }
    let placed = |error: Error| {
        let Some(origin) = origin_of(&error) else { return error };
        let error = match places.get(&(origin.layer, Some(origin.position))) {
            Some(place) if !error.is(&kinds::REQUIRED) || !origin.is_environment() => error.placed_as(place),
            _ => error,
        };
        match layers[origin.layer] {
            Opened::Environment { prefix } if error.variable().is_none() => env::named_in(error, prefix),
            ref layer => layer.name_in(error),
        }
    };
    Errors::of(errors.into_iter().map(placed).collect())
}
