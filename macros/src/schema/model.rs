//! A type as its attributes describe it.

use super::{
    mentions::Mentions,
    table::{Form, Role, Spec},
};
use crate::{collect::Collect, editor::Cursor};
use pipewright_pattern::Compiled;
use proc_macro2::Span;
use std::rc::Rc;
use syn::{Expr, ExprPath, Generics, Ident, Member, Path, Type, WherePredicate};

pub struct Container {
    pub ident: Ident,
    pub docs: Vec<Expr>,
    pub generics: Generics,
    pub data: Data,
    pub conversion: Option<Conversion>,
    pub options: Options,
    /// Its shape and options have no errors, so real impls can be emitted.
    pub can_emit: bool,
    pub has_errors: bool,
    /// The word that an editor wants completed, and the index of the variant that it is in.
    pub cursor: Option<(Cursor, usize)>,
    /// `#[repr(packed)]`.
    pub is_packed: bool,
    /// From `#[serde(bound)]`, anywhere on the type.
    pub bounds: Option<Vec<WherePredicate>>,
}

#[derive(Default)]
pub struct Options {
    pub krate: Option<Path>,
    pub context: Option<Type>,
    pub validate_only: Option<Span>,
    pub deserialize: Option<Span>,
    pub is_async: Option<Span>,
    pub patch: Option<Span>,
    pub constructor: Option<Span>,
    pub use_deserialize: Option<Span>,
    pub utoipa: Option<Span>,
    pub schemars: Option<Span>,
}

pub enum Data {
    Struct(Body),
    Enum(Enum),
}

/// `from` or `try_from`.
pub struct Conversion {
    pub source: Type,
    pub can_fail: bool,
}

pub struct Enum {
    pub tagging: Tagging,
    pub denies_unknown: bool,
    pub variants: Vec<Variant>,
    pub rules: Vec<Rule>,
}

pub enum Tagging {
    External,
    Internal(String),
    Adjacent(String, String),
}

pub struct Variant {
    pub ident: Ident,
    pub docs: Vec<Expr>,
    pub name: String,
    pub aliases: Vec<String>,
    pub body: Body,
    pub is_untagged: bool,
    pub is_other: bool,
    pub is_skipped: bool,
}

/// The fields of a struct or of a variant.
pub struct Body {
    pub style: Style,
    pub fields: Vec<Field>,
    /// Rules on the whole.
    pub rules: Vec<Rule>,
    pub denies_unknown: bool,
    /// Gives a whole value, whose fields stand in for missing ones.
    pub default: Option<Fallback>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Named,
    Tuple,
    /// Written as its one field that is read.
    Newtype,
    /// As `Newtype`, and missing as that field is.
    Transparent,
    Unit,
}

pub struct Field {
    pub member: Member,
    pub docs: Vec<Expr>,
    pub ty: Type,
    pub name: String,
    pub aliases: Vec<String>,
    pub rules: Vec<Rule>,
    pub source: Source,
    pub inside: Inside,
    pub default: Option<Fallback>,
    pub is_flattened: bool,
    pub coerces: bool,
    pub blank_as_none: Option<BlankAsNone>,
    pub split: Option<Span>,
    pub borrows: bool,
    pub is_secret: bool,
    pub is_read_only: bool,
    pub keeps_null: Option<Span>,
}

/// Where `blank_as_none` was written.
#[derive(Clone, Copy)]
pub enum BlankAsNone {
    OnField(Span),
    /// It then passes over the fields that are not optional.
    OnType,
}

/// What reads a field.
pub enum Source {
    Parse,
    /// `#[serde(borrow)] Cow<str>`, or the same with `[u8]`.
    Borrowed,
    Deserialize,
    /// `Parse` with the rules off, or else `Deserialize`.
    Unchecked,
    With(ExprPath),
    /// It is not in the input.
    Nothing,
}

/// Whether the rules of the field's own type run.
#[derive(Clone, Copy, PartialEq)]
pub enum Inside {
    Always,
    /// The type is read by other code, so it need not have a schema.
    IfAny,
    Never,
}

pub struct Fallback {
    /// `None` is the type's `Default`.
    pub value: Option<Expr>,
    pub covers_null: bool,
}

#[derive(Clone)]
pub struct Rule {
    pub spec: &'static Spec,
    pub span: Span,
    pub arguments: Vec<Expr>,
    pub mentions: Mentions,
    /// The rules inside `each`, `keys` or `when`.
    pub inner: Vec<Rule>,
    pub matcher: Option<Rc<Compiled>>,
    pub code: Option<Expr>,
    pub message: Option<Expr>,
    /// It has an `.await` or a `?` of its own, in a type that says `async`.
    pub awaits: bool,
}

impl Container {
    pub fn bodies(&self) -> Vec<&Body> {
        match &self.data {
            Data::Struct(body) => vec![body],
            Data::Enum(choice) => choice.variants.iter().map(|variant| &variant.body).collect_vec(),
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.bodies().into_iter().flat_map(|body| &body.fields)
    }
}

impl Body {
    /// The fields that are in the input, with their indexes among all fields.
    pub fn read_fields(&self) -> impl Iterator<Item = (usize, &Field)> {
        self.fields.iter().enumerate().filter(|(_, field)| !matches!(field.source, Source::Nothing))
    }

    /// The one field that a newtype is written as.
    pub fn only_field(&self) -> Option<(usize, &Field)> {
        self.read_fields().next().filter(|_| matches!(self.style, Style::Newtype | Style::Transparent))
    }

    pub fn index_of(&self, member: &str) -> Option<usize> {
        self.fields.iter().position(|field| member_name(&field.member) == member)
    }
}

pub fn member_name(member: &Member) -> String {
    match member {
        Member::Named(ident) => syn::ext::IdentExt::unraw(ident).to_string(),
        Member::Unnamed(index) => index.index.to_string(),
    }
}

impl Rule {
    pub fn form(&self) -> Form {
        self.spec.form
    }

    pub fn role(&self) -> Role {
        self.spec.form.role()
    }
}

/// The checks and sanitisers that `keeps` accepts, in their groups. It also gets the groups around the rule.
pub fn select(rules: &[Rule], keeps: &dyn Fn(&Rule, &[&Rule]) -> bool) -> Vec<Rule> {
    fn within<'a>(rules: &'a [Rule], groups: &mut Vec<&'a Rule>, keeps: &dyn Fn(&Rule, &[&Rule]) -> bool) -> Vec<Rule> {
        let kept = |rule: &'a Rule| {
            if rule.role() != Role::Group {
                return keeps(rule, groups).then(|| rule.clone());
            }
            groups.push(rule);
            let inner = within(&rule.inner, groups, keeps);
            groups.pop();
            (!inner.is_empty()).then(|| Rule { inner, ..rule.clone() })
        };
        rules.iter().filter_map(kept).collect_vec()
    }
    within(rules, &mut Vec::new(), keeps)
}

pub fn of_role(rules: &[Rule], role: Role) -> Vec<Rule> {
    select(rules, &|rule, _| rule.role() == role)
}

/// `Vec` for `std::vec::Vec<T>`, and nothing for a type that is not a path.
pub fn last_name(ty: &Type) -> String {
    match ty {
        Type::Group(group) => last_name(&group.elem),
        Type::Path(path) => path.path.segments.last().map(|segment| segment.ident.to_string()).unwrap_or_default(),
        _ => String::new(),
    }
}
