//! The methods of `Validate`.

use super::{
    emitter::{Emitter, local, segment},
    routines::{Held, call, siblings},
    schedule::{BodySchedule, Schedule},
};
use crate::{
    collect::Collect,
    editor,
    schema::{
        Words,
        model::{Body, Container, Data, Field, Inside, Source, Style, Tagging},
        table::Form,
    },
};
use proc_macro2::{Ident, Span, TokenStream};
use syn::spanned::Spanned;

impl Emitter<'_> {
    pub fn validate_methods(&self, schedule: &Schedule) -> TokenStream {
        let context = &self.context;
        let checks = self
            .on_each_case(false, |case, body| self.as_content(case, self.body_checks(body, &schedule.bodies[case])));
        let enum_checks = call(schedule.whole.as_ref(), &code!(self), Held::ByReference);
        let sanitisers = self
            .on_each_case(true, |case, body| self.as_content(case, self.body_sanitisers(body, &schedule.bodies[case])));
        let fingerprint = self.on_each_case(false, |case, body| self.body_fingerprint(case, body));
        let has_fields = self.container.fields().next().is_some();
        let (spelling, describe) = (self.key_spelling(), self.describe_method());
        let (patching, siblings) = (self.patching(), self.sibling_patterns());
        code! {
            const SANITISES: __pipewright::bool = #has_fields;
            #patching

            #[inline]
            fn run_checks(&self, __context: &#context, __errors: &mut __pipewright::Collector) {
                #checks
                #enum_checks
            }

            fn run_sanitisers(&mut self, __context: &#context, __errors: &mut __pipewright::Collector) {
                #sanitisers
            }

            fn fingerprint(&self, __context: &#context, __hasher: &mut __pipewright::Fingerprint) {
                #siblings
                #fingerprint
            }

            #spelling
            #describe
        }
    }

    /// Where rules name siblings, a pattern that lacks every field. An editor completes those names from it.
    fn sibling_patterns(&self) -> TokenStream {
        let Container { has_errors, cursor, .. } = self.container;
        let patterns = self.cases().into_iter().enumerate().map(|(case, (path, body))| {
            let mut rules = body.fields.iter().map(|field| &field.rules).chain([&body.rules]);
            if !has_errors && rules.all(|rules| siblings(rules, Some(body)).is_empty()) {
                return code!();
            }
            let name = match cursor {
                Some((cursor, at)) if *at == case && cursor.list == Words::Siblings as usize => cursor.word.clone(),
                _ => Ident::new(editor::ANCHOR, Span::mixed_site()),
            };
            code!(if let #path { #[cfg(false)] ref mut #name, .. } = self {})
        });
        patterns.collect_tokens()
    }

    /// Matches `self` against the struct or each variant, with the fields bound to their locals.
    fn on_each_case(&self, edits: bool, work: impl Fn(usize, &Body) -> TokenStream) -> TokenStream {
        let (cases, value) = (self.cases(), code!(self));
        if cases.is_empty() {
            return code!(match *#value {});
        }
        let arms =
            cases.iter().enumerate().map(|(case, (path, body))| self.arm(path, body, &value, edits, &work(case, body)));
        code!(match #value { #(#arms)* })
    }

    /// Puts the errors of a variant under the key that its content has in the input.
    fn as_content(&self, case: usize, work: TokenStream) -> TokenStream {
        let Data::Enum(choice) = &self.container.data else { return work };
        let variant = &choice.variants[case];
        let key = match &choice.tagging {
            _ if variant.is_untagged || variant.body.style == Style::Unit => return work,
            Tagging::Internal(_) => return work,
            Tagging::External => &variant.name,
            Tagging::Adjacent(_, content) => content,
        };
        code!(if __errors.enter() {
            let __mark = __errors.mark();
            { #work }
            __errors.under(__mark, #key);
            __errors.leave();
        })
    }

    fn body_checks(&self, body: &Body, schedule: &BodySchedule) -> TokenStream {
        let fields = body.fields.iter().zip(&schedule.fields).enumerate().map(|(index, (field, schedule))| {
            let value = local(index);
            let own = schedule.value.check(&code!(__pipewright::Seen::of(#value)));
            let late = call(schedule.late.as_ref(), &code!(self), Held::ByReference);
            let inside = self.check_inside(field, &code!(#value));
            // A flattened field is on its parent's level.
            let inside = if field.is_flattened { code!(__errors.leave(); #inside __errors.enter();) } else { inside };
            under(body, index, &code!(#own #late #inside))
        });
        let partial = call(schedule.partial.as_ref(), &code!(__pipewright::Seen::of(&())), Held::ByReference);
        let whole = call(schedule.whole.as_ref(), &code!(self), Held::ByReference);
        one_level_down(body, &code!(#(#fields)* #partial #whole))
    }

    /// Runs the rules of the field's own type on `value`.
    fn check_inside(&self, field: &Field, value: &TokenStream) -> TokenStream {
        let (ty, context) = (&field.ty, &self.context);
        match field.inside {
            Inside::Always if self.container.options.is_async.is_some() => {
                let specialiser = self.specialise(ty);
                code_at!(ty.span() => #specialiser.demand_checks(#value, __context, __errors);)
            }
            Inside::Always => {
                code_at!(ty.span() => <#ty as __pipewright::Validate<#context>>::run_checks(#value, __context, __errors);)
            }
            // The context is left to inference, so a type that needs another one is a compile error and is not skipped.
            Inside::IfAny => {
                code_at!(ty.span() => __pipewright::field::<#ty, _>().check_inside(#value, __context, __errors);)
            }
            Inside::Never => TokenStream::new(),
        }
    }

    fn body_sanitisers(&self, body: &Body, schedule: &BodySchedule) -> TokenStream {
        let fields = body.fields.iter().zip(&schedule.fields).enumerate().map(|(index, (field, schedule))| {
            let (value, specialiser, segment) = (local(index), self.specialise(&field.ty), segment(body, index));
            let inside = (field.inside != Inside::Never)
                .then(|| code!(#specialiser.sanitise_inside(#value, __context, __errors, #segment);));
            let own = schedule.value.sanitise(&code!(__pipewright::Edit(__pipewright::Some(&mut *#value))));
            // Only the keys of a map can be at fault here.
            let can_fail = field.rules.iter().any(|rule| matches!(rule.form(), Form::Items(_) | Form::When));
            let own = if can_fail { under(body, index, &own) } else { own };
            code!(#inside #own)
        });
        one_level_down(body, &code!(#(#fields)*))
    }

    fn body_fingerprint(&self, case: usize, body: &Body) -> TokenStream {
        let fields = body.fields.iter().enumerate().filter(|(_, field)| !matches!(field.source, Source::Nothing));
        let fields = fields.map(|(index, field)| {
            let (value, specialiser) = (local(index), self.specialise(&field.ty));
            code!(#specialiser.fingerprint(#value, __context, __hasher);)
        });
        let variant = (case > 0).then(|| code!(__pipewright::Validate::fingerprint(&#case, __context, __hasher);));
        code!(#variant #(#fields)*)
    }

    /// Only newtypes and unit variants can be keys.
    fn key_spelling(&self) -> Option<TokenStream> {
        let name_of = |case: usize, body: &Body| match &self.container.data {
            Data::Enum(choice) if body.style == Style::Unit => Some(&choice.variants[case].name),
            _ => None,
        };
        let mut cases = self.container.bodies().into_iter().enumerate();
        cases.find(|(case, body)| name_of(*case, body).is_some() || body.only_field().is_some())?;
        let spelling = self.on_each_case(false, |case, body| match (name_of(case, body), body.only_field()) {
            (Some(name), _) => code!(__pipewright::Some(__pipewright::From::from(#name))),
            (_, Some((index, field))) => {
                let (value, specialiser) = (local(index), self.specialise(&field.ty));
                code!(#specialiser.spell_as_key(#value, __context))
            }
            _ => code!(__pipewright::None),
        });
        let context = &self.context;
        Some(
            code!(fn spell_as_key(&self, __context: &#context) -> __pipewright::Option<__pipewright::String> { #spelling }),
        )
    }
}

fn under(body: &Body, index: usize, work: &TokenStream) -> TokenStream {
    let segment = segment(body, index);
    if work.is_empty() { code!() } else { code!(let __mark = __errors.mark(); #work __errors.under(__mark, #segment);) }
}

/// Counts towards the nesting limit where the input would nest too.
fn one_level_down(body: &Body, work: &TokenStream) -> TokenStream {
    match body.style {
        Style::Named | Style::Tuple => code!(if __errors.enter() { #work __errors.leave(); }),
        _ => work.clone(),
    }
}
