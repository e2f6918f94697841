//! Picks a control for each field.

use super::{
    constraints::{Constraints, Input},
    typed::{Path, Typed, joined},
};
use crate::{
    schema::{
        description::{Body, Cleaning, Enum, Field, Identity, Rule, Scalar, Style, Tagging, Type},
        rules::Check,
    },
    text,
};
use serde_json::Value;

/// A request chooses how many items come back, so that a small one could draw a huge page.
const MOST_ITEMS: usize = 1000;
/// Variants that share a field each visit it, which could double the work at every level.
const MOST_VISITS: usize = 5000;
/// A type can hold itself, also with nothing in between.
const MOST_LEVELS: usize = 32;

pub struct Control {
    pub path: Path,
    pub label: String,
    pub help: &'static [&'static str],
    pub is_secret: bool,
    pub is_required: bool,
    /// What an empty form shows.
    pub default: Option<Value>,
    pub kind: Kind,
}

pub enum Kind {
    Input(Input),
    /// Inputs under one name, and how many an empty form has.
    Inputs(Input, usize),
    Checkbox,
    /// Each option's value and label.
    Select {
        options: Vec<(String, String)>,
        is_multiple: bool,
    },
    Group(Vec<Control>),
}

impl Control {
    pub fn children(&self) -> &[Self] {
        if let Kind::Group(children) = &self.kind { children } else { &[] }
    }

    fn has_secret(&self) -> bool {
        self.is_secret || self.children().iter().any(Self::has_secret)
    }

    /// The innermost control at or above `path`.
    pub fn nearest(&self, path: &[String]) -> &Self {
        self.children().iter().find(|child| path.starts_with(&child.path)).map_or(self, |child| child.nearest(path))
    }

    pub fn find(&self, path: &[String]) -> Option<&Self> {
        Some(self.nearest(path)).filter(|control| control.path == path && !path.is_empty())
    }
}

/// What is known of a value from the fields and wrappers around it.
#[derive(Clone)]
struct Around {
    path: Path,
    help: &'static [&'static str],
    rules: Vec<&'static Rule>,
    applies_rules: bool,
    cleaning: Cleaning,
    is_secret: bool,
    /// It may be left out, or lies in something that may.
    is_optional: bool,
    default: Option<Value>,
}

impl Around {
    fn with(mut self, field: &'static Field) -> Self {
        self.applies_rules &= !field.skips_rules;
        self.rules.extend(field.rules.iter().filter(|_| self.applies_rules));
        self.help = if self.help.is_empty() { field.docs } else { self.help };
        self.default = self.default.or_else(|| (field.default?.value)());
        Self { cleaning: self.cleaning.max(field.cleaning), is_secret: self.is_secret || field.is_secret, ..self }
    }

    fn below(&self, name: impl ToString) -> Self {
        Self { path: joined(&self.path, name), help: &[], rules: Vec::new(), default: None, ..*self }
    }

    fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    fn on_items(&self) -> Vec<&'static Rule> {
        self.rules.iter().flat_map(|rule| if let Rule::Each(inner) = rule { *inner } else { &[] }).collect()
    }

    fn constraints(&self) -> Constraints<'_> {
        Constraints { rules: &self.rules, cleaning: self.cleaning, is_secret: self.is_secret }
    }

    fn control(self, kind: Kind, takes_blank: bool) -> Control {
        let last = self.path.last().map_or("", String::as_str);
        let label = last.parse::<usize>().map_or_else(|_| label_of(last), |index| index.saturating_add(1).to_string());
        let (is_required, default) = (!self.is_optional && !takes_blank, self.default.filter(|_| !self.is_secret));
        Control { path: self.path, label, help: self.help, is_secret: self.is_secret, is_required, default, kind }
    }
}

/// "Email address" for `emailAddress`.
fn label_of(name: &str) -> String {
    let words = text::snake_case(name).replace('_', " ");
    if words.is_empty() { name.into() } else { text::capitalize(&words) }
}

struct Builder<'a> {
    typed: Option<&'a Typed>,
    /// The derived types around the present value.
    open: Vec<Option<Identity>>,
    items_left: usize,
    visits_left: usize,
}

/// The group of all controls.
pub fn of(root: Type, typed: Option<&Typed>) -> Control {
    let (path, rules) = (Vec::new(), Vec::new());
    let around = Around {
        path,
        help: &[],
        rules,
        applies_rules: true,
        cleaning: Cleaning::None,
        is_secret: false,
        is_optional: false,
        default: None,
    };
    let built = Builder { typed, open: Vec::new(), items_left: MOST_ITEMS, visits_left: MOST_VISITS }
        .build(root, around.clone());
    let group = built.filter(|control| matches!(control.kind, Kind::Group(_)));
    group.unwrap_or_else(|| around.control(Kind::Group(Vec::new()), true))
}

impl Builder<'_> {
    /// `None` for a value that no fixed set of controls can give, such as a map.
    fn build(&mut self, ty: Type, mut around: Around) -> Option<Control> {
        // One input may stand for a whole type, or for all the items of a list.
        let is_seen_into = match ty {
            Type::Struct(body) => body.style == Style::Named || !body.hidden.iter().any(Field::has_secret),
            Type::Enum(choice) => choice.variants.iter().all(|variant| !variant.is_untagged),
            Type::List { item, .. } => {
                matches!(item().unwrapped(true).ty, Type::Struct(Body { style: Style::Named, .. }))
            }
            _ => true,
        };
        around.is_secret |= !is_seen_into && ty.holds(|field| field.is_secret);
        let (kind, takes_blank) = match ty {
            Type::Optional(inner) => return self.build(inner(), around),
            Type::Valid(inner) => return self.build(inner(), Around { applies_rules: true, ..around }),
            Type::Derived { definition, .. } => {
                self.visits_left = self.visits_left.saturating_sub(1);
                let is_typed =
                    self.visits_left > 0 && self.typed.is_some_and(|typed| typed.has_any_below(&around.path));
                if self.open.contains(&ty.identity()) && !is_typed || self.open.len() > MOST_LEVELS {
                    return None;
                }
                around.help = if around.help.is_empty() { definition.docs } else { around.help };
                self.open.push(ty.identity());
                let control = self.build(definition.ty, around);
                self.open.pop();
                return control;
            }
            Type::Struct(Body { style: Style::Newtype | Style::Transparent, fields: [only], .. }) => {
                return self.build((only.ty)(), around.with(only));
            }
            Type::Unit | Type::Map { .. } | Type::AnyObject | Type::Struct(Body { style: Style::Unit, .. }) => {
                return None;
            }
            Type::Struct(body) => (Kind::Group(self.fields(body, &around)), true),
            Type::Tuple(members) => {
                let members = members.iter().enumerate();
                (
                    Kind::Group(
                        members.filter_map(|(index, member)| self.build(member(), around.below(index))).collect(),
                    ),
                    true,
                )
            }
            Type::List { item, length, .. } => self.list(item(), length, &around)?,
            Type::Enum(choice) => self.choice(choice, &around),
            Type::Any | Type::Opaque { .. } => (Kind::Input(around.constraints().any_text()), true),
            Type::Scalar(scalar) => scalar_kind(scalar, &around),
        };
        Some(around.control(kind, takes_blank))
    }

    fn fields(&mut self, body: &'static Body, around: &Around) -> Vec<Control> {
        let mut controls = Vec::new();
        for (index, field) in body.fields.iter().enumerate() {
            let name = if body.style == Style::Tuple { index.to_string() } else { field.name.into() };
            let mut inner = around.below(name).with(field);
            inner.is_optional |= field.may_be_missing(around.applies_rules);
            if field.is_flattened {
                let built = self.build((field.ty)(), Around { path: around.path.clone(), ..inner });
                controls.extend(built.map(members).unwrap_or_default());
            } else {
                controls.extend(self.build((field.ty)(), inner));
            }
        }
        controls
    }

    fn list(&mut self, item: Type, length: Option<usize>, around: &Around) -> Option<(Kind, bool)> {
        let least = length.unwrap_or(around.constraints().least_count()).clamp(1, 20);
        let of_item = |index: usize| Around { rules: around.on_items(), ..around.below(index) };
        let mut indices = self.typed.map(|typed| typed.indices_below(&around.path)).unwrap_or_default();
        indices.truncate(self.items_left);
        self.items_left -= indices.len();
        let are_typed = !indices.is_empty();
        if !are_typed {
            indices.extend(0..least);
        }
        let items: Vec<_> = indices.into_iter().filter_map(|index| self.build(item, of_item(index))).collect();
        let first = items.first()?;
        Some(match &first.kind {
            Kind::Input(input) if !are_typed => (Kind::Inputs(input.clone(), least), !first.is_required),
            Kind::Select { options, .. } if !are_typed => {
                (Kind::Select { options: options.clone(), is_multiple: true }, false)
            }
            _ => (Kind::Group(items), true),
        })
    }

    /// A `select` of the variants. For a tagged enum it stands before the fields of all of them.
    fn choice(&mut self, choice: &'static Enum, around: &Around) -> (Kind, bool) {
        if choice.variants.iter().any(|variant| variant.is_untagged) {
            return (Kind::Input(around.constraints().any_text()), true);
        }
        let listed = choice.variants.iter().filter(|variant| variant.is_unit() || choice.tagging != Tagging::External);
        let options: Vec<_> = listed.map(|variant| (variant.name.to_owned(), label_of(variant.name))).collect();
        let takes_blank = options.iter().any(|(value, _)| value.is_empty());
        let select = Kind::Select { options, is_multiple: false };
        let (tag, content) = match choice.tagging {
            Tagging::External => return (select, takes_blank),
            Tagging::Internal(tag) => (tag, Around { help: &[], ..around.clone() }),
            Tagging::Adjacent(tag, content) => (tag, around.below(content)),
        };
        let mut controls = vec![around.below(tag).control(select, takes_blank)];
        for variant in choice.variants {
            // A browser checks the fields of every variant, so they are held to no rule.
            let content = Around { cleaning: Cleaning::Any, ..content.clone().optional() };
            for control in self.build(Type::Struct(&variant.body), content).into_iter().flat_map(|control| {
                if control.path == around.path || !control.children().is_empty() {
                    members(control)
                } else {
                    vec![control]
                }
            }) {
                add_or_merge(&mut controls, control);
            }
        }
        (Kind::Group(controls), true)
    }
}

/// Variants that share a field share its control, which is secret if it is for any of them.
fn add_or_merge(controls: &mut Vec<Control>, control: Control) {
    let Some(known) = controls.iter_mut().find(|known| known.path == control.path) else {
        return controls.push(control);
    };
    if control.has_secret() && !matches!((&known.kind, &control.kind), (Kind::Group(_), Kind::Group(_))) {
        known.is_secret = true;
    }
    match (&mut known.kind, control.kind) {
        (Kind::Group(known), Kind::Group(members)) => {
            members.into_iter().for_each(|member| add_or_merge(known, member))
        }
        (Kind::Input(known), Kind::Input(other)) if control.is_secret => *known = other,
        _ => {}
    }
}

fn members(control: Control) -> Vec<Control> {
    if let Kind::Group(members) = control.kind { members } else { Vec::new() }
}

fn scalar_kind(scalar: Scalar, around: &Around) -> (Kind, bool) {
    let choices = around.rules.iter().find_map(|rule| match rule {
        Rule::Check(Check::OneOf, argument) if around.cleaning < Cleaning::Any && !around.is_secret => {
            argument.to_json().as_array().cloned()
        }
        _ => None,
    });
    let option = |choice: &Value| text_of(choice).map(|text| (text.clone(), text));
    match choices.and_then(|choices| choices.iter().map(option).collect::<Option<Vec<_>>>()) {
        _ if scalar == Scalar::Bool => (Kind::Checkbox, true),
        Some(options) => {
            let takes_blank = options.iter().any(|(value, _)| value.is_empty());
            (Kind::Select { options, is_multiple: false }, takes_blank)
        }
        None => (
            Kind::Input(around.constraints().input(scalar)),
            scalar == Scalar::Text && around.constraints().takes_blank(),
        ),
    }
}

/// A scalar as it would be typed.
pub fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}
