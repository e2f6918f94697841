//! What `json_schema()` needs to know of a type.
//!
//! Nearly all of it goes into one JSON string, which costs the compiler nothing. Only the fields' types, and values that
//! the macro cannot compute, are code. `runtime/src/schema/export/outline.rs` reads the string.

use super::{
    Emitter,
    expressions::{is_arithmetic, number},
};
use crate::schema::{
    check::literal,
    model::{Body, Data, Enum, Field, Rule, Source, Style, Tagging},
    table::{Form, Role},
};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, ExprLit, Lit, Type};

/// Stands for the next argument.
const HOLE: &str = "\0";
const LEFT_OUT: &str = "[]";

struct Outline<'a> {
    emitter: &'a Emitter<'a>,
    /// What describes each distinct type, with its spelling.
    types: Vec<(String, TokenStream)>,
    /// Expressions for JSON text, in the order of their holes.
    arguments: Vec<TokenStream>,
}

impl Emitter<'_> {
    /// The method of `Validate` that describes the type.
    pub fn describe_method(&self) -> TokenStream {
        let mut outline = Outline { emitter: self, types: Vec::new(), arguments: Vec::new() };
        let text = outline.container();
        let (types, arguments) = (outline.types.iter().map(|(_, describe)| describe), &outline.arguments);
        code! {
            fn describe_wire(__export: &mut __pipewright::Export) -> __pipewright::Wire {
                __export.derived::<Self>(#text, &[#(#types),*], &[#(#arguments),*])
            }
        }
    }

    /// `json_schema()` for a type with a context, to which the calls of `Schema` are closed.
    pub fn export_with_context(&self, has_bounds: bool) -> Option<TokenStream> {
        let (context, ident) = (self.container.options.context.as_ref()?, &self.container.ident);
        if context.to_token_stream().to_string() == "()" {
            return None;
        }
        let generics = self.validate_generics(has_bounds);
        let ((parameters, _, bounds), (_, arguments, _)) =
            (generics.split_for_impl(), self.container.generics.split_for_impl());
        Some(code!(impl #parameters #ident #arguments #bounds {
            /// The JSON Schema of this type, less the rules that need its context.
            #[allow(dead_code)]
            #[must_use]
            pub fn json_schema() -> __pipewright::Value {
                __pipewright::json_schema::<Self, #context>()
            }
        }))
    }
}

impl Outline<'_> {
    fn container(&mut self) -> String {
        let container = self.emitter.container;
        let name = syn::ext::IdentExt::unraw(&container.ident).to_string();
        let mut entries = self.heading(&name, &[], &container.docs);
        entries.extend(match (&container.conversion, &container.data) {
            (Some(conversion), _) => {
                let source = self.describer(&conversion.source, &code!(wire_or_opaque));
                // What the converted value has to pass is not known of the source.
                vec![format!(r#""style":"transparent","fields":[{{"type":{source},"rules":[{LEFT_OUT}]}}]"#)]
            }
            (None, Data::Struct(body)) => self.body(body),
            (None, Data::Enum(choice)) => self.enumeration(choice),
        });
        object(entries)
    }

    fn heading(&mut self, name: &str, aliases: &[String], docs: &[Expr]) -> Vec<String> {
        let names = list([name].into_iter().chain(aliases.iter().map(String::as_str)).map(quoted));
        vec![format!(r#""names":{names},"docs":{}"#, list(docs.iter().map(|line| self.argument(line))))]
    }

    fn enumeration(&mut self, choice: &Enum) -> Vec<String> {
        let mut entries = flags([("closed", choice.denies_unknown)]);
        entries.extend(match &choice.tagging {
            Tagging::External => None,
            Tagging::Internal(tag) => Some(format!(r#""tag":{}"#, quoted(tag))),
            Tagging::Adjacent(tag, key) => Some(format!(r#""tag":{},"content":{}"#, quoted(tag), quoted(key))),
        });
        let variants = choice.variants.iter().filter(|variant| !variant.is_skipped).map(|variant| {
            let mut entries = self.heading(&variant.name, &variant.aliases, &variant.docs);
            entries.extend(flags([("untagged", variant.is_untagged), ("other", variant.is_other)]));
            entries.extend(self.body(&variant.body));
            object(entries)
        });
        entries.push(format!(r#""variants":{}"#, list(variants)));
        entries.extend(left_out(&choice.rules));
        entries
    }

    fn body(&mut self, body: &Body) -> Vec<String> {
        let style = match body.style {
            Style::Named => "named",
            Style::Tuple => "tuple",
            Style::Newtype => "newtype",
            Style::Transparent => "transparent",
            Style::Unit => "unit",
        };
        let fields = list(body.read_fields().map(|(_, field)| self.field(body, field)));
        let mut entries = vec![format!(r#""style":"{style}","fields":{fields}"#)];
        entries.extend(flags([("closed", body.denies_unknown)]).into_iter().chain(left_out(&body.rules)));
        entries
    }

    fn field(&mut self, body: &Body, field: &Field) -> String {
        let mut entries = self.heading(&field.name, &field.aliases, &field.docs);
        entries.extend(flags([("flatten", field.is_flattened), ("skip", matches!(field.source, Source::Unchecked))]));
        let (describer, is_known) = match field.source {
            Source::With(_) | Source::Nothing => (None, false),
            Source::Deserialize => (Some(code!(opaque_wire)), false),
            Source::Unchecked => (Some(code!(wire_or_opaque)), true),
            Source::Parse | Source::BorrowedText => (Some(code!(wire)), true),
        };
        entries.extend(describer.map(|method| format!(r#""type":{}"#, self.describer(&field.ty, &method))));
        entries.push(format!(r#""rules":{}"#, self.rules(&field.rules)));
        if field.default.is_some() || body.default.is_some() {
            entries.push(format!(r#""default":{}"#, self.default(body, field, is_known)));
        }
        object(entries)
    }

    /// The index of what describes `ty`.
    fn describer(&mut self, ty: &Type, method: &TokenStream) -> usize {
        let spelling = format!("{method} {}", ty.to_token_stream());
        self.types.iter().position(|(known, _)| *known == spelling).unwrap_or_else(|| {
            let specialiser = self.emitter.specialise(ty);
            self.types.push((spelling, code!(#specialiser.#method())));
            self.types.len() - 1
        })
    }

    /// No function of the user's is called for a default: what it gives may be random, or a secret.
    fn default(&mut self, body: &Body, field: &Field, is_known: bool) -> String {
        let (ty, member, specialiser) = (&field.ty, &field.member, self.emitter.specialise(&field.ty));
        let context = &self.emitter.context;
        let is_parsed = self.emitter.container.options.validate_only.is_none();
        let value = match (field.default.as_ref().map(|default| &default.value), &body.default) {
            _ if !is_known || field.is_flattened => None,
            (Some(None), _) => Some(code!(#specialiser.default_of_type().as_ref())),
            (Some(Some(value)), _) if is_constant(value) && is_parsed => {
                let value = self.emitter.default_of(field);
                Some(code!(__pipewright::Some(&__pipewright::identity::<#ty>(#value))))
            }
            (None, Some(whole)) if whole.value.is_none() && is_parsed => Some(
                code!(__pipewright::field::<Self, #context>().default_of_type().map(|__whole| __whole.#member).as_ref()),
            ),
            _ => None,
        };
        let is_written = field.default.as_ref().is_none_or(|default| default.value.is_some());
        // The default of a type is empty, which only some sanitisers change.
        let changes = |rule: &Rule| match rule.form() {
            Form::Rewrite | Form::Truncate | Form::Round => is_written,
            Form::When => true,
            _ => rule.role() == Role::Sanitiser,
        };
        let covers_null = field.default.as_ref().is_some_and(|default| default.covers_null);
        let mut entries = flags([("null", covers_null), ("sanitised", field.rules.iter().any(changes))]);
        if let Some(value) = value {
            let matchers = field.rules.iter().filter_map(|rule| rule.matcher.as_ref());
            let matchers = matchers.map(|matcher| self.emitter.items.matcher(matcher));
            let hole = self.hole(code!(__pipewright::fallback(#specialiser.to_json_text(#value), &[#(&#matchers),*])));
            entries.push(format!(r#""value":{hole}"#));
        }
        object(entries)
    }

    fn rules(&mut self, rules: &[Rule]) -> String {
        let checks = rules.iter().filter(|rule| matches!(rule.role(), Role::Check | Role::Group));
        list(checks.map(|rule| self.rule(rule)))
    }

    fn rule(&mut self, rule: &Rule) -> String {
        let (name, mentions) = (rule.spec.name, &rule.mentions);
        let argument = match (rule.form(), rule.arguments.first()) {
            _ if mentions.has_this() || !mentions.it.is_empty() || !mentions.ctx.is_empty() => return LEFT_OUT.into(),
            (Form::Email, Some(_)) => return r#"["strict_email"]"#.into(),
            (Form::Plain | Form::Email | Form::Required | Form::Unique, _) => "null".into(),
            (Form::Items, _) => self.rules(&rule.inner),
            (Form::OneOf, Some(choices)) => self.choices(choices),
            (Form::Bound | Form::MultipleOf | Form::Search | Form::Pattern, Some(argument)) => self.argument(argument),
            _ => return LEFT_OUT.into(),
        };
        format!(r#"["{name}",{argument}]"#)
    }

    fn choices(&mut self, choices: &Expr) -> String {
        match choices {
            Expr::Reference(inner) => self.choices(&inner.expr),
            Expr::Array(all) if all.elems.iter().all(is_constant) => {
                list(all.elems.iter().map(|one| self.argument(one)))
            }
            Expr::Path(_) => self.computed(&choices.to_token_stream()),
            _ => "null".into(),
        }
    }

    fn argument(&mut self, argument: &Expr) -> String {
        match (argument, literal(argument)) {
            (Expr::Lit(ExprLit { lit: Lit::Str(text), .. }), _) => quoted(&text.value()),
            (Expr::Lit(ExprLit { lit: Lit::Char(letter), .. }), _) => quoted(&letter.value().to_string()),
            (_, Some(number)) => match number.exact {
                Some(whole) if i64::try_from(whole).is_ok() || u64::try_from(whole).is_ok() => whole.to_string(),
                None if number.rough.is_finite() => format!("{:?}", number.rough),
                _ => "null".into(),
            },
            _ => self.computed(&number(argument, &argument.to_token_stream())),
        }
    }

    fn computed(&mut self, value: &TokenStream) -> String {
        self.hole(code!(match &(#value) { __value => __pipewright::field_of(__value, &()).argument_text(__value) }))
    }

    fn hole(&mut self, text: TokenStream) -> String {
        self.arguments.push(text);
        HOLE.into()
    }
}

/// A literal, arithmetic on literals, or the name of a constant or a unit variant.
fn is_constant(value: &Expr) -> bool {
    match value {
        Expr::Lit(_) => true,
        Expr::Path(name) => !name.path.is_ident("None") && !name.path.is_ident("ctx"),
        _ => is_arithmetic(value),
    }
}

fn left_out(rules: &[Rule]) -> Option<String> {
    (!rules.is_empty()).then(|| format!(r#""rules":[{LEFT_OUT}]"#))
}

fn flags<const N: usize>(flags: [(&str, bool); N]) -> Vec<String> {
    flags.iter().filter(|(_, is_set)| *is_set).map(|(name, _)| format!(r#""{name}":true"#)).collect()
}

fn object(entries: Vec<String>) -> String {
    format!("{{{}}}", entries.join(","))
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(","))
}

/// The text as a JSON string.
pub fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|letter| match letter {
        '"' | '\\' => format!("\\{letter}"),
        ..' ' => format!("\\u{:04x}", u32::from(letter)),
        _ => letter.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
