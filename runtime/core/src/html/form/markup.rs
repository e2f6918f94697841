//! Writes controls as tags.

use super::{
    constraints::{Input, is_multiple},
    controls::{Control, Kind, text_of},
    notes,
    typed::{Path, Typed, key_of, names_of},
};
use crate::{
    html::tag::{Tag, tag},
    schema::error::Error,
};
use alloc::collections::BTreeMap;
use serde_json::Value;

/// A request chooses how many values come back, so that a small one could draw a huge page.
const MOST_VALUES: usize = 1000;

pub struct Writer<'a> {
    name: &'static str,
    typed: Option<&'a Typed>,
    /// By the path of the control that shows them.
    errors: BTreeMap<&'a Path, Vec<&'a Error>>,
    /// The first control with an error, where the keyboard starts.
    focused: Option<&'a Path>,
}

impl<'a> Writer<'a> {
    pub fn new(name: &'static str, root: &'a Control, typed: Option<&'a Typed>, errors: &'a [Error]) -> Self {
        let mut writer = Self { name, typed, errors: BTreeMap::new(), focused: None };
        for error in errors {
            writer.errors.entry(&root.nearest(&names_of(error)).path).or_default().push(error);
        }
        writer.focused = writer.first_invalid(root);
        writer
    }

    fn first_invalid(&self, control: &'a Control) -> Option<&'a Path> {
        match &control.kind {
            Kind::Group(children) => children.iter().find_map(|child| self.first_invalid(child)),
            _ => self.errors.contains_key(&control.path).then_some(&control.path),
        }
    }

    fn id(&self, control: &Control) -> String {
        notes::id(self.name, &key_of(&control.path))
    }

    /// The help and the errors of a control, each with its id.
    fn notes(&self, control: &Control) -> Vec<(String, Tag)> {
        let help: Vec<_> = control.help.iter().flat_map(|text| text.split_whitespace()).collect();
        let help = (!help.is_empty() && !control.path.is_empty()).then(|| ("help", tag("p").child(help.join(" "))));
        let errors = self.errors.get(&control.path);
        let errors = errors.map(|errors| (notes::ERRORS, notes::error_list(&key_of(&control.path), errors)));
        let note = |(class, note): (&str, Tag)| {
            let id = notes::note_id(&self.id(control), class);
            (id.clone(), note.attr("id", id).class(class))
        };
        help.into_iter().chain(errors).map(note).collect()
    }

    /// Puts the notes and the members of a group into `outer`.
    pub fn content(&self, group: &Control, outer: Tag) -> Tag {
        let notes = self.notes(group).into_iter().map(|(_, note)| note);
        outer.children(notes).children(group.children().iter().map(|child| self.control(child)))
    }

    pub fn control(&self, control: &Control) -> Tag {
        let ((ids, notes), id): ((Vec<_>, Vec<_>), _) = (self.notes(control).into_iter().unzip(), self.id(control));
        let described_by = (!ids.is_empty()).then(|| ids.join(" "));
        let (name, values) = (key_of(&control.path), self.values(control));
        let named = |element: Tag, is_first: bool| {
            element
                .attr("id", is_first.then_some(&id))
                .attr("name", &name)
                .attr("required", control.is_required && is_first)
                .attr("aria-invalid", self.errors.contains_key(&control.path).then_some(true))
                .attr("aria-describedby", &described_by)
                .attr("autofocus", is_first && self.focused == Some(&control.path))
        };
        let (field, label) = (tag("div").class("field"), tag("label").attr("for", &id).child(&control.label));
        match &control.kind {
            Kind::Group(_) => {
                let legend = tag("legend").child(&control.label);
                self.content(control, tag("fieldset").attr("aria-describedby", &described_by).child(legend))
            }
            Kind::Input(kind) => field.child(label).children(notes).child(named(input(kind, values.first()), true)),
            Kind::Inputs(kind, least) => {
                let inputs = (0..values.len().max(*least)).map(|index| {
                    let label = (index > 0).then(|| format!("{} {}", control.label, index + 1));
                    named(input(kind, values.get(index)), index == 0).attr("aria-label", label)
                });
                field.child(label).children(notes).children(inputs)
            }
            Kind::Checkbox => {
                let is_true = |value: &String| {
                    ["true", "1", "yes", "on"].iter().any(|word| word.eq_ignore_ascii_case(value.trim()))
                };
                // An unticked box sends nothing, so its twin says false.
                let twin = tag("input").attr("type", "hidden").attr("name", &name).attr("value", "false");
                let checkbox = tag("input")
                    .attr("type", "checkbox")
                    .attr("value", "true")
                    .attr("checked", values.iter().any(is_true));
                field.class("checkbox").child(twin).child(named(checkbox, true)).child(label).children(notes)
            }
            Kind::Select { options, is_multiple } => {
                let has_blank = *is_multiple || options.iter().any(|(value, _)| value.is_empty());
                let blank = (!has_blank).then(|| tag("option").attr("value", "").attr("label", " "));
                let options = options.iter().map(|(value, label)| {
                    tag("option").attr("value", value).attr("selected", values.contains(value)).child(label)
                });
                let select = tag("select").attr("multiple", is_multiple).child(blank).children(options);
                field.child(label).children(notes).child(named(select, true))
            }
        }
    }

    fn values(&self, control: &Control) -> Vec<String> {
        match (self.typed, &control.default) {
            _ if control.is_secret => Vec::new(),
            (Some(typed), _) => typed.at(&control.path).iter().take(MOST_VALUES).cloned().collect(),
            (None, Some(Value::Array(items))) => items.iter().filter_map(text_of).collect(),
            (None, default) => default.iter().filter_map(text_of).collect(),
        }
    }
}

fn input(input: &Input, value: Option<&String>) -> Tag {
    // With no `min`, steps are counted from the value that the field starts with.
    let start = value.and_then(|value| value.parse().ok()).filter(|_| input.min.is_none());
    let step = input.step.filter(|step| start.is_none_or(|start| is_multiple(start, *step)));

    tag("input")
        .attr("type", input.kind)
        .attr("value", value)
        .attr("min", input.min)
        .attr("max", input.max)
        .attr("step", input.has_steps.then(|| step.map_or_else(|| "any".into(), |step| step.to_string())))
        .attr("minlength", input.min_length)
        .attr("pattern", &input.pattern)
}
