//! One call for each rule.
//!
//! Checks run with `__whole` bound to what they see, and sanitisers with `__edit` bound to what they change. Both
//! have `__errors` and `__context`.

use super::{
    emitter::{Emitter, local},
    expressions::{bind, declared_context, fitted, is_callable, looked_at, number, prepared, sibling},
    routines::{flattened, parsed_sibling},
};
use crate::{
    collect::Collect,
    schema::{
        check::literal,
        model::{Body, Rule},
        table::{Form, Part},
    },
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::{Expr, ExprLit, Lit, spanned::Spanned};

/// The struct or variant whose rules are being emitted.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub emitter: &'a Emitter<'a>,
    /// The type of the value that the rules are on.
    pub subject: &'a TokenStream,
    pub body: Option<&'a Body>,
    /// The field whose sanitisers are running, which they reach through `__edit` alone.
    pub edited: Option<usize>,
    /// The rules stand on the struct or variant, and not on a field.
    pub is_on_whole: bool,
}

impl Scope<'_> {
    /// The calls of `rules`, which are all checks.
    pub fn checks(self, rules: &[Rule]) -> TokenStream {
        let is_seen = |is_content: bool| {
            flattened(rules)
                .iter()
                .any(|rule| sees_content(rule) == is_content || !is_content && !rule.mentions.it.is_empty())
        };
        let value = is_seen(false).then(|| code!(let __value = __whole.inside().inside();));
        let content = is_seen(true).then(|| code!(let __content = __whole.content().content();));
        value.into_iter().chain(content).chain(rules.iter().map(|rule| self.check(rule))).collect_tokens()
    }

    /// The calls of `rules`, which are all sanitisers.
    pub fn sanitisers(self, rules: &[Rule]) -> TokenStream {
        rules.iter().map(|rule| self.sanitiser(rule)).collect_tokens()
    }

    /// The checks on a whole struct, variant or enum, which `__this` refers to.
    pub fn whole_checks(self, rules: &[Rule]) -> TokenStream {
        let inner = self.body.and_then(Body::only_field).map(|(index, _)| local(index));
        let call = |rule: &Rule| match (&inner, rule.arguments.first()) {
            (Some(inner), Some(Expr::Path(function))) if rule.form() == Form::Custom => labelled(
                rule,
                code_at!(rule.span => __pipewright::rule::check_either((__this, #inner), __errors, #function);),
            ),
            _ => {
                let check = self.checks(std::slice::from_ref(rule));
                code!(let __whole = __pipewright::Seen::of(__this); #check)
            }
        };
        rules.iter().map(call).collect_tokens()
    }

    fn check(self, rule: &Rule) -> TokenStream {
        if rule.awaits {
            return self.with_names(rule, self.ask(rule));
        }
        let (span, name) = (rule.span, Ident::new(rule.spec.name, rule.span));
        let argument = rule.arguments.first();
        let prepared_argument = argument.map(prepared).unwrap_or_default();
        let call = |name: &str, rest: TokenStream| {
            let name = Ident::new(name, span);
            let value = wanted_trait(rule)
                .map_or(code!(__value), |wanted| code_at!(span => __pipewright::#wanted::seen(__content)));
            code_at!(span => __pipewright::rule::#name(#value, __errors, #rest);)
        };
        let tokens = match (rule.form(), argument) {
            (Form::Email, Some(_)) => call("strict_email", code!()),
            (Form::Required, _) => {
                code_at!(span => __pipewright::rule::#name(__pipewright::Optional::seen(__whole), __errors);)
            }
            (Form::Bound(_) | Form::MultipleOf, Some(bound)) => call(rule.spec.name, number(bound, &prepared_argument)),
            (Form::Search, Some(Expr::Lit(ExprLit { lit: Lit::Char(letter), .. }))) => {
                call(rule.spec.name, letter.value().to_string().to_token_stream())
            }
            (Form::Search, _) => call(rule.spec.name, code_at!(span => &(#prepared_argument))),
            (Form::Pattern, _) => {
                let matcher = rule.matcher.as_ref().map(|matcher| self.emitter.items.matcher(matcher));
                call("pattern", code!(&#matcher, #argument))
            }
            (Form::OneOf, Some(choices)) => {
                let (kind, choices) = one_of(choices);
                let name = match kind {
                    Choices::Texts => "one_of_texts",
                    Choices::Numbers => "one_of_numbers",
                    Choices::Other => "one_of",
                };
                call(name, choices)
            }
            (Form::Unique, _) => {
                let narrowed = self.emitter.narrowed();
                code_at! {span =>
                __pipewright::rule::#name(__whole, __errors, |__item, __hasher| {
                    __pipewright::field_of(__item, __context)#narrowed.fingerprint(__item, __context, __hasher)
                    });
                }
            }
            (Form::SameAs, _) => self.same_as(rule),
            (Form::Assert, _) => {
                with_value(rule, code_at!(span => __pipewright::rule::#name(__errors, #prepared_argument);))
            }
            (Form::Custom, Some(function)) => {
                let function = match function {
                    Expr::Closure(_) => prepared_argument,
                    // A call of its own lets `&String` reach a `fn(&str)`.
                    _ if is_callable(function) => code_at!(function.span() => |__it| #prepared_argument(__it)),
                    _ => code_at!(span => |_| #prepared_argument),
                };
                with_value(rule, code_at!(span => __pipewright::rule::#name(__it, __errors, #function);))
            }
            (Form::Items(_), _) => {
                let (parts, part) = (
                    self.emitter.parts_of(self.subject),
                    if rule.form() == Form::Items(Part::Key) { code!(Key) } else { code!(Item) },
                );
                let checks = Scope { subject: &code_at!(span => #parts::#part), ..self }.checks(&rule.inner);
                code_at!(span => if let __pipewright::Some(__items) = __whole.get() {
                    __pipewright::Items::#name(__items, __context, __errors, |__item, __errors| {
                        let __whole = __pipewright::Seen::of(__item);
                        #checks
                    });
                })
            }
            (Form::When, _) => {
                let checks = rule.inner.iter().map(|inner| self.check(inner));
                when(rule, &code!(__whole.get()), &code!(#(#checks)*))
            }
            _ => call(rule.spec.name, code!()),
        };
        let binds_it = matches!(rule.form(), Form::Assert | Form::Custom | Form::When);
        let tokens = if binds_it || rule.mentions.it.is_empty() { tokens } else { with_value(rule, tokens) };
        self.with_names(rule, labelled(rule, tokens))
    }

    fn same_as(self, rule: &Rule) -> TokenStream {
        let Some((written, _)) = rule.mentions.siblings.first() else { return TokenStream::new() };
        let wire_name = self.body.and_then(|body| Some(&body.fields[body.index_of(written)?].name));
        let (name, other) = (Ident::new("same_as", rule.span), sibling(written));
        code_at!(rule.span => if __whole.get().is_some() {
            __pipewright::rule::#name(__value, __errors, __pipewright::Seen::of(#other).inside().inside(), #wire_name);
        })
    }

    fn sanitiser(self, rule: &Rule) -> TokenStream {
        let (span, name) = (rule.span, Ident::new(rule.spec.name, rule.span));
        let opened = if rule.form() == Form::Map { code_at!(span => inside()) } else { code_at!(span => content()) };
        let value = code_at!(span => __edit.lend().#opened.#opened);
        let value =
            wanted_trait(rule).map_or(value.clone(), |wanted| code_at!(span => __pipewright::#wanted::edited(#value)));
        let mut arguments =
            rule.arguments.iter().map(if rule.form() == Form::Clamp { fitted } else { prepared }).collect_vec();
        match (rule.form(), arguments.len()) {
            (Form::Truncate, 1) => arguments.push(code!("")),
            (Form::Pad, 1) => arguments.push(code!(' ')),
            _ => {}
        }
        let tokens = match (rule.form(), rule.arguments.first()) {
            (Form::Map, Some(function)) => {
                let (change, it) =
                    (&arguments[0], bind("it", rule.mentions.it.get(..1).unwrap_or_default(), &code!(__it)));
                let change =
                    if is_callable(function) { change.clone() } else { code_at!(span => |__it| { #it #change }) };
                code_at!(span => if let __pipewright::Some(__place) = #value.0 {
                    let __taken = __pipewright::field_of(&*__place, __context).take_for_map(__place);
                    *__place = __pipewright::rule::#name(__taken, #change);
                })
            }
            (Form::Items(_), _) => {
                let sanitisers = self.sanitisers(&rule.inner);
                code_at!(span => if let __pipewright::Some(__items) = __edit.lend().0 {
                    __pipewright::ItemsMut::#name(__items, __context, __errors, |__item, __errors| {
                        let mut __edit = __pipewright::Edit(__pipewright::Some(__item));
                        #sanitisers
                    });
                })
            }
            (Form::When, _) => {
                let sanitisers = rule.inner.iter().map(|inner| self.sanitiser(inner));
                when(rule, &code!(__edit.0.as_deref()), &code!(#(#sanitisers)*))
            }
            _ => code_at!(span => __pipewright::rule::#name(#value, #(#arguments),*);),
        };
        self.with_names(rule, tokens)
    }

    /// Binds `ctx`, `this` and the siblings that the rule names, and skips it if one of those did not parse.
    fn with_names(self, rule: &Rule, tokens: TokenStream) -> TokenStream {
        let mentions = &rule.mentions;
        if mentions.ctx.is_empty() && !mentions.has_this() {
            return tokens;
        }
        let (ctx, this) =
            (bind("ctx", &mentions.ctx, &declared_context()), bind("this", &mentions.this, &code!(__this)));
        mentions.siblings.iter().fold(code!({ #ctx #this #tokens }), |tokens, (name, _)| {
            let index = self.body.and_then(|body| body.index_of(name)).unwrap_or_default();
            let sibling = sibling(name);
            let value = if self.edited == Some(index) {
                code!(__edit.0.as_deref())
            } else {
                parsed_sibling(index).to_token_stream()
            };
            code!(if let __pipewright::Some(#sibling) = #value { #tokens })
        })
    }
}

/// The trait that a rule asks of the value, where it is one of the runtime's own.
pub fn wanted_trait(rule: &Rule) -> Option<Ident> {
    let name = match rule.form() {
        Form::Bound(_) => "Measure",
        Form::MultipleOf | Form::Finite => "Numeric",
        Form::Format | Form::Email | Form::Pattern | Form::Search => "Text",
        Form::OneOf => match one_of(&rule.arguments[0]).0 {
            Choices::Texts => "Text",
            Choices::Numbers => "Numeric",
            Choices::Other => return None,
        },
        Form::Trim => "Trim",
        Form::Recase | Form::Rewrite | Form::Truncate | Form::Pad => "TextMut",
        Form::Round => "RoundInPlace",
        _ => return None,
    };
    Some(Ident::new(name, Span::mixed_site().located_at(rule.span)))
}

/// Whether the rule sees through a boxed `Option` too. The user's own code sees the box.
fn sees_content(rule: &Rule) -> bool {
    wanted_trait(rule).is_some()
}

/// Runs `tokens` if there is a value, with `__it` and `it` bound to it.
pub fn with_value(rule: &Rule, tokens: TokenStream) -> TokenStream {
    let it = bind("it", &rule.mentions.it, &looked_at(&code!(__it)));
    code_at!(rule.span => if let __pipewright::Some(__it) = __value.get() { #it #tokens })
}

/// Runs `rules` if the condition holds. One that uses `it` needs `whole` to have a value.
fn when(rule: &Rule, whole: &TokenStream, rules: &TokenStream) -> TokenStream {
    let (name, condition) = (Ident::new("when", rule.span), prepared(&rule.arguments[0]));
    if rule.mentions.it.is_empty() {
        return code_at!(rule.span => if __pipewright::rule::#name(#condition) { #rules });
    }
    let it = bind("it", &rule.mentions.it, &looked_at(&code!(__it)));
    code_at!(rule.span => if #whole.is_some_and(|__it| { #it __pipewright::rule::#name(#condition) }) { #rules })
}

/// The rule's `code` and `message`, each as an `Option`.
pub fn labels(rule: &Rule) -> [TokenStream; 2] {
    let label = |text: &Expr| code_at!(text.span() => __pipewright::Some({ let __label: &'static __pipewright::str = #text; __label }));
    [&rule.code, &rule.message].map(|text| text.as_ref().map_or_else(|| code!(__pipewright::None), label))
}

fn labelled(rule: &Rule, tokens: TokenStream) -> TokenStream {
    if rule.code.is_none() && rule.message.is_none() {
        return tokens;
    }
    let [code, message] = labels(rule);
    code!({
        let __unlabelled = __errors.mark();
        #tokens
        __errors.relabel(__unlabelled, #code, #message);
    })
}

/// What `one_of` lists. Literals work on any text or number, as bounds do.
#[derive(PartialEq)]
pub enum Choices {
    Texts,
    Numbers,
    Other,
}

/// The kind of the choices, and the argument that holds them.
pub fn one_of(choices: &Expr) -> (Choices, TokenStream) {
    if let Expr::Reference(reference) = choices {
        return one_of(&reference.expr);
    }
    let tokens = prepared(choices);
    let Expr::Array(list) = choices else { return (Choices::Other, code_at!(choices.span() => &(#tokens))) };
    if list.elems.is_empty()
        || list.elems.iter().any(|choice| matches!(choice, Expr::Lit(ExprLit { lit: Lit::Str(_), .. })))
    {
        return (Choices::Texts, code!(&#tokens));
    }
    let Some(numbers) = list.elems.iter().map(literal).collect::<Option<Vec<_>>>() else {
        return (Choices::Other, code_at!(choices.span() => &#tokens));
    };
    let typed: Vec<_> = if numbers.iter().all(|number| number.exact.is_some()) {
        numbers.iter().map(|number| number.exact.to_token_stream()).collect_vec()
    } else {
        list.elems.iter().map(|choice| code!((#choice) as __pipewright::f64)).collect_vec()
    };
    (Choices::Numbers, code!(&[#(#typed),*]))
}
