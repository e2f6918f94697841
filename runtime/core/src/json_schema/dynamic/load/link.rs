//! What can be known only of the whole graph: its cycles, and the shortcuts through it.

use super::switch::switch;
use crate::json_schema::{
    dynamic::{
        assertions::Assertion,
        error::SchemaError,
        fast_path::FastPath,
        names::Names,
        node::{Choice, Fields, Graph, Id, Node, Shortcut, Tag},
    },
    types::Types,
};
use alloc::vec;

/// How many schemas may nest that all apply to the same value.
const LONGEST_CHAIN: usize = 128;
/// The search for tags and switches looks at no more fields and texts than this, however often references repeat them.
const EFFORT_FOR_TAGS: usize = 1_000_000;

/// An error comes with the node that it is in.
pub fn link(mut nodes: Vec<Node>, root: Id) -> Result<Graph, (Id, SchemaError)> {
    let (mut chains, mut effort) = (vec![0; nodes.len()], EFFORT_FOR_TAGS);
    for id in innermost_first(&nodes)? {
        let node = &nodes[id];
        chains[id] = node.in_place().map(|inner| chains[inner] + 1).max().unwrap_or(0);
        if chains[id] > LONGEST_CHAIN {
            let message = format!(
                "`$ref`, `allOf`, `anyOf`, `oneOf`, `if` and `not` are nested more than {LONGEST_CHAIN} levels deep"
            );
            return Err((id, SchemaError::new(message)));
        }
        let possible = |id: &Id| nodes[*id].possible.0;
        let of_choices = node.choices.iter().map(|choice| choice.branches.iter().map(possible).fold(0, |a, b| a | b));
        let possible = Types(node.all.iter().map(possible).chain(of_choices).fold(node.types.0, |a, b| a & b));

        let shortcuts: Vec<_> = node.choices.iter().map(|choice| shortcut(choice, &nodes, &mut effort)).collect();
        let node = &mut nodes[id];
        node.possible = possible;
        node.choices.iter_mut().zip(shortcuts).for_each(|(choice, shortcut)| choice.shortcut = shortcut);
        nodes[id].switch = switch(&nodes[id].all, &nodes, &mut effort).map(Box::new);
        add_short_ways(id, &mut nodes);
    }
    mark_cleaners(&mut nodes);
    let overlaps = nodes.iter().any(forks);
    if !overlaps {
        nodes.iter_mut().for_each(|node| node.is_shared = false);
    }
    // To find what is evaluated, branches are tried a second time, which only kept verdicts stop from multiplying.
    if nodes.iter().any(|node| node.unevaluated_items.or(node.unevaluated_fields).is_some()) {
        let tried_again: Vec<Id> = nodes
            .iter()
            .flat_map(|node| node.in_place().chain(node.contains.as_ref().map(|contains| contains.node)))
            .collect();
        tried_again.into_iter().for_each(|id| nodes[id].is_shared = true);
    }
    Ok(Graph { sees_undeclared: nodes.iter().any(sees_undeclared), overlaps, nodes, root, ignored_formats: Vec::new() })
}

/// Says what can be skipped for a node. Those that get the same value must have had their turn.
fn add_short_ways(id: Id, nodes: &mut [Node]) {
    // With no `..`, so that a new keyword does not compile until it is accounted for here.
    #[rustfmt::skip]
    let Node {
        types, checks, rules, items, fields, all, choices, not, conditionals,
        contains, dependents, unevaluated_items, unevaluated_fields,
        coerces: _, default: _, defaults_null: _, sanitisers: _,
        is_shared: _, is_leaf: _, looks_at_whole: _, is_only_if: _, switch: _, cleans: _, possible: _, fast_path: _,
    } = &nodes[id];
    let looks_at_items = contains.is_some() || unevaluated_items.is_some();
    let looks_at_fields = !dependents.is_empty() || unevaluated_fields.is_some();
    let opened = if items.is_some() || looks_at_items { Types::ARRAY.0 } else { 0 }
        | if fields.is_some() || looks_at_fields { Types::OBJECT.0 } else { 0 };
    let is_opaque = !rules.is_empty() || not.is_some() || !conditionals.is_empty();
    let is_plain = rules.is_empty() && not.is_none() && opened == 0 && all.is_empty() && choices.is_empty();
    let is_leaf = is_plain && conditionals.is_empty();
    let is_only_if = is_plain
        && *types == Types::ANY
        && checks.is_empty()
        && matches!(&conditionals[..], [only] if only.otherwise.is_none());
    let checks = checks.iter().map(|(types, check)| FastPath::passing(*types, check));
    let choices = choices.iter().map(|choice| match choice.shortcut {
        None | Some(Shortcut::Tag(_)) if choice.is_exclusive => FastPath::default(),
        _ => choice.branches.iter().map(|branch| nodes[*branch].fast_path).fold(FastPath::default(), FastPath::or),
    });
    let own = if is_opaque { FastPath::default() } else { FastPath::every(Types(types.0 & !opened)) };
    let fast_path =
        checks.chain(choices).chain(all.iter().map(|inner| nodes[*inner].fast_path)).fold(own, FastPath::and);
    let node = &mut nodes[id];
    (node.fast_path, node.is_leaf, node.is_only_if) = (fast_path, is_leaf, is_only_if);
    node.looks_at_whole = looks_at_items || looks_at_fields;
}

/// For each node, those that lead to it.
fn parents<'a, I: Iterator<Item = Id>>(nodes: &'a [Node], children: impl Fn(&'a Node) -> I) -> Vec<Vec<Id>> {
    let mut parents = vec![Vec::new(); nodes.len()];
    nodes.iter().enumerate().for_each(|(id, node)| children(node).for_each(|child| parents[child].push(id)));
    parents
}

/// A topological order: each node comes after the nodes that it applies to its own value.
fn innermost_first(nodes: &[Node]) -> Result<Vec<Id>, (Id, SchemaError)> {
    let parents = parents(nodes, Node::in_place);
    let mut waiting: Vec<usize> = nodes.iter().map(|node| node.in_place().count()).collect();
    let mut order: Vec<Id> = (0..nodes.len()).filter(|id| waiting[*id] == 0).collect();
    let mut done = 0;
    while let Some(&id) = order.get(done) {
        done += 1;
        for &parent in &parents[id] {
            waiting[parent] -= 1;
            order.extend((waiting[parent] == 0).then_some(parent));
        }
    }
    let Some(mut id) = waiting.iter().position(|count| *count > 0) else { return Ok(order) };
    // That node may only lead to a cycle. The first one that is met twice is on it.
    let mut is_met = vec![false; nodes.len()];
    while !core::mem::replace(&mut is_met[id], true) {
        id = nodes[id].in_place().find(|inner| waiting[*inner] > 0).unwrap_or(id);
    }
    Err((id, SchemaError::new("a `$ref` cycle leads back to this schema without consuming any input")))
}

fn mark_cleaners(nodes: &mut [Node]) {
    let parents = parents(nodes, |node| node.in_place().chain(node.below()));
    let cleans = |node: &Node| node.coerces || node.default.is_some() || !node.sanitisers.is_empty();
    let mut pending: Vec<Id> = (0..nodes.len()).filter(|id| cleans(&nodes[*id])).collect();
    while let Some(id) = pending.pop() {
        if !core::mem::replace(&mut nodes[id].cleans, true) {
            pending.extend(&parents[id]);
        }
    }
}

/// Whether the node can hand a value, or a part of it, to two others. Only then can a value meet a node twice.
fn forks(node: &Node) -> bool {
    let ways_of = |choice: &Choice| match choice.shortcut {
        Some(Shortcut::Nullable(_)) => 1,
        Some(Shortcut::Tag(_)) if choice.is_exclusive => 1,
        _ => choice.branches.len(),
    };
    let ways_down = node.fields.as_ref().map_or(usize::from(node.items.is_some()), |fields| 1 + fields.patterns.len());
    let ways_in_place = node.all.len() + usize::from(node.not.is_some()) + 2 * node.conditionals.len();
    node.looks_at_whole || ways_down + ways_in_place + node.choices.iter().map(ways_of).sum::<usize>() > 1
}

fn sees_undeclared(node: &Node) -> bool {
    let rules = node.rules.iter().map(|rule| (node.types, &rule.check));
    let mut checks = node.checks.iter().map(|(types, check)| (*types, check)).chain(rules);
    checks
        .any(|(types, check)| types.has(Types::OBJECT) && matches!(check, Assertion::Bound(..) | Assertion::SameAs(_)))
        || node.not.is_some()
        || node.looks_at_whole
        || !node.conditionals.is_empty()
        || node.choices.iter().any(|choice| choice.is_exclusive)
        || node.fields.as_ref().is_some_and(|fields| fields.keys.is_some())
}

fn shortcut(choice: &Choice, nodes: &[Node], effort: &mut usize) -> Option<Shortcut> {
    let is_null = |id: Id| nodes[id].types == Types::NULL && nodes[id].is_leaf && nodes[id].checks.is_empty();
    if let [a, b] = choice.branches[..] {
        let other = [(a, b), (b, a)].into_iter().find(|(_, null)| is_null(*null)).map(|(other, _)| other);
        if let Some(other) = other.filter(|other| !choice.is_exclusive || !nodes[*other].possible.has(Types::NULL)) {
            return Some(Shortcut::Nullable(other));
        }
    }
    let fields_of = |id: &Id| nodes[*id].fields.as_deref().filter(|_| nodes[*id].types == Types::OBJECT);
    let objects: Vec<&Fields> = choice.branches.iter().map(fields_of).collect::<Option<_>>()?;
    for key in objects[0].names.iter() {
        *effort = effort.checked_sub(1)?;
        if let Some(tag) = tag(key, &objects, choice, nodes, effort) {
            return Some(Shortcut::Tag(tag.into()));
        }
    }
    None
}

fn tag(key: &str, objects: &[&Fields], choice: &Choice, nodes: &[Node], effort: &mut usize) -> Option<Tag> {
    *effort = effort.saturating_sub(key.len());
    let (mut texts, mut branches) = (Names::default(), Vec::new());
    for (fields, branch) in objects.iter().zip(&choice.branches) {
        *effort = effort.checked_sub(1 + key.len())?;
        let field = &fields.list[fields.names.find(key)?];
        let choices =
            nodes[field.node.filter(|_| field.is_required)?].checks.iter().find_map(|(_, check)| match check {
                Assertion::OneOf(choices) if choices.others.is_empty() => Some(choices),
                _ => None,
            })?;
        for text in choices.texts.iter() {
            *effort = effort.checked_sub(1 + text.len())?;
            (texts.add(text) == branches.len()).then(|| branches.push(*branch))?;
        }
    }
    Some(Tag { key: key.into(), texts, branches })
}
