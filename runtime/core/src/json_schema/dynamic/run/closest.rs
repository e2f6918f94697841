//! Works out what a person meant: which branch of a choice, and which of the allowed texts.

use super::Run;
use crate::{
    json_schema::{
        dynamic::{
            assertions::Assertion,
            node::{Choice, Id, Node},
        },
        types::Types,
    },
    schema::error::{Error, Param, kinds},
};
use serde_json::Value;

/// An error may hold a suggestion, which is slow to find.
const STEPS_PER_ERROR: usize = 32;

/// A field with more values than this is taken for an option, and not for what tells branches apart.
const MOST_TAGS: usize = 3;

/// How far a value is from a branch. Each member outweighs all that follow it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Distance {
    /// The value as a whole is not one that the branch allows.
    is_refused: bool,
    /// A field has a value that it does not allow, and that is no misspelling of one that it does.
    has_other_tag: bool,
    /// The fields that are missing, unknown or none of the allowed values, less those that the branch names.
    misfits: isize,
    errors: usize,
}

impl Run<'_> {
    /// Reports the errors of the branch that comes closest. False if there is no work left for finding it.
    #[cold]
    pub(super) fn report_closest(&mut self, choice: &Choice, value: &Value) -> bool {
        let (kind, nodes) = (Types::of(value), self.nodes);
        let mut failures = Vec::new();
        for &branch in choice.branches.iter().filter(|branch| nodes[**branch].possible.has(kind)) {
            if self.steps > self.guesses_until {
                return false;
            }
            let errors = self
                .trial(self.errors.caps.errors, |run| run.in_place(|run| run.verify(branch, value)))
                .unwrap_or_default();
            self.steps += STEPS_PER_ERROR * errors.len();
            failures.push((self.distance(branch, value, &errors), errors));
        }
        let closest = (0..failures.len()).min_by_key(|index| &failures[*index].0);
        let errors = match closest {
            _ if self.errors.is_fatal() => return true,
            None => vec![Types(choice.branches.iter().fold(0, |all, branch| all | nodes[*branch].possible.0)).error()],
            Some(closest) => match among_all_choices(&failures, closest, value) {
                Some(error) => vec![error],
                None => failures.swap_remove(closest).1,
            },
        };
        let has_any = !errors.is_empty();
        errors.into_iter().for_each(|error| self.errors.add(|| error));
        has_any
    }

    fn distance(&self, branch: Id, value: &Value, errors: &[Error]) -> Distance {
        let at_depth = |depth| errors.iter().filter(move |error| error.path().parts().count() == depth);
        let has_code = |error: &Error, all: &[&kinds::Kind]| all.iter().any(|kind| error.has_code_of(kind));
        let nodes = self.nearby(branch);
        let parts = || nodes.iter().filter_map(|node| node.fields.as_deref());
        let keys = value.as_object().into_iter().flat_map(|entries| entries.keys());
        let named = keys.filter(|key| parts().any(|fields| fields.names.find(key).is_some())).count();
        let misfits = at_depth(1).filter(|error| {
            has_code(error, &[&kinds::REQUIRED, &kinds::UNKNOWN_FIELD, &kinds::ONE_OF, &kinds::VARIANT])
        });
        Distance {
            is_refused: at_depth(0).any(|error| has_code(error, &[&kinds::TYPE, &kinds::ONE_OF, &kinds::NOT])),
            has_other_tag: at_depth(1).any(|error| {
                allowed(error).is_some_and(|all| all.len() <= MOST_TAGS) && !error.params().contains_key("suggestion")
            }),
            misfits: misfits.count().cast_signed() - named.cast_signed(),
            errors: errors.len(),
        }
    }

    /// Adds the nearest allowed text to the errors since `mark` that say that `text` is not one.
    #[cold]
    pub(super) fn suggest(&mut self, node: &Node, text: &str, mark: usize) {
        let lists = node
            .checks
            .iter()
            .filter_map(|(_, check)| if let Assertion::OneOf(all) = check { Some(all) } else { None });
        let Some(nearest) = kinds::nearest(text, lists.flat_map(|all| all.texts.short())).filter(|name| *name != text)
        else {
            return;
        };
        for error in
            self.errors.list[mark..].iter_mut().filter(|error| error.has_code_of(&kinds::ONE_OF) && error.is_built_in())
        {
            let near = allowed(error).map_or_else(
                || kinds::ONE_OF_MANY_NEAR.error(),
                |all| kinds::ONE_OF_NEAR.with("one_of", Param::json(all.clone())),
            );
            *error = near.with_param("suggestion", nearest);
        }
    }
}

fn allowed(error: &Error) -> Option<&Vec<Value>> {
    error.has_code_of(&kinds::ONE_OF).then(|| error.params().get("one_of")?.as_array())?
}

/// One error for the values that several branches allow in one place, if the value there is what is wrong: it rules out
/// even the `closest` branch, or it looks like a misspelling.
fn among_all_choices(failures: &[(Distance, Vec<Error>)], closest: usize, value: &Value) -> Option<Error> {
    let (errors, (closest, own)) = (|| failures.iter().flat_map(|(_, errors)| errors), &failures[closest]);
    let is_refused_by_all = |place: &&Error| {
        let refuses =
            |errors: &[Error]| errors.iter().any(|error| allowed(error).is_some() && error.path() == place.path());
        failures.len() > 1 && failures.iter().all(|(distance, errors)| distance.is_refused || refuses(errors))
    };
    let tag = own
        .iter()
        .filter(|error| error.path().parts().count() == 1 && allowed(error).is_some())
        .find(is_refused_by_all);
    let is_whole = |error: &&Error| {
        error.path().is_empty() && allowed(error).is_some() && (value.is_string() || closest.is_refused)
    };
    let place = tag.or_else(|| errors().find(is_whole))?;
    let mut all: Vec<&Value> = Vec::new();
    for choice in errors().filter(|error| error.path() == place.path()).filter_map(allowed).flatten().take(1000) {
        all.extend((!all.contains(&choice)).then_some(choice));
    }
    let (written, texts) = (value.pointer(&place.pointer())?.as_str(), all.iter().filter_map(|choice| choice.as_str()));
    let nearest = written.and_then(|written| kinds::nearest(written, texts.filter(|text| text.len() <= 100)));
    let listed = || Param::json(all.iter().copied().cloned().collect::<Value>());
    let error = match nearest {
        Some(nearest) => kinds::ONE_OF_NEAR.with("one_of", listed()).with_param("suggestion", nearest),
        None if closest.is_refused || tag.is_some() => kinds::ONE_OF.with("one_of", listed()),
        None => return None,
    };
    Some(place.clone().reworded(error))
}
