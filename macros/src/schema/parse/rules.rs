//! `#[rules(...)]`.

use super::tokens::skip_to_comma;
use crate::{
    collect::Collect,
    diagnostics::{Diagnostics, nearest},
    editor,
    schema::{
        Words,
        mentions::Mentions,
        model::{Options, Rule},
        table::{ELSEWHERE, Form, OPTIONS, RULES, Role, Spec},
    },
    walk::bottom_up,
};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use std::rc::Rc;
use syn::{
    Attribute, Error, Expr, ExprLit, ExprParen, Ident, Lit, Token, ext::IdentExt, parenthesized, parse::ParseStream,
    spanned::Spanned, token::Paren,
};

/// The rules of one item. Only a type has `options`.
pub fn parse(
    attributes: &[Attribute],
    mut options: Option<&mut Options>,
    words: Words,
    diagnostics: &mut Diagnostics,
) -> Vec<Rule> {
    let mut rules = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("rules")) {
        let Ok(mut written) = attribute.meta.require_list().cloned() else {
            diagnostics.on(&attribute.meta, "rules go in parentheses, as in `#[rules(min = 1)]`");
            continue;
        };
        written.tokens = editor::prepared(written.tokens, diagnostics);
        let parsed =
            written.parse_args_with(|input: ParseStream| list(input, options.as_deref_mut(), words, diagnostics));
        rules.extend(diagnostics.keep(parsed).unwrap_or_default());
    }
    rules
}

fn list(
    input: ParseStream,
    mut options: Option<&mut Options>,
    words: Words,
    diagnostics: &mut Diagnostics,
) -> syn::Result<Vec<Rule>> {
    let mut rules = Vec::new();
    while !input.is_empty() {
        if let Some((name, _)) = input.cursor().ident() {
            diagnostics.offer(&name, words as usize);
        }
        let entry = entry(input, options.as_deref_mut(), diagnostics).and_then(|rule| {
            if input.is_empty() || input.peek(Token![,]) {
                Ok(rule)
            } else {
                Err(input.error("expected `,` between rules"))
            }
        });
        rules.extend(diagnostics.keep(entry).flatten());
        skip_to_comma(input)?;
        input.parse::<Option<Token![,]>>()?;
    }
    Ok(rules)
}

fn entry(
    input: ParseStream,
    options: Option<&mut Options>,
    diagnostics: &mut Diagnostics,
) -> syn::Result<Option<Rule>> {
    let name = Ident::parse_any(input).map_err(|error| Error::new(error.span(), "expected the name of a rule"))?;
    // An editor completes `async` as `r#async`.
    let written = name.unraw().to_string();
    if let Some(spec) = RULES.iter().find(|spec| spec.name == written) {
        return rule(spec, &name, input, diagnostics).map(Some);
    }
    match (written.as_str(), options) {
        ("context", Some(options)) => options.context = Some(option_value(input)?),
        ("crate", Some(options)) => options.krate = Some(option_value(input)?),
        ("validate_only", Some(options)) => options.validate_only = Some(name.span()),
        ("deserialize", Some(options)) => options.deserialize = Some(name.span()),
        ("async", Some(options)) => options.is_async = Some(name.span()),
        ("patch", Some(options)) => options.patch = Some(name.span()),
        ("constructor", Some(options)) => options.constructor = Some(name.span()),
        ("use_deserialize", Some(options)) => options.use_deserialize = Some(name.span()),
        ("utoipa", Some(options)) => options.utoipa = Some(name.span()),
        ("schemars", Some(options)) => options.schemars = Some(name.span()),
        (_, options) => return Err(Error::new(name.span(), unknown(&written, options.is_some()))),
    }
    Ok(None)
}

/// A type or a path, with or without the quotes that serde wants.
fn option_value<T: syn::parse::Parse>(input: ParseStream) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    if input.peek(syn::LitStr) { input.parse::<syn::LitStr>()?.parse() } else { input.parse() }
}

fn unknown(written: &str, takes_options: bool) -> String {
    if OPTIONS.contains(&written) {
        return format!("`{written}` goes on the struct or enum itself");
    }
    if let Some((_, remedy)) = ELSEWHERE.iter().find(|(name, _)| *name == written) {
        return format!("`{written}` is not a rule: {remedy}");
    }
    let known = RULES.iter().map(|spec| spec.name).chain(OPTIONS.iter().copied().filter(|_| takes_options));
    match nearest(written, &known.collect_vec()) {
        Some(name) => format!("unknown rule `{written}`; did you mean `{name}`?"),
        None => format!("unknown rule `{written}`; the docs of `pipewright::rules` list them all"),
    }
}

fn rule(spec: &'static Spec, name: &Ident, input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<Rule> {
    let span = name.span();
    let mut rule = bare(spec, span);
    let misuse = || Error::new(span, format!("`{name}` is written `{}`", spec.usage));
    let mut has_rules = false;
    if input.parse::<Option<Token![=]>>()?.is_some() {
        if input.is_empty() || input.peek(Token![,]) {
            return Err(misuse());
        }
        offer(&rule, input, diagnostics);
        rule.arguments.push(expression(input)?);
    } else if input.peek(Paren) {
        let content;
        parenthesized!(content in input);
        let parsed = arguments(&mut rule, &content, diagnostics);
        content.parse::<TokenStream>()?;
        has_rules = parsed?;
    }
    rule.arguments.iter().for_each(|argument| rule.mentions.note_in(argument.to_token_stream()));
    for (name, span) in rule.mentions.siblings.iter().filter(|(name, _)| editor::typed(name).is_some()) {
        diagnostics.offer(&Ident::new(name, *span), Words::Siblings as usize);
    }
    // With a hole for its rules, an editor can complete the condition.
    if spec.form == Form::When
        && rule.arguments.len() == 1
        && !has_rules
        && let Some(assert) = RULES.iter().find(|spec| spec.form == Form::Assert)
    {
        let hole = diagnostics.hole(span, &misuse().to_string());
        rule.inner.push(Rule { arguments: vec![Expr::Verbatim(hole.into_token_stream())], ..bare(assert, span) });
        has_rules = true;
    }
    let (least, most) = spec.form.arity();
    if !(least..=most).contains(&rule.arguments.len()) || (rule.role() == Role::Group) != has_rules {
        return Err(misuse());
    }
    match (spec.form, rule.arguments.first()) {
        (Form::Email, Some(mode)) if mode.to_token_stream().to_string() != "strict" => return Err(misuse()),
        (Form::Pattern, Some(Expr::Lit(ExprLit { lit: Lit::Str(source), .. }))) => {
            let invalid = |reason| Error::new(source.span(), format!("this pattern is not valid: {reason}"));
            let matcher = pipewright_pattern::parse(&source.value()).map_err(invalid)?.fastest();
            rule.matcher = Some(Rc::new(matcher));
        }
        (Form::Pattern, Some(other)) => {
            return Err(Error::new_spanned(
                other,
                "a pattern is a string literal, since it is compiled with your code",
            ));
        }
        (Form::SameAs, Some(field)) if rule.mentions.siblings.is_empty() => {
            let written = field.to_token_stream().to_string();
            rule.mentions = Mentions::default();
            rule.mentions.siblings.push((written.trim_start_matches("r#").trim_matches('"').to_owned(), field.span()));
        }
        _ => {}
    }
    Ok(rule)
}

fn bare(spec: &'static Spec, span: Span) -> Rule {
    let (mentions, arguments, inner) = (Mentions::default(), Vec::new(), Vec::new());
    Rule { spec, span, mentions, arguments, inner, matcher: None, code: None, message: None, awaits: false }
}

/// Notes the words that may begin the rule's next argument.
fn offer(rule: &Rule, input: ParseStream, diagnostics: &mut Diagnostics) {
    let Some((word, _)) = input.cursor().ident() else { return };
    let words = match rule.form() {
        Form::Email => Words::EmailLabels,
        form if form.role() == Role::Check && rule.arguments.len() >= form.arity().1 => Words::Labels,
        Form::SameAs => Words::Siblings,
        Form::Assert | Form::When | Form::Map if editor::begins(&word, &["it", "this", "ctx"]) => Words::Operands,
        _ => return,
    };
    diagnostics.offer(&word, words as usize);
}

/// Reads what is between a rule's parentheses, and says whether that had inner rules.
fn arguments(rule: &mut Rule, input: ParseStream, diagnostics: &mut Diagnostics) -> syn::Result<bool> {
    while !input.is_empty() {
        if matches!(rule.form(), Form::Items(_)) || rule.form() == Form::When && !rule.arguments.is_empty() {
            rule.inner = list(input, None, Words::InGroup, diagnostics)?;
            return Ok(true);
        }
        offer(rule, input, diagnostics);
        if input.peek(Ident) && input.peek2(Token![=]) && !input.peek2(Token![==]) {
            label(rule, input)?;
        } else {
            rule.arguments.push(expression(input)?);
        }
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(false)
}

fn label(rule: &mut Rule, input: ParseStream) -> syn::Result<()> {
    let key: Ident = input.parse()?;
    input.parse::<Token![=]>()?;
    let message = match key.to_string().as_str() {
        "code" | "message" if rule.role() != Role::Check => {
            format!("`{}` is not a check, so it has no `{key}`", rule.spec.name)
        }
        "code" => return expression(input).map(|code| rule.code = Some(code)),
        "message" => return expression(input).map(|message| rule.message = Some(message)),
        "it" => "to compare, write `==`".to_owned(),
        _ => format!("expected `code` or `message`; the rule is written `{}`", rule.spec.usage),
    };
    Err(Error::new(key.span(), message))
}

fn expression(input: ParseStream) -> syn::Result<Expr> {
    let mut expression = input.parse()?;
    bottom_up(&mut expression, &mut ungroup);
    Ok(expression)
}

/// Opens the invisible groups that `macro_rules!` puts around `$fragments`, keeping their precedence.
fn ungroup(expression: &mut Expr) {
    if let Expr::Group(group) = expression {
        *expression = match *group.expr.clone() {
            operation @ (Expr::Binary(_) | Expr::Unary(_) | Expr::Cast(_) | Expr::Range(_) | Expr::Reference(_)) => {
                let paren_token = Paren(proc_macro2::Span::mixed_site().located_at(operation.span()));
                Expr::Paren(ExprParen { attrs: vec![], paren_token, expr: Box::new(operation) })
            }
            other => other,
        };
    }
}
