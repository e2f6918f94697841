//! The longer error messages.

use crate::{
    chain::{
        command::{Command, Shape},
        foreign_names::FOREIGN_NAMES,
        table::{self, COMMANDS},
    },
    collect::Collect,
    diagnostics::nearest,
};

pub fn feature_is_off(name: &str, feature: &str) -> String {
    format!("`{name}` needs the `{feature}` feature: add `features = [\"{feature}\"]` to pipewright in Cargo.toml")
}

pub fn unknown_command(written: &str) -> String {
    let names = || COMMANDS.iter().map(|command| command.name);
    let (ours, difference) = match FOREIGN_NAMES.iter().find(|(foreign, ..)| *foreign == written) {
        Some((_, ours, difference)) => (Some(*ours), *difference),
        None => {
            (nearest(written, &names().collect_vec()).or_else(|| names().find(|name| name.starts_with(written))), "")
        }
    };
    match ours.and_then(table::find) {
        Some(command) => format!("there is no command `{written}`; did you mean `{}`? {difference}", command.usage())
            .trim_end()
            .into(),
        None => format!(
            "there is no command `{written}`; your own function goes in `map({written})` for each item, \
             or in `then({written})` for all of them, and a method is called as in `map(it.{written}())`"
        ),
    }
}

pub fn wrong_shape(command: &Command, shape: Shape, since: Option<&str>) -> String {
    let needs = match command.takes {
        [Shape::Maybe] => "a maybe, such as `find` and `first` give",
        [Shape::Many, Shape::Maybe] => "many items or a maybe",
        _ => "many items",
    };
    let holds = match shape {
        Shape::Many => "many items",
        Shape::Maybe => "a maybe (an `Option`)",
        Shape::One => "one value",
    };
    let remedy = match (command.takes, shape) {
        ([Shape::Maybe], Shape::Many) => "for items that are `Option`s, write `map(it.unwrap_or(x))`",
        ([Shape::Maybe], _) => "for a value that is an `Option`, write `then(it.unwrap_or(x))`",
        (_, Shape::Maybe) => {
            "`flatten` opens a maybe that holds a sequence, and `then(it), flatten` gives its 0 or 1 items"
        }
        _ if since.is_none() => {
            "if that value is a sequence, put `flatten` before this step; for a text, start from `text.chars()`"
        }
        _ => "if that value is a sequence, put `flatten` before this step",
    };
    let since = since.map_or_else(|| "here".to_string(), |step| format!("after `{step}`"));
    format!("`{}` needs {needs}, but {since} the chain holds {holds}; {remedy}", command.name)
}
