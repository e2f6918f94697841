//! Reads the fields of a struct or a variant into slots, then fills, sanitises, checks and builds.
//!
//! Rules run after all the reading, so that a rule can name a sibling that comes later in the input.

use super::{
    emitter::{Emitter, local, segment},
    read_field::FieldReader,
    routines::{Held, Routine, call, with_errors},
    schedule::BodySchedule,
};
use crate::{
    collect::Collect,
    schema::model::{Body, Fallback, Source, Style},
};
use proc_macro2::TokenStream;
use syn::spanned::Spanned;

impl Emitter<'_> {
    /// An expression for `Option<Self>`. `has_content` says whether a newtype's value is at the cursor.
    pub fn read_body(
        &self,
        path: &TokenStream,
        body: &Body,
        schedule: &BodySchedule,
        has_content: &TokenStream,
    ) -> TokenStream {
        let readers = schedule.fields.iter().enumerate();
        let readers = readers
            .map(|(index, field)| FieldReader { emitter: self, body, index, schedule: &field.value })
            .collect_vec();
        let slots = body.fields.iter().enumerate().map(|(index, field)| {
            let (slot, ty) = (local(index), &field.ty);
            code!(let mut #slot = __pipewright::Slot::<#ty>::absent(__start);)
        });
        let (reading, closing) = match (body.style, body.only_field()) {
            (Style::Named, _) => read_object(body, &readers),
            (Style::Tuple, _) => read_tuple(body, &readers),
            (_, Some((index, _))) => {
                let (slot, read) = (local(index), readers[index].read());
                (code!(if #has_content { #slot = #read; }), code!())
            }
            _ => (code!(), code!()),
        };
        let default = body.default.as_ref().map(Fallback::to_value).map(|value| code!(let __default: Self = #value;));
        let fills = readers.iter().flat_map(|reader| [reader.keep(), reader.fill()]);
        let sanitisers = readers.iter().map(|reader| reader.unless_kept(reader.sanitise()));
        let checks = readers.iter().flat_map(|reader| [reader.check(), reader.check_old_parts()]);
        let partial = located(&call(schedule.partial.as_ref(), &code!(__pipewright::Seen::of(&())), Held::InSlots));
        let finish = build(path, body, schedule);
        code! {
            #(#slots)*
            #reading
            #default
            #(#fills)*
            if __reader.applies_rules() {
                #(#sanitisers)*
                #(#checks)*
                #partial
            }
            #closing
            #finish
        }
    }
}

/// Builds the value, then runs the rules that need all of it.
fn build(path: &TokenStream, body: &Body, schedule: &BodySchedule) -> TokenStream {
    let members = body.fields.iter().enumerate().map(|(index, field)| {
        let (member, slot) = (&field.member, local(index));
        code_at!(field.ty.span() => #member: #slot.take()?)
    });
    let built = code!(#path { #(#members),* });
    let (mut origins, mut checks) = (TokenStream::new(), TokenStream::new());
    for (index, field) in schedule.fields.iter().enumerate().filter(|(_, field)| field.late.is_some()) {
        let (slot, segment) = (local(index), segment(body, index));
        let origin = quote::format_ident!("{slot}_origin", span = slot.span());
        origins.extend(code!(let #origin = #slot.origin();));
        let late = call(field.late.as_ref(), &code!(&__built), Held::ByReference);
        checks.extend(with_errors(&late, &code!(#origin.attach(__reader, __mark, #segment))));
    }
    checks.extend(check_built(schedule.whole.as_ref()));
    if checks.is_empty() {
        return code!(__pipewright::Some(#built));
    }
    code! {
        #origins
        let __built = #built;
        if __reader.applies_rules() { #checks }
        __pipewright::Some(__built)
    }
}

/// Runs the checks that stand on the type, on `__built`.
pub fn check_built(routine: Option<&Routine>) -> TokenStream {
    located(&call(routine, &code!(&__built), Held::ByReference))
}

fn located(work: &TokenStream) -> TokenStream {
    with_errors(work, &code!(__reader.locate(__mark, __start, true)))
}

fn assignments(indexes: impl Iterator<Item = usize>, readers: &[FieldReader]) -> impl Iterator<Item = TokenStream> {
    indexes.enumerate().map(|(key, index)| {
        let (slot, read) = (local(index), readers[index].read());
        code!(#key => #slot = #read,)
    })
}

/// The code that reads the fields, and the code that gives up if the whole had an error.
fn read_object(body: &Body, readers: &[FieldReader]) -> (TokenStream, TokenStream) {
    let (flattened, keyed): (Vec<_>, Vec<_>) = body.read_fields().partition(|(_, field)| field.is_flattened);
    let names = keyed.iter().map(|(_, field)| plain_key(&field.name));
    let aliases = aliases(keyed.iter().map(|(_, field)| &field.aliases));
    let (denies_unknown, has_flatten) = (body.denies_unknown, !flattened.is_empty());
    let arms = assignments(keyed.iter().map(|(index, _)| *index), readers);
    let flattened = flattened.iter().map(|(index, _)| {
        let (slot, read) = (local(*index), readers[*index].read());
        code!(#slot = __object.flatten(__reader, |__reader| #read);)
    });
    let reading = code! {
        let mut __object = __reader.object(&const {
            __pipewright::Fields::new(&[#(#names),*], #aliases, #denies_unknown, #has_flatten)
        })?;
        while let __pipewright::Some(__key) = __object.next(__reader) {
            match __key { #(#arms)* _ => {} }
        }
        #(#flattened)*
        let __closed = __object.close(__reader);
    };
    (reading, code!(__closed?;))
}

fn read_tuple(body: &Body, readers: &[FieldReader]) -> (TokenStream, TokenStream) {
    let needed = body.read_fields().map(|(_, field)| field.default.is_none() && body.default.is_none()).collect_vec();
    let (least, most) = (needed.iter().rposition(|is_needed| *is_needed).map_or(0, |last| last + 1), needed.len());
    let is_read = |index: &usize| !matches!(body.fields[*index].source, Source::Nothing);
    let arms = assignments((0..body.fields.len()).filter(is_read), readers);
    let reading = code! {
        let mut __list = __reader.list()?;
        while let __pipewright::Some(__key) = __list.next(__reader) {
            match __key { #(#arms)* _ => __list.skip(__reader) }
        }
        let __closed = __list.close(__reader, #least, #most);
    };
    (reading, code!(__closed?;))
}

fn plain_key(name: &str) -> TokenStream {
    let words = |bytes: &[u8]| {
        let all = bytes.iter().take(16).rev().fold(0, |all, byte| all << 8 | u128::from(*byte));
        [all as u64, (all >> 64) as u64]
    };
    let mask = words(&vec![u8::MAX; name.len() + 3]);
    let needs_escape = name.contains(|letter| matches!(letter, '"' | '\\' | ..' '));
    let start = if needs_escape { mask } else { words(format!("\"{name}\":").as_bytes()) };
    code!(__pipewright::PlainKey { name: #name, start: [#(#start),*], mask: [#(#mask),*] })
}

/// Every alias with the index of its owner.
pub fn aliases<'a>(owners: impl Iterator<Item = &'a Vec<String>>) -> TokenStream {
    let pairs =
        owners.enumerate().flat_map(|(index, aliases)| aliases.iter().map(move |alias| code!((#alias, #index))));
    code!(&[#(#pairs),*])
}
