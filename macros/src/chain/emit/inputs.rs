//! What a step hands to its runtime function.

use super::{
    code, command_of,
    functions::{apply, look_at, with_it},
    keys,
    pipeline::Pipeline,
};
use crate::chain::{
    command::{Input, Kind},
    model::{Argument, Assignment, Once, Step},
    tokens::generated_at,
};
use proc_macro2::{Ident, TokenStream};

impl Pipeline<'_> {
    /// A list of arguments, separated by commas.
    pub fn input(&self, step: &Step, input: Input) -> TokenStream {
        let span = step.span;
        let item = self.owned_item();
        let method = |name| Ident::new(name, generated_at(span));
        let call =
            |input: &TokenStream| step.functions().map(|function| apply(function, input, span)).collect::<Vec<_>>();
        match input {
            Input::Nothing => TokenStream::new(),
            Input::Item => item,
            Input::Looked => self.looked(),
            Input::Specialised(name) => {
                let method = method(name);
                code!(span=> __pipewright::specialise(&item).#method(item))
            }
            Input::Strategy(name) => {
                let in_pieces =
                    (name == "summer" && (self.is_spread || self.is_in_piece)).then(|| code!(span=> .in_pieces()));
                let method = method(name);
                code!(span=> __pipewright::specialise(&item) #in_pieces.#method().0, item)
            }
            Input::Mapped => call(&item).into_iter().collect(),
            Input::Consumed | Input::Observed => {
                let calls = call(&if input == Input::Consumed { item } else { self.looked() });
                code!(span=> { #(#calls;)* })
            }
            Input::Verdict => {
                let tests = call(&self.looked());
                if tests.len() == 1 { code!(span=> #(#tests)*) } else { code!(span=> #((#tests))&&*) }
            }
            Input::VerdictAndItem => {
                let verdict = self.input(step, Input::Verdict);
                code!(span=> #verdict, #item)
            }
            Input::Equality => {
                let others = step.once_arguments().map(|once| self.place(once));
                let tests = others
                    .map(|other| code!(span=> __pipewright::specialise_pair(&item, &#other).same(&item, &#other)));
                code!(span=> #(#tests)||*)
            }
            Input::Key => step.keys().next().map_or_else(|| keys::held_item(span), keys::held),
            Input::ItemAndCombiner => {
                let combiner = combiner(step);
                code!(span=> #item, #combiner)
            }
            Input::Fields => fields(step),
            Input::Assigned => {
                let assignments = step.arguments.iter().filter_map(|argument| match argument {
                    Argument::Assignment(assignment) => Some(self.assignment(assignment)),
                    _ => None,
                });
                code!(span=> {
                    let item = #item;
                    let mut item = __pipewright::specialise(&item).changeable(item).0;
                    #(#assignments)*
                    item
                })
            }
        }
    }

    pub fn looked(&self) -> TokenStream {
        look_at(&code!(self.span=> &item), self.span)
    }

    /// An argument that was evaluated once, as the open loop reaches it.
    pub fn place(&self, once: &Once) -> TokenStream {
        let name = &once.name;
        let derefs = (0..usize::from(self.is_in_group) + usize::from(once.is_borrowed)).map(|_| code!(name.span()=> *));
        code!(name.span()=> (#(#derefs)* #name))
    }

    /// The step's arguments, for a function that is called for each item.
    pub fn arguments_each_time(&self, step: &Step) -> Vec<TokenStream> {
        let argument = |once: &Once| match (once.kind, self.place(once)) {
            (Kind::Read, place) => code!(once.name.span()=> &#place),
            (_, place) => code!(once.name.span()=> __pipewright::Clone::clone(&#place)),
        };
        step.once_arguments().map(argument).collect()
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
        let written = step.arguments.iter().filter_map(|argument| match argument {
            Argument::Format(over) => {
                let arguments = &over.code;
                let body = wrap(code!(step.span=> #command(__pipewright::format_args!(#arguments))));
                Some(with_it(over, &self.looked(), body, step.span))
            }
            _ => None,
        });
        written.collect()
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

pub fn combiner(step: &Step) -> Option<&TokenStream> {
    step.arguments
        .iter()
        .find_map(|argument| if let Argument::Combiner(tokens) = argument { Some(tokens) } else { None })
}

fn fields(step: &Step) -> TokenStream {
    let span = step.span;
    let field = |argument: &Argument| match argument {
        Argument::Field(path) => Some(keys::field_of(&code!(span=> item), &code!(span=> .#path), span)),
        _ => None,
    };
    let fields = step.arguments.iter().filter_map(field);
    code!(span=> (#(#fields),*))
}
