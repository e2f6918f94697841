//! Splits rules by when they can run, and makes a routine of each part.
//!
//! The rules inside `each` and `keys` run as the items are read where they can. That way one item that does not parse
//! hides no error of another, and a set's errors have the input's own indexes.

use super::{
    emitter::{Emitter, local},
    routines::{Held, Routine, Subject, call, flattened, parsed_sibling, siblings},
    rules::Scope,
};
use crate::{
    collect::Collect,
    schema::{
        model::{Body, Data, Rule, Source, of_role, select},
        table::{Form, Part, Role},
    },
};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

/// The routines of a whole type.
pub struct Schedule {
    /// For the struct, or for each variant.
    pub bodies: Vec<BodySchedule>,
    /// The checks that stand on an enum.
    pub whole: Option<Routine>,
}

pub struct BodySchedule {
    pub fields: Vec<FieldSchedule>,
    /// The checks on the struct or variant that need only the fields that they name.
    pub partial: Option<Routine>,
    /// Those that need the finished value.
    pub whole: Option<Routine>,
}

pub struct FieldSchedule {
    pub value: ValueSchedule,
    /// The checks that need the finished struct.
    pub late: Option<Routine>,
}

/// The routines of a field, an item or a key.
#[derive(Default)]
pub struct ValueSchedule {
    pub sanitisers: Option<Routine>,
    pub checks: Option<Routine>,
    /// `None` if the value is read in one piece.
    pub streamed: Option<Box<Streamed>>,
    /// A `map` replaces the value after the rules of its own type have run.
    pub remaps: bool,
    /// It has the rule `required`, which has to know if the value was blank.
    pub is_required: bool,
    /// [`Emitter::narrowed`].
    pub narrowed: Option<TokenStream>,
}

/// The rules of a collection that is read item by item.
pub struct Streamed {
    pub keys: ValueSchedule,
    pub items: ValueSchedule,
    /// These two apply the same rules to a finished collection.
    pub sanitisers: Option<Routine>,
    pub checks: Option<Routine>,
}

impl ValueSchedule {
    /// Runs every sanitiser on a finished value, which `edit` lends each time that it is evaluated.
    pub fn sanitise(&self, edit: &TokenStream) -> TokenStream {
        let streamed = self.streamed.as_ref().and_then(|streamed| streamed.sanitisers.as_ref());
        [streamed, self.sanitisers.as_ref()]
            .map(|routine| call(routine, edit, Held::ByReference))
            .into_iter()
            .collect_tokens()
    }

    /// Runs every check on a finished value.
    pub fn check(&self, seen: &TokenStream) -> TokenStream {
        let streamed = self.streamed.as_ref().and_then(|streamed| streamed.checks.as_ref());
        [self.checks.as_ref(), streamed]
            .map(|routine| call(routine, seen, Held::ByReference))
            .into_iter()
            .collect_tokens()
    }
}

impl Emitter<'_> {
    pub fn schedule(&self) -> Schedule {
        let whole = match &self.container.data {
            Data::Enum(choice) => {
                let checks = self.scope(None, &code!(Self)).whole_checks(&choice.rules);
                self.routine(&Subject::This, None, &choice.rules, &checks)
            }
            Data::Struct(_) => None,
        };
        Schedule { bodies: self.cases().iter().map(|(path, body)| self.schedule_body(path, body)).collect_vec(), whole }
    }

    fn scope<'s>(&'s self, body: Option<&'s Body>, subject: &'s TokenStream) -> Scope<'s> {
        Scope { emitter: self, subject, body, edited: None, is_on_whole: false }
    }

    fn schedule_body(&self, path: &TokenStream, body: &Body) -> BodySchedule {
        let (own, unit) = (code!(Self), code!(()));
        let scope = self.scope(Some(body), &own);
        let on_this = |rules: &[Rule], work: TokenStream| {
            let siblings = siblings(rules, Some(body)).into_iter().map(|index| {
                let (name, field) = (parsed_sibling(index), local(index));
                code!(let #name = __pipewright::Some(#field);)
            });
            let arm = (!rules.is_empty())
                .then(|| self.arm(path, body, &code!(__this), false, &code!(#(#siblings)* #work)))?;
            self.routine(&Subject::This, Some(body), rules, &code!(match __this { #arm _ => {} }))
        };
        let fields = body.fields.iter().enumerate().map(|(index, field)| {
            self.items.assert_bounds(&field.rules);
            let (early, late) = split(&field.rules, &|rule, groups| !names_this(rule, groups));
            let ty = field.ty.to_token_stream();
            let scope = Scope { subject: &ty, ..scope };
            let (value, checks) = (local(index), scope.checks(&late));
            let scope = Scope { edited: Some(index), ..scope };
            FieldSchedule {
                value: self.schedule_value(scope, &early, matches!(field.source, Source::Parse)),
                late: on_this(&late, code!(let __whole = __pipewright::Seen::of(#value); #checks)),
            }
        });
        let (whole, partial) = split(&body.rules, &needs_all);
        BodySchedule {
            fields: fields.collect_vec(),
            partial: self.routine(
                &Subject::Seen(&unit),
                Some(body),
                &partial,
                &Scope { subject: &unit, is_on_whole: true, ..scope }.checks(&partial),
            ),
            whole: on_this(&whole, scope.whole_checks(&whole)),
        }
    }

    fn schedule_value(&self, scope: Scope, rules: &[Rule], can_stream: bool) -> ValueSchedule {
        let ty = scope.subject;
        let (streamed, rest) = split(rules, &|rule, groups| {
            groups.first().is_some_and(|outer| matches!(outer.form(), Form::Items(_)))
                && groups.iter().chain([&rule]).all(|rule| !rule.mentions.has_this())
        });
        // All sanitisers run before any check, so nothing is streamed if a sanitiser has to wait for the whole list.
        let streams = can_stream
            && rules.iter().any(|rule| matches!(rule.form(), Form::Items(_) | Form::Unique))
            && of_role(&rest, Role::Sanitiser).is_empty();
        let rest = if streams { &rest } else { rules };
        let (sanitisers, checks) = (of_role(rest, Role::Sanitiser), of_role(rest, Role::Check));
        let (edit, check_scope) = (Subject::Edit(ty, scope.edited), Scope { edited: None, ..scope });
        ValueSchedule {
            sanitisers: self.routine(&edit, scope.body, &sanitisers, &scope.sanitisers(&sanitisers)),
            checks: self.routine(&Subject::Seen(ty), scope.body, &checks, &check_scope.checks(&checks)),
            streamed: streams.then(|| Box::new(self.schedule_items(ty, &streamed))),
            narrowed: self.narrowed(),
            remaps: flattened(rest).iter().any(|rule| rule.form() == Form::Map),
            is_required: flattened(rest).iter().any(|rule| rule.form() == Form::Required),
        }
    }

    /// `groups` are all `each` or `keys`.
    fn schedule_items(&self, ty: &TokenStream, groups: &[Rule]) -> Streamed {
        let (mut sanitisers, mut checks) = (TokenStream::new(), TokenStream::new());
        let [keys, items] = [(Part::Key, code!(Key)), (Part::Item, code!(Item))].map(|(kind, part)| {
            let mut groups = groups.iter().filter(|group| group.form() == Form::Items(kind)).peekable();
            let Some((name, span)) = groups.peek().map(|group| (group.spec.name, group.span)) else { return ValueSchedule { narrowed: self.narrowed(), ..ValueSchedule::default() } };
            let rules = groups.flat_map(|group| group.inner.clone()).collect_vec();
            let parts = self.parts_of(ty);
            let schedule = self.schedule_value(self.scope(None, &code_at!(span => #parts::#part)), &rules, true);
            let sanitise = schedule.sanitise(&code!(__pipewright::Edit(__pipewright::Some(&mut *__item))));
            if !sanitise.is_empty() {
                let edit = Ident::new(&format!("edit_{name}"), span);
                sanitisers.extend(code_at!(span => if let __pipewright::Some(__items) = __edit.lend().0 {
                    __pipewright::field_of(&*__items, __context).#edit(__items, __context, __errors, |__item, __errors| { #sanitise });
                }));
            }
            // Even with no checks, this is the one place that says if the type has no items.
            let (name, check) = (Ident::new(name, span), schedule.check(&code!(__pipewright::Seen::of(__item))));
            checks.extend(code_at!(span => if let __pipewright::Some(__items) = __whole.get() {
                __pipewright::Items::#name(__items, __context, __errors, |__item, __errors| { #check });
            }));
            schedule
        });
        Streamed {
            keys,
            items,
            sanitisers: self.routine(&Subject::Edit(ty, None), None, groups, &sanitisers),
            checks: self.routine(&Subject::Seen(ty), None, groups, &checks),
        }
    }

    /// The type whose `Item` and `Key` are those of `ty`. The fallback for a type with no items needs a concrete `ty`.
    pub fn parts_of(&self, ty: &TokenStream) -> TokenStream {
        if self.items.depends_on_the_impl(ty.clone()) {
            return code!(<#ty as __pipewright::Items>);
        }
        let has_items = self.items.has_items(ty);
        code!(<__pipewright::Collection<#ty, #has_items> as __pipewright::Parts>)
    }
}

/// The rules that `holds` accepts, and the others.
fn split(rules: &[Rule], holds: &dyn Fn(&Rule, &[&Rule]) -> bool) -> (Vec<Rule>, Vec<Rule>) {
    (select(rules, holds), select(rules, &|rule, groups| !holds(rule, groups)))
}

/// Whether a rule uses `this` as a whole.
fn names_this(rule: &Rule, groups: &[&Rule]) -> bool {
    groups.iter().chain([&rule]).any(|rule| !rule.mentions.this.is_empty())
}

/// Whether a rule on the type needs the finished value.
fn needs_all(rule: &Rule, groups: &[&Rule]) -> bool {
    rule.form() == Form::Custom
        || names_this(rule, groups)
        || groups.iter().chain([&rule]).any(|rule| !rule.mentions.it.is_empty())
}
