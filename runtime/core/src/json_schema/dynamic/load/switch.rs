//! Finds the `allOf` that is a list of cases: `if` this field is that text, `then` this schema.

use crate::json_schema::dynamic::{
    assertions::Assertion,
    names::Names,
    node::{Id, Node, Switch},
};

/// Fewer are as quickly tried in turn.
const FEWEST_CASES: usize = 3;

/// `effort` is spent for each field, text and case.
pub fn switch(all: &[Id], nodes: &[Node], effort: &mut usize) -> Option<Switch> {
    let condition_of = |id: Id| {
        let conditional = nodes[id].conditionals.first().filter(|_| nodes[id].is_only_if)?;
        nodes[conditional.condition].fields.as_deref()
    };
    let texts_of = |id: Id, key: &str| {
        let checks = &nodes[condition_of(id)?.listed(key)?].checks;
        checks.iter().find_map(|(_, check)| if let Assertion::OneOf(all) = check { Some(&all.texts) } else { None })
    };
    let first = all.iter().copied().find(|id| all.len() >= FEWEST_CASES && condition_of(*id).is_some())?;
    let key = condition_of(first)?.names.short().take(8).find(|key| texts_of(first, key).is_some())?;
    let mut switch = Switch { key: key.into(), texts: Names::default(), cases: Vec::new(), others: Vec::new() };
    for &id in all {
        let Some(texts) = texts_of(id, key) else {
            *effort = effort.checked_sub(1 + switch.cases.len())?;
            switch.cases.iter_mut().chain([&mut switch.others]).for_each(|case| case.push(id));
            continue;
        };
        for text in texts.iter() {
            *effort = effort.checked_sub(1 + text.len() + switch.others.len())?;
            let number = switch.texts.add(text);
            switch.cases.resize_with(switch.cases.len().max(number + 1), || switch.others.clone());
            switch.cases[number].push(id);
        }
    }
    Some(switch)
}
