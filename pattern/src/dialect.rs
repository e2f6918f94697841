//! Rewrites a pattern with JSON Schema's meaning into the regex crate's syntax.

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassPerl, ClassPerlKind, ClassSet, ClassSetItem, Flag, Flags, Span, parse::Parser,
};

/// What ECMA-262 calls white space and line terminators.
const SPACE: &str = r"\t-\r\x20\xA0\x{1680}\x{2000}-\x{200A}\x{2028}\x{2029}\x{202F}\x{205F}\x{3000}\x{FEFF}";
const DOT: &str = r"[^\n\r\x{2028}\x{2029}]";

pub fn translate(pattern: &str) -> Result<String, String> {
    let tree = Parser::new().parse(pattern).map_err(|error| match error.kind() {
        ast::ErrorKind::UnsupportedLookAround => {
            "look-ahead and look-behind are not supported; write one `pattern` for each condition".to_owned()
        }
        ast::ErrorKind::ClassRangeLiteral => {
            "a range in a class needs two characters; for a dash, write `\\-`".to_owned()
        }
        other => other.to_string(),
    })?;
    let mut rewriter = Rewriter { pattern, output: String::new(), copied: 0 };
    rewriter.visit(&tree, &mut false)?;
    Ok(rewriter.output + &pattern[rewriter.copied..])
}

struct Rewriter<'a> {
    pattern: &'a str,
    output: String,
    copied: usize,
}

impl Rewriter<'_> {
    fn replace(&mut self, span: Span, text: &str) {
        self.output.extend([&self.pattern[self.copied..span.start.offset], text]);
        self.copied = span.end.offset;
    }

    /// `dot_matches_all` is the flag `s`, which holds to the end of its group.
    fn visit(&mut self, tree: &Ast, dot_matches_all: &mut bool) -> Result<(), String> {
        let under = |flags: Option<&Flags>| flags.and_then(|flags| flags.flag_state(Flag::DotMatchesNewLine));
        match tree {
            Ast::Dot(span) if !*dot_matches_all => self.replace(**span, DOT),
            Ast::Flags(set) => *dot_matches_all = under(Some(&set.flags)).unwrap_or(*dot_matches_all),
            Ast::Group(group) => self.visit(&group.ast, &mut under(group.flags()).unwrap_or(*dot_matches_all))?,
            Ast::Repetition(repetition) => self.visit(&repetition.ast, dot_matches_all)?,
            Ast::Concat(parts) => parts.asts.iter().try_for_each(|part| self.visit(part, dot_matches_all))?,
            Ast::Alternation(parts) => parts.asts.iter().try_for_each(|part| self.visit(part, dot_matches_all))?,
            Ast::ClassPerl(class) => self.replace(class.span, &format!("(?-i:{})", perl_class(class))),
            Ast::ClassBracketed(class) => self.visit_set(&class.kind)?,
            Ast::Assertion(assertion) => self.visit_assertion(assertion),
            _ => {}
        }
        Ok(())
    }

    fn visit_assertion(&mut self, assertion: &ast::Assertion) {
        use AssertionKind::*;
        let written = &self.pattern[assertion.span.start.offset..assertion.span.end.offset];
        match assertion.kind {
            StartLine | EndLine | StartText | EndText => {}
            // In ECMA-262 these are the characters themselves.
            WordBoundaryStartAngle | WordBoundaryEndAngle => self.replace(assertion.span, &written[1..]),
            _ => self.replace(assertion.span, &format!("(?-u:{written})")),
        }
    }

    fn visit_set(&mut self, set: &ClassSet) -> Result<(), String> {
        match set {
            ClassSet::Item(item) => self.visit_item(item),
            ClassSet::BinaryOp(_) => {
                Err("`&&`, `--` and `~~` in a class mean different things in Rust and JSON Schema; escape them".into())
            }
        }
    }

    fn visit_item(&mut self, item: &ClassSetItem) -> Result<(), String> {
        match item {
            ClassSetItem::Perl(class) => self.replace(class.span, &perl_class(class)),
            ClassSetItem::Union(union) => union.items.iter().try_for_each(|item| self.visit_item(item))?,
            ClassSetItem::Bracketed(_) => {
                return Err("`[` in a class means different things in Rust and JSON Schema; escape it".into());
            }
            _ => {}
        }
        Ok(())
    }
}

fn perl_class(class: &ClassPerl) -> String {
    let members = match class.kind {
        ClassPerlKind::Digit => "0-9",
        ClassPerlKind::Word => "0-9A-Za-z_",
        ClassPerlKind::Space => SPACE,
    };
    format!("[{}{members}]", if class.negated { "^" } else { "" })
}
