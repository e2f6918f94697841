//! Finds the input behind errors that were found in a finished value, by following their paths.

use super::Reader;
use crate::{
    collect::Collect,
    schema::{
        error::Segment,
        input::{Container, SyntaxError, Token},
    },
    shared_sort,
};

/// An error's index in the list, and the segments that are left to it.
type Trail<'a> = (usize, &'a [Segment]);

impl Reader<'_> {
    /// Gives a position to each error since `mark` that lacks one: `position`, or as far below it as its path leads.
    #[cold]
    pub fn locate(&mut self, mark: usize, position: usize, is_from_input: bool) {
        let mut paths = Vec::new();
        for (index, error) in self.errors.list.iter_mut().enumerate().skip(mark) {
            if error.position().is_none() {
                error.set_position(position);
                if is_from_input && !error.path().is_empty() {
                    paths.push((index, error.path().parts().cloned().collect_vec()));
                }
            }
        }
        if paths.is_empty() {
            return;
        }
        shared_sort::sort_by(&mut paths, |(_, a), (_, b)| {
            a.iter().map(Segment::as_text).cmp(b.iter().map(Segment::as_text))
        });
        let trails = paths.iter().map(|(index, segments)| (*index, segments.as_slice())).collect_vec();
        let end = self.position();
        self.input.seek(position);
        // A syntax error has been reported already, or will be; the errors keep the positions found so far.
        let _ = self.follow(&trails, 0);
        self.input.seek(end);
    }

    /// Walks one value once for all of `trails`, which are sorted and agree up to `depth`.
    fn follow(&mut self, trails: &[Trail], depth: usize) -> Result<(), SyntaxError> {
        let position = self.position();
        trails.iter().for_each(|(index, _)| self.errors.list[*index].set_position(position));
        let goes_deeper = trails.last().is_some_and(|(_, segments)| segments.len() > depth);
        let container = match self.input.peek() {
            Token::List if goes_deeper => Container::List,
            Token::Object if goes_deeper => Container::Object,
            _ => return self.input.skip(self.errors.caps.depth),
        };
        self.input.open();
        let mut index = 0;
        while self.input.advance(container, index == 0)? {
            let key = (container == Container::Object).then(|| self.input.key()).transpose()?;
            let segment = Some(key.as_deref().ok_or(index));
            let first = trails.partition_point(|(_, segments)| segments.get(depth).map(Segment::as_text) < segment);
            let end = trails.partition_point(|(_, segments)| segments.get(depth).map(Segment::as_text) <= segment);
            self.follow(&trails[first..end], depth + 1)?;
            index += 1;
        }
        Ok(())
    }
}
