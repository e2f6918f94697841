//! What a row of the command table says.

use crate::collect::Collect;

/// What a chain holds between two steps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Many,
    Maybe,
    One,
}

#[derive(Clone, Copy)]
pub struct Command {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub takes: &'static [Shape],
    /// `None` keeps the shape.
    pub gives: Option<Shape>,
    pub form: Form,
    pub traits: &'static [Trait],
    /// The runtime method that checks the item's type, where a wrong one would otherwise give several errors.
    pub type_check: Option<&'static str>,
    /// What `explain!` says when no rewrite applies.
    pub algorithm: Option<&'static str>,
    /// What else to suggest when it is given the wrong number of arguments.
    pub alternative: Option<&'static str>,
    /// The feature that it needs, and whether that is on.
    pub feature: Option<(&'static str, bool)>,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    /// As it is shown in messages.
    pub name: &'static str,
    pub kind: Kind,
    pub presence: Presence,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    Required,
    /// May be left out, and then is this expression.
    Default(&'static str),
    Repeated,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// An expression over `it`, a closure or a path.
    Function,
    /// A function whose result may be a field of the item.
    Key,
    /// A key, or `desc(key)`.
    SortKey,
    /// A closure or a path that takes two values.
    Combiner,
    /// Evaluated once and moved into the step.
    Value,
    /// Evaluated once and only read, so a variable is borrowed.
    Read,
    Count,
    /// A count that cannot be 0.
    Size,
    /// A literal from 1 to 12. The step gives arrays of that size, which become tuples.
    TupleSize,
    /// A float from 0 to 1.
    Fraction,
    /// A `&mut`, which is reborrowed.
    Target,
    Sequence,
    Field,
    Assignment,
    /// `name = value`, for a field of a record.
    Named,
    /// All of the arguments of a `format!`.
    Format,
    /// All of the arguments, as the steps of an inner chain.
    Steps,
    /// A step, or steps in brackets.
    Branch,
}

/// How the step's runtime function is used.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// `item = command(input)`
    Each(Input),
    /// `command(input)`, and the item goes on.
    Look(Input),
    /// `if command(input)`
    Test(Input),
    /// `if let Some(item) = command(input)`
    Unwrap(Input),
    /// `item = state.push(input)`, where `state = command(arguments)` as in the next five.
    Track(Input),
    /// `if state.admits(input)`
    Gate(Input),
    /// `if let Some(item) = state.push(input)`
    Pipe(Input),
    /// `for item in state.push(input)`
    Expand(Input),
    /// `state.push(input)`, and in the end `state.finish()`.
    Reduce(Input),
    /// `state.push(input)` while `state.wants()`, and the items are then polled from it.
    Paced(Input),
    /// `command(all_items, arguments)`
    Gather,
    /// `command(&item, &mut text, arguments)`
    Text,
    /// `command(format_args!(..))`, which becomes the item.
    Format,
    Arithmetic(char),
    /// The sequence goes into the table `state = command()`, and each item finds its `rows` there. With no
    /// keys, it is `state = command(sequence)`, and there are no `rows` to find.
    Join(Joined),
    /// A step that the emitter writes out by itself.
    Special(Special),
}

/// What a join makes of an item and its rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Joined {
    /// `for (item, row) in state.matches(rows, item)`, with `state.row(row)` beside the item.
    Pairs,
    /// `(item, state.rows(rows))`
    Group,
    /// `if state.admits(rows)`. The table keeps only the keys.
    Filter,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Special {
    Log,
    MapKeys,
    MapValues,
    Each,
    EachValue,
    SkipWhile,
    Flatten,
    Walk,
    Union,
    Intersection,
    Difference,
    Reverse,
    Sort { descending: bool },
    SortBy,
    SortWith,
    BestBy { descending: bool },
    GroupBy,
    CountBy,
    ChunkBy,
    ToTree,
    Find,
    FindMap,
    Nth,
    Join,
    Fork,
    Collect,
    Iter,
    Or,
    Then,
    ReturnIf,
    Par,
}

/// What a step hands to the runtime for each item.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    Nothing,
    Item,
    /// The item, with the type that it shares with the step's own items.
    Fitted,
    /// The item as a looking step sees it.
    Looked,
    /// The item, through this specialised method.
    Specialised(&'static str),
    /// The algorithm that suits the item's type, then the item.
    Strategy(Strategy),
    /// The function's result for the owned item.
    Mapped,
    /// Runs the function on the owned item for its effect.
    Consumed,
    /// Runs the function on a look at the item for its effect.
    Observed,
    /// Whether every predicate holds.
    Predicate,
    PredicateAndItem,
    /// Whether the item equals any argument.
    Equality,
    /// The key, or the item itself if the step names none.
    Key,
    ItemAndCombiner,
    Fields,
    Assigned,
    Record,
    /// Both numbers of a pair.
    Halves,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Strategy {
    Sum,
    Product,
    Order,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Trait {
    /// Its state has `is_done`.
    Stops,
    /// Its state has `head`.
    Head,
    /// Its state has `tail`.
    Tail,
    /// Its state has `over`, which applies it to an iterator.
    Adapts,
    /// A reference to a plain value in its result becomes the value.
    Settles,
    /// A reference to a plain value becomes the value before it is handed over.
    Numeric,
    /// It has no side effects, so it may be skipped for an item, or run in another order.
    Silent,
    /// It acts on the outside world without running the user's code.
    Writes,
    /// Its state has `merge`, so pieces of the items can be reduced apart.
    Merges,
    /// On floats, its result depends on how the items are grouped. Its state has `push_in_place`, for use in a group.
    Rounds,
    /// It drops its count of items from the front.
    Skips,
    /// It needs only the first, or the last, items: its count of them, and one more if it gives a maybe.
    Front,
    Back,
    /// Its state has `over`, whose iterator can be read from the end if the source can.
    Reverses,
    /// Its state has `lending`, which gives one that lends a single buffer instead of making a `Vec` each time.
    Lends,
    /// It can read a slice twice instead of copying it.
    Rereads,
    /// A join that gives at least one pair for each item.
    Outer,
    /// On a maybe, it sees the `Option` itself and gives one value.
    SeesMaybe,
    /// Too little work to start the pool for, or enough to start it even with none of the user's code.
    Cheap,
    Costly,
}

impl Command {
    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    pub fn is(&self, special: Special) -> bool {
        self.form == Form::Special(special)
    }

    /// Whether exactly one item comes out for each that goes in, and at once.
    pub fn is_one_to_one(&self) -> bool {
        use Special::{Each, EachValue, Log, MapKeys, MapValues, Par};
        matches!(
            self.form,
            Form::Each(_)
                | Form::Look(_)
                | Form::Track(_)
                | Form::Text
                | Form::Format
                | Form::Arithmetic(_)
                | Form::Join(Joined::Group)
                | Form::Special(Log | MapKeys | MapValues | Each | EachValue | Par)
        )
    }

    /// Whether it takes in every item before anything comes out.
    pub fn ends_the_loop(&self) -> bool {
        use Special::{CountBy, GroupBy, ReturnIf, Reverse, ToTree};
        self.gives.is_some_and(|shape| shape != Shape::Many)
            || self.is_sort()
            || matches!(
                self.form,
                Form::Reduce(_) | Form::Gather | Form::Special(Reverse | GroupBy | CountBy | ToTree | ReturnIf)
            )
    }

    /// Whether it needs all of the items in one `Vec`.
    pub fn gathers(&self) -> bool {
        use Special::{Collect, ReturnIf, Reverse, Then, ToTree};
        self.is_sort()
            || matches!(self.form, Form::Gather | Form::Special(Reverse | ToTree | Collect | Then | ReturnIf))
    }

    /// Whether one item may become several.
    pub fn multiplies(&self) -> bool {
        matches!(self.form, Form::Special(Special::Flatten) | Form::Join(Joined::Pairs))
    }

    pub fn is_sort(&self) -> bool {
        matches!(self.form, Form::Special(Special::Sort { .. } | Special::SortBy | Special::SortWith))
    }

    /// How it is written, such as `truncate(n, [ellipsis])`.
    pub fn usage(&self) -> String {
        let parameters = self.parameters.iter().map(Parameter::usage).collect_vec();
        if parameters.is_empty() { self.name.into() } else { format!("{}({})", self.name, parameters.join(", ")) }
    }
}

impl Parameter {
    fn usage(&self) -> String {
        match self.presence {
            Presence::Required => self.name.into(),
            Presence::Default(_) => format!("[{}]", self.name),
            Presence::Repeated => format!("{}, ...", self.name),
        }
    }
}
