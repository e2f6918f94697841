//! Finds the errors that show only when rules, fields and options are seen together.

use super::{
    mentions::Mentions,
    model::*,
    table::{Form, Role, Side},
};
use crate::{
    collect::Collect,
    diagnostics::{Diagnostics, nearest},
};
use quote::ToTokens;
use std::{cmp::Ordering, collections::HashSet};
use syn::{Expr, ExprLit, ExprParen, ExprUnary, Lit, UnOp};

/// Rules that are at fault are taken out, so that the rest can still be emitted.
pub fn container(container: &mut Container, diagnostics: &mut Diagnostics) {
    let Options { context, validate_only, deserialize, .. } = &container.options;
    let before = diagnostics.len();
    match deserialize {
        Some(span) if validate_only.is_some() => {
            diagnostics.at(*span, "`deserialize` needs the parser that `validate_only` leaves out; remove one of them");
        }
        Some(span) if context.is_some() => {
            diagnostics
                .at(*span, "`Deserialize` has no way to receive a `context`; call `from_deserializer_with` instead");
        }
        _ => {}
    }
    container.can_emit &= diagnostics.len() == before;
    // A misspelt `context` has been reported already.
    let mut checker =
        Checker { diagnostics, has_context: context.is_some() || !container.can_emit, fields: Vec::new() };
    match &mut container.data {
        Data::Struct(body) => checker.body(body),
        Data::Enum(choice) => {
            checker.whole_rules(&mut choice.rules);
            choice.variants.iter_mut().for_each(|variant| checker.body(&mut variant.body));
            checker.variants(choice);
        }
    }
}

struct Checker<'a> {
    diagnostics: &'a mut Diagnostics,
    has_context: bool,
    /// The fields of the struct or variant at hand.
    fields: Vec<String>,
}

impl Checker<'_> {
    fn variants(&mut self, choice: &Enum) {
        let tagged = || choice.variants.iter().filter(|variant| !variant.is_skipped && !variant.is_untagged);
        self.distinct(tagged().map(|variant| (&variant.ident as &dyn ToTokens, &variant.name)));
        let Tagging::Internal(tag) = &choice.tagging else { return };
        for variant in tagged() {
            if variant.body.style == Style::Tuple {
                self.diagnostics
                    .on(&variant.ident, "a tuple variant has no object to hold the `tag`; add `content = \"..\"`");
            }
            for (_, field) in variant.body.read_fields().filter(|(_, field)| field.name == *tag && !field.is_flattened)
            {
                self.diagnostics.on(&field.member, format!("`{tag}` is the enum's `tag`; rename the field"));
            }
        }
    }

    fn distinct<'a>(&mut self, named: impl Iterator<Item = (&'a dyn ToTokens, &'a String)>) {
        let mut seen = HashSet::new();
        for (tokens, name) in named.filter(|(_, name)| !seen.insert(*name)) {
            self.diagnostics.on(
                tokens,
                format!("the name `{name}` is taken already, so this could never be read; rename one of the two"),
            );
        }
    }

    fn body(&mut self, body: &mut Body) {
        let keyed = body.read_fields().filter(|(_, field)| !field.is_flattened);
        self.distinct(keyed.map(|(_, field)| (&field.member as &dyn ToTokens, &field.name)));
        self.fields = body.fields.iter().map(|field| member_name(&field.member)).collect_vec();
        for field in &mut body.fields {
            self.rules(&mut field.rules);
            field.default.iter_mut().for_each(|default| self.default(default));
        }
        self.whole_rules(&mut body.rules);
    }

    /// Whether `check` finds no mistake.
    fn passes(&mut self, check: impl FnOnce(&mut Self)) -> bool {
        let before = self.diagnostics.len();
        check(self);
        self.diagnostics.len() == before
    }

    fn default(&mut self, default: &mut Fallback) {
        let mut mentions = Mentions::default();
        mentions.note_in(default.value.to_token_stream());
        let siblings = mentions.siblings.iter().map(|(_, span)| span);
        let is_valid = self.passes(|checker| match mentions.it.iter().chain(&mentions.this).chain(siblings).next() {
            Some(span) => checker.diagnostics.at(*span, "a default cannot use `it` or `this`; it may use `ctx`"),
            None => checker.mentions(&mentions),
        });
        if !is_valid {
            default.value = Some(syn::parse_quote!(::core::unreachable!()));
        }
    }

    fn whole_rules(&mut self, rules: &mut Vec<Rule>) {
        rules.retain_mut(|rule| {
            if !matches!(rule.form(), Form::Custom | Form::Assert | Form::When) {
                let message =
                    "goes on a field; the type itself takes `check`, `assert`, `when`, `coerce` and `blank_as_none`";
                self.diagnostics.at(rule.span, format!("`{}` {message}", rule.spec.name));
                return false;
            }
            self.whole_rules(&mut rule.inner);
            self.passes(|checker| {
                checker.mentions(&rule.mentions);
                checker.arguments(rule);
            })
        });
    }

    fn rules(&mut self, rules: &mut Vec<Rule>) {
        rules.retain_mut(|rule| {
            self.rules(&mut rule.inner);
            self.passes(|checker| checker.rule(rule))
        });
        let order = |low: &Rule, high: &Rule| literal(&low.arguments[0])?.compare(literal(&high.arguments[0])?);
        for (low, high) in bound_pairs(rules) {
            if order(low, high).is_some_and(|order| order.is_gt() || order.is_eq() && is_exclusive(low, high)) {
                self.diagnostics.at(high.span, crossed(low, high));
            }
        }
    }

    fn rule(&mut self, rule: &Rule) {
        if rule.role() == Role::Setting {
            self.diagnostics.at(rule.span, format!("`{}` goes directly on the field", rule.spec.name));
        }
        let sanitises = !of_role(std::slice::from_ref(rule), Role::Sanitiser).is_empty();
        if let Some(span) = rule.mentions.this.first().filter(|_| sanitises) {
            self.diagnostics.at(*span, "a sanitiser runs before the whole value exists; name a field, as in `this.x`");
        }
        self.mentions(&rule.mentions);
        self.arguments(rule);
    }

    fn mentions(&mut self, mentions: &Mentions) {
        if let Some(span) = mentions.ctx.first().filter(|_| !self.has_context) {
            self.diagnostics.at(*span, "`ctx` needs `#[rules(context = YourType)]` on the struct or enum");
        }
        if let Some(span) = mentions.self_value.first() {
            self.diagnostics.at(*span, "a rule has no `self`; write `it` for the field and `this.x` for a sibling");
        }
        for (name, span) in mentions.siblings.iter().filter(|(name, _)| !self.fields.contains(name)) {
            if let Some(error) = self.diagnostics.take_hole(name.rsplit(['.', ' ']).next().unwrap_or(name)) {
                self.diagnostics.at(*span, error);
                continue;
            }
            let near = nearest(name, &self.fields.iter().map(String::as_str).collect_vec());
            let hint = near.map(|near| format!("; did you mean `{near}`?")).unwrap_or_default();
            self.diagnostics.at(*span, format!("there is no field `{name}` here{hint}"));
        }
    }

    /// Finds a field that is named without `this.`, where no closure or pattern could have bound the name.
    fn bare_fields(&mut self, expression: &Expr) {
        match expression {
            Expr::Binary(pair) => [&pair.left, &pair.right].into_iter().for_each(|side| self.bare_fields(side)),
            Expr::Unary(ExprUnary { expr, .. }) | Expr::Paren(ExprParen { expr, .. }) => self.bare_fields(expr),
            Expr::MethodCall(call) => self.bare_fields(&call.receiver),
            Expr::Path(path) => {
                let name = path.to_token_stream().to_string();
                let is_variable =
                    name.starts_with(char::is_lowercase) && !["it", "this", "ctx"].contains(&name.as_str());
                if is_variable && self.fields.contains(&name) {
                    self.diagnostics
                        .on(path, format!("write `this.{name}`, or `it` for the field that the rule is on"));
                }
            }
            _ => {}
        }
    }

    fn arguments(&mut self, rule: &Rule) {
        if matches!(rule.form(), Form::Assert | Form::When | Form::Bound(_)) {
            rule.arguments.iter().for_each(|argument| self.bare_fields(argument));
        }
        let numbers: Option<Vec<_>> = rule.arguments.iter().map(literal).collect();
        let message = match (rule.form(), numbers.as_deref(), rule.arguments.first()) {
            (Form::MultipleOf, Some([step]), _) if step.approximate <= 0.0 => "`multiple_of` needs a number above 0",
            (Form::Clamp, Some([low, high]), _) if low.compare(*high) == Some(Ordering::Greater) => {
                "`clamp(low, high)` has its low end above its high end; swap them"
            }
            (Form::OneOf, _, Some(Expr::Array(choices))) if choices.elems.is_empty() => {
                "`one_of` needs at least one value"
            }
            (Form::OneOf, _, Some(Expr::Lit(_) | Expr::Tuple(_))) => {
                "`one_of` takes a list, as in `one_of = [\"a\", \"b\"]`"
            }
            (Form::Bound(_), _, Some(Expr::Range(_))) => {
                "a bound is one value; for a range, write `min = .., max = ..`"
            }
            (form, _, Some(Expr::Lit(ExprLit { lit: Lit::Str(text), .. }))) => {
                let message = match form {
                    Form::Custom | Form::Map | Form::Assert | Form::When => "takes Rust code; remove the quotes",
                    Form::Bound(_) | Form::MultipleOf => {
                        "takes a number, or a value of a date field's own type, and no text"
                    }
                    _ => return,
                };
                return self.diagnostics.on(text, format!("`{}` {message}", rule.spec.name));
            }
            _ => return,
        };
        self.diagnostics.at(rule.span, message);
    }
}

/// Each lower bound among `rules` with each upper bound.
pub fn bound_pairs(rules: &[Rule]) -> Vec<(&Rule, &Rule)> {
    let with = |sides: [Side; 3]| rules.iter().filter(move |rule| sides.map(Form::Bound).contains(&rule.form()));
    let highs = || with([Side::Max, Side::Lt, Side::Len]);
    let pairs = with([Side::Min, Side::Gt, Side::Len]).flat_map(|low| highs().map(move |high| (low, high)));
    pairs.filter(|(low, high)| low.form() != high.form()).collect_vec()
}

fn is_exclusive(low: &Rule, high: &Rule) -> bool {
    low.form() == Form::Bound(Side::Gt) || high.form() == Form::Bound(Side::Lt)
}

pub fn crossed(low: &Rule, high: &Rule) -> String {
    let [low, high] = [low, high].map(|rule| format!("`{} = {}`", rule.spec.name, rule.arguments[0].to_token_stream()));
    format!("{low} is above what {high} allows, so no value could pass")
}

/// A number as it is written.
#[derive(Clone, Copy)]
pub struct Literal {
    pub approximate: f64,
    pub exact: Option<i128>,
}

impl Literal {
    fn compare(self, other: Self) -> Option<Ordering> {
        self.exact.zip(other.exact).map(|(a, b)| a.cmp(&b)).or(self.approximate.partial_cmp(&other.approximate))
    }
}

pub fn literal(expression: &Expr) -> Option<Literal> {
    match expression {
        Expr::Lit(ExprLit { lit: Lit::Int(whole), .. }) => {
            Some(Literal { approximate: whole.base10_parse().ok()?, exact: whole.base10_parse().ok() })
        }
        Expr::Lit(ExprLit { lit: Lit::Float(float), .. }) => {
            Some(Literal { approximate: float.base10_parse().ok()?, exact: None })
        }
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) => literal(expr).map(|number| Literal {
            approximate: -number.approximate,
            exact: number.exact.and_then(i128::checked_neg),
        }),
        Expr::Paren(inner) => literal(&inner.expr),
        _ => None,
    }
}
