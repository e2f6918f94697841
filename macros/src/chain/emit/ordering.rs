//! Writes the steps that order items.

use super::{
    functions::look_at,
    keys::{sort_key, stored_sort_key},
    loops::Merge,
    open_loop::Mode,
    pipeline::Pipeline,
    snippets::{code, command_of, fitted, unwritten, window_size},
};
use crate::chain::{
    command::{Form, Input, Shape, Special},
    model::Step,
    plan::stage::Window,
};
use proc_macro2::TokenStream;

/// Up to this many items are kept in an array, in order, so that they need no sort afterwards.
const MOST_INLINE: usize = 5;

impl Pipeline<'_> {
    pub fn sort(&mut self, step: &Step, is_parallel: bool) {
        let (span, mut command) = (step.span, command_of(step));
        if self.open.is_untouched()
            && step.command.is(Special::SortBy)
            && let Some(settle) = self.close_as_mapping()
        {
            self.block
                .run(code!(span=> let source = __pipewright::specialise(&source).listed(source, |item| #settle);));
        } else {
            self.gather();
        }
        if is_parallel {
            self.mention(&command);
            command = match step.command.form {
                Form::Special(Special::Sort { descending }) => {
                    code!(span=> __pipewright::parallel::sort::<_, _, #descending>)
                }
                Form::Special(Special::SortBy) => code!(span=> __pipewright::parallel::sort_by),
                _ => code!(span=> __pipewright::parallel::sort_with),
            };
        }
        let sorted = match step.command.form {
            Form::Special(Special::SortWith) => {
                let compare = comparison(step, false);
                code!(span=> #command(source, #compare))
            }
            Form::Special(Special::SortBy) => sort_by(step, &command, is_parallel),
            _ => code!(span=> #command(__pipewright::specialise_items(&source).order().0, source)),
        };
        self.hold(Shape::Many, sorted);
    }

    pub fn top_k(&mut self, step: &Step, window: &Window) {
        let (span, from_end, size) = (step.span, window.from_end, window_size(window, step.span));
        let (item, compare) = (self.owned_item(), comparison(step, false));
        let start = match (self.open.mode, literal_size(window)) {
            (_, Some(size @ ..=MOST_INLINE)) => {
                code!(span=> __pipewright::InlineTop::<_, #from_end, #size>::empty())
            }
            (Mode::Group { .. }, _) => code!(span=> __pipewright::GroupTop::<_, #from_end>::keeping(#size)),
            _ => code!(span=> __pipewright::TopK::<_, #from_end>::keeping(#size)),
        };
        let top = self.state("top", start);
        let push = code!(span=> #top.push(#item, #compare););
        self.reduce(Merge::by(&top, compare.clone()), push, Shape::Many);
        if literal_size(window).is_some_and(|size| size <= MOST_INLINE) {
            return self.mention(&command_of(step));
        }
        if step.effects.is_observable || literal_size(window).is_none_or(|size| size > 16) {
            return self.sort(step, false);
        }
        // So few items are left that the radix sort is not worth compiling.
        self.mention(&command_of(step));
        self.block.run(code!(span=> let mut source = source; __pipewright::insertion_sort(&mut source, #compare);));
    }

    pub fn one_scan(&mut self, step: &Step, from_end: bool) {
        self.best(step, from_end, &comparison(step, false), Shape::Many);
        // The source is an `Option`, not the `Vec` that the next steps could take whole.
        self.adapt_source(code!(step.span=> source));
    }

    pub fn best_by(&mut self, step: &Step, descending: bool) {
        self.own_item();
        if step.keys().all(|key| key.part.is_pure()) {
            return self.best(step, false, &comparison(step, descending), Shape::Maybe);
        }
        let (best, key) = (self.state_of(step), stored_sort_key(step, descending));
        self.reduce(Merge::of(&best), code!(step.span=> #best.push(#key, item);), Shape::Maybe);
    }

    fn best(&mut self, step: &Step, from_end: bool, compare: &TokenStream, shape: Shape) {
        let (span, item) = (step.span, self.owned_item());
        let best = self.state("best", code!(span=> __pipewright::Best::<_, #from_end>::empty()));
        self.reduce(Merge::by(&best, compare.clone()), code!(span=> #best.push(#item, #compare);), shape);
        self.mention(&command_of(step));
    }

    pub fn median_in_place(&mut self, step: &Step) {
        let (span, command) = (step.span, command_of(step));
        let median = match self.close_as_mapping() {
            Some(body) => {
                self.mention(&command);
                code!(span=> __pipewright::specialise(&source).median(source, |item| #body))
            }
            None => {
                let numbers = self.everything();
                code!(span=> #command(#numbers))
            }
        };
        self.hold(Shape::Maybe, median);
    }

    /// Makes the steps so far part of the source, and then `step`, so that the result can still be read from the end.
    pub fn reversibly(&mut self, step: &Step) {
        let (span, capture, mut state) = (step.span, self.capture(), self.constructor(step));
        if step.command.form == Form::Pipe(Input::Fitted) {
            let [extra, kind] = ["extra", "kind"].map(|name| self.block.names.fresh(name, span));
            self.block.code.extend(code!(span=> let #extra = #state; let #kind = #extra.kind();));
            self.replace(fitted(&code!(span=> #kind), span));
            state = code!(span=> #extra);
        }
        // Any `?` or `.await` was in an earlier loop, as only silent steps are in this one.
        self.open.escapes = false;
        let body = self.close_as_mapping();
        self.adapt_source(code!(span=> #state.over(__pipewright::silent_map(source, #capture |item| #body))));
    }

    /// Drops the items that a `last` or `take_last` would not keep, if the source can be read from the end.
    pub fn skip_to_the_end(&mut self, step: &Step) {
        let span = step.span;
        self.adapt_source(match step.once_arguments().next().map(|once| &once.name) {
            Some(count) => code!(span=> __pipewright::specialise(&source).last_items(source, #count)),
            None => code!(span=> __pipewright::specialise(&source).last_item(source)),
        });
    }

    pub fn backwards(&mut self, step: &Step, on_source: bool, window: Option<&Window>) {
        let (span, command) = (step.span, command_of(step));
        let size = window.map_or_else(|| code!(span=> !0), |window| window_size(window, span));
        if on_source {
            self.mention(&command);
            return self.adapt_source(code!(span=> __pipewright::specialise(&source).reversed(source, #size)));
        }
        let (take_last, item) = (unwritten("take_last"), self.owned_item());
        let recent = self.state("recent", code!(span=> #take_last(#size)));
        self.reduce(Merge::of(&recent), code!(span=> #recent.push(#item);), Shape::Many);
        self.hold(Shape::Many, code!(span=> #command(source)));
    }
}

/// A key that is a field is read when it is needed. Any other is computed once, and kept.
fn sort_by(step: &Step, command: &TokenStream, is_parallel: bool) -> TokenStream {
    let (span, key) = (step.span, sort_key(step, false));
    let arranged = code!(span=> __pipewright::specialise(&source).arranged(order, source));
    if !step.effects.is_observable {
        let compare = comparison(step, false);
        return code!(span=> {
            let mut source = source;
            let is_sorted = __pipewright::specialise(&source).sort_if_few(&mut source, #compare);
            let order = if is_sorted { __pipewright::Permutation::Unchanged } else { #command(&source, |item| #key) };
            #arranged
        });
    }
    let keys = match is_parallel {
        true => code!(span=> __pipewright::parallel::keys(&source, |item| #key)),
        false => code!(span=> {
            let mut keys = __pipewright::Vec::with_capacity(source.len());
            for item in source.iter() { keys.push(#key); }
            keys
        }),
    };
    code!(span=> {
        let keys = #keys;
        let order = #command(&keys, |key| key);
        __pipewright::drop(keys);
        #arranged
    })
}

fn literal_size(window: &Window) -> Option<usize> {
    let counts = window.counted.iter().flat_map(|step| step.once_arguments());
    let literals = counts.map(|once| once.value.to_string().parse::<u8>().ok().map(usize::from));
    Some(literals.sum::<Option<usize>>()? + window.extra)
}

/// A closure that compares two references to items.
fn comparison(step: &Step, descending: bool) -> TokenStream {
    let span = step.span;
    let key = match step.command.form {
        Form::Special(Special::SortWith) => {
            let [a, b] = [code!(span=> a), code!(span=> b)].map(|item| look_at(&item, span));
            let compare = step.combiners().next();
            return code!(span=> |a, b| __pipewright::call_with_two(#a, #b, #compare));
        }
        Form::Special(Special::Sort { descending }) => {
            return code!(span=> |a, b| __pipewright::compare_items(__pipewright::specialise(a).order().0, a, b, #descending));
        }
        _ => sort_key(step, descending),
    };
    code!(span=> |a, b| __pipewright::compare_by(a, b, |item| #key))
}
