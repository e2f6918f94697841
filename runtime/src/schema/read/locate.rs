//! Finds the input behind faults that were found in a finished value, by following their paths.

use super::Reader;
use crate::schema::{
    error::Step,
    input::{Container, Flaw, Token},
    owned::*,
};

/// A fault's index in the list, and the steps that are left to it.
type Trail<'a> = (usize, &'a [Step]);

impl Reader<'_> {
    /// Gives a position to each fault since `mark` that lacks one: `position`, or as far below it as its path leads.
    #[cold]
    pub fn locate(&mut self, mark: usize, position: usize, is_from_input: bool) {
        let mut paths = Vec::new();
        for (index, error) in self.faults.list.iter_mut().enumerate().skip(mark) {
            if error.position().is_none() {
                error.set_position(position);
                if is_from_input && !error.path().is_empty() {
                    paths.push((index, error.path().steps().cloned().collect::<Vec<_>>()));
                }
            }
        }
        if paths.is_empty() {
            return;
        }
        paths.sort_by(|(_, a), (_, b)| a.iter().map(Step::as_text).cmp(b.iter().map(Step::as_text)));
        let trails: Vec<Trail> = paths.iter().map(|(index, steps)| (*index, steps.as_slice())).collect();
        let end = self.position();
        self.input.seek(position);
        // A flaw has been reported already, or will be; the faults keep the positions found so far.
        let _ = self.follow(&trails, 0);
        self.input.seek(end);
    }

    /// Walks one value once for all of `trails`, which are sorted and agree up to `depth`.
    fn follow(&mut self, trails: &[Trail], depth: usize) -> Result<(), Flaw> {
        let position = self.position();
        trails.iter().for_each(|(index, _)| self.faults.list[*index].set_position(position));
        let goes_deeper = trails.last().is_some_and(|(_, steps)| steps.len() > depth);
        let container = match self.input.peek() {
            Token::List if goes_deeper => Container::List,
            Token::Object if goes_deeper => Container::Object,
            _ => return self.input.skip(self.faults.caps.depth),
        };
        self.input.open();
        let mut index = 0;
        while self.input.advance(container, index == 0)? {
            let key = (container == Container::Object).then(|| self.input.key()).transpose()?;
            let step = Some(key.as_deref().ok_or(index));
            let first = trails.partition_point(|(_, steps)| steps.get(depth).map(Step::as_text) < step);
            let end = trails.partition_point(|(_, steps)| steps.get(depth).map(Step::as_text) <= step);
            self.follow(&trails[first..end], depth + 1)?;
            index += 1;
        }
        Ok(())
    }
}
