//! Merge patches. A struct reads one as it reads a value, but a field that is not named keeps what it had.

use super::{
    emitter::Emitter,
    read_field::FieldReader,
    routines::{Held, call},
    schedule::{Schedule, ValueSchedule},
};
use crate::{
    collect::Collect,
    schema::model::{Body, Data, Field, Inside, Source, Style},
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::spanned::Spanned;

impl<'a> Emitter<'a> {
    /// The body of a struct that a patch would merge into if it said `patch`.
    fn mergeable_body(&self) -> Option<&'a Body> {
        let Data::Struct(body) = &self.container.data else { return None };
        let is_own = self.container.conversion.is_none() && self.container.options.use_deserialize.is_none();
        (is_own && (body.style == Style::Named || body.only_field().is_some())).then_some(body)
    }

    pub fn merged_body(&self) -> Option<&'a Body> {
        self.container.options.patch.and(self.mergeable_body())
    }

    /// The constant of `Validate` that says what a patch does to the type, unless it replaces it.
    pub fn patching(&self) -> Option<TokenStream> {
        let patching = match (self.mergeable_body()?.only_field(), self.container.options.patch) {
            (_, Some(_)) if self.container.generics.type_params().next().is_none() => {
                code!(__pipewright::Patching::Cloned)
            }
            (_, Some(_)) => code!(__pipewright::Patching::Merged),
            (None, None) => code!(__pipewright::Patching::Unmarked),
            (Some((_, field)), None) if has_own_parser(field) && !self.is_recursive(&field.ty) => {
                let (ty, context) = (&field.ty, &self.context);
                code!({ use __pipewright::NoSchema as _; <__pipewright::PatchingOf<#ty, #context>>::PATCHING.unmarked() })
            }
            _ => return None,
        };
        Some(code!(const __PATCHING: __pipewright::Patching = #patching;))
    }

    /// The methods of `Parse` that merge.
    pub fn patch_methods(&self, schedule: &Schedule) -> Option<TokenStream> {
        let (body, Self { context, de, .. }) = (self.merged_body()?, self);
        let members = body.fields.iter().map(|field| &field.member);
        let olds = (0..body.fields.len()).map(old).collect_vec();
        let nones = olds.iter().map(|_| code!(__pipewright::None));
        self.reads_patch.set(true);
        let read = self.read_body(&code!(Self), body, &schedule.bodies[0], &code!(true));
        self.reads_patch.set(false);
        Some(code! {
            fn __read_patch(
                __old: __pipewright::Option<Self>,
                __reader: &mut __pipewright::Reader<#de>,
                __context: &#context,
            ) -> __pipewright::Option<Self> {
                let __start = __reader.position();
                let (#(mut #olds,)*) = match __old {
                    __pipewright::Some(Self { #(#members: #olds),* }) => (#(__pipewright::Some(#olds),)*),
                    __pipewright::None => (#(#nones,)*),
                };
                #read
            }

            fn __cloned(&self) -> __pipewright::Option<Self> {
                __pipewright::field::<Self, ()>().clone_if_any(self)
            }
        })
    }

    /// Makes the compiler check that a patch can merge into each field.
    pub fn assert_patchable(&self) -> TokenStream {
        let context = self.container.options.context.as_ref().map_or_else(|| code!(()), ToTokens::to_token_stream);
        let asking = self.container.options.is_async.map(|_| code!(__pipewright::Asking<'_, #context>));
        let fields = self.merged_body().into_iter().flat_map(|body| &body.fields);
        let checked = fields.filter(|field| has_own_parser(field) && !field.is_read_only).map(|Field { ty, .. }| ty);
        let assertions = checked.filter(|ty| !self.items.depends_on_the_impl(code!(#ty #context))).map(|ty| {
            let contexts = [&context].into_iter().chain(&asking);
            code_at!(ty.span() => const _: () = {
                use __pipewright::NoSchema as _;
                #(if let __pipewright::Some(__mistake) = <__pipewright::PatchingOf<#ty, #contexts>>::PATCHING.mistake() {
                    __pipewright::panic!("{}", __mistake)
                })*
            };)
        });
        assertions.collect_tokens()
    }
}

fn has_own_parser(field: &Field) -> bool {
    matches!(field.source, Source::Parse | Source::Unchecked)
}

/// The local that holds a field's value from before the patch, until the patch names the field.
fn old(index: usize) -> Ident {
    format_ident!("__old{index}", span = Span::mixed_site())
}

impl ValueSchedule {
    /// An expression for the slot with the patch at the cursor merged into `__old`.
    fn merge(&self, specialiser: &TokenStream) -> TokenStream {
        let Some(streamed) = &self.streamed else {
            return self.read(&code!(), code!(#specialiser.patch_value(__old, __reader, __context)));
        };
        let (keys, items, narrowed) = (streamed.keys.read_item(), streamed.items.read_item(), &self.narrowed);
        let merge = streamed.items.finish_item(&streamed.items.merge(&code!(__slot.field(__context)#narrowed)));
        code!(#specialiser.patch_items(__old, __reader, #keys, #items, |__reader, __slot, __old| #merge))
    }
}

impl FieldReader<'_> {
    /// An expression for the merged slot, given `whole` for reading a value in one piece.
    pub fn merge(&self, whole: TokenStream) -> TokenStream {
        let (field, specialiser) = (self.field(), self.specialise());
        match field.source {
            // It is read only where the patch makes a new value, and then to no avail.
            _ if field.is_read_only => self.schedule.read(&self.slot(), whole),
            Source::Parse => self.schedule.merge(&specialiser),
            Source::Unchecked => {
                code!(__reader.with_rules(false, |__reader| #specialiser.patch_either(__old, __reader, __context)))
            }
            _ => code!(__reader.replace(__old, #specialiser.describe(), |__reader| #whole)),
        }
    }

    /// Puts around `read` what null and `read_only` mean.
    pub fn patch(&self, read: &TokenStream) -> TokenStream {
        let (field, old) = (self.field(), old(self.index));
        let kept = field.is_read_only.then(|| code!(__pipewright::Some(__old) => __reader.keep(__old),));
        let cleared = (self.body.style == Style::Named && !field.is_flattened)
            .then(|| code!(_ if __reader.take_null() => __pipewright::Slot::absent(__at),));
        code!({
            let __at = __reader.position();
            match #old.take() { #kept #cleared __old => #read }
        })
    }

    fn in_patch(&self, code: impl FnOnce() -> TokenStream) -> TokenStream {
        if self.emitter.reads_patch.get() { code() } else { TokenStream::new() }
    }

    pub fn keep(&self) -> TokenStream {
        let (slot, old) = (self.slot(), old(self.index));
        self.in_patch(|| code!(#slot.or_keep(#old);))
    }

    pub fn unless_kept(&self, work: TokenStream) -> TokenStream {
        let slot = self.slot();
        if self.emitter.reads_patch.get() && !work.is_empty() { code!(if !#slot.is_kept() { #work }) } else { work }
    }

    /// Runs the rules that reading would have run, on what the patch has left as it was.
    pub fn check_old_parts(&self) -> TokenStream {
        if self.schedule.remaps || self.field().inside == Inside::Never {
            return TokenStream::new();
        }
        self.in_patch(|| {
            let (slot, specialiser) = (self.slot(), self.specialise());
            let streamed = self.schedule.streamed.as_ref().and_then(|streamed| streamed.checks.as_ref());
            let streamed = call(streamed, &code!(#slot.seen()), Held::InSlots);
            self.attached(&code!(if let __pipewright::Some(__inner) = #slot.with_old_parts() {
                #streamed
                #specialiser.check_inside(__inner, __context, __errors);
            }))
        })
    }
}
