//! `#[serde(...)]`.

use super::{case::Case, tokens::skip_to_comma};
use crate::{
    collect::Collect,
    diagnostics::{Diagnostics, nearest},
    schema::model::Conversion,
};
use proc_macro2::Span;
use quote::ToTokens;
use syn::{
    Attribute, Expr, ExprPath, LitStr, Token, WherePredicate, meta::ParseNestedMeta, parse_quote_spanned,
    punctuated::Punctuated, spanned::Spanned,
};

#[derive(Clone, Copy, PartialEq)]
pub enum Site {
    Container,
    Variant,
    Field,
}

impl Site {
    /// The keys that matter here, then those that change nothing in how a value is read.
    fn keys(self) -> [&'static str; 2] {
        match self {
            Self::Container => [
                "rename_all rename_all_fields deny_unknown_fields tag content untagged bound default transparent from try_from",
                "rename into crate expecting",
            ],
            Self::Variant => [
                "rename alias rename_all skip skip_deserializing with deserialize_with bound borrow other untagged",
                "skip_serializing serialize_with",
            ],
            Self::Field => [
                "rename alias default flatten skip skip_deserializing with deserialize_with bound borrow",
                "skip_serializing skip_serializing_if serialize_with getter",
            ],
        }
    }
}

/// The keys of one item. A flag is the span of its key.
#[derive(Default)]
pub struct Serde {
    pub rename: Option<String>,
    pub aliases: Vec<String>,
    pub rename_all: Option<Case>,
    pub rename_all_fields: Option<Case>,
    pub tag: Option<LitStr>,
    pub content: Option<LitStr>,
    /// The call that gives the default, if it is not `Default`'s.
    pub default: Option<(Span, Option<Expr>)>,
    pub with: Option<ExprPath>,
    pub conversion: Option<Conversion>,
    pub bounds: Option<Vec<WherePredicate>>,
    pub untagged: Option<Span>,
    pub transparent: Option<Span>,
    pub flatten: Option<Span>,
    pub other: Option<Span>,
    pub denies_unknown: bool,
    pub skips: bool,
    pub borrows: bool,
}

pub fn parse(attributes: &[Attribute], site: Site, diagnostics: &mut Diagnostics) -> Serde {
    let mut serde = Serde::default();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("serde")) {
        let parsed = attribute.parse_nested_meta(|meta| {
            diagnostics.keep(serde.key(&meta, site));
            skip_to_comma(meta.input)
        });
        diagnostics.keep(parsed);
    }
    serde
}

impl Serde {
    fn key(&mut self, meta: &ParseNestedMeta, site: Site) -> syn::Result<()> {
        let (key, span) = (meta.path.to_token_stream().to_string(), meta.path.span());
        let [honoured, ignored] = site.keys().map(str::split_whitespace);
        if ignored.clone().any(|known| known == key) {
            return Ok(());
        }
        if !honoured.clone().any(|known| known == key) {
            let elsewhere =
                [(Site::Container, "the struct or enum"), (Site::Field, "a field"), (Site::Variant, "a variant")];
            let home = elsewhere.iter().find(|(site, _)| site.keys().join(" ").split(' ').any(|known| known == key));
            let remedy = match (home, nearest(&key, &honoured.chain(ignored).collect_vec())) {
                (Some((_, home)), _) => format!("it goes on {home}"),
                (_, Some(name)) => format!("did you mean `{name}`?"),
                _ => "leave this type to serde, and mark the fields that hold it `#[rules(opaque)]`".to_owned(),
            };
            return Err(meta.error(format!("`Schema` cannot honour `#[serde({key})]` here; {remedy}")));
        }
        let text = || meta.value()?.parse::<LitStr>();
        match key.as_str() {
            "rename" => self.rename = for_reading(meta)?.map(|name| name.value()).or(self.rename.take()),
            "rename_all" => self.rename_all = case(meta)?.or(self.rename_all),
            "rename_all_fields" => self.rename_all_fields = case(meta)?.or(self.rename_all_fields),
            "alias" => self.aliases.push(text()?.value()),
            "tag" => self.tag = Some(text()?),
            "content" => self.content = Some(text()?),
            "default" if meta.input.peek(Token![=]) => {
                let function: ExprPath = text()?.parse()?;
                self.default = Some((span, Some(parse_quote_spanned!(function.span()=> #function()))));
            }
            "default" => self.default = Some((span, None)),
            "deserialize_with" => self.with = Some(text()?.parse()?),
            "with" => {
                let mut module: ExprPath = text()?.parse()?;
                module.path.segments.push(syn::Ident::new("deserialize", module.span()).into());
                self.with = Some(module);
            }
            "from" | "try_from" => {
                self.conversion = Some(Conversion { source: text()?.parse()?, can_fail: key != "from" })
            }
            "bound" => {
                if let Some(bounds) = for_reading(meta)? {
                    let bounds = bounds.parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated)?;
                    self.bounds.get_or_insert_default().extend(bounds);
                }
            }
            "untagged" => self.untagged = Some(span),
            "transparent" => self.transparent = Some(span),
            "flatten" => self.flatten = Some(span),
            "other" => self.other = Some(span),
            "deny_unknown_fields" => self.denies_unknown = true,
            "borrow" => self.borrows = true,
            _ => self.skips = true,
        }
        Ok(())
    }
}

/// The text of `key = ".."` or of `key(deserialize = "..")`.
fn for_reading(meta: &ParseNestedMeta) -> syn::Result<Option<LitStr>> {
    if meta.input.peek(Token![=]) {
        return meta.value()?.parse().map(Some);
    }
    let mut wanted = None;
    meta.parse_nested_meta(|side| {
        let text = side.value()?.parse()?;
        if side.path.is_ident("deserialize") {
            wanted = Some(text);
        } else if !side.path.is_ident("serialize") {
            return Err(side.error("expected `serialize` or `deserialize`"));
        }
        Ok(())
    })?;
    Ok(wanted)
}

fn case(meta: &ParseNestedMeta) -> syn::Result<Option<Case>> {
    for_reading(meta)?.as_ref().map(Case::parse).transpose()
}
