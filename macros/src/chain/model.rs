//! A checked chain. Planning and emitting it cannot fail.

use super::command::{Command, Kind, Shape};
use proc_macro2::{Ident, Span, TokenStream};

pub struct Chain {
    pub source: Source,
    pub steps: Vec<Step>,
    /// Variables that a `move` closure in a step takes over.
    pub moved: Vec<Ident>,
}

pub struct Source {
    pub origin: Origin,
    /// `Many` or `One`.
    pub shape: Shape,
    pub span: Span,
}

pub enum Origin {
    Expression(TokenStream),
    Stream(TokenStream),
    /// A signal, whose value the chain runs on whenever it changes.
    Live(TokenStream),
    /// The parameter of a reusable chain, and its type if one is written.
    Parameter(Option<TokenStream>),
}

pub struct Step {
    pub command: &'static Command,
    pub span: Span,
    /// What the chain holds when it reaches this step.
    pub input: Shape,
    pub arguments: Vec<Argument>,
    pub type_argument: Option<TokenStream>,
    /// The chain of an `each`, or the branches of a `fork`.
    pub inner: Vec<Vec<Step>>,
    pub effects: Effects,
    /// The names in its arguments, inner chains included.
    pub variables: Vec<Variable>,
}

pub struct Variable {
    pub name: String,
    pub may_change: bool,
}

/// What the planner must know about the user's code in a step, inner chains included.
#[derive(Clone, Copy, Default)]
pub struct Effects {
    /// A `?` or `.await` in code that runs for an item. Such code cannot be put in a closure.
    pub escapes: Escapes,
    /// The same, in arguments that are evaluated once.
    pub escapes_once: Escapes,
    /// Whether somebody could tell which items it ran on.
    pub is_observable: bool,
    /// Whether its arguments hold borrows that many copies of the step could not keep at the same time.
    pub has_tied_arguments: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Escapes {
    pub tries: Option<Span>,
    pub awaits: Option<Span>,
}

impl Escapes {
    pub fn any(self) -> bool {
        self.tries.is_some() || self.awaits.is_some()
    }

    pub fn or(self, other: Escapes) -> Escapes {
        Escapes { tries: self.tries.or(other.tries), awaits: self.awaits.or(other.awaits) }
    }
}

pub enum Argument {
    Once(Once),
    Function(Function),
    Key(Key),
    Combiner(TokenStream),
    Field(TokenStream),
    Assignment(Assignment),
    Format(OverIt),
}

/// An argument that is evaluated before the chain runs.
pub struct Once {
    pub name: Ident,
    pub kind: Kind,
    pub value: TokenStream,
    /// Whether `name` holds a reference to the user's variable.
    pub is_borrowed: bool,
}

/// Code with `it` in scope.
#[derive(Clone)]
pub struct OverIt {
    /// `None` if the code never mentions it.
    pub it: Option<Ident>,
    pub code: TokenStream,
}

pub enum Function {
    Expression(OverIt),
    Closure(TokenStream),
    Path(TokenStream),
}

pub struct Assignment {
    pub field: TokenStream,
    pub value: OverIt,
    /// Whether the value only names fields of `it`, and so may move one.
    pub uses_only_fields: bool,
}

pub struct Key {
    /// The pattern that `part` knows the item by.
    pub binding: Option<TokenStream>,
    pub part: KeyPart,
    /// The span of its `desc`.
    pub descending: Option<Span>,
    pub span: Span,
}

pub enum KeyPart {
    Tuple(Vec<KeyPart>),
    /// The item itself.
    Item(TokenStream),
    /// Something to borrow.
    Place {
        place: TokenStream,
        is_plain_read: bool,
    },
    /// A field of a computed value.
    Projection {
        root: TokenStream,
        path: TokenStream,
    },
    /// A literal cannot borrow from the item. A wrapper, such as `Reverse(&it.name)`, only reads it.
    Value {
        value: TokenStream,
        is_literal: bool,
        is_plain_read: bool,
    },
    Call(Function),
}

impl Step {
    pub fn once_arguments(&self) -> impl Iterator<Item = &Once> {
        self.arguments.iter().filter_map(|argument| if let Argument::Once(once) = argument { Some(once) } else { None })
    }

    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.arguments.iter().filter_map(|argument| if let Argument::Function(f) = argument { Some(f) } else { None })
    }

    pub fn keys(&self) -> impl Iterator<Item = &Key> {
        self.arguments.iter().filter_map(|argument| if let Argument::Key(key) = argument { Some(key) } else { None })
    }

    /// What the chain holds after this step.
    pub fn output(&self) -> Shape {
        output_shape(self.command, self.input)
    }
}

pub fn output_shape(command: &Command, input: Shape) -> Shape {
    if command.name == "exists" && input == Shape::Maybe { Shape::One } else { command.gives.unwrap_or(input) }
}

impl KeyPart {
    /// The parts that are not tuples, in order.
    pub fn leaves(&self) -> Vec<&KeyPart> {
        match self {
            KeyPart::Tuple(parts) => parts.iter().flat_map(KeyPart::leaves).collect(),
            leaf => vec![leaf],
        }
    }

    /// Whether it can be read any number of times without anybody noticing.
    pub fn is_plain_read(&self) -> bool {
        self.leaves().iter().all(|leaf| {
            matches!(
                leaf,
                KeyPart::Item(_)
                    | KeyPart::Place { is_plain_read: true, .. }
                    | KeyPart::Value { is_plain_read: true, .. }
            )
        })
    }
}
