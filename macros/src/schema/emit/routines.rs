//! Private methods that hold the rules, for `Validate` and `Parse` to share.
//!
//! The compiler reports a mistake once for each function that it stands in, so a rule is written in just one.

use super::emitter::{Emitter, local};
use crate::{
    collect::Collect,
    schema::{
        model::{Body, Rule},
        table::Form,
    },
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

/// What a routine works on.
pub enum Subject<'a> {
    /// A value of this type to check, as `__whole`.
    Seen(&'a TokenStream),
    /// A value of this type to change, as `__edit`, and the field that it is.
    Edit(&'a TokenStream, Option<usize>),
    /// The finished struct or enum, as `__this`.
    This,
}

/// How the caller of a routine holds the fields.
#[derive(Clone, Copy)]
pub enum Held {
    InSlots,
    ByReference,
}

pub struct Routine {
    name: Ident,
    /// The fields that its rules name, which it takes as options.
    siblings: Vec<usize>,
    takes_context: bool,
}

impl Routine {
    /// Needs `__context` and `__errors` in scope.
    pub fn call(&self, subject: &TokenStream, held: Held) -> TokenStream {
        let siblings = self.siblings.iter().copied().map(local).map(|field| match held {
            Held::InSlots => code!(#field.get()),
            Held::ByReference => code!(__pipewright::Some(&*#field)),
        });
        let (name, context) = (&self.name, self.takes_context.then(|| code!(__context,)));
        code!(Self::#name(#subject, #(#siblings,)* #context __errors);)
    }
}

/// The call of a routine, if there is one.
pub fn call(routine: Option<&Routine>, subject: &TokenStream, held: Held) -> TokenStream {
    routine.map(|routine| routine.call(subject, held)).unwrap_or_default()
}

/// The parameter or local that holds a sibling, if it has parsed.
pub fn parsed_sibling(index: usize) -> Ident {
    format_ident!("__sibling{index}", span = Span::mixed_site())
}

/// `rules` and all the rules inside them.
pub fn flattened(rules: &[Rule]) -> Vec<&Rule> {
    rules.iter().flat_map(|rule| [rule].into_iter().chain(flattened(&rule.inner))).collect_vec()
}

/// The indexes of the fields that `rules` name.
pub fn siblings(rules: &[Rule], body: Option<&Body>) -> Vec<usize> {
    let names = flattened(rules).into_iter().flat_map(|rule| &rule.mentions.siblings);
    let named = names.filter_map(|(name, _)| body?.index_of(name)).collect_vec();
    (0..body.map_or(0, |body| body.fields.len())).filter(|index| named.contains(index)).collect_vec()
}

impl Emitter<'_> {
    /// Defines a method that does `work`, which is the code of `rules`.
    pub fn routine(
        &self,
        subject: &Subject,
        body: Option<&Body>,
        rules: &[Rule],
        work: &TokenStream,
    ) -> Option<Routine> {
        if work.is_empty() {
            return None;
        }
        let mut siblings = siblings(rules, body);
        let parameter = match subject {
            Subject::Seen(ty) => code!(__whole: __pipewright::Seen<'_, #ty>),
            Subject::Edit(ty, field) => {
                siblings.retain(|sibling| Some(*sibling) != *field);
                code!(mut __edit: __pipewright::Edit<'_, #ty>)
            }
            Subject::This => {
                siblings.clear();
                code!(__this: &Self)
            }
        };
        let others = body.into_iter().flat_map(|body| {
            siblings.iter().map(|index| {
                let (name, ty) = (parsed_sibling(*index), &body.fields[*index].ty);
                code!(#name: __pipewright::Option<&(#ty)>)
            })
        });
        let takes_context = flattened(rules).iter().any(|rule| {
            rule.awaits
                || !rule.mentions.ctx.is_empty()
                || matches!(rule.form(), Form::Items(_) | Form::Unique | Form::Map)
        });
        let generics = if takes_context { self.context_generics() } else { syn::Generics::default() };
        let (context, bounds) = (&self.context, &generics.where_clause);
        let context = takes_context.then(|| code!(__context: &#context,));
        let mut routines = self.routines.borrow_mut();
        let name = format_ident!("__rules{}", routines.len(), span = Span::mixed_site());
        routines.push(code! {
            #[inline]
            fn #name #generics(#parameter, #(#others,)* #context __errors: &mut __pipewright::Collector) #bounds { #work }
        });
        Some(Routine { name, siblings, takes_context })
    }
}

/// Runs `work` with `__errors` bound, then `afterwards` with the `__mark` from before it.
pub fn with_errors(work: &TokenStream, afterwards: &TokenStream) -> TokenStream {
    if work.is_empty() {
        return TokenStream::new();
    }
    code!(let (__mark, __errors) = (__reader.errors.mark(), &mut __reader.errors); #work #afterwards;)
}
