//! The parameters and bounds of the impls.
//!
//! As in serde, a bound goes on a type parameter rather than on a field's type, because that is what lets a generic
//! type be recursive. `#[serde(bound)]` shows that this does not suit the type, and moves the bounds to the fields.

use super::{
    emitter::Emitter,
    rules::{Choices, one_of, wanted_trait},
};
use crate::{
    collect::Collect,
    schema::{
        model::{Field, Inside, Rule, Source, last_name},
        table::{Form, Part},
    },
    walk::{self, Visitor},
};
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{GenericArgument, GenericParam, Generics, Ident, Lifetime, PathArguments, Type, TypePath, parse_quote};

/// These also need `Hash` or `Ord` of their parameters, so the bound goes on the whole type.
const KEYED_COLLECTIONS: [&str; 4] = ["HashMap", "HashSet", "BTreeMap", "BTreeSet"];

impl Emitter<'_> {
    /// The type's own generics, and what its rules ask of a field whose type is a parameter.
    pub fn rule_generics(&self) -> Generics {
        let mut generics = self.container.generics.clone();
        self.container.fields().for_each(|field| require_for_rules(&mut generics, &field.ty, &field.rules));
        generics
    }

    /// The parameter for any context, and the bounds that mention the context.
    pub fn context_generics(&self) -> Generics {
        let (mut generics, context) = (self.any_context(), &self.context);
        let needs_schema = |field: &&Field| {
            let is_read_otherwise =
                matches!(field.source, Source::With(_)) || self.container.options.use_deserialize.is_some();
            field.inside == Inside::Always || field.inside == Inside::IfAny && is_read_otherwise
        };
        for field in self.container.fields().filter(needs_schema) {
            require(&mut generics, self.subjects(&field.ty), &code!(__pipewright::Validate<#context>));
        }
        generics
    }

    fn any_context(&self) -> Generics {
        let (context, options) = (&self.declared_context, &self.container.options);
        let mut generics: Generics = if options.context.is_some() {
            Generics::default()
        } else {
            parse_quote!(<#context: ?__pipewright::Sized>)
        };
        if options.is_async.is_some() {
            generics.params.insert(0, parse_quote!('__q));
            require(&mut generics, [code!(Self)], &code!('__q));
        }
        generics
    }

    pub fn validate_generics(&self, has_bounds: bool) -> Generics {
        let (mut generics, more) = if has_bounds {
            (self.rule_generics(), self.context_generics())
        } else {
            (self.container.generics.clone(), self.any_context())
        };
        generics.params.extend(more.params);
        generics
            .make_where_clause()
            .predicates
            .extend(more.where_clause.into_iter().flat_map(|bounds| bounds.predicates));
        generics
    }

    pub fn parse_generics(&self, has_bounds: bool) -> Generics {
        let Self { container, context, de, .. } = self;
        let mut generics = self.validate_generics(has_bounds);
        generics.params.insert(0, parse_quote!(#de));
        if !has_bounds {
            return generics;
        }
        if container.options.use_deserialize.is_some() {
            let subject = (!container.generics.params.is_empty()).then(|| code!(Self));
            require(&mut generics, subject, &code!(__pipewright::Deserialize<#de>));
            return generics;
        }
        let parse = code!(__pipewright::Parse<#de, #context>);
        let mut borrowed = Vec::new();
        if let Some(conversion) = &container.conversion {
            require(&mut generics, self.subjects(&conversion.source), &parse);
            borrowed = self.mentions_in(&conversion.source, false).borrowed;
        }
        for field in container.fields().filter(|_| container.conversion.is_none()) {
            let mentions = self.mentions_in(&field.ty, field.borrows);
            let whole = || (!mentions.parameters.is_empty()).then(|| field.ty.to_token_stream());
            match field.source {
                Source::Parse if field.inside == Inside::IfAny => continue,
                Source::Parse | Source::Unchecked => require(&mut generics, self.subjects(&field.ty), &parse),
                Source::Deserialize => require(&mut generics, whole(), &code!(__pipewright::Deserialize<#de>)),
                Source::With(_) => {
                    generics.make_where_clause().predicates.extend(container.bounds.iter().flatten().cloned())
                }
                Source::Borrowed | Source::Nothing => {}
            }
            let is_read = !matches!(field.source, Source::Nothing);
            if field.default.as_ref().map_or(!is_read, |default| default.value.is_none()) {
                require(&mut generics, whole(), &code!(__pipewright::Default));
            }
            borrowed.extend(mentions.borrowed.into_iter().filter(|_| is_read));
        }
        if container.bodies().iter().any(|body| body.default.as_ref().is_some_and(|default| default.value.is_none())) {
            require(&mut generics, [code!(Self)], &code!(__pipewright::Default));
        }
        borrowed
            .iter()
            .for_each(|lifetime| require(&mut generics, [de.to_token_stream()], &lifetime.to_token_stream()));
        generics
    }

    pub fn deserialize_generics(&self) -> Generics {
        let (mut generics, de) = (self.container.generics.clone(), &self.de);
        generics.params.insert(0, parse_quote!(#de));
        require(&mut generics, [code!(Self)], &code!(__pipewright::Parse<#de>));
        generics
    }

    /// Whether `ty` names the type that is being derived.
    pub fn is_recursive(&self, ty: &Type) -> bool {
        self.mentions_in(ty, false).is_recursive
    }

    /// The types that need a bound for `ty` to have a schema.
    fn subjects(&self, ty: &Type) -> Vec<TokenStream> {
        let mentions = self.mentions_in(ty, false);
        let suits_the_field = self.container.bounds.is_some() || KEYED_COLLECTIONS.contains(&last_name(ty).as_str());
        if suits_the_field && !mentions.is_recursive && !mentions.parameters.is_empty() {
            vec![ty.to_token_stream()]
        } else {
            mentions.parameters
        }
    }

    fn mentions_in(&self, ty: &Type, borrows: bool) -> TypeMentions<'_> {
        let (generics, own_name) = (&self.container.generics, &self.container.ident);
        let mut mentions =
            TypeMentions { generics, own_name, borrows, parameters: vec![], borrowed: vec![], is_recursive: false };
        mentions.ty(&mut ty.clone());
        mentions
    }
}

pub fn require(generics: &mut Generics, subjects: impl IntoIterator<Item = TokenStream>, bound: &TokenStream) {
    let predicates =
        subjects.into_iter().filter_map(|subject| syn::parse2::<syn::WherePredicate>(code!(#subject: #bound)).ok());
    generics.make_where_clause().predicates.extend(predicates);
}

/// The traits that rules go by cannot be named outside the expansion, so it writes the bounds itself.
fn require_for_rules(generics: &mut Generics, ty: &Type, rules: &[Rule]) {
    let arguments = type_arguments(ty);
    if let ("Option", [inner]) = (last_name(ty).as_str(), &arguments[..]) {
        return require_for_rules(generics, inner, rules);
    }
    let written = ty.to_token_stream();
    let is_map = last_name(ty).ends_with("Map");
    for rule in rules {
        let inner = match rule.form() {
            Form::When => Some(ty),
            _ => arguments.get(usize::from(is_map && rule.form() == Form::Items(Part::Item))).copied(),
        };
        inner.into_iter().for_each(|inner| require_for_rules(generics, inner, &rule.inner));
        let compared = match rule.form() {
            Form::Unique => arguments.get(usize::from(is_map)).copied(),
            Form::SameAs => Some(ty),
            _ => None,
        };
        let compared = compared.map(ToTokens::to_token_stream).filter(|ty| is_parameter(generics, ty));
        require(generics, compared, &code!(__pipewright::PartialEq));
        let Some(wanted) = wanted_trait(rule).filter(|_| is_parameter(generics, &written)) else { continue };
        let measure = code!(__pipewright::Measure<Scale = __pipewright::Num>);
        let bound = match rule.form() {
            Form::Bound(_) => measure,
            Form::OneOf if one_of(&rule.arguments[0]).0 == Choices::Numbers => code!(__pipewright::Numeric + #measure),
            _ => code!(__pipewright::#wanted),
        };
        require(generics, [written.clone()], &bound);
    }
}

fn is_parameter(generics: &Generics, ty: &TokenStream) -> bool {
    generics.type_params().any(|parameter| parameter.ident == ty.to_string())
}

/// `[K, V]` for `HashMap<K, V>`, and the item type of an array or slice.
fn type_arguments(ty: &Type) -> Vec<&Type> {
    match ty {
        Type::Group(group) => type_arguments(&group.elem),
        Type::Reference(reference) => type_arguments(&reference.elem),
        Type::Array(array) => vec![&array.elem],
        Type::Slice(slice) => vec![&slice.elem],
        Type::Path(path) => {
            let Some(PathArguments::AngleBracketed(list)) = path.path.segments.last().map(|last| &last.arguments)
            else {
                return Vec::new();
            };
            list.args
                .iter()
                .filter_map(|argument| if let GenericArgument::Type(ty) = argument { Some(ty) } else { None })
                .collect_vec()
        }
        _ => Vec::new(),
    }
}

/// What a field's type mentions.
struct TypeMentions<'a> {
    generics: &'a Generics,
    own_name: &'a Ident,
    /// The field has `#[serde(borrow)]`.
    borrows: bool,
    /// Type parameters and their associated types.
    parameters: Vec<TokenStream>,
    /// The lifetimes that the input has to outlive.
    borrowed: Vec<Lifetime>,
    is_recursive: bool,
}

impl TypeMentions<'_> {
    fn path(&mut self, ty: &TypePath) {
        let (Some(first), Some(last)) = (ty.path.segments.first(), ty.path.segments.last()) else { return };
        let (known_parameters, known_lifetimes) = (self.parameters.len(), self.borrowed.len());
        let is_parameter = self.generics.type_params().any(|parameter| parameter.ident == first.ident);
        let name = last.ident.clone();
        self.is_recursive |= name == *self.own_name || name == "Self";
        if name != "PhantomData" {
            walk::into_type(self, &mut Type::Path(ty.clone()));
        }
        if is_parameter || ty.qself.is_some() && self.parameters.len() > known_parameters {
            self.parameters.truncate(known_parameters);
            self.parameters.push(ty.to_token_stream());
        }
        if name == "Cow" && !self.borrows && self.borrowed.len() > known_lifetimes {
            self.borrowed.remove(known_lifetimes);
        }
        if name == *self.own_name {
            self.borrowed.truncate(known_lifetimes);
        }
    }
}

impl Visitor for TypeMentions<'_> {
    fn expr(&mut self, expr: &mut syn::Expr) {
        walk::into_expr(self, expr);
    }

    fn ty(&mut self, ty: &mut Type) {
        match ty {
            Type::Path(path) => return self.path(path),
            Type::Reference(reference) => {
                self.borrowed.extend(reference.lifetime.clone().filter(|lifetime| lifetime.ident == "static"))
            }
            _ => {}
        }
        walk::into_type(self, ty);
    }

    fn lifetime(&mut self, lifetime: &Lifetime) {
        let is_declared = |parameter: &GenericParam| matches!(parameter, GenericParam::Lifetime(own) if own.lifetime.ident == lifetime.ident);
        if self.generics.params.iter().any(is_declared) {
            self.borrowed.push(lifetime.clone());
        }
    }
}
