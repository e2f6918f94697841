//! `collect` as a plain loop. std's is specialised in layers, which each call compiles again.

use proc_macro2::TokenStream;
use quote::ToTokens;

pub trait Collect: Iterator + Sized {
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }

    fn collect_tokens(self) -> TokenStream
    where
        Self::Item: ToTokens,
    {
        let mut tokens = TokenStream::new();
        for item in self {
            item.to_tokens(&mut tokens);
        }
        tokens
    }
}

impl<I: Iterator> Collect for I {}
