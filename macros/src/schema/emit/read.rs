//! The methods of `Parse`.

use super::{
    emitter::{Emitter, variant_path},
    read_body::{aliases, check_built},
    schedule::{BodySchedule, Schedule},
};
use crate::{
    collect::Collect,
    schema::model::{Body, Conversion, Data, Enum, Source, Style, Variant},
};
use proc_macro2::TokenStream;
use syn::spanned::Spanned;

impl Emitter<'_> {
    pub fn parse_methods(&self, schedule: &Schedule) -> TokenStream {
        let (read, others) = match (&self.container.conversion, &self.container.data) {
            _ if self.container.options.use_deserialize.is_some() => self.deserialized(),
            (Some(conversion), _) => self.converted(conversion),
            (None, Data::Struct(body)) => (
                self.read_struct(body, &schedule.bodies[0]),
                self.read_cells(body).unwrap_or_else(|| self.forwarded(body)),
            ),
            (None, Data::Enum(choice)) => (self.read_enum(choice, schedule), self.empty_text_of(choice)),
        };
        let (Self { context, de, .. }, patch) = (self, self.patch_methods(schedule));
        code! {
            fn read_from(__reader: &mut __pipewright::Reader<#de>, __context: &#context) -> __pipewright::Option<Self> {
                let __start = __reader.position();
                #read
            }

            #others
            #patch
        }
    }

    fn read_struct(&self, body: &Body, schedule: &BodySchedule) -> TokenStream {
        let unit = (body.style == Style::Unit).then(|| code!(__reader.unit()?;));
        let read = self.read_body(&code!(Self), body, schedule, &code!(true));
        code!(#unit #read)
    }

    /// A newtype treats a missing or empty value as its field does.
    fn forwarded(&self, body: &Body) -> TokenStream {
        let Some((only, field)) = body.only_field() else { return TokenStream::new() };
        let specialiser = self.specialise(&field.ty);
        let missing = match &field.default {
            Some(default) if default.covers_null && !default.uses_context() => Some(match default.value {
                Some(_) => {
                    let value = self.default_of(field);
                    code!(__pipewright::Some(#value))
                }
                None => code!(#specialiser.default_if_any()),
            }),
            _ if matches!(field.source, Source::With(_)) => None,
            _ => (body.style == Style::Transparent).then(|| code!(#specialiser.when_missing())),
        };
        let members = body.fields.iter().enumerate().map(|(index, field)| {
            let (member, value) = (&field.member, if index == only { code!(__only) } else { self.default_of(field) });
            code!(#member: #value)
        });
        let takes_empty_text =
            if self.is_recursive(&field.ty) { code!(false) } else { code!(#specialiser.has_empty_text()) };
        forwarding(missing.map(|value| code!(#value.map(|__only| Self { #(#members),* }))), &takes_empty_text)
    }

    fn converted(&self, Conversion { source, can_fail }: &Conversion) -> (TokenStream, TokenStream) {
        let (specialiser, rules) = (self.specialise(source), self.rules_of_built());
        // Both uses are the same call, so that the compiler reports a missing impl once.
        let (value, missing) = if *can_fail {
            let convert = code_at!(source.span() => <Self as __pipewright::TryFrom<#source>>::try_from(__source));
            (code!(__reader.converted(__start, #convert)?), code!(and_then(|__source| #convert.ok())))
        } else {
            let convert = code_at!(source.span() => <Self as __pipewright::From<#source>>::from(__source));
            (convert.clone(), code!(map(|__source| #convert)))
        };
        let read = code_at!(source.span() => #specialiser.read_either(__reader, __context));
        let read = code! {
            let __mark = __reader.errors.mark();
            let __source = #read.take().filter(|_| __reader.errors.has_passed_since(__mark))?;
            let mut __built = #value;
            #rules
        };
        (read, forwarding(Some(code!(#specialiser.when_missing().#missing)), &code!(#specialiser.has_empty_text())))
    }

    fn deserialized(&self) -> (TokenStream, TokenStream) {
        let span = self.container.options.use_deserialize.unwrap_or_else(proc_macro2::Span::call_site);
        let (read, rules) = (code_at!(span => __reader.opaque::<Self>()), self.rules_of_built());
        let missing = code!(__pipewright::field::<Self, ()>().deserialize_missing());
        (
            code!(let __mark = __reader.errors.mark(); let mut __built = #read.take()?; #rules),
            forwarding(Some(missing), &code!(false)),
        )
    }

    /// Runs the type's rules on `__built`, which other code has built, and gives it.
    fn rules_of_built(&self) -> TokenStream {
        let context = &self.context;
        code! {
            if __reader.applies_rules() {
                if __reader.sanitises {
                    <Self as __pipewright::Validate<#context>>::run_sanitisers(&mut __built, __context, &mut __reader.errors);
                }
                <Self as __pipewright::Validate<#context>>::run_checks(&__built, __context, &mut __reader.errors);
                __reader.locate(__mark, __start, true);
            }
            __pipewright::Some(__built)
        }
    }

    fn read_enum(&self, choice: &Enum, schedule: &Schedule) -> TokenStream {
        let cases = choice.variants.iter().zip(&schedule.bodies).filter(|(variant, _)| !variant.is_skipped);
        let (untagged, tagged): (Vec<_>, Vec<_>) = cases.partition(|(variant, _)| variant.is_untagged);
        let read = if untagged.is_empty() {
            self.read_tagged(choice, &tagged)
        } else {
            let first = (!tagged.is_empty()).then(|| {
                let names = tagged.iter().map(|(variant, _)| variant.name.as_str()).collect_vec();
                (names.join(" or "), self.read_tagged(choice, &tagged))
            });
            let others = untagged
                .iter()
                .map(|(variant, schedule)| (variant.name.clone(), self.read_untagged(variant, schedule)));
            let (names, reads): (Vec<_>, Vec<_>) = first.into_iter().chain(others).unzip();
            let arms = arms(reads);
            code!(__reader.untagged(&[#(#names),*], |__reader, __index| #arms))
        };
        let checks = check_built(schedule.whole.as_ref());
        if checks.is_empty() {
            return read;
        }
        code! {
            let __built: Self = #read?;
            if __reader.applies_rules() { #checks }
            __pipewright::Some(__built)
        }
    }

    fn read_untagged(&self, variant: &Variant, schedule: &BodySchedule) -> TokenStream {
        let unit = (variant.body.style == Style::Unit).then(|| code!(__reader.null()?;));
        let read = self.read_body(&variant_path(&variant.ident), &variant.body, schedule, &code!(true));
        code!(#unit #read)
    }

    fn read_tagged(&self, choice: &Enum, cases: &[(&Variant, &BodySchedule)]) -> TokenStream {
        let variants = cases.iter().map(|(variant, _)| *variant).collect_vec();
        let tagging = &choice.tagging;
        let names = variants.iter().map(|Variant { name, body, .. }| match body.style {
            Style::Unit => code!((#name, __pipewright::Content::Unit)),
            Style::Newtype => code!((#name, __pipewright::Content::Newtype)),
            _ => code!((#name, __pipewright::Content::Fields)),
        });
        let aliases = aliases(variants.iter().map(|variant| &variant.aliases));
        let other = match variants.iter().position(|variant| variant.is_other) {
            Some(index) => code!(Some(#index)),
            None => code!(None),
        };
        let denies_unknown = choice.denies_unknown;
        let arms = arms(cases.iter().map(|(variant, schedule)| {
            let read = self.read_body(&variant_path(&variant.ident), &variant.body, schedule, &code!(__has_content));
            code!(let __start = if __has_content { __reader.position() } else { __start }; #read)
        }));
        code! {
            __reader.tagged(
                &const { __pipewright::Variants {
                    tagging: #tagging,
                    names: &[#(#names),*],
                    aliases: #aliases,
                    other: __pipewright::#other,
                    denies_unknown: #denies_unknown,
                } },
                |__reader, __index, __has_content| #arms,
            )
        }
    }

    fn empty_text_of(&self, choice: &Enum) -> TokenStream {
        let is_text = |variant: &Variant| !variant.is_skipped && (variant.name.is_empty() || variant.is_untagged);
        if choice.variants.iter().any(is_text) { forwarding(None, &code!(true)) } else { TokenStream::new() }
    }
}

fn forwarding(when_missing: Option<TokenStream>, takes_empty_text: &TokenStream) -> TokenStream {
    let when_missing = when_missing.map(|value| code!(fn when_missing() -> __pipewright::Option<Self> { #value }));
    code!(#when_missing fn takes_empty_text() -> __pipewright::bool { #takes_empty_text })
}

/// Runs the block that `__index` picks.
fn arms(blocks: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let arms = blocks.into_iter().enumerate().map(|(index, block)| code!(#index => { #block }));
    code!(match __index { #(#arms)* _ => __pipewright::None })
}
