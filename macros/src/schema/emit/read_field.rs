//! The code for one field, or one item of a field, in each phase of reading.
//!
//! The rules inside `each` and `keys` run as the items are read where they can. That way one item that does not parse
//! hides no fault of another, and a set's faults have the input's own indexes.

use super::{
    Emitter,
    expressions::{bind, fitted},
    local, place,
    read_body::{names_this, with_faults},
    rules::Scope,
};
use crate::schema::{
    mentions::Mentions,
    model::{Body, Fallback, Field, Inside, Rule, Source, Style, select},
    table::{Form, Role},
};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;

/// A value's rules, split by when they run.
struct Schedule {
    /// `each` and `keys`, to run while reading. `None` if the value is read in one piece.
    streamed: Option<Vec<Rule>>,
    afterwards: Vec<Rule>,
}

impl Schedule {
    fn new(rules: &[Rule], can_stream: bool) -> Self {
        let streams = |rule: &Rule, groups: &[&Rule]| {
            groups.first().is_some_and(|outer| outer.form() == Form::Items)
                && groups.iter().chain([&rule]).all(|rule| !rule.mentions.has_this())
        };
        // Every sanitiser has to run before any check, so one that comes afterwards holds back the rest.
        let holds_back = |rule: &Rule, groups: &[&Rule]| rule.role() == Role::Sanitiser && !streams(rule, groups);
        let has_items = rules.iter().any(|rule| matches!(rule.form(), Form::Items | Form::Unique));
        if can_stream && has_items && select(rules, &holds_back).is_empty() {
            Self {
                streamed: Some(select(rules, &streams)),
                afterwards: select(rules, &|rule, groups| !streams(rule, groups)),
            }
        } else {
            Self { streamed: None, afterwards: rules.to_vec() }
        }
    }

    /// Whether a `map` replaces the value after the rules of its own type have run.
    fn remaps(&self) -> bool {
        !select(&self.afterwards, &|rule, _| rule.form() == Form::Map).is_empty()
    }

    /// An expression for the filled slot, given `plain` for reading in one piece.
    fn read(&self, scope: Scope, slot: &TokenStream, plain: TokenStream) -> TokenStream {
        let Some(streamed) = &self.streamed else {
            return if self.remaps() {
                code!({ let __before = __reader.faults.mark(); #plain.forgive(__reader, __before) })
            } else {
                plain
            };
        };
        let [keys, items] = ["keys", "each"].map(|name| {
            let groups = streamed.iter().filter(|rule| rule.spec.name == name);
            read_item(scope, &groups.flat_map(|rule| rule.inner.clone()).collect::<Vec<_>>())
        });
        code!(#slot.field(__context).read_items(__reader, #keys, #items))
    }
}

/// A closure that reads one item or key under `rules`.
fn read_item(scope: Scope, rules: &[Rule]) -> TokenStream {
    let schedule = Schedule::new(rules, true);
    let read = schedule.read(scope, &code!(__slot), code!(__slot.field(__context).read_value(__reader, __context)));
    let sanitisers = noting(scope.sanitisers(&schedule.afterwards, &code!(__slot.edit())));
    let checks = scope.checks(&schedule.afterwards, &code!(__slot.seen()));
    let again = schedule.remaps().then(|| {
        code!(if let __pipewright::Some(__inner) = __slot.get() {
            __slot.field(__context).check_inside(__inner, __context, __faults);
        })
    });
    let rules = with_faults(&code!(#sanitisers #checks #again), &code!(__slot.place(__reader, __mark, ())));
    code!(|__reader, __slot| {
        let mut __slot = __slot.replaced_by(#read);
        if __reader.applies_rules() { #rules }
        __slot.finish(__reader)
    })
}

fn noting(sanitisers: TokenStream) -> TokenStream {
    if sanitisers.is_empty() { sanitisers } else { code!(__reader.has_sanitised = true; #sanitisers) }
}

pub struct FieldReader<'a> {
    scope: Scope<'a>,
    body: &'a Body,
    field: &'a Field,
    index: usize,
    schedule: Schedule,
}

impl<'a> FieldReader<'a> {
    pub fn new(emitter: &'a Emitter<'a>, body: &'a Body, index: usize) -> Self {
        let field = &body.fields[index];
        let rules = select(&field.rules, &|rule, groups| !names_this(rule, groups));
        let schedule = Schedule::new(&rules, matches!(field.source, Source::Parse));
        Self { scope: emitter.scope(Some(body), true), body, field, index, schedule }
    }

    fn span(&self) -> Span {
        self.field.ty.span()
    }

    /// An expression for the slot, read from the cursor.
    pub fn read(&self) -> TokenStream {
        let (slot, probe) = (local(self.index).to_token_stream(), self.scope.emitter.probe(&self.field.ty));
        let plain = match &self.field.source {
            Source::BorrowedText => code!(__pipewright::Slot::read(__reader, __pipewright::BorrowedText::read)),
            Source::Deserialize => code_at!(self.span() => __reader.opaque()),
            Source::Unchecked => {
                code_at!(self.span() => __reader.with_rules(false, |__reader| #probe.read_either(__reader, __context)))
            }
            Source::With(function) => code_at!(function.span() => __reader.foreign(|__reader| #function(__reader))),
            Source::Parse | Source::Nothing => code_at!(self.span() => #probe.read_value(__reader, __context)),
        };
        let mut read = self.schedule.read(self.scope, &slot, plain);
        let is_keyed = self.body.style == Style::Named && !self.field.is_flattened;
        let blank = (is_keyed && matches!(self.field.source, Source::Parse))
            .then(|| code_at!(self.span() => #probe.take_blank(__reader)));
        let null =
            self.field.default.as_ref().filter(|default| default.covers_null).map(|_| code!(__reader.take_null()));
        let absences: Vec<_> = blank.into_iter().chain(null).collect();
        if !absences.is_empty() {
            read = code!(if #(#absences)||* { __pipewright::Slot::absent(__start) } else { #read });
        }
        if self.field.coerces { code!(__reader.coerced(|__reader| #read)) } else { read }
    }

    fn default(&self) -> Option<TokenStream> {
        let member = &self.field.member;
        match (&self.field.default, &self.body.default, &self.field.source) {
            (None, Some(_), _) => Some(code!(__default.#member)),
            (Some(_), ..) | (.., Source::Nothing) => Some(self.field.default_value()),
            _ => None,
        }
    }

    /// Settles the field if the input left it out.
    pub fn fill(&self) -> TokenStream {
        let (slot, probe, place) =
            (local(self.index), self.scope.emitter.probe(&self.field.ty), place(self.body, self.index));
        match (self.default(), &self.field.source) {
            (Some(default), _) => code_at!(self.span() => #slot.or_default(__reader, || #default);),
            // The tuple's length is at fault instead.
            _ if self.body.style == Style::Tuple => TokenStream::new(),
            (_, Source::With(_) | Source::BorrowedText) => {
                code!(#slot.or_require(__reader, #place, || __pipewright::None);)
            }
            (_, Source::Deserialize | Source::Unchecked) => {
                code!(#slot.or_require(__reader, #place, || #probe.when_missing());)
            }
            _ => code_at!(self.span() => #probe.fill(&mut #slot, __reader, __context, #place);),
        }
    }

    /// Whether the value may have come by a way that ran none of the rules inside it.
    fn may_be_unchecked(&self) -> bool {
        self.default().is_some() || matches!(self.field.source, Source::With(_))
    }

    pub fn sanitise(&self) -> TokenStream {
        let (slot, probe) = (local(self.index), self.scope.emitter.probe(&self.field.ty));
        let (scope, edit) = (Scope { edited: Some(self.index), ..self.scope }, code!(#slot.edit()));
        let catch_up = (self.may_be_unchecked() && self.field.inside != Inside::Never).then(|| {
            let streamed = scope.sanitisers(self.schedule.streamed.as_deref().unwrap_or_default(), &edit);
            code!(if #slot.is_unchecked() {
                if let __pipewright::Some(__inner) = #edit.0 { #probe.sanitise_inside(__inner, __context, __faults, ()); }
                #streamed
            })
        });
        let own = noting(scope.sanitisers(&self.schedule.afterwards, &edit));
        self.placed(&code!(#catch_up #own))
    }

    pub fn check(&self) -> TokenStream {
        let slot = local(self.index);
        let seen = code!(#slot.seen());
        let own = self.scope.checks(&self.schedule.afterwards, &seen);
        let remaps = self.schedule.remaps();
        let catch_up = ((self.may_be_unchecked() || remaps) && self.field.inside != Inside::Never).then(|| {
            let streamed = self.scope.checks(self.schedule.streamed.as_deref().unwrap_or_default(), &seen);
            let inside = self.scope.emitter.check_inside(self.field, &code!(__inner));
            code!(if let (__pipewright::Some(__inner), true) = (#slot.get(), #remaps || #slot.is_unchecked()) { #streamed #inside })
        });
        self.placed(&code!(#own #catch_up))
    }

    fn placed(&self, work: &TokenStream) -> TokenStream {
        let (slot, place) = (local(self.index), place(self.body, self.index));
        with_faults(work, &code!(#slot.place(__reader, __mark, #place)))
    }
}

impl Field {
    pub fn default_value(&self) -> TokenStream {
        self.default
            .as_ref()
            .map_or_else(|| code_at!(self.ty.span() => __pipewright::Default::default()), Fallback::to_value)
    }
}

impl Fallback {
    fn mentions(&self) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.note_in(self.value.to_token_stream());
        mentions
    }

    pub fn uses_context(&self) -> bool {
        !self.mentions().ctx.is_empty()
    }

    pub fn to_value(&self) -> TokenStream {
        let Some(value) = &self.value else { return code!(__pipewright::Default::default()) };
        let (ctx, value) = (bind("ctx", &self.mentions().ctx, &code!(__context)), fitted(value));
        code!({ #ctx #value })
    }
}
