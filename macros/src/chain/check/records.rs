//! The `name = ...` arguments of `record` and `fork`.

use super::checker::Checker;
use crate::{
    chain::{
        model::{Argument, OverIt, Record, Step},
        parse::{self, Code},
        tokens::{bind_it, generated_at, unwrapped},
    },
    collect::Collect,
};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

impl Checker<'_> {
    pub(super) fn record(&mut self, step: &mut Step, written: Vec<Code>) {
        let fields = written.into_iter().map(|code| code.tokens.into_iter().collect_vec()).collect_vec();
        let values = self.fields(step, fields, "expected `name = value`, as in `record(total = it.price * 2)`");
        let values = values.into_iter().map(|value| Code::new(value.into_iter().collect_tokens())).collect_vec();
        values.iter().for_each(|code| self.runs_for_each_item(step, code));
        let values = values.iter().map(|code| &code.tokens);
        let (it, code) = bind_it(quote!(#(#values,)*));
        step.arguments.push(Argument::Values(OverIt { it, code }));
    }

    /// The branches of a `fork`, without their names if they have any.
    pub(super) fn named_branches(&mut self, step: &mut Step, tokens: &[TokenTree]) -> Vec<Vec<TokenTree>> {
        let branches = parse::split_steps(tokens);
        if branches.iter().all(|branch| parse::field_name(branch).is_none()) {
            return branches;
        }
        self.fields(step, branches, "name every branch or none, as in `fork(items = count, total = sum)`")
    }

    /// Gives `step` a record with the names of `written`, and returns what stands after each `=`.
    fn fields(&mut self, step: &mut Step, written: Vec<Vec<TokenTree>>, unnamed: &str) -> Vec<Vec<TokenTree>> {
        let (mut fields, mut values) = (Vec::<Ident>::new(), Vec::new());
        for tokens in written {
            let Some(name) = parse::field_name(&tokens).filter(|_| tokens.len() > 2) else {
                self.diagnostics.on(TokenStream::from_iter(tokens), unnamed);
                continue;
            };
            if fields.iter().any(|field| field.unraw() == name.unraw()) {
                self.diagnostics.at(name.span(), format!("there is already a field named `{name}`"));
            } else if syn::parse2::<Ident>(name.to_token_stream()).is_err() {
                self.diagnostics.at(name.span(), format!("`{name}` is a keyword, and cannot name a field"));
            } else {
                fields.push(name);
                values.push(unwrapped(tokens[2..].to_vec()));
            }
        }
        let module = format_ident!("chain_record_{}", self.records.len(), span = generated_at(step.span));
        self.records.push(step.record.insert(Record { module, fields }).clone());
        values
    }
}
