//! Writes the joins: a loop that fills a table before the chain's own, and a lookup for each item.

use super::{
    keys,
    loops::{Flow, Op},
    open_loop::Ownership,
    pipeline::Pipeline,
    snippets::{code, command_of, settled},
};
use crate::{
    chain::{
        command::{Joined, Trait},
        model::{KeyPart, Step},
        plan::stage::{Rewrite, Stage},
        tokens::generated_at,
    },
    collect::Collect,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::format_ident;

impl Pipeline<'_> {
    pub fn join(&mut self, stage: &Stage, joined: Joined) {
        let (step, span) = (stage.step, stage.step.span);
        let table = self.state("table", filled_table(step, joined));
        // Filling the table is work that a lazy chain must put off.
        self.block.does_work = true;
        let (rows, item) = (lookup(step, &table), self.owned_item());
        match (joined, &stage.rewrite) {
            (Joined::Filter, _) => self.keep_if(code!(span=> #table.admits(#rows))),
            (Joined::Pairs, _) => {
                let rows = rows.iter();
                let matches = Flow::Open(code!(span=> #table.matches(#(#rows,)* #item)));
                self.op(Op {
                    is_never_empty: step.command.has(Trait::Outer),
                    ..Op::new(TokenStream::new(), matches, span)
                });
                self.open.item = Ownership::Owned;
                self.replace(code!(span=> (item.0, #table.row(item.1))));
            }
            (Joined::Group, Some(Rewrite::FusedGroups(each_value))) => {
                self.replace(code!(span=> { let rows = #rows; (#item, rows) }));
                let result = self.inner_chain(each_value, &stage.inner[0], &code!(span=> #table.rows(value)));
                self.on_pair(each_value, code!(span=> let value = #result;));
            }
            (Joined::Group, _) => {
                let list = code!(span=> __pipewright::Iterator::collect::<__pipewright::Vec<_>>(#table.rows(rows)));
                self.replace(code!(span=> { let rows = #rows; (#item, #list) }));
            }
        }
    }
}

fn filled_table(step: &Step, joined: Joined) -> TokenStream {
    let (span, command) = (step.span, command_of(step));
    let sequence = step.once_arguments().map(|once| &once.name);
    let Some(key) = step.keys().nth(1).map(keys::held) else {
        return code!(span=> #(#command(__pipewright::specialise(&#sequence).all_rows(#sequence)))*);
    };
    let row = if joined == Joined::Filter { code!(span=> ()) } else { code!(span=> item) };
    code!(span=> {
        let mut table = #command();
        for item in table.expect(#(#sequence)*) { let target = table.add_key(#key); table.add_row(target, #row); }
        table.finish()
    })
}

/// The rows that match `item`, unless the join has no keys. Keys are compared part by part, so that each part can be
/// borrowed on one side only.
fn lookup(step: &Step, table: &Ident) -> Option<TokenStream> {
    let [left, right] = step.keys().collect_vec()[..] else { return None };
    let span = left.span;
    let (mut lefts, mut rights) = (Vec::new(), Vec::new());
    let left_pattern = pattern([Some(&left.part), Some(&right.part)], "left", &mut lefts, span);
    let right_pattern = pattern([Some(&left.part), Some(&right.part)], "right", &mut rights, span);
    // A pattern adds one reference to what may already be two.
    let value = |name: &TokenStream| {
        let once = settled(name, span);
        code!(span=> { let #name = #once; #once })
    };
    let left_values = lefts.iter().map(|name| keys::detached(&value(name), span));
    let (key, right_values) = (keys::value(left), rights.iter().map(value));
    Some(code!(span=> {
        let key = { let item = &item; #key };
        let #left_pattern = &key;
        #(let #lefts = #left_values;)*
        #table.find(
            |coder| { #(__pipewright::GroupKey::hash(&#lefts, coder);)* },
            |stored| {
                let #right_pattern = stored;
                #(let #rights = #right_values;)*
                #(__pipewright::specialise_pair(&#lefts.0, &#rights).meets(&#lefts.0, &#rights))&&*
            },
        )
    }))
}

/// A pattern that takes a key apart wherever either side is written as a tuple, and adds its variables to `names`.
fn pattern(sides: [Option<&KeyPart>; 2], prefix: &str, names: &mut Vec<TokenStream>, span: Span) -> TokenStream {
    let tuples = sides.map(|side| if let Some(KeyPart::Tuple(parts)) = side { &parts[..] } else { &[] });
    let Some(size) = tuples.iter().map(|parts| parts.len()).find(|size| *size > 0) else {
        let name = format_ident!("{prefix}{}", names.len(), span = generated_at(span));
        names.push(code!(span=> #name));
        return code!(span=> #name);
    };
    let members = (0..size).map(|at| pattern(tuples.map(|parts| parts.get(at)), prefix, names, span)).collect_vec();
    code!(span=> (#(#members,)*))
}
