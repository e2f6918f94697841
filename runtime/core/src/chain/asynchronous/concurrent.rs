//! A bounded window of running futures, whose results leave in the order that they came.

use alloc::collections::VecDeque;
use core::{
    pin::Pin,
    task::{Context, Poll},
};
use futures_util::{Stream, stream::FuturesUnordered};
use pin_project_lite::pin_project;

#[diagnostic::on_unimplemented(
    message = "`concurrent(n, f)` needs `f` to give a future, but it gives `{Self}`",
    label = "not a future",
    note = "leave out the `.await`, as in `concurrent(4, fetch(it))`, or put the code in an `async` block"
)]
pub trait Startable {}

/// `T` is `F`'s output. Naming it spares the compiler a projection that it cannot always prove to be `Send`.
pub struct Concurrent<F, T> {
    limit: usize,
    running: FuturesUnordered<Numbered<F>>,
    /// A place for each future in the window. A finished one keeps its place, which bounds the memory too.
    results: VecDeque<Option<T>>,
    first_number: usize,
    has_ended: bool,
}

impl<F, T> Unpin for Concurrent<F, T> {}

impl<F: Future<Output = T>, T> Concurrent<F, T> {
    pub(in crate::chain) fn new(limit: usize) -> Self {
        let running = FuturesUnordered::new();
        Concurrent { limit: limit.max(1), running, results: VecDeque::new(), first_number: 0, has_ended: false }
    }

    pub fn wants(&self) -> bool {
        !self.has_ended && self.results.len() < self.limit
    }

    pub fn push(&mut self, work: impl IntoFuture<IntoFuture = F>) {
        let number = self.first_number.wrapping_add(self.results.len());
        self.running.push(Numbered { number, future: work.into_future() });
        self.results.push_back(None);
    }

    pub fn end(&mut self) {
        self.has_ended = true;
    }

    fn make_progress(&mut self, context: &mut Context<'_>) {
        while let Poll::Ready(Some((number, result))) = Pin::new(&mut self.running).poll_next(context) {
            self.results[number.wrapping_sub(self.first_number)] = Some(result);
        }
    }
}

impl<F: Future<Output = T>, T> Stream for Concurrent<F, T> {
    type Item = T;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<T>> {
        self.make_progress(context);
        match self.results.front() {
            Some(Some(_)) => {
                self.first_number = self.first_number.wrapping_add(1);
                Poll::Ready(self.results.pop_front().flatten())
            }
            None if self.has_ended => Poll::Ready(None),
            _ => Poll::Pending,
        }
    }
}

pin_project! {
    struct Numbered<F> {
        number: usize,
        #[pin]
        future: F,
    }
}

impl<F: Future> Future for Numbered<F> {
    type Output = (usize, F::Output);

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Self::Output> {
        let this = self.project();
        this.future.poll(context).map(|result| (*this.number, result))
    }
}

/// Put before every `.await` in a loop that has a `concurrent`, so that its futures run on meanwhile.
pub trait Alongside: IntoFuture + Sized {
    #[inline]
    fn __pipewright_alongside<F, T>(self, others: &mut Concurrent<F, T>) -> Beside<'_, Self::IntoFuture, F, T> {
        Beside { awaited: self.into_future(), others }
    }
}

impl<A: IntoFuture> Alongside for A {}

pin_project! {
    pub struct Beside<'a, A, F, T> {
        #[pin]
        awaited: A,
        others: &'a mut Concurrent<F, T>,
    }
}

impl<A: Future, F: Future<Output = T>, T> Future for Beside<'_, A, F, T> {
    type Output = A::Output;

    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<A::Output> {
        let this = self.project();
        this.others.make_progress(context);
        this.awaited.poll(context)
    }
}

/// Not `Copy`, so that an `async` block without `move` takes the item and still borrows everything else.
pub struct Moved<T>(pub T);

impl<T> Moved<T> {
    #[inline]
    pub fn take(self) -> T {
        self.0
    }
}
