//! The expansion as a whole. What it does once compiled is tested from outside the crate.

use super::expand;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

/// A seeded xorshift generator.
struct Dice(u64);

impl Dice {
    fn below(&mut self, end: usize) -> usize {
        for shift in [|bits| bits << 13, |bits| bits >> 7, |bits| bits << 17] as [fn(u64) -> u64; 3] {
            self.0 ^= shift(self.0);
        }
        (self.0 % end as u64) as usize
    }

    fn pick<T: Clone>(&mut self, all: &[T]) -> T {
        all[self.below(all.len())].clone()
    }
}

/// `usual`, times the `FUZZ_FACTOR` in the environment.
fn rounds(usual: usize) -> usize {
    usual * std::env::var("FUZZ_FACTOR").map_or(1, |factor| factor.parse().unwrap())
}

fn samples() -> [TokenStream; 5] {
    [
        quote! {
            #[serde(rename_all = "camelCase", deny_unknown_fields, default, bound = "T: Clone")]
            #[rules(context = Plan, coerce, check = once_a, assert(this.a > once_b), when(this.is_open(), assert(once_c)))]
            struct Named<'a, T: Clone = u8, const N: usize = 1> {
                #[rules(trim, pad_end(3, '.'), min(1, message = "m"), max = N, email(strict), pattern = "^a+$")]
                a: &'a str,
                #[rules(default = once_d(), unique, each(map(once_e), each(assert(it > ctx.once_f))), keys(lower))]
                #[serde(alias = "B", rename(deserialize = "b"))]
                b: Vec<Vec<T>>,
                #[serde(flatten, with = "once_g")]
                #[rules(same_as = a, when(once_h(it), required), when(true, clamp(0, 1.5)), one_of = [1, -2], assert(once_i(this)))]
                c: Option<f64>,
            }
        },
        quote! {
            #[serde(tag = "t", content = "c", rename_all_fields = "lowercase")]
            #[rules(deserialize, crate = other, assert(once_a(it)))]
            enum Choice<T> {
                #[serde(other)] A,
                #[rules(gt = 0, check = once_b)] #[serde(deserialize_with = "once_c")] B(T),
                #[serde(untagged)] C(#[rules(opaque)] u8, #[serde(skip)] #[rules(same_as = 0)] u8),
                #[serde(skip, borrow)] D { #[rules(skip)] d: Cow<'static, str> },
            }
        },
        quote!(
            #[serde(transparent)]
            #[rules(default = once_a, truncate(1), multiple_of = 2)]
            struct Newtype(#[rules(round(1))] u8);
        ),
        quote!(
            #[serde(try_from = "u8")]
            #[repr(packed)]
            struct Converted(#[rules(contains = 'a', check = once_a)] u8, #[serde(default)] u8);
        ),
        quote!(
            #[serde(tag = "t")]
            #[rules(validate_only)]
            enum Tagged {
                A {
                    #[serde(default = "f")]
                    a: u8,
                },
                B,
            }
        ),
    ]
}

/// A mistake in the user's code is reported once for each time that it is written out.
#[test]
fn the_users_code_is_written_once() {
    for sample in samples() {
        let (written, expanded) = (sample.to_string(), expand(sample).to_string());
        assert!(!expanded.contains("compile_error"), "{expanded}");
        for name in ('a'..='i').map(|letter| format!("once_{letter}")) {
            assert_eq!(expanded.matches(&name).count(), written.matches(&name).count(), "{name} in {written}");
        }
    }
}

#[test]
fn half_typed_code_stays_in_the_expansion() {
    let expanded = expand(quote!(
        struct Form {
            #[rules(assert(it.name.), assert(it.other), nonsense)]
            a: User,
        }
    ))
    .to_string();
    assert!(expanded.contains("it . name [") && expanded.contains("it . other"), "{expanded}");
}

fn all_tokens(stream: TokenStream, all: &mut Vec<TokenTree>) {
    for token in stream {
        if let TokenTree::Group(group) = &token {
            all_tokens(group.stream(), all);
        }
        all.push(token);
    }
}

/// Now and then drops, replaces or adds a token.
fn mutated(stream: TokenStream, stock: &[TokenTree], dice: &mut Dice) -> TokenStream {
    let tokens = stream.into_iter().flat_map(|token| match (dice.below(300), token) {
        (0, _) => vec![],
        (1..4, token) => {
            let alike = stock.iter().filter(|other| std::mem::discriminant(*other) == std::mem::discriminant(&token));
            vec![dice.pick(&alike.collect::<Vec<_>>()).clone()]
        }
        (4, token) => vec![token, dice.pick(stock)],
        (_, TokenTree::Group(group)) => {
            vec![Group::new(group.delimiter(), mutated(group.stream(), stock, dice)).into()]
        }
        (_, token) => vec![token],
    });
    tokens.collect()
}

#[test]
fn any_input_expands_to_items() {
    let (samples, mut stock, mut dice) = (samples(), Vec::new(), Dice(1));
    all_tokens(
        samples.iter().cloned().chain([quote!(r#type self Self 1e999 "" "é" 0x1_u8 b"a" (this.0.1) [])]).collect(),
        &mut stock,
    );
    let mut sound = 0;
    for _ in 0..rounds(600) {
        let input = mutated(dice.pick(&samples), &stock, &mut dice);
        let output = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| expand(input.clone())));
        let output = output.unwrap_or_else(|_| panic!("{input}"));
        sound += usize::from(!output.to_string().contains("compile_error"));
        assert_eq!(syn::parse2::<syn::File>(output).err().map(|error| error.to_string()), None, "{input}");
    }
    assert!(sound > 100, "{sound}");
}
