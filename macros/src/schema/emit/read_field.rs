//! The code for one field, or one item of a field, in each phase of reading.

use super::{
    emitter::{Emitter, local, segment},
    routines::{Held, call, with_errors},
    schedule::ValueSchedule,
};
use crate::{
    collect::Collect,
    schema::model::{BlankAsNone, Body, Field, Inside, Source, Style},
};
use proc_macro2::Ident;
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;

impl ValueSchedule {
    /// An expression for the filled slot, given `whole` for reading in one piece.
    pub fn read(&self, slot: &TokenStream, whole: TokenStream) -> TokenStream {
        let read = match &self.streamed {
            Some(streamed) => {
                let (keys, items) = (streamed.keys.read_item(), streamed.items.read_item());
                code!(#slot.field(__context).read_items(__reader, #keys, #items))
            }
            None if self.remaps => {
                code!({ let __before = __reader.errors.mark(); #whole.discard_errors(__reader, __before) })
            }
            None => whole,
        };
        if self.is_required { code!(__reader.noting_blank(|__reader| #read)) } else { read }
    }

    /// A closure that reads one item or key, and applies its rules.
    pub fn read_item(&self) -> TokenStream {
        let narrowed = &self.narrowed;
        let read = self.read(&code!(__slot), code!(__slot.field(__context)#narrowed.read_value(__reader, __context)));
        let body = self.finish_item(&read);
        code!(|__reader, __slot| #body)
    }

    /// A block that fills `__slot` by `read`, applies the item's rules, and gives its value.
    pub fn finish_item(&self, read: &TokenStream) -> TokenStream {
        let (slot, narrowed) = (code!(__slot), &self.narrowed);
        let (sanitisers, checks) = (self.sanitise_slot(&slot), self.check_slot(&slot));
        let again = self.remaps.then(|| {
            code!(if let __pipewright::Some(__inner) = __slot.get() {
                __slot.field(__context)#narrowed.check_inside(__inner, __context, __errors);
            })
        });
        let rules = with_errors(&code!(#sanitisers #checks #again), &code!(__slot.attach(__reader, __mark, ())));
        code!({
            let mut __slot = __slot.replaced_by(#read);
            if __reader.applies_rules() { #rules }
            __slot.finish(__reader)
        })
    }

    fn sanitise_slot(&self, slot: &TokenStream) -> Option<TokenStream> {
        let call = self.sanitisers.as_ref()?.call(&code!(#slot.edit()), Held::InSlots);
        Some(code!(if #slot.needs_sanitising(__reader.sanitises) { __reader.has_sanitised = true; #call }))
    }

    fn check_slot(&self, slot: &TokenStream) -> TokenStream {
        call(self.checks.as_ref(), &code!(#slot.seen()), Held::InSlots)
    }
}

pub struct FieldReader<'a> {
    pub emitter: &'a Emitter<'a>,
    pub body: &'a Body,
    pub index: usize,
    pub schedule: &'a ValueSchedule,
}

impl FieldReader<'_> {
    pub fn field(&self) -> &Field {
        &self.body.fields[self.index]
    }

    fn span(&self) -> Span {
        self.field().ty.span()
    }

    pub fn slot(&self) -> TokenStream {
        local(self.index).to_token_stream()
    }

    pub fn specialise(&self) -> TokenStream {
        self.emitter.specialise(&self.field().ty)
    }

    /// An expression for the slot, read from the cursor.
    pub fn read(&self) -> TokenStream {
        let (field, specialiser, span) = (self.field(), self.specialise(), self.span());
        let ty = &field.ty;
        let whole = match &field.source {
            Source::Borrowed => code!(__pipewright::Slot::read(__reader, __pipewright::Borrowed::read)),
            Source::Deserialize => code_at!(span => __reader.opaque()),
            Source::Unchecked => {
                code_at!(span => __reader.with_rules(false, |__reader| #specialiser.read_either(__reader, __context)))
            }
            Source::With(function) => {
                code_at!(function.span() => __reader.foreign::<#ty>(|__reader| #function(__reader)))
            }
            Source::Parse | Source::Nothing => code_at!(span => #specialiser.read_value(__reader, __context)),
        };
        let reads_patch = self.emitter.reads_patch.get();
        let mut read = if reads_patch { self.merge(whole) } else { self.schedule.read(&self.slot(), whole) };
        if let Some(span) = field.split {
            let split = Ident::new("split", span);
            read = code_at!(span => <#ty as __pipewright::Items>::#split(__reader, |__reader| #read));
        }
        let is_keyed = self.body.style == Style::Named && !field.is_flattened;
        let blank = (is_keyed && matches!(field.source, Source::Parse))
            .then(|| code_at!(span => #specialiser.take_blank(__reader)));
        let null = field
            .default
            .as_ref()
            .filter(|default| default.covers_null)
            .map(|_| code!(__reader.take_null_as_missing()));
        let absences = blank.into_iter().chain(null).collect_vec();
        if !absences.is_empty() {
            read = code!(if #(#absences)||* { __pipewright::Slot::absent(__start) } else { #read });
        }
        if let Some(written) = field.blank_as_none {
            let none = match written {
                BlankAsNone::OnField(span) => {
                    let name = Ident::new("blank_as_none", span);
                    code_at!(span => || <#ty as __pipewright::Nullable>::#name())
                }
                BlankAsNone::OnType => code!(|| #specialiser.none_if_optional()),
            };
            read = code!(__reader.blank_as_none(#none, |__reader| #read));
        }
        if let Some(span) = field.keeps_null {
            let null = code_at!(span => __pipewright::Some(<#ty as __pipewright::KeepsNull>::keep_null()));
            read = code!({
                let __at = __reader.position();
                if __reader.take_null() { __pipewright::Slot::unchecked(__at, #null) } else { #read }
            });
        }
        let read = if field.coerces { code!(__reader.coerced(|__reader| #read)) } else { read };
        if reads_patch { self.patch(&read) } else { read }
    }

    fn default(&self) -> Option<TokenStream> {
        let field @ Field { member, .. } = self.field();
        match (&field.default, &self.body.default, &field.source) {
            (None, Some(_), _) => Some(code!(__default.#member)),

            (Some(_), ..) | (.., Source::Nothing) => Some(self.emitter.default_of(field)),
            _ => None,
        }
    }

    /// Settles the field if the input left it out.
    pub fn fill(&self) -> TokenStream {
        let (slot, specialiser, segment) = (self.slot(), self.specialise(), segment(self.body, self.index));
        match (self.default(), &self.field().source) {
            (Some(default), _) => code_at!(self.span() => #slot.or_default(__reader, || #default);),
            // The tuple's length is at fault instead.
            _ if self.body.style == Style::Tuple => TokenStream::new(),
            (_, Source::With(_) | Source::Borrowed) => {
                code!(#slot.or_require(__reader, #segment, || __pipewright::None);)
            }
            (_, Source::Deserialize | Source::Unchecked) => {
                code!(#slot.or_require(__reader, #segment, || #specialiser.when_missing());)
            }
            _ => code_at!(self.span() => #specialiser.fill(&mut #slot, __reader, __context, #segment);),
        }
    }

    /// Whether the value may have come by a way that ran none of the rules inside it.
    fn may_be_unchecked(&self) -> bool {
        self.default().is_some() || matches!(self.field().source, Source::With(_))
    }

    pub fn sanitise(&self) -> TokenStream {
        let (slot, specialiser) = (self.slot(), self.specialise());
        let catch_up = (self.may_be_unchecked() && self.field().inside != Inside::Never).then(|| {
            let streamed = self.schedule.streamed.as_ref().and_then(|streamed| streamed.sanitisers.as_ref());
            let streamed = call(streamed, &code!(#slot.edit()), Held::InSlots);
            code!(if #slot.is_unchecked() && #slot.needs_sanitising(__reader.sanitises) {
                if let __pipewright::Some(__inner) = #slot.edit().0 { #specialiser.sanitise_inside(__inner, __context, __errors, ()); }
                #streamed
            })
        });
        let own = self.schedule.sanitise_slot(&slot);
        self.attached(&code!(#catch_up #own))
    }

    pub fn check(&self) -> TokenStream {
        let (slot, specialiser, remaps) = (self.slot(), self.specialise(), self.schedule.remaps);
        let own = self.schedule.check_slot(&slot);
        let catch_up = ((self.may_be_unchecked() || remaps) && self.field().inside != Inside::Never).then(|| {
            let streamed = self.schedule.streamed.as_ref().and_then(|streamed| streamed.checks.as_ref());
            let streamed = call(streamed, &code!(#slot.seen()), Held::InSlots);
            code!(if let (__pipewright::Some(__inner), true) = (#slot.get(), #remaps || #slot.is_unchecked()) {
                #streamed
                #specialiser.check_inside(__inner, __context, __errors);
            })
        });
        self.attached(&code!(#own #catch_up))
    }

    pub fn attached(&self, work: &TokenStream) -> TokenStream {
        let (slot, segment) = (self.slot(), segment(self.body, self.index));
        with_errors(work, &code!(#slot.attach(__reader, __mark, #segment)))
    }
}
