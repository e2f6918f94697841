//! Sums and products.

use super::primitive::{Float, Integer};
use crate::{chain::demands::refused, specialise::cases};
use core::{iter, marker::PhantomData};

/// One way to total items. The macro learns which from the first item's type, inside the loop.
pub trait Accumulator {
    type Item;
    type Output;
    fn start() -> Self;
    fn add(&mut self, item: Self::Item);
    fn finish(self) -> Self::Output;
}

/// An accumulator that can take over a later one's items. If that one had a single item, the result is exactly that
/// of adding the item.
pub trait Mergeable {
    fn merge(&mut self, later: Self);
}

pub struct Total<A>(pub(in crate::chain) A);

impl<A: Accumulator> Total<A> {
    #[inline(always)]
    pub fn push(&mut self, _accumulator: PhantomData<A>, item: A::Item) {
        self.0.add(item);
    }

    #[inline(always)]
    pub fn finish(self) -> A::Output {
        self.0.finish()
    }

    #[inline]
    pub fn merge(&mut self, later: Self)
    where
        A: Mergeable,
    {
        self.0.merge(later.0);
    }
}

/// Running sums that take turns, so that an addition need not wait for the one before it. An item's lane depends
/// on its position alone, so the result does not depend on the source or the plan.
pub struct Lanes<F> {
    sums: [F; 4],
    count: usize,
}

impl<F: Float> Accumulator for Lanes<F> {
    type Item = F;
    type Output = F;

    #[inline(always)]
    fn start() -> Self {
        Lanes { sums: [F::ZERO; 4], count: 0 }
    }

    #[inline(always)]
    fn add(&mut self, item: F) {
        let [a, b, c, d] = self.sums;
        self.sums = [b, c, d, a + item];
        self.count = self.count.wrapping_add(1);
    }

    #[inline(always)]
    fn finish(self) -> F {
        // In the order of arrival, so that up to four items add up exactly as they would in a plain loop.
        let [a, b, c, d] = self.sums;
        a + b + c + d
    }
}

impl<F: Float> Mergeable for Lanes<F> {
    #[inline]
    fn merge(&mut self, later: Self) {
        later.sums.into_iter().skip(4usize.saturating_sub(later.count)).for_each(|sum| self.add(sum));
    }
}

pub struct IntegerSum<T>(T);

impl<T: Integer> Accumulator for IntegerSum<T> {
    type Item = T;
    type Output = T;

    #[inline(always)]
    fn start() -> Self {
        IntegerSum(T::ZERO)
    }

    #[inline(always)]
    fn add(&mut self, item: T) {
        self.0 = self.0 + item;
    }

    #[inline(always)]
    fn finish(self) -> T {
        self.0
    }
}

impl<T: Integer> Mergeable for IntegerSum<T> {
    #[inline]
    fn merge(&mut self, later: Self) {
        self.add(later.0);
    }
}

macro_rules! through_std {
    ($($accumulator:ident, $bound:ident: $trait:ident $method:ident, $message:tt;)*) => {$(
        #[diagnostic::on_unimplemented(message = $message, label = "not a number")]
        pub trait $bound: Sized {
            fn of(items: impl Iterator<Item = Self>) -> Self;
        }

        #[diagnostic::do_not_recommend]
        impl<T: iter::$trait> $bound for T {
            #[inline(always)]
            fn of(items: impl Iterator<Item = T>) -> T {
                items.$method()
            }
        }

        pub struct $accumulator<T>(Option<T>);

        impl<T: $bound> Accumulator for $accumulator<T> {
            type Item = T;
            type Output = T;

            #[inline(always)]
            fn start() -> Self {
                $accumulator(Some(T::of(iter::empty())))
            }

            #[inline(always)]
            fn add(&mut self, item: T) {
                self.0 = self.0.take().map(|total| T::of([total, item].into_iter()));
            }

            #[inline(always)]
            fn finish(self) -> T {
                self.0.expect("the total is put back after every item")
            }
        }
    )*};
}
through_std! {
    StdSum, Summable: Sum sum, "`sum` needs numbers or another `Sum` type, but the item is `{Self}`";
    StdProduct, Multipliable: Product product, "`product` needs numbers or another `Product` type, but the item is `{Self}`";
}

impl<T: Summable> Mergeable for StdSum<T> {
    fn merge(&mut self, later: Self) {
        self.add(later.finish());
    }
}

/// Totals clones of borrowed items, such as the `&Duration`s that `pluck` gives.
pub struct Cloning<'a, A: Accumulator>(A, PhantomData<&'a A::Item>);

impl<'a, A: Accumulator<Item: Clone>> Accumulator for Cloning<'a, A> {
    type Item = &'a A::Item;
    type Output = A::Output;

    fn start() -> Self {
        Cloning(A::start(), PhantomData)
    }

    #[inline(always)]
    fn add(&mut self, item: &'a A::Item) {
        self.0.add(item.clone());
    }

    fn finish(self) -> A::Output {
        self.0.finish()
    }
}

impl<A: Accumulator + Mergeable> Mergeable for Cloning<'_, A> {
    fn merge(&mut self, later: Self) {
        self.0.merge(later.0);
    }
}

/// Names an accumulator. The tuple, and the last case of each list below, are explained in `demands`.
pub type Choice<A> = (PhantomData<A>,);

cases! { summer:
    0 [T: Integer] T => fn() -> Choice<IntegerSum<T>> { (PhantomData,) }
    1 [T: Float] T => fn() -> Choice<Lanes<T>> { (PhantomData,) }
    2 ['a, T: Summable + Clone] &'a T => fn() -> Choice<Cloning<'a, StdSum<T>>> { (PhantomData,) }
    3 [T: Summable] T => fn() -> Choice<StdSum<T>> { (PhantomData,) }
    4 [T] T => fn<Unknown>() -> Unknown where [T: Summable] { refused() }
}

cases! { multiplier:
    0 ['a, T: Multipliable + Clone] &'a T => fn() -> Choice<Cloning<'a, StdProduct<T>>> { (PhantomData,) }
    1 [T: Multipliable] T => fn() -> Choice<StdProduct<T>> { (PhantomData,) }
    2 [T] T => fn<Unknown>() -> Unknown where [T: Multipliable] { refused() }
}

pub struct CheckedSum<T>(pub(in crate::chain) Option<T>);

impl<T: Integer> CheckedSum<T> {
    #[inline]
    pub fn push(&mut self, item: T) {
        self.0 = self.0.and_then(|total| total.checked_plus(item));
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.0.is_none()
    }

    #[inline]
    pub fn finish(self) -> Option<T> {
        self.0
    }
}
