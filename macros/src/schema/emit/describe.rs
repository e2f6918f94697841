//! The type's description, as a constant. `runtime/core/src/schema/description/model.rs` has its types.

use super::{
    emitter::Emitter,
    expressions::{is_arithmetic, number},
    routines::flattened,
};
use crate::schema::{
    check::literal,
    model::{Body, Data, Enum, Field, Rule, Source, Style, Tagging, Variant},
    parse::case::Case,
    table::{Form, Role},
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{Expr, ExprLit, Lit, ext::IdentExt};

impl Emitter<'_> {
    /// The method of `Validate` that describes the type.
    pub fn describe_method(&self) -> TokenStream {
        let container = self.container;
        let ty = match (&container.conversion, &container.data) {
            _ if container.options.use_deserialize.is_some() => {
                self.describe_foreign(&code!(__pipewright::field::<Self, ()>().describe_opaque()))
            }
            (Some(conversion), _) => {
                let specialiser = self.specialise(&conversion.source);
                self.describe_foreign(&code!(#specialiser.describe_either()))
            }
            (None, Data::Struct(body)) => {
                let body = self.describe_body(body);
                code!(Struct(&#body))
            }
            (None, Data::Enum(choice)) => self.describe_enum(choice),
        };
        let (name, docs) = (container.ident.unraw().to_string(), &container.docs);
        code! {
            fn describe_wire() -> __pipewright::Type {
                __pipewright::Type::derived::<Self>(const {
                    &__pipewright::Definition {
                        id: { static ID: __pipewright::u8 = 0; &ID },
                        name: #name,
                        docs: &[#(#docs),*],
                        ty: __pipewright::Type::#ty,
                    }
                })
            }
        }
    }

    /// `json_schema()` for a type with a context, which cannot use the calls of `Schema`.
    pub fn export_with_context(&self, has_bounds: bool) -> Option<TokenStream> {
        let (context, ident) = (self.container.options.context.as_ref()?, &self.container.ident);
        if context.to_token_stream().to_string() == "()" || self.container.options.is_async.is_some() {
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

    /// What the converted value has to pass is not known of the source, so it counts as a custom rule.
    fn describe_foreign(&self, source: &TokenStream) -> TokenStream {
        let hidden = self.container.fields().map(|field| self.describe_hidden(field));
        code!(Struct(&__pipewright::Body {
            style: __pipewright::Style::Transparent,
            fields: &[__pipewright::Field { ty: || #source, ..__pipewright::Field::BARE }],
            has_custom_rules: true,
            hidden: &[#(#hidden),*],
            ..__pipewright::Body::BARE
        }))
    }

    /// A field's marks and the type that it really has, for finding what is `secret` or `read_only`.
    fn describe_hidden(&self, field: &Field) -> TokenStream {
        let (Field { name, aliases, is_flattened, is_secret, is_read_only, .. }, specialiser) =
            (field, self.specialise(&field.ty));
        code!(__pipewright::Field {
            name: #name,
            aliases: &[#(#aliases),*],
            ty: || #specialiser.describe(),
            is_flattened: #is_flattened,
            is_secret: #is_secret,
            is_read_only: #is_read_only,
            ..__pipewright::Field::BARE
        })
    }

    fn describe_enum(&self, choice: &Enum) -> TokenStream {
        let variants = choice.variants.iter().filter(|variant| !variant.is_skipped).map(|variant| {
            let Variant { name, aliases, docs, is_untagged, is_other, .. } = variant;
            let body = self.describe_body(&variant.body);
            code!(__pipewright::Variant {
                name: #name,
                aliases: &[#(#aliases),*],
                docs: &[#(#docs),*],
                body: #body,
                is_untagged: #is_untagged,
                is_other: #is_other,
            })
        });
        let (tagging, denies_unknown, has_rules) = (&choice.tagging, choice.denies_unknown, !choice.rules.is_empty());
        code!(Enum(&__pipewright::Enum {
            tagging: #tagging,
            variants: &[#(#variants),*],
            denies_unknown: #denies_unknown,
            has_custom_rules: #has_rules,
        }))
    }

    fn describe_body(&self, body: &Body) -> TokenStream {
        let style = match body.style {
            Style::Named => code!(Named),
            Style::Tuple => code!(Tuple),
            Style::Newtype => code!(Newtype),
            Style::Transparent => code!(Transparent),
            Style::Unit => code!(Unit),
        };
        let fields = body.read_fields().map(|(_, field)| self.describe_field(body, field));
        let (denies_unknown, has_rules) = (body.denies_unknown, !body.rules.is_empty());
        let is_hidden = |field: &&Field| match field.source {
            Source::With(_) | Source::Deserialize => true,
            Source::Nothing => field.is_read_only || field.is_secret,
            _ => false,
        };
        let (hidden, merges) = (
            body.fields.iter().filter(is_hidden).map(|field| self.describe_hidden(field)),
            self.merged_body().is_some(),
        );
        code!(__pipewright::Body {
            style: __pipewright::Style::#style,
            fields: &[#(#fields),*],
            denies_unknown: #denies_unknown,
            has_custom_rules: #has_rules,
            merges: #merges,
            hidden: &[#(#hidden),*],
        })
    }

    /// Only the members that differ from `Field::BARE` are written, which saves compile time.
    fn describe_field(&self, body: &Body, field: &Field) -> TokenStream {
        let (Field { name, aliases, docs, .. }, specialiser) = (field, self.specialise(&field.ty));
        let method = match field.source {
            Source::With(_) | Source::Nothing => None,
            Source::Deserialize => Some(code!(describe_opaque)),
            Source::Unchecked => Some(code!(describe_either)),
            Source::Parse | Source::Borrowed => Some(code!(describe)),
        };
        let members = [
            method.map(|method| code!(ty: || #specialiser.#method())),
            (!aliases.is_empty()).then(|| code!(aliases: &[#(#aliases),*])),
            (!docs.is_empty()).then(|| code!(docs: &[#(#docs),*])),
            (!field.rules.is_empty()).then(|| self.describe_rules(&field.rules)).map(|rules| code!(rules: #rules)),
            (field.default.is_some() || body.default.is_some()).then(|| self.describe_default(body, field)),
            field.is_flattened.then(|| code!(is_flattened: true)),
            cleaning(&field.rules).map(|cleaning| code!(cleaning: __pipewright::Cleaning::#cleaning)),
            field.coerces.then(|| code!(coerces: true)),
            field.split.map(|_| code!(splits: true)),
            field.is_secret.then(|| code!(is_secret: true)),
            field.is_read_only.then(|| code!(is_read_only: true)),
            matches!(field.source, Source::Unchecked).then(|| code!(skips_rules: true)),
        ];
        let members = members.into_iter().flatten();
        code!(__pipewright::Field { name: #name, #(#members,)* ..__pipewright::Field::BARE })
    }

    /// No function of the user's is called for a default: what it gives may be random, or a secret.
    fn describe_default(&self, body: &Body, field: &Field) -> TokenStream {
        let (ty, member, specialiser, context) = (&field.ty, &field.member, self.specialise(&field.ty), &self.context);
        let is_parsed = self.container.options.validate_only.is_none();
        let value = match (field.default.as_ref().map(|default| &default.value), &body.default) {
            _ if matches!(field.source, Source::With(_) | Source::Deserialize) || field.is_flattened => None,
            (Some(None), _) => Some(code!(#specialiser.default_if_any().as_ref())),
            (Some(Some(value)), _) if is_constant(value) && is_parsed => {
                let value = self.default_of(field);
                Some(code!(__pipewright::Some(&__pipewright::identity::<#ty>(#value))))
            }
            (None, Some(whole)) if whole.value.is_none() && is_parsed => Some(
                code!(__pipewright::field::<Self, #context>().default_if_any().map(|__whole| __whole.#member).as_ref()),
            ),
            _ => None,
        };
        let value = value.map_or_else(|| code!(__pipewright::None), |value| code!(#specialiser.to_json(#value)));
        let is_written = field.default.as_ref().is_none_or(|default| default.value.is_some());
        // The default of a type is empty, which only some sanitisers change.
        let is_sanitised = field.rules.iter().any(|rule| match rule.form() {
            Form::Trim | Form::Recase | Form::Rewrite | Form::Truncate | Form::Round => is_written,
            Form::When => true,
            _ => rule.role() == Role::Sanitiser,
        });
        let covers_null = field.default.as_ref().is_some_and(|default| default.covers_null);
        code!(default: __pipewright::Some(&__pipewright::Fallback {
            value: || #value,
            covers_null: #covers_null,
            is_sanitised: #is_sanitised,
        }))
    }

    fn describe_rules(&self, rules: &[Rule]) -> TokenStream {
        let checks = rules.iter().filter(|rule| matches!(rule.role(), Role::Check | Role::Group));
        let checks = checks.map(|rule| self.describe_rule(rule));
        code!(&[#(__pipewright::Rule::#checks),*])
    }

    /// A variant of the runtime's `Rule`. Its checks are named as the rules are, in Pascal case.
    fn describe_rule(&self, rule: &Rule) -> TokenStream {
        let (name, mentions) = (Ident::new(&Case::Pascal.field(rule.spec.name), Span::mixed_site()), &rule.mentions);
        let (check, argument) = match (rule.form(), rule.arguments.first()) {
            _ if mentions.has_this() || !mentions.it.is_empty() || !mentions.ctx.is_empty() => return code!(Custom),
            (Form::Required, _) => return code!(Required),
            (Form::Items(_), _) => {
                let inner = self.describe_rules(&rule.inner);
                return code!(#name(#inner));
            }
            (Form::Email, Some(_)) => (code!(Format(__pipewright::Format::StrictEmail)), code!(None)),
            (Form::Format | Form::Email, _) => (code!(Format(__pipewright::Format::#name)), code!(None)),
            (Form::Finite | Form::Unique, _) => (code!(#name), code!(None)),
            (Form::Bound(_), Some(bound)) => (code!(Bound(__pipewright::Side::#name)), argument(bound)),
            (Form::MultipleOf | Form::Search, Some(value)) => (code!(#name), argument(value)),
            (Form::OneOf, Some(list)) => (code!(#name), choices(list)),
            (Form::Pattern, Some(source)) => {
                let matcher = rule.matcher.as_ref().map(|matcher| self.items.matcher(matcher));
                (code!(#name), code!(Pattern(#source, &#matcher)))
            }
            _ => return code!(Custom),
        };
        code!(Check(__pipewright::Check::#check, __pipewright::Argument::#argument))
    }
}

impl ToTokens for Tagging {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::External => code!(__pipewright::Tagging::External),
            Self::Internal(tag) => code!(__pipewright::Tagging::Internal(#tag)),
            Self::Adjacent(tag, content) => code!(__pipewright::Tagging::Adjacent(#tag, #content)),
        });
    }
}

/// A variant of the runtime's `Cleaning`, if there is any sanitiser.
fn cleaning(rules: &[Rule]) -> Option<TokenStream> {
    let sanitisers = flattened(rules).into_iter().filter(|rule| rule.role() == Role::Sanitiser);
    let reach =
        sanitisers.map(|rule| [Form::Trim, Form::Recase].iter().position(|form| *form == rule.form()).unwrap_or(2));
    reach.max().map(|reach| [code!(Trim), code!(Case), code!(Any)][reach].clone())
}

fn choices(list: &Expr) -> TokenStream {
    match list {
        Expr::Reference(inner) => choices(&inner.expr),
        Expr::Array(all) if all.elems.iter().all(is_constant) => {
            let all = all.elems.iter().map(argument);
            code!(List(&[#(__pipewright::Argument::#all),*]))
        }
        Expr::Path(_) => computed(&list.to_token_stream()),
        _ => code!(None),
    }
}

/// A variant of the runtime's `Argument`.
fn argument(value: &Expr) -> TokenStream {
    let text = |text: String| code!(Text(#text));
    match (value, literal(value).map(|number| (number.exact, number.approximate))) {
        (Expr::Lit(ExprLit { lit: Lit::Str(written), .. }), _) => text(written.value()),
        (Expr::Lit(ExprLit { lit: Lit::Char(letter), .. }), _) => text(letter.value().into()),
        (_, Some((Some(whole), _))) => code!(Integer(#whole)),
        (_, Some((None, float))) if float.is_finite() => code!(Float(#float)),
        (_, Some(_)) => code!(None),
        (_, None) => computed(&number(value, &value.to_token_stream())),
    }
}

fn computed(value: &TokenStream) -> TokenStream {
    code!(Computed(|| match &(#value) {
        __value => __pipewright::field_of(__value, &()).to_json(__pipewright::Some(__value)),
    }))
}

/// A literal, arithmetic on literals, or the name of a constant or a unit variant.
fn is_constant(value: &Expr) -> bool {
    match value {
        Expr::Lit(_) => true,
        Expr::Path(name) => !name.path.is_ident("None") && !name.path.is_ident("ctx"),
        _ => is_arithmetic(value),
    }
}
