//! Builds the model from a type's definition.

pub mod case;
mod rules;
mod serde;
mod tokens;

use super::{
    Words,
    model::*,
    table::{Form, Role},
};
use crate::{collect::Collect, diagnostics::Diagnostics};
use case::Case;
use quote::ToTokens;
use serde::{Serde, Site};
use syn::{DeriveInput, Member, WherePredicate, ext::IdentExt};

pub fn container(input: &DeriveInput, diagnostics: &mut Diagnostics) -> Container {
    let mut options = Options::default();
    let is_newtype = matches!(&input.data, syn::Data::Struct(definition) if definition.fields.len() == 1 && matches!(definition.fields, syn::Fields::Unnamed(_)));
    let words = if is_newtype { Words::OnNewtype } else { Words::OnType };
    let rules = rules::parse(&input.attrs, Some(&mut options), words, diagnostics);
    let uses_deserialize = options.use_deserialize.is_some();
    let mut parser = Parser { diagnostics, bounds: None, diagnostics_on_fields: 0, uses_deserialize };
    let serde = parser.serde(&input.attrs, Site::Container);
    let data = match &input.data {
        syn::Data::Struct(definition) => Data::Struct(parser.structure(&definition.fields, &serde, rules)),
        syn::Data::Enum(definition) => Data::Enum(parser.enumeration(definition, &serde, rules)),
        syn::Data::Union(definition) => {
            parser.diagnostics.on(definition.union_token, "`Schema` is for structs and enums");
            Data::Struct(parser.structure(&syn::Fields::Unit, &Serde::default(), Vec::new()))
        }
    };
    let (ident, generics) = (input.ident.clone(), input.generics.clone());
    let can_emit = parser.diagnostics.len() == parser.diagnostics_on_fields;
    let mut layouts = input.attrs.iter().filter(|attribute| attribute.path().is_ident("repr"));
    let is_packed = layouts.any(|layout| layout.meta.to_token_stream().to_string().contains("packed"));
    Container {
        ident,
        docs: docs(&input.attrs),
        generics,
        data,
        conversion: serde.conversion.filter(|_| !uses_deserialize),
        options,
        can_emit,
        has_errors: false,
        cursor: None,
        is_packed,
        bounds: parser.bounds,
    }
}

struct Parser<'a> {
    diagnostics: &'a mut Diagnostics,
    bounds: Option<Vec<WherePredicate>>,
    diagnostics_on_fields: usize,
    /// The type is read by its own `Deserialize`, so its serde keys only name things and its fields need no schema.
    uses_deserialize: bool,
}

impl Parser<'_> {
    fn serde(&mut self, attributes: &[syn::Attribute], site: Site) -> Serde {
        let mut unheard = Diagnostics::default();
        let mut serde =
            serde::parse(attributes, site, if self.uses_deserialize { &mut unheard } else { self.diagnostics });
        if let Some(bounds) = serde.bounds.take() {
            self.bounds.get_or_insert_default().extend(bounds);
        }
        serde
    }

    fn structure(&mut self, fields: &syn::Fields, serde: &Serde, rules: Vec<Rule>) -> Body {
        let mut body = self.body(fields, serde.rename_all, serde.denies_unknown);
        body.default = serde.default.as_ref().map(|(_, value)| Fallback { value: value.clone(), covers_null: false });
        if let Some(span) = serde.untagged.or(serde.content.as_ref().map(syn::LitStr::span)) {
            self.diagnostics.at(span, "this key is for enums");
        }
        if let Some(span) = serde.transparent {
            body.style = Style::Transparent;
            if body.fields.len() > 1 {
                let is_filler = |field: &&mut Field| field.default.is_some() || last_name(&field.ty) == "PhantomData";
                body.fields.iter_mut().filter(is_filler).for_each(|field| field.source = Source::Nothing);
            }
            if body.read_fields().count() != 1 {
                self.diagnostics
                    .at(span, "`transparent` needs exactly one field that is neither skipped nor defaulted");
            }
        }
        self.attach(&mut body, rules);
        body
    }

    fn enumeration(&mut self, definition: &syn::DataEnum, serde: &Serde, mut rules: Vec<Rule>) -> Enum {
        if let Some(span) = serde.transparent.or(serde.default.as_ref().map(|(span, _)| *span)) {
            self.diagnostics.at(span, "this key is for structs");
        }
        let tagging = match (&serde.tag, &serde.content) {
            (Some(tag), _) if serde.untagged.is_some() => self.no_tagging(tag, "an `untagged` enum has no `tag`"),
            (Some(tag), Some(content)) if tag.value() == content.value() => {
                self.no_tagging(content, "`tag` has this key already; choose another")
            }
            (Some(tag), Some(content)) => Tagging::Adjacent(tag.value(), content.value()),
            (Some(tag), None) => Tagging::Internal(tag.value()),
            (None, Some(content)) => self.no_tagging(content, "`content` needs a `tag`; add `tag = \"..\"`"),
            (None, None) => Tagging::External,
        };
        let mut variants = definition.variants.iter().map(|variant| self.variant(variant, serde)).collect_vec();
        hand_down(&mut rules, variants.iter_mut().flat_map(|variant| &mut variant.body.fields));
        Enum { tagging, denies_unknown: serde.denies_unknown, variants, rules }
    }

    fn no_tagging(&mut self, key: &syn::LitStr, message: &str) -> Tagging {
        self.diagnostics.on(key, message);
        Tagging::External
    }

    fn variant(&mut self, definition: &syn::Variant, outer: &Serde) -> Variant {
        let serde = self.serde(&definition.attrs, Site::Variant);
        let rules = rules::parse(&definition.attrs, None, Words::OnField, self.diagnostics);
        let mut body =
            self.body(&definition.fields, serde.rename_all.or(outer.rename_all_fields), outer.denies_unknown);
        if body.style == Style::Tuple && body.fields.len() == 1 {
            body.style = Style::Unit;
        }
        if let Some(span) = serde.other.filter(|_| body.style != Style::Unit) {
            self.diagnostics.at(span, "`other` goes on a variant with no fields");
        }
        match (body.style, serde.with) {
            (Style::Newtype, Some(function)) => body.fields[0].read_with(function),
            (_, Some(function)) => {
                self.diagnostics.on(function, "`Schema` takes this only on a variant with one unnamed field")
            }
            (_, None) => {}
        }
        for field in &mut body.fields {
            if serde.borrows {
                field.borrow();
            }
            if serde.skips {
                field.inside = if field.inside == Inside::Never { Inside::Never } else { Inside::IfAny };
            }
        }
        self.attach(&mut body, rules);
        let written = definition.ident.unraw().to_string();
        Variant {
            ident: definition.ident.clone(),
            docs: docs(&definition.attrs),
            name: serde.rename.or(outer.rename_all.map(|case| case.variant(&written))).unwrap_or(written),
            aliases: serde.aliases,
            body,
            is_untagged: serde.untagged.or(outer.untagged).is_some(),
            is_other: serde.other.is_some(),
            is_skipped: serde.skips,
        }
    }

    fn body(&mut self, definition: &syn::Fields, case: Option<Case>, denies_unknown: bool) -> Body {
        let fields =
            definition.members().zip(definition).map(|(member, field)| self.field(member, field, case)).collect_vec();
        let style = match (definition, &fields[..]) {
            (syn::Fields::Named(_), _) => Style::Named,
            (syn::Fields::Unit, _) => Style::Unit,
            (_, [only]) if !matches!(only.source, Source::Nothing) => Style::Newtype,
            _ => Style::Tuple,
        };
        Body { style, fields, rules: Vec::new(), denies_unknown, default: None }
    }

    fn field(&mut self, member: Member, definition: &syn::Field, case: Option<Case>) -> Field {
        let before = self.diagnostics.len();
        let serde = self.serde(&definition.attrs, Site::Field);
        if let Some(span) = serde.flatten.filter(|_| definition.ident.is_none()) {
            self.diagnostics.at(span, "`flatten` goes on a named field");
        }
        let written = member_name(&member);
        let mut field = Field {
            member,
            docs: docs(&definition.attrs),
            ty: definition.ty.clone(),
            name: serde.rename.or(case.map(|case| case.field(&written))).unwrap_or(written),
            aliases: serde.aliases,
            rules: Vec::new(),
            source: Source::Parse,
            inside: if self.uses_deserialize { Inside::IfAny } else { Inside::Always },
            default: serde.default.map(|(_, value)| Fallback { value, covers_null: false }),
            is_flattened: serde.flatten.is_some() && definition.ident.is_some() && !serde.skips,
            coerces: false,
            blank_as_none: None,
            split: None,
            borrows: false,
            is_secret: false,
            is_read_only: false,
            keeps_null: None,
        };
        if serde.skips {
            (field.source, field.inside) = (Source::Nothing, Inside::IfAny);
        } else if let Some(function) = serde.with {
            field.read_with(function);
        }
        if serde.borrows {
            field.borrow();
        }
        let rules = rules::parse(&definition.attrs, None, Words::OnField, self.diagnostics);
        self.add_rules(&mut field, rules);
        self.diagnostics_on_fields += self.diagnostics.len() - before;
        // The misspelt word may be `opaque` or `with`, so the type gets no error of its own.
        if self.diagnostics.len() > before && field.inside == Inside::Always {
            field.inside = Inside::IfAny;
        }
        field
    }

    /// Takes the rules that stand on a struct or a variant. On a newtype, all but `check` are its field's.
    fn attach(&mut self, body: &mut Body, mut rules: Vec<Rule>) {
        hand_down(&mut rules, body.fields.iter_mut());
        if let Some((index, _)) = body.only_field() {
            let field = &mut body.fields[index];
            let own = std::mem::take(&mut field.rules);
            self.add_rules(field, rules.extract_if(.., |rule| rule.form() != Form::Custom).collect_vec());
            field.rules.extend(own);
        }
        body.rules = rules;
    }

    fn add_rules(&mut self, field: &mut Field, rules: Vec<Rule>) {
        let skip = rules.iter().find(|rule| rule.form() == Form::Skip);
        if let Some(skip) = skip.filter(|_| rules.iter().any(|rule| rule.role() != Role::Setting)) {
            self.diagnostics.at(skip.span, "`skip` turns off every rule of the field; to keep its own, write `opaque`");
        }
        for mut rule in rules {
            match rule.form() {
                Form::Coerce => field.coerces = true,
                Form::BlankAsNone => field.blank_as_none = Some(BlankAsNone::OnField(rule.span)),
                Form::Split => field.split = Some(rule.span),
                Form::Secret => field.is_secret = true,
                Form::ReadOnly => field.is_read_only = true,
                Form::KeepNull => field.keeps_null = Some(rule.span),
                Form::Opaque => field.read_unchecked(Source::Deserialize),
                Form::Skip => field.read_unchecked(Source::Unchecked),
                Form::Default => {
                    let value = rule.arguments.pop().or(field.default.take().and_then(|serde| serde.value));
                    field.default = Some(Fallback { value, covers_null: true });
                }
                _ => field.rules.push(rule),
            }
        }
    }
}

impl Field {
    fn read_with(&mut self, function: syn::ExprPath) {
        self.source = Source::With(function);
        if self.inside == Inside::Always {
            self.inside = Inside::IfAny;
        }
    }

    fn read_unchecked(&mut self, source: Source) {
        self.inside = Inside::Never;
        if matches!(self.source, Source::Parse) {
            self.source = source;
        }
    }

    /// serde, too, goes by the spelling here.
    fn borrow(&mut self) {
        self.borrows = true;
        let written = self.ty.to_token_stream().to_string().replace(' ', "");
        let can_borrow = last_name(&self.ty) == "Cow" && (written.ends_with(",str>") || written.ends_with(",[u8]>"));
        if can_borrow && matches!(self.source, Source::Parse) {
            self.source = Source::Borrowed;
        }
    }
}

/// The text of each doc comment, which may be a call of a macro.
fn docs(attributes: &[syn::Attribute]) -> Vec<syn::Expr> {
    let comments = attributes.iter().filter(|attribute| attribute.path().is_ident("doc"));
    comments.filter_map(|comment| Some(comment.meta.require_name_value().ok()?.value.clone())).collect_vec()
}

/// Takes the settings that a type passes on to each of its fields out of `rules`.
fn hand_down<'a>(rules: &mut Vec<Rule>, fields: impl Iterator<Item = &'a mut Field>) {
    let mut take = |form: Form| rules.extract_if(.., |rule| rule.form() == form).count() > 0;
    let (coerces, blank_as_none) = (take(Form::Coerce), take(Form::BlankAsNone).then_some(BlankAsNone::OnType));
    for field in fields {
        field.coerces |= coerces;
        field.blank_as_none = field.blank_as_none.or(blank_as_none);
    }
}
