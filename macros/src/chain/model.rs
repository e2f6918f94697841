//! A checked chain. Planning and emitting it cannot fail.

use super::command::{Command, Form, Kind, Shape, Special, Trait};
use crate::collect::Collect;
use proc_macro2::{Ident, Span, TokenStream};

pub struct Chain {
    pub source: Source,
    pub steps: Vec<Step>,
    /// Variables that a `move` closure in a step takes over.
    pub moved: Vec<Ident>,
    /// The structs that its steps make, inner chains included.
    pub records: Vec<Record>,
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
    /// The names in its arguments that may be the user's variables, inner chains included.
    pub variables: Vec<Variable>,
    /// The struct that a `record` or a named `fork` makes.
    pub record: Option<Record>,
    /// For a `pluck`: whether a later step changes what it gives, and then drops that.
    pub feeds_a_write: bool,
}

#[derive(Clone)]
pub struct Record {
    /// The module that holds the struct, so that every one can be named `Record`.
    pub module: Ident,
    pub fields: Vec<Ident>,
}

#[derive(Clone)]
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
    /// Whether it may have side effects: it runs the user's code, or writes somewhere.
    pub is_observable: bool,
    /// Whether an argument may borrow mutably or from a temporary, so that each group cannot have its own copy.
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
    /// The values of a record's fields, with commas between them.
    Values(OverIt),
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
    /// A place expression, such as `it.name`, which is borrowed.
    Place {
        place: TokenStream,
        is_pure: bool,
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
        is_pure: bool,
    },
    Call(Function),
}

/// Methods that give a step's arguments of one kind.
macro_rules! accessors {
    ($($name:ident: $variant:ident($type:ty)),*) => {$(
        pub fn $name(&self) -> impl Iterator<Item = &$type> {
            self.arguments.iter().filter_map(|argument| if let Argument::$variant(it) = argument { Some(it) } else { None })
        }
    )*};
}

impl Step {
    accessors!(once_arguments: Once(Once), functions: Function(Function), keys: Key(Key), formats: Format(OverIt));
    accessors!(combiners: Combiner(TokenStream), fields: Field(TokenStream), assignments: Assignment(Assignment));
    accessors!(values: Values(OverIt));

    /// Whether it may stop pulling before its input ends.
    pub fn may_stop(&self) -> bool {
        use Special::{Find, FindMap, Fork, Iter, Nth};
        self.command.has(Trait::Stops)
            || self.type_argument.is_some()
            || matches!(self.command.form, Form::Special(Find | FindMap | Fork | Iter | Nth))
    }

    /// What the chain holds after this step.
    pub fn output(&self) -> Shape {
        match self.input {
            Shape::Maybe if self.command.has(Trait::SeesMaybe) => Shape::One,
            input => self.command.gives.unwrap_or(input),
        }
    }
}

impl KeyPart {
    /// The parts that are not tuples, in order.
    pub fn leaves(&self) -> Vec<&KeyPart> {
        match self {
            KeyPart::Tuple(parts) => parts.iter().flat_map(KeyPart::leaves).collect_vec(),
            leaf => vec![leaf],
        }
    }

    /// Whether it runs none of the user's code, and so can be evaluated any number of times.
    pub fn is_pure(&self) -> bool {
        self.leaves().iter().all(|leaf| {
            matches!(
                leaf,
                KeyPart::Item(_) | KeyPart::Place { is_pure: true, .. } | KeyPart::Value { is_pure: true, .. }
            )
        })
    }
}
