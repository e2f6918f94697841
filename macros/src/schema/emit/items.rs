//! What stands beside the impls: the patterns' tables, and the assertions that constant bounds do not cross.

use super::expressions::number;
use crate::{
    collect::Collect,
    schema::{
        check::{bound_pairs, crossed, literal},
        model::Rule,
    },
};
use pipewright_pattern::Compiled;
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use std::{cell::RefCell, rc::Rc};
use syn::{Expr, GenericParam, Generics};

pub struct Items {
    matchers: RefCell<Vec<Rc<Compiled>>>,
    assertions: RefCell<TokenStream>,
    /// The types that `each` and `keys` stand on.
    collections: RefCell<Vec<TokenStream>>,
    /// A call of each async rule.
    pub asks: RefCell<Vec<TokenStream>>,
    /// The names that have no meaning outside the impls.
    inner_names: Vec<String>,
}

impl Items {
    pub fn new(generics: &Generics) -> Self {
        let parameters = generics.params.iter().map(|parameter| match parameter {
            GenericParam::Type(parameter) => parameter.ident.to_string(),
            GenericParam::Const(parameter) => parameter.ident.to_string(),
            GenericParam::Lifetime(parameter) => parameter.lifetime.ident.to_string(),
        });
        let inner_names = parameters.chain(["Self", "it", "this", "ctx"].map(String::from)).collect_vec();
        Self {
            matchers: RefCell::default(),
            assertions: RefCell::default(),
            collections: RefCell::default(),
            asks: RefCell::default(),
            inner_names,
        }
    }

    /// Whether `tokens` name `Self` or a generic parameter.
    pub fn depends_on_the_impl(&self, tokens: TokenStream) -> bool {
        tokens.into_iter().any(|token| match token {
            TokenTree::Group(group) => self.depends_on_the_impl(group.stream()),
            TokenTree::Ident(name) => self.inner_names.contains(&name.to_string()),
            _ => false,
        })
    }

    /// The name of the item that holds `matcher`.
    pub fn matcher(&self, matcher: &Rc<Compiled>) -> Ident {
        let mut matchers = self.matchers.borrow_mut();
        matcher_name(matchers.iter().position(|known| Rc::ptr_eq(known, matcher)).unwrap_or_else(|| {
            matchers.push(Rc::clone(matcher));
            matchers.len() - 1
        }))
    }

    /// The constant that says whether `ty` has items. rust-analyzer evaluates a type's argument only if it has a name.
    pub fn has_items(&self, ty: &TokenStream) -> Ident {
        let mut collections = self.collections.borrow_mut();
        collections.push(ty.clone());
        has_items_name(collections.len() - 1)
    }

    /// Makes the compiler check that constant bounds do not cross. Literals have been compared already.
    pub fn assert_bounds(&self, rules: &[Rule]) {
        for (low, high) in bound_pairs(rules) {
            let bounds = [&low.arguments[0], &high.arguments[0]];
            if bounds.iter().all(|bound| self.is_constant(bound)) && bounds.iter().any(|bound| literal(bound).is_none())
            {
                let message = crossed(low, high);
                let [least, most] = bounds.map(|bound| {
                    let bound = number(bound, &bound.to_token_stream());
                    code_at!(high.span => __pipewright::constant(&(#bound)).approximate())
                });
                self.assertions.borrow_mut().extend(code_at! {high.span =>
                    const _: () = if #least > #most { __pipewright::panic!("{}", #message) };
                });
            }
        }
        rules.iter().for_each(|rule| self.assert_bounds(&rule.inner));
    }

    fn is_constant(&self, expression: &Expr) -> bool {
        match expression {
            Expr::Lit(_) => literal(expression).is_some(),
            Expr::Path(name) => {
                let is_outer = |segment: &syn::PathSegment| {
                    segment.arguments.is_none() && !self.inner_names.contains(&segment.ident.to_string())
                };
                name.qself.is_none() && name.path.segments.iter().all(is_outer)
            }
            Expr::Paren(inner) => self.is_constant(&inner.expr),
            Expr::Cast(cast) => self.is_constant(&cast.expr),
            // With a named operand the operator may be a trait's, which a constant cannot call.
            _ => super::expressions::is_arithmetic(expression),
        }
    }
}

fn matcher_name(index: usize) -> Ident {
    format_ident!("__PATTERN{index}", span = Span::mixed_site())
}

fn has_items_name(index: usize) -> Ident {
    format_ident!("__HAS_ITEMS{index}", span = Span::mixed_site())
}

impl ToTokens for Items {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for (index, matcher) in self.matchers.borrow().iter().enumerate() {
            let name = matcher_name(index);
            tokens.extend(match &**matcher {
                Compiled::Shape { rejects, classes } => {
                    let (length, rejects, classes) = (classes.len(), Literal::byte_string(rejects), Literal::byte_string(classes));
                    code!(const #name: __pipewright::Shape<#length> = __pipewright::Shape { rejects: #rejects, classes: #classes };)
                }
                Compiled::Dfa { columns, table, width } => {
                    let (columns, table) = (Literal::byte_string(columns), Literal::byte_string(table));
                    code!(static #name: __pipewright::Dfa<'static> = __pipewright::Dfa { columns: #columns, table: #table, width: #width };)
                }
                Compiled::LazyRegex(regex) => {
                    let source = regex.source();
                    code!(static #name: __pipewright::LazyRegex = __pipewright::LazyRegex::new(#source);)
                }
            });
        }
        for (index, ty) in self.collections.borrow().iter().enumerate() {
            let name = has_items_name(index);
            tokens.extend(code!(const #name: __pipewright::bool = <__pipewright::Collection<#ty>>::HAS_ITEMS;));
        }
        self.assertions.borrow().to_tokens(tokens);
    }
}
