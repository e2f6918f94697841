//! Finds the mistakes that show only when rules, fields and options are seen together.

use super::{
    model::*,
    table::{Form, Role},
};
use crate::mistakes::{Mistakes, nearest};
use quote::ToTokens;
use std::{cmp::Ordering, collections::HashSet};
use syn::{Expr, ExprLit, ExprUnary, Lit, UnOp};

pub fn container(container: &Container, mistakes: &mut Mistakes) {
    let Options { context, validate_only, deserialize, .. } = &container.options;
    match deserialize {
        Some(span) if validate_only.is_some() => {
            mistakes.at(*span, "`deserialize` needs the parser that `validate_only` leaves out")
        }
        Some(span) if context.is_some() => mistakes.at(*span, "`Deserialize` has no way to receive a `context`"),
        _ => {}
    }
    let mut checker = Checker { mistakes, has_context: context.is_some() };
    container.bodies().into_iter().for_each(|body| checker.body(body));
    if let Data::Enum(choice) = &container.data {
        checker.whole_rules(&choice.rules, None);
        checker.variants(choice);
    }
}

struct Checker<'a> {
    mistakes: &'a mut Mistakes,
    has_context: bool,
}

impl Checker<'_> {
    fn variants(&mut self, choice: &Enum) {
        let tagged = || choice.variants.iter().filter(|variant| !variant.is_skipped && !variant.is_untagged);
        self.distinct(tagged().map(|variant| (&variant.ident as &dyn ToTokens, &variant.name)));
        let Tagging::Internal(tag) = &choice.tagging else { return };
        for variant in tagged() {
            if variant.body.style == Style::Tuple {
                self.mistakes
                    .on(&variant.ident, "a tuple variant has no object to hold the `tag`; add `content = \"..\"`");
            }
            for (_, field) in variant.body.read_fields().filter(|(_, field)| field.name == *tag && !field.is_flattened)
            {
                self.mistakes.on(&field.member, format!("`{tag}` is the enum's `tag`; rename the field"));
            }
        }
    }

    fn distinct<'a>(&mut self, named: impl Iterator<Item = (&'a dyn ToTokens, &'a String)>) {
        let mut seen = HashSet::new();
        for (tokens, name) in named.filter(|(_, name)| !seen.insert(*name)) {
            self.mistakes.on(tokens, format!("the name `{name}` is taken already, so this could never be read"));
        }
    }

    fn body(&mut self, body: &Body) {
        let keyed = body.read_fields().filter(|(_, field)| !field.is_flattened);
        self.distinct(keyed.map(|(_, field)| (&field.member as &dyn ToTokens, &field.name)));
        body.fields.iter().for_each(|field| self.rules(&field.rules, Some(body)));
        self.whole_rules(&body.rules, Some(body));
    }

    fn whole_rules(&mut self, rules: &[Rule], body: Option<&Body>) {
        for rule in rules {
            if matches!(rule.form(), Form::Custom | Form::Assert | Form::When) {
                self.mentions(rule, body);
                self.whole_rules(&rule.inner, body);
            } else {
                let complaint = "goes on a field; the type itself takes `check`, `assert`, `when` and `coerce`";
                self.mistakes.at(rule.span, format!("`{}` {complaint}", rule.spec.name));
            }
        }
    }

    fn rules(&mut self, rules: &[Rule], body: Option<&Body>) {
        for rule in rules {
            if rule.role() == Role::Setting {
                self.mistakes.at(rule.span, format!("`{}` goes directly on the field", rule.spec.name));
            }
            let sanitises = !of_role(std::slice::from_ref(rule), Role::Sanitiser).is_empty();
            if let Some(span) = rule.mentions.this.first().filter(|_| sanitises) {
                self.mistakes.at(*span, "a sanitiser runs before the whole value exists; name a field, as in `this.x`");
            }
            self.mentions(rule, body);
            self.arguments(rule);
            self.rules(&rule.inner, body);
        }
        for (low, high) in bound_pairs(rules) {
            let order = literal(&low.arguments[0]).zip(literal(&high.arguments[0])).and_then(|(a, b)| a.compare(b));
            if order == Some(Ordering::Greater) || order == Some(Ordering::Equal) && is_exclusive(low, high) {
                self.mistakes.at(high.span, crossed(low, high));
            }
        }
    }

    fn mentions(&mut self, rule: &Rule, body: Option<&Body>) {
        if let Some(span) = rule.mentions.ctx.first().filter(|_| !self.has_context) {
            self.mistakes.at(*span, "`ctx` needs `#[rules(context = YourType)]` on the struct or enum");
        }
        let fields: Vec<_> =
            body.iter().flat_map(|body| &body.fields).map(|field| member_name(&field.member)).collect();
        for (name, span) in rule.mentions.siblings.iter().filter(|(name, _)| !fields.contains(name)) {
            let hint = nearest(name, fields.iter().map(String::as_str)).map(|near| format!("; did you mean `{near}`?"));
            self.mistakes.at(*span, format!("there is no field `{name}` here{}", hint.unwrap_or_default()));
        }
    }

    fn arguments(&mut self, rule: &Rule) {
        let numbers: Option<Vec<_>> = rule.arguments.iter().map(literal).collect();
        let complaint = match (rule.form(), numbers.as_deref(), rule.arguments.first()) {
            (Form::MultipleOf, Some([step]), _) if step.rough <= 0.0 => "`multiple_of` needs a number above 0",
            (Form::Clamp, Some([low, high]), _) if low.compare(*high) == Some(Ordering::Greater) => {
                "`clamp(low, high)` has its low end above its high end"
            }
            (Form::OneOf, _, Some(Expr::Array(choices))) if choices.elems.is_empty() => {
                "`one_of` needs at least one value"
            }
            _ => return,
        };
        self.mistakes.at(rule.span, complaint);
    }
}

/// Each lower bound among `rules` with each upper bound.
pub fn bound_pairs(rules: &[Rule]) -> Vec<(&Rule, &Rule)> {
    let named = |names: [&'static str; 3]| rules.iter().filter(move |rule| names.contains(&rule.spec.name));
    let pairs = named(["min", "gt", "len"]).flat_map(|low| named(["max", "lt", "len"]).map(move |high| (low, high)));
    pairs.filter(|(low, high)| low.spec.name != high.spec.name).collect()
}

fn is_exclusive(low: &Rule, high: &Rule) -> bool {
    low.spec.name == "gt" || high.spec.name == "lt"
}

pub fn crossed(low: &Rule, high: &Rule) -> String {
    let [low, high] = [low, high].map(|rule| format!("`{} = {}`", rule.spec.name, rule.arguments[0].to_token_stream()));
    format!("{low} is above what {high} allows, so no value could pass")
}

/// A number as it is written.
#[derive(Clone, Copy)]
pub struct Literal {
    pub rough: f64,
    pub exact: Option<i128>,
}

impl Literal {
    fn compare(self, other: Self) -> Option<Ordering> {
        self.exact.zip(other.exact).map(|(a, b)| a.cmp(&b)).or(self.rough.partial_cmp(&other.rough))
    }
}

pub fn literal(expression: &Expr) -> Option<Literal> {
    match expression {
        Expr::Lit(ExprLit { lit: Lit::Int(whole), .. }) => {
            Some(Literal { rough: whole.base10_parse().ok()?, exact: whole.base10_parse().ok() })
        }
        Expr::Lit(ExprLit { lit: Lit::Float(float), .. }) => {
            Some(Literal { rough: float.base10_parse().ok()?, exact: None })
        }
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => literal(expr)
            .map(|number| Literal { rough: -number.rough, exact: number.exact.and_then(i128::checked_neg) }),
        Expr::Paren(inner) => literal(&inner.expr),
        _ => None,
    }
}
