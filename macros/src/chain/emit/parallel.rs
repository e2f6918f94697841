//! Moves the open loop to the thread pool and back.

use super::{
    open_loop::{Mode, job},
    pipeline::Pipeline,
    snippets::{code, window_size},
};
use crate::chain::{
    command::Special,
    plan::stage::{Entry, Stage, Threads},
};

impl Pipeline<'_> {
    pub fn move_to_threads_of(&mut self, stage: &Stage) {
        let gathers = stage.step.command.gathers() && stage.rewrite.is_none() && stage.step.type_argument.is_none();
        if stage.step.command.is(Special::Par) && stage.is_on_source && self.open.mode == Mode::Sequential {
            self.adapt_source(code!(self.span=> __pipewright::specialise(&source).read_ahead(source)));
        }
        match (stage.threads, matches!(self.open.mode, Mode::Parallel { .. })) {
            (Threads::Pool | Threads::Partitions, is_parallel) => {
                if !is_parallel {
                    self.split_source(stage);
                }
                self.open.mode = Mode::Parallel { may_round: stage.may_round() };
            }
            (Threads::Caller, true) if !gathers => self.leave_pool(),
            _ => {}
        }
    }

    /// Silent steps go along to the pool, so that the source stays one that can be cut.
    fn split_source(&mut self, stage: &Stage) {
        let span = self.span;
        if stage.entry != Entry::Direct {
            let (capture, steps) = (self.capture(), self.close().into_filter_map(&mut self.block, span));
            self.adapt_source(
                code!(span=> __pipewright::specialise(&source).with_steps(source, #capture |item| #steps)),
            );
        } else if !stage.is_on_source || self.open.mode.is_fed() {
            let items = self.iterator(self.capture());
            self.adapt_source(items);
        }
        self.adapt_source(match stage.entry {
            Entry::OnlyIfCostly => code!(span=> __pipewright::specialise(&source).splittable_if_costly(source)),
            _ => code!(span=> __pipewright::specialise(&source).splittable(source)),
        });
        if let Some(limit) = stage.reach.as_ref().map(|window| window_size(window, span)) {
            self.adapt_source(code!(span=> __pipewright::at_most(#limit, source)));
        }
    }

    /// The next loop reads an iterator that runs pieces as its items are pulled.
    fn leave_pool(&mut self) {
        let (span, job, capture) = (self.span, job(self.span), self.capture());
        let fill = match self.close_as_mapping() {
            Some(body) => code!(span=> list.extend(__pipewright::mapped(source, |item| #body));),
            None => self.close().into_piece_loop(code!(span=> list.push(item);), &mut self.block, span),
        };
        self.adapt_source(code!(span=> #job.items(#capture |mut list, source| { #fill list })));
    }
}
