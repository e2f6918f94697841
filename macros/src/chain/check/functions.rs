//! The three ways to pass a function: an expression over `it`, a closure, or a path.

use super::{
    checker::Checker,
    escapes,
    keys::{bare, is_place},
    moves, source,
};
use crate::{
    chain::{
        Words,
        command::{Form, Input, Shape, Special},
        model::{Function, Origin, OverIt, Step},
        parse::{self, Code},
        tokens::{bind_it, generated_at, is_punct},
    },
    collect::Collect,
    diagnostics::Diagnostics,
    editor,
};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, ExprClosure, Macro};

impl Checker<'_> {
    pub(super) fn function(&mut self, step: &mut Step, code: Code) -> Function {
        step.effects.is_observable = true;
        match code.expr.as_ref().map(bare) {
            Some(Expr::Closure(closure)) => {
                if closure.inputs.len() != 1 {
                    self.diagnostics.at(code.span, not_of_one_value(step));
                }
                Function::Closure(self.closure(closure, &code))
            }
            Some(Expr::Path(path)) if !path.path.is_ident("it") => {
                let sorts = step.command.is(Special::SortBy);
                let (list, words) = if sorts { (Words::SortKey, ["it", "desc"]) } else { (Words::Function, ["it"; 2]) };
                if let Some(name) = path.path.get_ident().filter(|name| editor::begins(name, &words)) {
                    self.diagnostics.offer(name, list as usize);
                }
                Function::Path(code.tokens)
            }
            Some(Expr::Macro(call)) if let Some(inlined) = inline_reusable(&call.mac) => {
                self.forbid_escapes([escapes::find(&code).escapes].into_iter(), "a reusable chain");
                Function::Expression(inlined)
            }
            Some(_)
                if matches!(step.command.form, Form::Paced(_))
                    && let Some(body) = future_that_borrows(&code) =>
            {
                Function::Expression(owning_its_item(body, code.span))
            }
            None if starts_as_closure(&code) => Function::Closure(code.tokens),
            _ => {
                self.runs_for_each_item(step, &code);
                let (it, code) = bind_it(code.tokens);
                Function::Expression(OverIt { it, code })
            }
        }
    }

    pub(super) fn combiner(&mut self, step: &mut Step, code: Code) -> Option<TokenStream> {
        step.effects.is_observable = true;
        let tokens = &code.tokens;
        match code.expr.as_ref().map(bare) {
            Some(Expr::Closure(closure)) => Some(self.closure(closure, &code)),
            // Called, not passed, so that it is not moved and its arguments coerce.
            Some(Expr::Path(path)) if !path.path.is_ident("it") => {
                Some(quote_spanned!(generated_at(code.span)=> |a, b| #tokens(a, b)))
            }
            None => Some(code.tokens),
            Some(_) => {
                let usage = step.command.usage();
                self.diagnostics.on(tokens, format!("expected a closure or a function of two values: `{usage}`"));
                None
            }
        }
    }

    /// A closure is written out for each item, where its parameter's type is known. So it cannot own anything:
    /// what a `move` closure would take is moved to the start of the chain instead.
    fn closure(&mut self, closure: &ExprClosure, code: &Code) -> TokenStream {
        if closure.capture.is_none() || closure.asyncness.is_some() {
            return code.tokens.clone();
        }
        self.moved.extend(moves::taken_variables(closure, &self.all_tokens, self.is_reusable));
        ExprClosure { capture: None, ..closure.clone() }.into_token_stream()
    }
}

/// The code to run for a future that would borrow from `it`: an `async` block without `move`, or a call such as
/// `fetch(&it)` whose other arguments are safe to evaluate when the future is first polled.
fn future_that_borrows(code: &Code) -> Option<TokenStream> {
    let arguments = match code.expr.as_ref()? {
        Expr::Async(block) if block.capture.is_none() => {
            let TokenTree::Group(body) = code.tokens.clone().into_iter().last()? else { return None };
            return Some(body.stream());
        }
        Expr::Call(call) => &call.args,
        Expr::MethodCall(call) if is_place(&call.receiver) => &call.args,
        _ => return None,
    };
    let is_lent = |argument: &Expr| matches!(argument, Expr::Reference(reference) if reference.mutability.is_none());
    let lends_the_item = |argument: &Expr| is_lent(argument) && bind_it(argument.to_token_stream()).0.is_some();
    let can_wait = |argument: &Expr| is_lent(argument) || is_place(argument) || matches!(argument, Expr::Lit(_));
    let found = escapes::find(code);
    let can_move = !found.escapes.any() && found.jumps.is_empty() && arguments.iter().all(can_wait);
    let call = &code.tokens;
    (can_move && arguments.iter().any(lends_the_item)).then(|| quote_spanned!(generated_at(code.span)=> #call.await))
}

/// A future outlives its turn in the loop, so it must own `it`, but should borrow everything else.
fn owning_its_item(body: TokenStream, span: Span) -> OverIt {
    let (span, (it, body)) = (generated_at(span), bind_it(body));
    let code = match &it {
        Some(name) => quote_spanned!(span=> {
            let moved = __pipewright::Moved(#name);
            async { let mut #name = moved.take(); let _ = &mut #name; #body }
        }),
        None => quote_spanned!(span=> async { #body }),
    };
    OverIt { it, code }
}

fn not_of_one_value(step: &Step) -> String {
    let remedy = match step.command.form {
        Form::Special(Special::SortBy) => {
            "give it a key, as in `sort_by(it.name)`, or compare with `sort_with(|a, b| ...)`"
        }
        Form::Special(Special::BestBy { .. }) => "give it a key, such as `it.score`",
        Form::Gate(Input::Key) | Form::Special(Special::ChunkBy) => "give it a key, such as `it.day`",
        _ => "a pair is one value, so write `|(a, b)| ...`",
    };
    format!("`{}` needs a closure of one value; {remedy}", step.command.name)
}

fn starts_as_closure(code: &Code) -> bool {
    code.tokens.clone().into_iter().next().is_some_and(|token| is_punct(&token, '|'))
}

/// Turns `chain!(_, steps)` into the same steps on the item, which then borrow what they mention as other steps do.
fn inline_reusable(call: &Macro) -> Option<OverIt> {
    call.path.segments.last().filter(|segment| segment.ident == "chain")?;
    let tokens = call.tokens.clone().into_iter().collect_vec();
    let (first, steps) = parse::first_expression(&tokens);
    let source = source::check(first, &mut Diagnostics::default())?;
    let Origin::Parameter(written_type) = source.origin else { return None };
    let span = generated_at(source.span);
    let input = Ident::new("input", span);
    let typed = written_type
        .map_or_else(|| quote!(#input), |written| quote_spanned!(span=> { let typed: #written = #input; typed }));
    let source = if source.shape == Shape::One { quote!(one(#typed)) } else { typed };
    let path = &call.path;
    Some(OverIt { it: Some(input), code: quote!(#path!(#source, #(#steps)*)) })
}
