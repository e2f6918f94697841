//! Matches a step's arguments to its parameters.

use super::{checker::Checker, escapes, format, keys::bare, variables};
use crate::{
    chain::{
        command::{Kind, Presence},
        model::{Argument, Assignment, Once, OverIt, Step},
        parse::{self, Code},
        tokens::{any_token, bind_it, formats_it, generated_at, is_punct, tuple_size},
    },
    collect::Collect,
    editor,
};
use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, ExprLit, Lit, UnOp};

impl Checker<'_> {
    pub(super) fn arguments(&mut self, step: &mut Step, tokens: TokenStream) {
        let parameters = step.command.parameters;
        let mut written = parse::arguments(tokens);
        let kind = parameters.first().map(|parameter| parameter.kind);
        step.variables =
            written.iter().flat_map(|code| variables::in_argument(code.tokens.clone(), kind)).collect_vec();
        // An editor reads the item's type where the first field stands, since the one being added is not there yet.
        if kind == Some(Kind::Field)
            && let Some(new) = written.pop_if(|code| editor::typed(&code.tokens).as_deref() == Some(""))
        {
            written = vec![new];
        }
        // With holes for what is missing, an editor can complete a field, or an argument that is not the last.
        let ends_in_a_name = written.last().and_then(|code| code.expr.as_ref()).is_some_and(is_variable);
        let has_holes = || match kind {
            Some(Kind::Field | Kind::Assignment) => true,
            Some(Kind::Key | Kind::Function) => ends_in_a_name,
            Some(Kind::Sequence) => ends_in_a_name && bind_it(written[0].tokens.clone()).0.is_none(),
            _ => false,
        };
        let has_holes = written.len() < parameters.len() && has_holes();
        for parameter in parameters.iter().skip(written.len()) {
            match parameter.presence {
                Presence::Default(default) => written.push(Code::new(default.parse().unwrap_or_default())),
                _ if has_holes => {
                    let hole = self.diagnostics.hole(step.span, &miscounted(step, "is missing an argument"));
                    written.push(Code::new(hole.into_token_stream()));
                }
                _ => return self.miscount(step, "is missing an argument"),
            }
        }
        if written.iter().any(|code| code.tokens.is_empty()) {
            return self.miscount(step, "has an empty argument");
        }
        if kind == Some(Kind::Format) {
            written.iter().for_each(|code| self.runs_for_each_item(step, code));
            return step.arguments.push(Argument::Format(format::arguments(written)));
        }
        if kind == Some(Kind::Named) {
            return self.record(step, written);
        }
        if written.len() > parameters.len() && parameters.last().is_none_or(|last| last.presence != Presence::Repeated)
        {
            return self
                .miscount(step, if parameters.is_empty() { "takes no arguments" } else { "has too many arguments" });
        }
        for (index, code) in written.into_iter().enumerate() {
            let argument = self.argument(step, parameters[index.min(parameters.len() - 1)].kind, code);
            step.arguments.extend(argument);
        }
    }

    fn miscount(&mut self, step: &Step, problem: &str) {
        self.diagnostics.at(step.span, miscounted(step, problem));
    }

    fn argument(&mut self, step: &mut Step, kind: Kind, code: Code) -> Option<Argument> {
        match kind {
            Kind::Function => Some(Argument::Function(self.function(step, code))),
            Kind::Key | Kind::SortKey => Some(Argument::Key(self.key(step, code, kind == Kind::SortKey))),
            Kind::Combiner => self.combiner(step, code).map(Argument::Combiner),
            Kind::Field => self.field(code.tokens, code.expr.as_ref(), "pluck(name)").map(Argument::Field),
            Kind::Assignment => self.assignment(step, &code).map(Argument::Assignment),
            _ => Some(Argument::Once(self.once(step, kind, code))),
        }
    }

    /// Notes what `code` does to the flow of control, and refuses what it may not do.
    pub(super) fn runs_for_each_item(&mut self, step: &mut Step, code: &Code) {
        let found = escapes::find(code);
        for (span, keyword) in found.jumps {
            let remedy = "use `?` for errors, `take_while` or `find` to stop, or `filter` to skip";
            self.diagnostics.at(span, format!("`{keyword}` cannot leave a step; {remedy}"));
        }
        step.effects.escapes = step.effects.escapes.or(found.escapes);
        step.effects.is_observable = true;
    }

    fn once(&mut self, step: &mut Step, kind: Kind, code: Code) -> Once {
        let expr = code.expr.as_ref().map(bare);
        let needs = match (kind, expr.and_then(literal_number)) {
            (Kind::Size, Some(0.0)) => Some("an `n` of at least 1"),
            (Kind::Fraction, Some(q)) if !(0.0..=1.0).contains(&q) => Some("a `q` from 0.0 to 1.0"),
            (Kind::TupleSize, _) if tuple_size(&code.tokens).is_none() => {
                Some("a literal `N` from 1 to 12; for any other size, `chunks(n)` and `windows(n)` give `Vec`s")
            }
            _ => None,
        };
        if let Some(needs) = needs {
            self.diagnostics.at(code.span, format!("`{}` needs {needs}", step.command.usage()));
        }
        step.effects.escapes_once = step.effects.escapes_once.or(escapes::find(&code).escapes);
        step.effects.has_tied_arguments |= match kind {
            Kind::Count | Kind::Size | Kind::TupleSize | Kind::Fraction => false,
            Kind::Target | Kind::Sequence => true,
            _ => !expr.is_some_and(is_self_contained),
        };
        self.arguments_named += 1;
        Once {
            name: format_ident!("argument{}", self.arguments_named, span = generated_at(code.span)),
            kind,
            is_borrowed: kind == Kind::Read && !self.is_lazy && expr.is_some_and(is_variable),
            value: code.tokens,
        }
    }

    fn field(&mut self, tokens: TokenStream, expr: Option<&Expr>, example: &str) -> Option<TokenStream> {
        match expr.map(field_root) {
            Some(Some(Expr::Path(root))) if root.path.is_ident("it") && tokens.clone().into_iter().count() > 1 => {
                self.diagnostics.on(tokens, format!("name the field without `it.`, as in `{example}`"));
                None
            }
            Some(None) => {
                self.diagnostics
                    .on(tokens, format!("expected a field, as in `{example}`; anything else goes in `map(f)`"));
                None
            }
            _ => Some(tokens),
        }
    }

    fn assignment(&mut self, step: &mut Step, code: &Code) -> Option<Assignment> {
        const EXAMPLE: &str = "set(age = it.age + 1)";
        let tokens = code.tokens.clone().into_iter().collect_vec();
        let equals = tokens.iter().position(|token| is_punct(token, '='));
        let Some(equals) = equals.filter(|_| matches!(code.expr, Some(Expr::Assign(_)) | None)) else {
            let message = format!("expected `field = value`, as in `{EXAMPLE}`");
            let [TokenTree::Ident(name)] = &tokens[..] else {
                self.diagnostics.on(&code.tokens, message);
                return None;
            };
            // A lone name may be a field that is being typed.
            let is_kept = editor::typed(name).is_some() || editor::hole_index(&name.to_string()).is_some();
            let field = if is_kept { name.clone() } else { self.diagnostics.hole(name.span(), &message) };
            let value = OverIt { it: None, code: quote!(()) };
            return Some(Assignment { field: field.into_token_stream(), value, uses_only_fields: false });
        };
        self.runs_for_each_item(step, code);
        let field = Code::new(tokens[..equals].iter().cloned().collect_tokens());
        let (it, value) = bind_it(tokens[equals + 1..].iter().cloned().collect_tokens());
        Some(Assignment {
            field: self.field(field.tokens, field.expr.as_ref(), EXAMPLE)?,
            uses_only_fields: !uses_whole_item(value.clone()),
            value: OverIt { it, code: value },
        })
    }
}

fn miscounted(Step { command, .. }: &Step, problem: &str) -> String {
    let other = command.alternative.map(|other| format!(", or {other}")).unwrap_or_default();
    format!("`{}` {problem}: write `{}`{other}", command.name, command.usage())
}

fn literal_number(expr: &Expr) -> Option<f64> {
    match bare(expr) {
        Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().ok(),
        Expr::Lit(ExprLit { lit: Lit::Float(number), .. }) => number.base10_parse().ok(),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => literal_number(&unary.expr).map(|number| -number),
        _ => None,
    }
}

/// The first name or index of `a.b.0`.
fn field_root(expr: &Expr) -> Option<&Expr> {
    match expr {
        Expr::Field(field) => field_root(&field.base),
        Expr::Index(index) if matches!(*index.index, Expr::Lit(_)) => field_root(&index.expr),
        Expr::Group(group) => field_root(&group.expr),
        Expr::Path(path) if path.path.get_ident().is_some() => Some(expr),
        Expr::Lit(literal) if matches!(literal.lit, Lit::Int(_) | Lit::Float(_)) => Some(expr),
        _ => None,
    }
}

fn uses_whole_item(tokens: TokenStream) -> bool {
    let mut follows_it = false;
    let found = any_token(tokens, &mut |token| {
        let is_whole = follows_it && !is_punct(token, '.');
        follows_it = matches!(token, TokenTree::Ident(ident) if ident == "it");
        is_whole || matches!(token, TokenTree::Literal(text) if formats_it(&text.to_string()))
    });
    found || follows_it
}

fn is_variable(expr: &Expr) -> bool {
    match bare(expr) {
        Expr::Path(_) => true,
        Expr::Field(field) => is_variable(&field.base),
        _ => false,
    }
}

/// Whether the value surely borrows no temporary and nothing mutably.
fn is_self_contained(expr: &Expr) -> bool {
    let is_lasting = |expr: &Expr| is_variable(expr) || matches!(bare(expr), Expr::Lit(_));
    match bare(expr) {
        Expr::Reference(reference) => reference.mutability.is_none() && is_lasting(&reference.expr),
        Expr::Unary(unary) => is_self_contained(&unary.expr),
        Expr::Cast(cast) => is_self_contained(&cast.expr),
        Expr::Binary(binary) => is_self_contained(&binary.left) && is_self_contained(&binary.right),
        Expr::Tuple(tuple) => tuple.elems.iter().all(is_self_contained),
        Expr::Array(array) => array.elems.iter().all(is_self_contained),
        Expr::Repeat(repeat) => is_self_contained(&repeat.expr),
        Expr::Struct(value) => value.fields.iter().all(|field| is_self_contained(&field.expr)),
        Expr::Call(call) => call.args.iter().all(is_self_contained),
        Expr::MethodCall(call) => {
            let is_copying = ["clone", "into", "len", "to_owned", "to_string"].iter().any(|name| call.method == name);
            is_copying && is_lasting(&call.receiver)
        }
        Expr::Macro(call) => {
            !any_token(call.mac.to_token_stream(), &mut |token| is_punct(token, '&') || is_punct(token, '.'))
        }
        other => is_lasting(other),
    }
}
