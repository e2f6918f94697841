//! `quote_spanned!` for the emitters, in a form that is cheaper to compile.
//!
//! quote becomes a call for each token, and every user's cold build compiles them all. Here the tokens stay one
//! string, which is read when the macro runs, and only the holes become code. A repetition is one hole, left to quote.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt};
use std::mem;

/// As `quote_spanned!`, but floats, byte strings, raw names and anything beyond ASCII have to come through a hole.
macro_rules! template {
    ($span:expr => $($tokens:tt)*) => {{
        let template = &mut $crate::template::Template::new($span, stringify!($($tokens)*));
        fill_holes!(template $($tokens)*);
        template.finish()
    }};
}

/// Shows `fill_hole!` each token with the one before it and the three after it, without recursion.
macro_rules! fill_holes {
    (@$template:ident [$($a:tt)*] [$($b:tt)*] [$($c:tt)*] [$($d:tt)*] [$($e:tt)*]) => {
        $(fill_hole!($template $a $b $c $d $e);)*
    };
    ($template:ident) => {};
    ($template:ident $($t:tt)*) => {
        fill_holes!(@$template [_ _ _ _ $($t)*] [_ _ _ $($t)* _] [_ _ $($t)* _ _] [_ $($t)* _ _ _] [$($t)* _ _ _ _])
    };
}

macro_rules! fill_hole {
    ($template:ident $a:tt # $name:ident $($rest:tt)*) => { $template.fill(&$name) };
    ($template:ident $a:tt # ($($inner:tt)*) * $e:tt) => {
        $template.fill(&quote::quote_spanned!($template.span=> #($($inner)*)*))
    };
    ($template:ident $a:tt # ($($inner:tt)*) $separator:tt *) => {
        $template.fill(&quote::quote_spanned!($template.span=> #($($inner)*) $separator *))
    };
    ($template:ident # ($($inner:tt)*) $($rest:tt)*) => {};
    ($template:ident $a:tt ($($inner:tt)*) $($rest:tt)*) => { fill_holes!($template $($inner)*) };
    ($template:ident $a:tt [$($inner:tt)*] $($rest:tt)*) => { fill_holes!($template $($inner)*) };
    ($template:ident $a:tt {$($inner:tt)*} $($rest:tt)*) => { fill_holes!($template $($inner)*) };
    ($($other:tt)*) => {};
}

/// Code that has been written up to a hole.
pub struct Template {
    pub span: Span,
    text: &'static str,
    position: usize,
    tokens: TokenStream,
    /// The tokens before each group that is still open.
    outer: Vec<TokenStream>,
}

impl Template {
    pub fn new(span: Span, text: &'static str) -> Self {
        Self { span, text, position: 0, tokens: TokenStream::new(), outer: Vec::new() }
    }

    pub fn fill(&mut self, value: &dyn ToTokens) {
        self.write_to_hole();
        value.to_tokens(&mut self.tokens);
    }

    pub fn finish(&mut self) -> TokenStream {
        self.write_to_hole();
        mem::take(&mut self.tokens)
    }

    /// Writes the tokens before the next hole, and moves past that.
    fn write_to_hole(&mut self) {
        while self.position < self.text.len() {
            let start = self.position;
            match self.skip_token() {
                b' ' | b'\n' => {}
                b'(' | b'[' | b'{' => self.outer.push(mem::take(&mut self.tokens)),
                b')' => self.close(Delimiter::Parenthesis),
                b']' => self.close(Delimiter::Bracket),
                b'}' => self.close(Delimiter::Brace),
                b'#' if !matches!(self.peek(), b'[' | b'!') => return self.skip_hole(),
                b'\'' if self.position == start + 1 => self.punct('\'', Spacing::Joint),
                b'"' | b'\'' | b'0'..=b'9' => {
                    let mut literal: Literal = self.text[start..self.position].parse().expect("rustc has lexed it");
                    literal.set_span(self.span);
                    self.tokens.append(literal);
                }
                b'A'..=b'Z' | b'a'..=b'z' | b'_' => {
                    self.tokens.append(Ident::new(&self.text[start..self.position], self.span))
                }
                byte => self.punct(byte.into(), if is_operator(self.peek()) { Spacing::Joint } else { Spacing::Alone }),
            }
        }
    }

    fn peek(&self) -> u8 {
        if self.position < self.text.len() { self.text.as_bytes()[self.position] } else { b' ' }
    }

    /// Moves past a word, a literal or a single byte, and gives its first byte, which is `"` for any string.
    fn skip_token(&mut self) -> u8 {
        let bytes = self.text.as_bytes();
        let first = bytes[self.position];
        self.position += 1;
        let is_quoted =
            first == b'"' || first == b'\'' && matches!(bytes[self.position..], [b'\\', ..] | [_, b'\'', ..]);
        if is_quoted {
            while bytes[self.position] != first {
                self.position += if bytes[self.position] == b'\\' { 2 } else { 1 };
            }
            self.position += 1;
        } else if first == b'r' && matches!(self.peek(), b'"' | b'#') {
            self.skip_raw_string();
            return b'"';
        } else if is_in_word(first) {
            while self.position < bytes.len() && is_in_word(bytes[self.position]) {
                self.position += 1;
            }
        }
        first
    }

    /// Doc comments arrive as these.
    fn skip_raw_string(&mut self) {
        let (hashes, rest) = self.text[self.position..].split_once('"').expect("rustc has lexed it");
        let (_, after) = rest.split_once(&format!("\"{hashes}")).expect("rustc has lexed it");
        self.position = self.text.len() - after.len();
    }

    /// Moves past the `name` or `(..),*` that follows a `#`.
    fn skip_hole(&mut self) {
        let (mut depth, mut is_repetition) = (0, false);
        loop {
            match self.skip_token() {
                b' ' | b'\n' => {}
                b'(' => (depth, is_repetition) = (depth + 1, true),
                b')' => depth -= 1,
                byte if depth == 0 && (byte == b'*' || !is_repetition) => return,
                _ => {}
            }
        }
    }

    fn close(&mut self, delimiter: Delimiter) {
        let outer = self.outer.pop().unwrap_or_default();
        let mut group = Group::new(delimiter, mem::replace(&mut self.tokens, outer));
        group.set_span(self.span);
        self.tokens.append(group);
    }

    fn punct(&mut self, letter: char, spacing: Spacing) {
        let mut punct = Punct::new(letter, spacing);
        punct.set_span(self.span);
        self.tokens.append(punct);
    }
}

fn is_in_word(byte: u8) -> bool {
    matches!(byte, b'a'..=b'z' | b'_' | b'A'..=b'Z' | b'0'..=b'9')
}

/// Whether `byte` can be the second part of an operator such as `::` or `..=`.
fn is_operator(byte: u8) -> bool {
    matches!(byte, b':' | b'.' | b'=' | b'<' | b'>' | b'&' | b'|')
}

#[cfg(test)]
mod tests {
    use proc_macro2::Span;

    /// Where two operators touch, quote parts them and a template need not, so spaces are not compared.
    macro_rules! assert_as_quote {
        ($($tokens:tt)*) => {
            let (ours, theirs) = (template!(Span::call_site() => $($tokens)*), quote::quote!($($tokens)*));
            assert_eq!(ours.to_string().replace(' ', ""), theirs.to_string().replace(' ', ""));
            syn::parse2::<syn::Block>(quote::quote!({ #ours })).unwrap();
        };
    }

    #[test]
    fn tokens_are_those_of_quote() {
        assert_as_quote!();
        assert_as_quote! {
            /// A doc.
            /// With "quotes"# and `#holes`.
            fn a<'a, T: ?Sized>(_: &'a mut T, b: &&'_ [u8; 2]) -> <T as B<Vec<u8>>>::C {
                #![allow(unused)]
                'outer: for x in 0..=1_u8 { x.0 += -1; x >>= 2; if x != 1 && !y || z <= 3 { break 'outer; } }
                match ("#a (\"é\\", '#', '\'', ')', '"') { (..) => |_| *x?, }
            }
        }
    }

    #[test]
    fn holes_are_filled_in_order() {
        let (a, b, none, list) = (quote::quote!(x), 2_u8, None::<u8>, [1_u8, 2]);
        assert_as_quote!(#a #none(#b * 2, [#b; #b], { #a::<#b>(&#a) }, #a * #b));
        assert_as_quote!(#a(#(#list),*); [#((#list, ")*", #a * 2),)* #b]; #(#list)|* * #b; #a #(.f(#list))*);
    }
}
