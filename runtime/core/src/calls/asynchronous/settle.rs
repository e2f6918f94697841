//! Runs the async rules of one call.

use super::Outcome;
use crate::{
    collect::Collect,
    schema::{
        asking::{Answer, Asking, Labels, LocalFuture, Question, SendFuture},
        error::{Collector, Error, Errors, PathSegment, kinds},
        limits::Limits,
    },
    shared_sort,
};
use alloc::vec;
use core::{
    cell::RefCell,
    future::ready,
    mem::take,
    pin::Pin,
    task::{Context, Poll},
};

/// How many rules of one call are under way at once.
const CONCURRENCY: usize = 16;

const NOT_SEND: &str =
    "an async rule is not `Send`, and is hidden from the call by a type alias or a generic parameter";

impl<'q> From<Question<'q>> for SendFuture<'q> {
    fn from(question: Question<'q>) -> Self {
        match question {
            Question::Send(future) => future,
            Question::Local(_) => Box::pin(ready(Err(NOT_SEND.into()))),
        }
    }
}

impl<'q> From<Question<'q>> for LocalFuture<'q> {
    fn from(question: Question<'q>) -> Self {
        match question {
            Question::Send(future) => future,
            Question::Local(future) => future,
        }
    }
}

/// A rule's future, its labels, and the index of its pending error.
type Rule<F> = (F, Labels, usize);

/// The future of a call. Dropping it drops the rules that are under way.
pub struct Settle<T, F> {
    value: Option<T>,
    errors: Vec<Error>,
    waiting: vec::IntoIter<Rule<F>>,
    running: Vec<Rule<F>>,
}

// Nothing in it is ever pinned in place.
impl<T, F> Unpin for Settle<T, F> {}

impl<T, F> Settle<T, F> {
    pub fn start<'q, C: ?Sized>(context: &'q C, call: impl FnOnce(&Asking<'q, C>) -> Outcome<T>) -> Self
    where
        F: From<Question<'q>>,
    {
        let asking = Asking { context, questions: RefCell::default() };
        let (value, result) = call(&asking);
        let errors = result.err().map_or_else(Vec::new, |errors| errors.0);
        let waiting = to_run(&errors, asking.questions.into_inner()).into_iter();
        let waiting = waiting.map(|(question, labels, index)| (question.into(), labels, index)).collect_vec();
        Self { value, errors, waiting: waiting.into_iter(), running: Vec::new() }
    }
}

/// The rules whose values have no other error, in the order of the input.
#[cfg_attr(debug_assertions, inline)]
fn to_run<'q>(errors: &[Error], questions: Vec<(Question<'q>, Labels)>) -> Vec<Rule<Question<'q>>> {
    // Errors have been left out, so no value is known to have passed.
    if errors.iter().any(|error| error.is(&kinds::TOO_MANY_ERRORS)) {
        return Vec::new();
    }
    let mut failed: Vec<Vec<_>> =
        errors.iter().filter(|error| error.is_final()).map(|error| error.path().segments().collect_vec()).collect_vec();
    shared_sort::sort_by(&mut failed, Ord::cmp);
    let has_failed = |error: &Error, field: Option<&str>| {
        let path = error.path().segments().chain(field.map(PathSegment::Key)).collect_vec();
        failed.get(failed.partition_point(|other| *other < path)).is_some_and(|next| next.starts_with(&path))
    };
    let mut questions = questions.into_iter().map(Some).collect_vec();
    let rules = errors.iter().enumerate().filter_map(|(index, error)| {
        let (question, labels) = questions.get_mut(error.pending_number()?)?.take()?;
        let is_held_back = match labels.fields {
            [] => has_failed(error, None),
            fields => fields.iter().any(|field| has_failed(error, Some(field))),
        };
        (!is_held_back).then_some((question, labels, index))
    });
    rules.collect_vec()
}

impl<T, F: Future<Output = Answer> + Unpin> Future for Settle<T, F> {
    type Output = Result<T, Errors>;

    fn poll(self: Pin<&mut Self>, context: &mut Context) -> Poll<Self::Output> {
        let Self { value, errors, waiting, running } = self.get_mut();
        let mut next = 0;
        loop {
            running.extend(waiting.take(CONCURRENCY - running.len()));
            let Some((future, Labels { code, message, .. }, index)) = running.get_mut(next) else { break };
            match Pin::new(future).poll(context) {
                Poll::Pending => {
                    next += 1;
                    continue;
                }
                Poll::Ready(Ok(true)) => {}
                Poll::Ready(Ok(false)) => {
                    errors[*index].make_final();
                    errors[*index].relabel(*code, *message);
                }
                Poll::Ready(Err(cause)) => {
                    let error = errors.swap_remove(*index).unavailable(cause);
                    (*waiting, *running) = Default::default();
                    return Poll::Ready(Err(error.into()));
                }
            }
            running.remove(next);
        }
        if !running.is_empty() {
            return Poll::Pending;
        }
        let failed = finish(take(errors));
        Poll::Ready(failed.and_then(|()| value.take().ok_or_else(|| kinds::INVALID.error().into())))
    }
}

fn finish(errors: Vec<Error>) -> Result<(), Errors> {
    let mut listed = Collector::new(Limits::new().caps);
    errors.into_iter().filter(Error::is_final).for_each(|error| listed.add(|| error));
    listed.finish()
}
