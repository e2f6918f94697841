//! Writes each stage.

use super::{
    functions::{apply, look_at},
    keys,
    loops::{Flow, Merge, Op, Sink},
    open_loop::{Mode, Ownership},
    pipeline::{Output, Pipeline},
    snippets::{code, command_of, fitted, items_of, settled, settled_inner, settled_items, unwritten},
};
use crate::{
    chain::{
        command::{Form, Input, Kind, Shape, Special, Strategy, Trait},
        model::Step,
        plan::stage::{Rewrite, Stage, Threads},
        tokens::{generated_at, tuple_size},
    },
    collect::Collect,
};
use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::format_ident;
use std::mem;

impl Pipeline<'_> {
    /// Writes `stages`, and gives the expression for their result.
    pub fn run(&mut self, stages: &[Stage]) -> TokenStream {
        if stages.last().is_some_and(|stage| stage.step.command.is(Special::Iter)) {
            let awaits = stages.iter().any(|stage| stage.step.effects.escapes.awaits.is_some());
            self.output = if awaits || self.open.mode == Mode::Async { Output::Stream } else { Output::Iterator };
        }
        for stage in stages {
            self.span = stage.step.span;
            self.move_to_threads_of(stage);
            self.open.escapes |= stage.step.effects.escapes.any();
            self.stage(stage);
        }
        let result = self.everything();
        let (code, label) = (mem::take(&mut self.block.code), self.exit.iter());
        code!(self.span=> #(#label:)* { #code #result })
    }

    fn stage(&mut self, stage: &Stage) {
        let (step, span) = (stage.step, stage.step.span);
        if step.command.has(Trait::Numeric) {
            self.settle();
        }
        if let Some(check) = step.command.type_check {
            let (check, item) = (Ident::new(check, generated_at(span)), self.owned_item());
            self.replace(code!(span=> __pipewright::candidate(#item).#check().0));
        }
        match &stage.rewrite {
            Some(Rewrite::OnSource) => {
                let state = self.constructor(step);
                self.adapt_source(code!(span=> #state.over(source)));
                if step.command.is(Special::Nth) {
                    self.first();
                }
            }
            Some(Rewrite::TopK(window)) => self.top_k(step, window),
            Some(Rewrite::OneScan { from_end }) => self.one_scan(step, *from_end),
            Some(Rewrite::Backwards { on_source, window }) => self.backwards(step, *on_source, window.as_ref()),
            Some(Rewrite::Reversibly) => self.reversibly(step),
            Some(Rewrite::FromTheEnd) => {
                self.skip_to_the_end(step);
                self.as_written(stage);
            }
            Some(Rewrite::Lent { as_slice }) => self.lend(step, *as_slice),
            Some(Rewrite::OneBuffer(join)) => {
                self.join_text(join, |pipeline, buffer| pipeline.write_text(step, buffer))
            }
            Some(Rewrite::Reread) => self.median_in_place(step),
            Some(Rewrite::BranchFree) => self.push_if(step),
            Some(Rewrite::FusedGroups(_)) | None => self.as_written(stage),
        }
    }

    fn as_written(&mut self, stage: &Stage) {
        let (step, span) = (stage.step, stage.step.span);
        let command = command_of(step);
        match step.command.form {
            Form::Each(input) => {
                // `exists` is the one step that sees a maybe whole.
                self.shape = step.output();
                let input = match stage.plucked_at.map(Literal::usize_unsuffixed) {
                    Some(at) => code!(span=> item.#at),
                    None => self.prepared(step, input),
                };
                self.replace(code!(span=> #command(#input)));
                if step.command.has(Trait::Settles) {
                    self.settle();
                }
            }
            Form::Look(input) => {
                let input = self.input(step, input);
                self.op(Op::new(code!(span=> #command(#input);), Flow::Always, span));
            }
            Form::Test(input) => {
                let input = self.input(step, input);
                self.op(Op::new(TokenStream::new(), Flow::Filter(code!(span=> #command(#input))), span));
            }
            Form::Unwrap(input) => self.unwrap(step, input),
            Form::Track(input) => {
                let (state, input) = (self.state_of(step), self.input(step, input));
                self.replace(code!(span=> #state.push(#input)));
            }
            Form::Gate(input) => self.gate(step, input),
            Form::Pipe(input) => self.pipe(step, input),
            Form::Expand(input) => {
                let (state, input) = (self.state_of(step), self.input(step, input));
                self.op(Op::new(TokenStream::new(), Flow::Open(code!(span=> #state.push(#input))), span));
                self.open.item = Ownership::Owned;
            }
            Form::Join(joined) => self.join(stage, joined),
            Form::Paced(input) => self.paced(step, input),
            Form::Reduce(input) => {
                let order = (input == Input::Strategy(Strategy::Order))
                    .then(|| code!(span=> |item| __pipewright::specialise(item).order().0));
                let (input, state) = (self.prepared(step, input), self.state_of(step));
                let merge = Merge { by: order, stops: step.command.has(Trait::Stops), ..Merge::of(&state) };
                let is_in_place = step.command.has(Trait::Rounds) && matches!(self.open.mode, Mode::Group { .. });
                let push = if is_in_place { code!(span=> push_in_place) } else { code!(span=> push) };
                self.reduce(merge, code!(span=> #state.#push(#input);), step.output());
            }
            Form::Gather => {
                let (items, arguments) = (self.everything(), step.once_arguments().map(|once| &once.name));
                self.hold(step.output(), code!(span=> #command(#items, #(#arguments),*)));
            }
            Form::Text => {
                let write = self.write_text(step, &code!(span=> &mut text));
                self.replace(code!(span=> { let mut text = __pipewright::String::new(); #write; text }));
            }
            Form::Format => self.replace(self.with_format(step, |text| code!(span=> __pipewright::formatted(#text)))),
            Form::Arithmetic(operator) => {
                let mut operator = Punct::new(operator, Spacing::Alone);
                operator.set_span(generated_at(span));
                let (item, operands) = (self.owned_item(), self.arguments_each_time(step));
                self.replace(code!(span=> #command(#item #(#operator #operands)*)));
            }
            Form::Special(special) => self.special(special, stage),
        }
    }

    fn special(&mut self, special: Special, stage: &Stage) {
        let (step, span) = (stage.step, stage.step.span);
        let command = command_of(step);
        match special {
            Special::Log => {
                let log = self.with_format(step, |call| call);
                self.op(Op::new(code!(span=> #log;), Flow::Always, span));
            }
            Special::MapKeys | Special::MapValues => {
                let half = if special == Special::MapKeys { code!(span=> key) } else { code!(span=> value) };
                let mapped = step.functions().map(|function| apply(function, &half, span));
                self.on_pair(step, code!(span=> #(let #half = #mapped;)*));
            }
            Special::Each => self.each(stage),
            Special::EachValue => self.each_value(stage),
            Special::Fork => self.fork(stage),
            Special::SkipWhile => {
                let (state, holds) = (self.state_of(step), self.input(step, Input::Predicate));
                self.keep_if(code!(span=> #state.is_done() || #state.admits(#holds)));
            }
            Special::Flatten => self.flatten(step),
            Special::Walk => self.walk(step),
            Special::Union => {
                self.pipe(step, Input::Fitted);
                self.unique();
            }
            Special::Intersection => self.against_others(step, "is_first_match"),
            Special::Difference => {
                self.against_others(step, "lacks");
                self.unique();
            }
            Special::Reverse => {
                let items = self.everything();
                self.hold(Shape::Many, code!(span=> #command(#items)));
            }
            Special::Sort { .. } | Special::SortBy | Special::SortWith => {
                self.sort(step, stage.threads == Threads::Sorter)
            }
            Special::BestBy { descending } => self.best_by(step, descending),
            Special::GroupBy | Special::CountBy | Special::ChunkBy => self.group(stage),
            Special::ToTree => self.tree(step),
            Special::Find => {
                let holds = self.input(step, Input::Predicate);
                self.keep_if(code!(span=> #command(#holds)));
                self.first();
            }
            Special::FindMap => {
                self.unwrap(step, Input::Mapped);
                self.first();
            }
            Special::Nth => {
                self.gate(step, Input::Nothing);
                self.first();
            }
            Special::Join => {
                self.join_text(step, |_, buffer| code!(span=> __pipewright::specialise(&item).print(&item, #buffer)))
            }
            Special::Collect => self.collect(step),
            Special::Iter if self.output == Output::Stream => {
                // The whole chain moves into an `async` block, which pauses at each item.
                self.open.escapes = true;
                self.drain(Sink::new(code!(span=> outlet.send(item).await;)));
                let run = mem::take(&mut self.block.code);
                self.hold(
                    Shape::One,
                    code!(span=> #command(__pipewright::generate(move |outlet| async move { #run }))),
                );
            }
            Special::Iter => {
                let items = self.iterator(self.capture());
                self.hold(Shape::One, code!(span=> #command(#items)));
            }
            Special::Or => {
                let fallback = step.once_arguments().map(|once| &once.name);
                self.hold(Shape::One, code!(span=> #command(item, #(#fallback)*)));
            }
            Special::Then => {
                let everything = self.everything();
                let result = step.functions().map(|function| apply(function, &everything, span));
                self.hold(Shape::One, code!(span=> #command(#(#result)*)));
            }
            Special::ReturnIf => self.return_if(step),
            Special::Par => self.mention(&command),
        }
    }

    pub fn state_of(&mut self, step: &Step) -> Ident {
        self.state(step.command.name, self.constructor(step))
    }

    /// The step's input. One that names the item twice first needs its own in a variable.
    fn prepared(&mut self, step: &Step, input: Input) -> TokenStream {
        if matches!(input, Input::Specialised(_) | Input::Strategy(_)) {
            self.own_item();
        }
        self.input(step, input)
    }

    /// A filter on `test`, with the `is_done`, `head` and `tail` of `state` where the command's row has them.
    fn stateful(&mut self, step: &Step, state: &Ident, test: TokenStream) {
        let has = |wanted| step.command.has(wanted).then(|| state.clone());
        self.op(Op {
            done: has(Trait::Stops).map(|state| code!(step.span=> #state.is_done())),
            head: has(Trait::Head),
            tail: has(Trait::Tail),
            ..Op::new(TokenStream::new(), Flow::If(test), step.span)
        });
    }

    fn unwrap(&mut self, step: &Step, input: Input) {
        let (command, input) = (command_of(step), self.input(step, input));
        self.keep_if(code!(step.span=> let __pipewright::Some(item) = #command(#input)));
        self.open.item = Ownership::Owned;
    }

    fn gate(&mut self, step: &Step, input: Input) {
        let (state, input) = (self.state_of(step), self.input(step, input));
        self.stateful(step, &state, code!(step.span=> #state.admits(#input)));
    }

    fn pipe(&mut self, step: &Step, input: Input) {
        let (span, state) = (step.span, self.state_of(step));
        if input == Input::Fitted {
            self.own_item();
            self.replace(fitted(&code!(span=> #state.kind()), span));
        }
        self.pipe_through(step, &state, input);
        if let Some(size) = step.once_arguments().find(|once| once.kind == Kind::TupleSize) {
            let members = (0..tuple_size(&size.value).unwrap_or(0))
                .map(|at| format_ident!("member{at}", span = generated_at(span)));
            let members = code!(span=> #(#members,)*);
            self.replace(code!(span=> { let [#members] = item; (#members) }));
        }
    }

    fn lend(&mut self, step: &Step, as_slice: bool) {
        let (span, constructor) = (step.span, self.constructor(step));
        let mut start = code!(span=> #constructor.lending::<#as_slice>());
        let is_sequential = matches!(self.open.mode, Mode::Sequential);
        if as_slice && !step.command.has(Trait::Tail) && is_sequential && self.open.is_untouched() {
            let windows = self.block.names.fresh("windows", span);
            let pair = code!(span=> __pipewright::specialise(&source).windowed(source, #constructor));
            self.block.code.extend(code!(span=> let (source, #windows) = #pair;));
            start = code!(span=> #windows);
        }
        let state = self.state(step.command.name, start);
        self.pipe_through(step, &state, Input::Item);
        self.open.item = Ownership::Lent;
    }

    fn pipe_through(&mut self, step: &Step, state: &Ident, input: Input) {
        let input = self.input(step, input);
        self.stateful(step, state, code!(step.span=> let __pipewright::Some(item) = #state.push(#input)));
        self.open.item = Ownership::Owned;
    }

    fn paced(&mut self, step: &Step, input: Input) {
        if self.open.mode.is_fed() {
            self.gather();
            self.open.escapes = true;
        }
        let (span, state, value) = (step.span, self.state_of(step), self.input(step, input));
        let runs_futures = input == Input::Mapped;
        let value = if runs_futures { code!(span=> __pipewright::candidate(#value).future().0) } else { value };
        self.op(Op::new(code!(span=> let item = #value;), Flow::Paced { state, runs_futures }, span));
    }

    fn first(&mut self) {
        let (span, first, item) = (self.span, unwritten("first"), self.owned_item());
        let state = self.state("first", code!(span=> #first()));
        self.reduce(Merge { stops: true, ..Merge::of(&state) }, code!(span=> #state.push(#item);), Shape::Maybe);
    }

    fn unique(&mut self) {
        let (span, unique, key) = (self.span, unwritten("unique"), keys::held_item(self.span));
        let state = self.state("unique", code!(span=> #unique()));
        self.keep_if(code!(span=> #state.admits(#key)));
    }

    fn against_others(&mut self, step: &Step, method: &str) {
        self.own_item();
        let (span, others) = (step.span, self.state_of(step));
        let method = Ident::new(method, generated_at(span));
        let test =
            code!(span=> { let matching = #others.specialise(&item).matching(); #others.#method(matching, &item) });
        self.stateful(step, &others, test);
    }

    /// Runs `statements` on the pair's `key` and `value`.
    pub fn on_pair(&mut self, step: &Step, statements: TokenStream) {
        let (span, command, item) = (step.span, command_of(step), self.owned_item());
        let [key, value] = [code!(span=> key), code!(span=> value)].map(|half| settled(&half, span));
        self.replace(code!(span=> {
            let (key, value) = #command(#item);
            let (key, value) = (#key, #value);
            #statements
            (key, value)
        }));
    }

    fn flatten(&mut self, step: &Step) {
        let (span, command) = (step.span, command_of(step));
        let opened = if step.arguments.is_empty() { self.owned_item() } else { self.input(step, Input::Mapped) };
        let items = items_of(&opened, span);
        let items = code!(span=> #command(#items));
        if self.shape == Shape::One {
            self.block.run(code!(span=> let source = #items;));
            self.open.mode = Mode::Sequential;
            self.start(Shape::Many);
            return;
        }
        if self.shape == Shape::Maybe {
            // An `Option` opens as a `Vec` does.
            self.hold(Shape::Many, code!(span=> item));
        }
        self.op(Op::new(TokenStream::new(), Flow::Open(items), span));
        self.replace(settled_inner(span));
    }

    fn walk(&mut self, step: &Step) {
        self.own_item();
        let (span, walk) = (step.span, self.state_of(step));
        self.op(Op::new(TokenStream::new(), Flow::Through(walk.clone()), span));
        let children = step.functions().map(|function| apply(function, &self.looked(), span));
        let children = settled_items(&children.collect_tokens(), span);
        self.op(Op::new(code!(span=> #walk.descend(#children);), Flow::Always, span));
    }

    fn tree(&mut self, step: &Step) {
        self.gather();
        let (span, command, keys) = (step.span, command_of(step), step.keys().map(keys::value));
        self.block.run(code!(span=>
            let mut links = __pipewright::Links::empty();
            for item in &source { links.push(#(#keys),*); }
            let parents = __pipewright::Links::resolve(links.specialise().matching(), links);
        ));
        self.hold(Shape::Many, code!(span=> #command(source, parents)));
    }

    /// Appends the result of a text step to `buffer`.
    fn write_text(&self, step: &Step, buffer: &TokenStream) -> TokenStream {
        let span = step.span;
        if step.command.form == Form::Format {
            return self.with_format(step, |text| code!(span=> __pipewright::write_into(#buffer, #text)));
        }
        let (command, arguments) = (command_of(step), self.arguments_each_time(step));
        code!(span=> #command(&item, #buffer, #(#arguments),*))
    }

    fn join_text(&mut self, step: &Step, write: impl FnOnce(&Self, &TokenStream) -> TokenStream) {
        let (span, command) = (step.span, command_of(step));
        let separator = step.once_arguments().map(|once| &once.name);
        let state = self.state("join", code!(span=> #command(#(&#separator)*)));
        let write = write(self, &code!(span=> #state.slot()));
        self.reduce(Merge::of(&state), code!(span=> #write;), Shape::One);
    }

    fn push_if(&mut self, step: &Step) {
        let (span, command, holds) = (step.span, command_of(step), self.input(step, Input::Predicate));
        let was_shared = self.open.item == Ownership::Shared;
        if was_shared {
            // Only the items that pass are worth a clone.
            self.keep_if(code!(span=> #command(#holds)));
            self.own_item();
        }
        let keep = if was_shared { code!(span=> true) } else { code!(span=> #command(#holds)) };
        let list = self.state("list", code!(span=> __pipewright::BranchlessVec::empty()));
        let target =
            if matches!(self.open.mode, Mode::Group { .. }) { code!(span=> #list) } else { code!(span=> &mut #list) };
        let push = code!(span=> let keep = #keep; __pipewright::specialise(&item).push_if(#target, keep, item););
        self.reduce(Merge::of(&list), push, Shape::Many);
    }

    fn collect(&mut self, step: &Step) {
        let (span, command) = (step.span, command_of(step));
        let is_pushed = self.open.escapes || self.open.mode.is_fed();
        let collected = match &step.type_argument {
            Some(collection) if is_pushed && collection.to_string() != "_" => {
                self.own_item();
                let state = self.state("collect", code!(span=> __pipewright::Collecting::<#collection, _>::empty()));
                let push = code!(span=> let fails = #state.specialise(&item).fails(&item); #state.push(fails, item););
                self.reduce(Merge { stops: true, ..Merge::of(&state) }, push, Shape::One);
                return self.mention(&command);
            }
            Some(collection) => {
                let items = self.iterator(None);
                code!(span=> #command::<#collection, _>(#items))
            }
            None => {
                let items = self.everything();
                code!(span=> #command::<__pipewright::Vec<_>, _>(__pipewright::IntoIterator::into_iter(#items)))
            }
        };
        self.hold(Shape::One, collected);
    }

    fn return_if(&mut self, step: &Step) {
        let (span, command, shape) = (step.span, command_of(step), self.shape);
        let everything = self.everything();
        self.hold(shape, everything);
        let held = if shape == Shape::Many { code!(span=> &source) } else { code!(span=> &item) };
        let holds = step.functions().map(|function| apply(function, &look_at(&held, span), span));
        let result = step.once_arguments().map(|once| &once.name);
        let exit = self.exit.get_or_insert_with(|| self.block.names.label("chain", span)).clone();
        self.block.run(code!(span=> if #command(#(#holds)*) { break #exit #(#result)*; }));
    }
}
