//! Every command. Checking, suggestions, planning and emitting all read this table.

use super::command::{
    Command,
    Form::{
        self, Arithmetic, Each, Expand, Format, Gate, Gather, Join, Look, Paced, Pipe, Reduce, Special, Test, Text,
        Track, Unwrap,
    },
    Input::*,
    Joined, Kind, Parameter, Presence,
    Shape::{self, Many, Maybe, One},
    Special as S,
    Strategy::{Order, Product, Sum},
    Trait::{self, *},
};

const F: Parameter = required("f", Kind::Function);
const P: Parameter = required("p", Kind::Function);
const K: Parameter = required("k", Kind::Key);
const N: Parameter = required("n", Kind::Count);
const SIZE: Parameter = required("n", Kind::Size);
const X: Parameter = required("x", Kind::Value);
const D: Parameter = required("duration", Kind::Value);
const SEQ: Parameter = required("seq", Kind::Sequence);
const RNG: Parameter = required("rng", Kind::Value);
const FILL: Parameter = optional("fill", Kind::Value, "' '");
const STEPS: Parameter = repeated(required("step", Kind::Steps));
const FOLD: &[Parameter] = &[required("init", Kind::Value), required("|acc, x| ...", Kind::Combiner)];
const PAIRWISE: &[Parameter] = &[required("|a, b| ...", Kind::Combiner)];
const LANES: &str = "lanes for floats";
const HASHED: &str = "a table of the right side";
const SORT_BY: &str = "`sort_by(k, ...)` for a key";
const COUNT_BY: &str = "`filter(p), count` for a test, or `count_by(k)` for a key";
const JOIN: &[Parameter] = &[SEQ, required("left_key", Kind::Key), required("right_key", Kind::Key)];
const TUPLE: Parameter = required("N", Kind::TupleSize);
const ANY: &[Shape] = &[Many, Maybe, One];

pub static COMMANDS: &[Command] = &[
    each("map", &[F], Each(Mapped)),
    each("pluck", &[repeated(required("field", Kind::Field))], Each(Fields)).with(&[Silent]),
    each("record", &[repeated(required("name = value", Kind::Named))], Each(Record)),
    each("set", &[repeated(required("field = value", Kind::Assignment))], Each(Assigned)),
    each("cloned", &[], Each(Specialised("cloned"))).with(&[Silent]),
    each("add", &[repeated(X)], Arithmetic('+')),
    each("subtract", &[repeated(X)], Arithmetic('-')),
    each("multiply", &[repeated(X)], Arithmetic('*')),
    each("divide", &[repeated(X)], Arithmetic('/')),
    each("clamp", &[required("lo", Kind::Value), required("hi", Kind::Value)], Track(Item)).with(&[Numeric]),
    each("round", &[required("digits", Kind::Value)], Track(Item)).with(&[Numeric]).of("roundable"),
    each("equals", &[repeated(required("x", Kind::Read))], Each(Equality)),
    each("exists", &[], Each(Looked)).with(&[Silent, SeesMaybe]),
    each("trim", &[], Each(Specialised("trimmed"))),
    each("upper", &[], Text),
    each("lower", &[], Text),
    each("capitalize", &[], Text),
    each("title", &[], Text),
    each("camel_case", &[], Text),
    each("snake_case", &[], Text),
    each("kebab_case", &[], Text),
    each("truncate", &[N, optional("ellipsis", Kind::Read, "\"\"")], Text),
    each("pad_start", &[N, FILL], Text),
    each("pad_end", &[N, FILL], Text),
    each("format", &[required("\"...\", args", Kind::Format)], Format),
    each("log", &[optional("\"...\", args", Kind::Format, "\"{:?}\"")], Special(S::Log))
        .with(&[Writes])
        .needs("std", cfg!(feature = "std")),
    each("tap", &[F], Look(Observed)),
    each("push_to", &[required("&mut collection", Kind::Target)], Track(Item)).with(&[Writes]),
    each("keys", &[], Each(Item)).with(&[Settles, Silent]).of("pair"),
    each("values", &[], Each(Item)).with(&[Settles, Silent]).of("pair"),
    each("map_keys", &[F], Special(S::MapKeys)).of("pair"),
    each("map_values", &[F], Special(S::MapValues)).of("pair"),
    each("each", &[STEPS], Special(S::Each)),
    each("each_value", &[STEPS], Special(S::EachValue)).of("pair"),
    each("validate", &[], Each(Specialised("validated"))).with(&[Costly]).needs("derive", cfg!(feature = "derive")),
    // Many to many.
    each("filter", &[repeated(P)], Test(Predicate)).on(&[Many, Maybe]),
    each("reject", &[P], Test(Predicate)).on(&[Many, Maybe]),
    many("filter_map", &[F], Unwrap(Mapped)),
    many("map_while", &[F], Pipe(Mapped)).with(&[Stops]),
    many("positions", &[P], Pipe(Predicate)),
    many("compact", &[], Unwrap(Item)).of("option"),
    many("oks", &[], Unwrap(Item)).of("result"),
    many("take", &[N], Gate(Nothing)).with(&[Stops, Adapts, Front]),
    many("skip", &[N], Gate(Nothing)).with(&[Adapts, Skips]),
    many("take_while", &[P], Gate(Predicate)).with(&[Stops]),
    many("skip_while", &[P], Special(S::SkipWhile)),
    many("take_last", &[N], Reduce(Item)).with(&[Back]).by("bounded buffer"),
    many("skip_last", &[N], Pipe(Item)),
    many("step_by", &[SIZE], Gate(Nothing)).with(&[Adapts]),
    many("flatten", &[], Special(S::Flatten)).on(ANY),
    many("flat_map", &[F], Special(S::Flatten)),
    many("enumerate", &[], Track(Item)).with(&[Reverses]),
    many("zip", &[SEQ], Pipe(Item)).with(&[Stops, Reverses]),
    many("concat", &[SEQ], Pipe(Fitted)).with(&[Tail, Reverses]),
    many("append", &[X], Pipe(Fitted)).with(&[Tail, Reverses]),
    many("prepend", &[X], Pipe(Fitted)).with(&[Head, Reverses]),
    many("intersperse", &[X], Expand(Item)),
    many("reverse", &[], Special(S::Reverse)),
    many("chunks", &[SIZE], Pipe(Item)).with(&[Tail, Lends]),
    many("windows", &[SIZE], Pipe(Item)).with(&[Lends]),
    many("tuples", &[TUPLE], Pipe(Item)),
    many("tuple_windows", &[TUPLE], Pipe(Item)),
    many("tuple_combinations", &[TUPLE], Pipe(Item)).with(&[Tail]),
    many("dedup", &[], Gate(Key)).or("`dedup_by(k)` for a key"),
    many("dedup_by", &[K], Gate(Key)),
    many("chunk_by", &[K], Special(S::ChunkBy)).with(&[Tail]),
    many("scan", FOLD, Track(ItemAndCombiner)),
    many("sort", &[], Special(S::Sort { descending: false })).or(SORT_BY),
    many("sort_desc", &[], Special(S::Sort { descending: true })).or(SORT_BY),
    many("sort_by", &[repeated(required("k", Kind::SortKey))], Special(S::SortBy)).by("keys beside the items"),
    many("sort_with", PAIRWISE, Special(S::SortWith)),
    many("unique", &[], Gate(Key)).or("`unique_by(k)` for a key"),
    many("unique_by", &[K], Gate(Key)),
    many("union", &[SEQ], Special(S::Union)).with(&[Tail]),
    many("intersection", &[SEQ], Special(S::Intersection)),
    many("difference", &[SEQ], Special(S::Difference)),
    many("symmetric_difference", &[SEQ], Special(S::Difference)).with(&[Tail]),
    many("group_by", &[K], Special(S::GroupBy)).with(&[Merges]),
    many("count_by", &[K], Special(S::CountBy)).with(&[Merges]),
    many("inner_join", JOIN, Join(Joined::Pairs)).by(HASHED),
    many("left_join", JOIN, Join(Joined::Pairs)).with(&[Outer]).by(HASHED),
    many("group_join", JOIN, Join(Joined::Group)).by(HASHED),
    many("semi_join", JOIN, Join(Joined::Filter)).by(HASHED),
    many("anti_join", JOIN, Join(Joined::Filter)).by(HASHED),
    many("cross_join", &[SEQ], Join(Joined::Pairs)),
    many("walk", &[F], Special(S::Walk)),
    many("to_tree", &[required("id", Kind::Key), required("parent", Kind::Key)], Special(S::ToTree)),
    many("shuffle", &[RNG], Gather).needs("rand", cfg!(feature = "rand")),
    many("sample", &[N, RNG], Reduce(Item)).needs("rand", cfg!(feature = "rand")),
    // Many to one, or maybe.
    one("count", &[], Reduce(Nothing)).with(&[Merges, Cheap]).or(COUNT_BY),
    one("sum", &[], Reduce(Strategy(Sum))).with(&[Numeric, Merges, Rounds]).by(LANES),
    one("product", &[], Reduce(Strategy(Product))).with(&[Numeric]),
    maybe("checked_sum", &[], Reduce(Item)).with(&[Numeric, Stops]).of("integer"),
    maybe("min", &[], Reduce(Strategy(Order))).with(&[Merges]).or("`min_by(k)` for a key"),
    maybe("max", &[], Reduce(Strategy(Order))).with(&[Merges]).or("`max_by(k)` for a key"),
    maybe("min_by", &[K], Special(S::BestBy { descending: false })).with(&[Merges]),
    maybe("max_by", &[K], Special(S::BestBy { descending: true })).with(&[Merges]),
    maybe("mean", &[], Reduce(Item)).with(&[Numeric, Merges, Rounds]).of("number").by(LANES),
    maybe("median", &[], Gather).with(&[Numeric, Rereads]).of("number").by("selection"),
    maybe("quantile", &[required("q", Kind::Fraction)], Gather).with(&[Numeric]).of("number").by("selection"),
    maybe("variance", &[], Reduce(Item)).with(&[Numeric]).of("number"),
    maybe("std_dev", &[], Reduce(Item)).with(&[Numeric]).of("number"),
    maybe("sample_variance", &[], Reduce(Item)).with(&[Numeric]).of("number"),
    maybe("sample_std_dev", &[], Reduce(Item)).with(&[Numeric]).of("number"),
    maybe("correlation", &[], Reduce(Halves)).of("pair"),
    maybe("geometric_mean", &[], Reduce(Item)).with(&[Numeric]).of("number"),
    maybe("first", &[], Reduce(Item)).with(&[Stops, Merges, Front, Cheap]),
    maybe("last", &[], Reduce(Item)).with(&[Merges, Back, Cheap]),
    maybe("nth", &[N], Special(S::Nth)).with(&[Adapts, Front]),
    maybe("find", &[P], Special(S::Find)).with(&[Merges]),
    maybe("find_map", &[F], Special(S::FindMap)).with(&[Merges]),
    maybe("position", &[P], Reduce(Predicate)).with(&[Stops, Merges]),
    one("any", &[P], Reduce(Predicate)).with(&[Stops, Merges]),
    one("all", &[P], Reduce(Predicate)).with(&[Stops, Merges]),
    one("contains", &[required("x", Kind::Read)], Reduce(Equality)).with(&[Stops, Merges]),
    one("fold", FOLD, Reduce(ItemAndCombiner)),
    maybe("reduce", PAIRWISE, Reduce(ItemAndCombiner)),
    one("join", &[required("separator", Kind::Read)], Special(S::Join))
        .with(&[Merges, Cheap])
        .or("`inner_join(seq, left_key, right_key)` to match two sequences"),
    one("for_each", &[F], Reduce(Consumed)).with(&[Merges]),
    one("partition", &[P], Reduce(PredicateAndItem)).with(&[Merges]),
    one("unzip", &[], Reduce(Item)).with(&[Merges]).of("pair"),
    one("partition_results", &[], Reduce(Item)).with(&[Merges]).of("result"),
    one("try_collect", &[], Reduce(Item)).with(&[Stops]).of("fallible"),
    one("fork", &[repeated(required("branch", Kind::Branch))], Special(S::Fork)).with(&[Merges]),
    one("collect", &[], Special(S::Collect)),
    one("iter", &[], Special(S::Iter)),
    // The whole value.
    one("or", &[X], Special(S::Or)).on(&[Maybe]),
    one("then", &[F], Special(S::Then)).on(ANY),
    each("return_if", &[P, X], Special(S::ReturnIf)),
    // Modes.
    many("par", &[], Special(S::Par)).with(&[Silent]).needs("par", cfg!(feature = "par")),
    many("concurrent", &[N, F], Paced(Mapped)).needs("async", cfg!(feature = "async")),
    many("throttle", &[D], Paced(Item)).needs("async", cfg!(feature = "async")),
    many("debounce", &[D], Paced(Item)).needs("async", cfg!(feature = "async")),
];

pub fn find(name: &str) -> Option<&'static Command> {
    COMMANDS.iter().find(|command| command.name == name)
}

/// Whether `name` is that of the command `special`, for code that looks at steps before they are checked.
pub fn names(name: &impl ToString, special: S) -> bool {
    find(&name.to_string()).is_some_and(|command| command.is(special))
}

const fn required(name: &'static str, kind: Kind) -> Parameter {
    Parameter { name, kind, presence: Presence::Required }
}

const fn optional(name: &'static str, kind: Kind, default: &'static str) -> Parameter {
    Parameter { name, kind, presence: Presence::Default(default) }
}

const fn repeated(parameter: Parameter) -> Parameter {
    Parameter { presence: Presence::Repeated, ..parameter }
}

const fn each(name: &'static str, parameters: &'static [Parameter], form: Form) -> Command {
    let (gives, type_check, algorithm, alternative, feature) = (None, None, None, None, None);
    Command { name, parameters, takes: ANY, gives, form, traits: &[], type_check, algorithm, alternative, feature }
}

const fn many(name: &'static str, parameters: &'static [Parameter], form: Form) -> Command {
    Command { takes: &[Many], gives: Some(Many), ..each(name, parameters, form) }
}

const fn maybe(name: &'static str, parameters: &'static [Parameter], form: Form) -> Command {
    Command { gives: Some(Maybe), ..many(name, parameters, form) }
}

const fn one(name: &'static str, parameters: &'static [Parameter], form: Form) -> Command {
    Command { gives: Some(One), ..many(name, parameters, form) }
}

impl Command {
    const fn on(self, takes: &'static [Shape]) -> Command {
        Command { takes, ..self }
    }

    const fn with(self, traits: &'static [Trait]) -> Command {
        Command { traits, ..self }
    }

    const fn of(self, type_check: &'static str) -> Command {
        Command { type_check: Some(type_check), ..self }
    }

    const fn by(self, algorithm: &'static str) -> Command {
        Command { algorithm: Some(algorithm), ..self }
    }

    const fn or(self, alternative: &'static str) -> Command {
        Command { alternative: Some(alternative), ..self }
    }

    const fn needs(self, feature: &'static str, is_on: bool) -> Command {
        Command { feature: Some((feature, is_on)), ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::{fs, path::Path};

    #[test]
    fn the_reference_has_an_example_and_an_index_entry_for_every_command() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../runtime/core/src/chain/commands");
        let pages: String =
            fs::read_dir(&folder).unwrap().map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect();
        let index = fs::read_to_string(folder.join("mod.rs")).unwrap();
        for Command { name, .. } in COMMANDS {
            let signature = ["(", "<"].iter().find_map(|next| pages.find(&format!("pub fn {name}{next}")));
            let before = &pages[..signature.unwrap_or_else(|| panic!("`{name}` has no function"))];
            let docs = before.rsplit("\n\n").next().unwrap();
            assert!(docs.starts_with(&format!("/// `{name}")), "`{name}` does not show how it is written");
            let example = docs.split("```").nth(1).unwrap_or_default();
            assert!(example.contains(&format!(" {name}")) && example.contains("assert"), "`{name}` has no example");
            assert!(index.contains(&format!("`{name}`")) || index.contains(&format!("`{name}()`")), "{name}");
        }
    }
}
