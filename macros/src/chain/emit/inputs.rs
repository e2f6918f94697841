//! What a step hands to its runtime function.

use super::{
    functions::{apply, look_at, reborrowing, test, with_it},
    keys,
    open_loop::{Mode, Ownership},
    pipeline::Pipeline,
    records,
    snippets::{code, command_of, settled},
};
use crate::{
    chain::{
        command::{Input, Kind, Strategy},
        model::{Assignment, Function, Once, Step},
        tokens::generated_at,
    },
    collect::Collect,
};
use proc_macro2::{Ident, Literal, TokenStream};

impl Pipeline<'_> {
    /// A list of arguments, separated by commas.
    pub fn input(&self, step: &Step, input: Input) -> TokenStream {
        let span = step.span;
        let item = self.owned_item();
        match input {
            Input::Nothing => TokenStream::new(),
            Input::Item | Input::Fitted => item,
            Input::Looked => self.looked(),
            Input::Specialised(name) => {
                let method = Ident::new(name, generated_at(span));
                code!(span=> __pipewright::known(&item).cases().#method(item))
            }
            Input::Strategy(strategy) => {
                let choice = match strategy {
                    Strategy::Sum if self.open.mode.is_on_pool() => code!(span=> in_pieces().summer()),
                    Strategy::Sum => code!(span=> summer()),
                    Strategy::Product => code!(span=> multiplier()),
                    Strategy::Order => code!(span=> order()),
                };
                code!(span=> __pipewright::specialise(&item).#choice.0, item)
            }
            Input::Mapped => self.mapped(step),
            Input::Consumed => {
                let call = self.mapped(step);
                code!(span=> { #call; })
            }
            Input::Observed => {
                let calls = step.functions().map(|function| apply(function, &self.looked(), span));
                code!(span=> { #(#calls;)* })
            }
            Input::Predicate => {
                let tests = step.functions().map(|function| test(function, &self.looked(), span)).collect_vec();
                if tests.len() == 1 { code!(span=> #(#tests)*) } else { code!(span=> #((#tests))&&*) }
            }
            Input::PredicateAndItem => {
                let holds = self.input(step, Input::Predicate);
                code!(span=> #holds, #item)
            }
            Input::Equality => {
                let others = step.once_arguments().map(|once| self.argument(once));
                let tests = others
                    .map(|other| code!(span=> __pipewright::specialise_pair(&item, &#other).same(&item, &#other)));
                code!(span=> { __pipewright::known(&item).cases(); #(#tests)||* })
            }
            Input::Key => step.keys().next().map_or_else(|| keys::held_item(span), keys::held),
            Input::ItemAndCombiner => {
                let combiner = step.combiners().next();
                code!(span=> #item, #combiner)
            }
            Input::Fields => {
                let fields = step.fields().map(|path| keys::field_of(&code!(span=> item), &code!(span=> .#path), span));
                let fields = code!(span=> (#(#fields),*));
                if !step.feeds_a_write {
                    return fields;
                }
                code!(span=> { let fields = #fields; __pipewright::specialise_pair(&item, &fields).check_write().written(); fields })
            }
            Input::Record => {
                let record = step.values().zip(&step.record).map(|(over, record)| {
                    let values = &over.code;
                    let values = with_it(over, &item, code!(span=> (#values)), span);
                    records::from_tuple(record, &values, |field| settled(field, span))
                });
                record.collect_tokens()
            }
            Input::Halves => {
                let half = settled(&code!(span=> half), span);
                let number = |index| code!(span=> __pipewright::candidate({ let half = &item.#index; let half = #half; #half }).number().0);
                let [x, y] = [0, 1].map(Literal::usize_unsuffixed).map(number);
                code!(span=> #x, #y)
            }
            Input::Assigned => {
                let assignments = step.assignments().map(|assignment| self.assignment(assignment));
                code!(span=> {
                    let item = #item;
                    let mut item = __pipewright::known(&item).cases().check_set(item).changeable().0;
                    #(#assignments)*
                    item
                })
            }
        }
    }

    /// The result of the step's function, which owns the item unless that is lent.
    fn mapped(&self, step: &Step) -> TokenStream {
        let call = |function: &Function| match (self.open.item, function) {
            (Ownership::Lent, Function::Expression(over)) => apply(&reborrowing(over), &self.owned_item(), step.span),
            _ => apply(function, &self.owned_item(), step.span),
        };
        step.functions().map(call).collect_tokens()
    }

    pub fn looked(&self) -> TokenStream {
        look_at(&code!(self.span=> &item), self.span)
    }

    /// An argument that was evaluated once, as the open loop reaches it.
    pub fn argument(&self, once: &Once) -> TokenStream {
        let (name, is_in_group) = (&once.name, matches!(self.open.mode, Mode::Group { .. }));
        let derefs = (0..usize::from(is_in_group) + usize::from(once.is_borrowed)).map(|_| code!(name.span()=> *));
        code!(name.span()=> (#(#derefs)* #name))
    }

    /// The step's arguments, for a function that is called for each item.
    pub fn arguments_each_time(&self, step: &Step) -> Vec<TokenStream> {
        let argument = |once: &Once| match (once.kind, self.argument(once)) {
            (Kind::Read, place) => code!(once.name.span()=> &#place),
            (_, place) => code!(once.name.span()=> __pipewright::Clone::clone(&#place)),
        };
        step.once_arguments().map(argument).collect_vec()
    }

    /// A call of the step's function with the arguments that it consumes.
    pub fn constructor(&self, step: &Step) -> TokenStream {
        let arguments = step.once_arguments().filter(|once| once.kind != Kind::Read).map(|once| &once.name);
        let command = command_of(step);
        code!(step.span=> #command(#(#arguments),*))
    }

    /// `wrap` gets the step's `format_args!`, which cannot outlive the expression that it is in.
    pub fn with_format(&self, step: &Step, wrap: impl Fn(TokenStream) -> TokenStream) -> TokenStream {
        let command = command_of(step);
        let written = step.formats().map(|over| {
            let arguments = &over.code;
            let body = wrap(code!(step.span=> #command(::core::format_args!(#arguments))));
            with_it(over, &self.looked(), body, step.span)
        });
        written.collect_tokens()
    }

    fn assignment(&self, Assignment { field, value, uses_only_fields }: &Assignment) -> TokenStream {
        let (span, expression) = (self.span, &value.code);
        match value.it.as_ref().filter(|_| *uses_only_fields) {
            Some(it) => {
                code!(span=> let mut #it = item; #it.#field = ::core::convert::identity(#expression); let mut item = #it;)
            }
            None => {
                let value = with_it(value, &self.looked(), code!(span=> (#expression)), span);
                code!(span=> item.#field = #value;)
            }
        }
    }
}
