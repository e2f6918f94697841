//! Sums and products.

use super::{
    accumulator::{Accumulator, Float, Lanes, Mergeable},
    primitive::Integer,
};
use crate::specialise::cases;
use core::{iter, marker::PhantomData};

pub struct Total<A>(pub(in crate::chain) A);

impl<A: Accumulator> Total<A> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, _accumulator: PhantomData<A>, item: A::Item) {
        self.0.add(item);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_in_place(&mut self, _accumulator: PhantomData<A>, item: A::Item) {
        self.0.add_in_place(item);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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

pub struct IntegerSum<T>(T);

impl<T: Integer> Accumulator for IntegerSum<T> {
    type Item = T;
    type Output = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn start() -> Self {
        IntegerSum(T::ZERO)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, item: T) {
        self.0 = self.0 + item;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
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
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn of(items: impl Iterator<Item = T>) -> T {
                items.$method()
            }
        }

        pub struct $accumulator<T>(Option<T>);

        impl<T: $bound> Accumulator for $accumulator<T> {
            type Item = T;
            type Output = T;

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn start() -> Self {
                $accumulator(Some(T::of(iter::empty())))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn add(&mut self, item: T) {
                self.0 = self.0.take().map(|total| T::of([total, item].into_iter()));
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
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

    #[cfg_attr(not(debug_assertions), inline(always))]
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

/// Names an accumulator. The tuple is explained in `type_checks`.
pub type Choice<A> = (PhantomData<A>,);

cases! { summer:
    0 [T: Integer] T => fn() -> Choice<IntegerSum<T>> { (PhantomData,) }
    1 [T: Float] T => fn() -> Choice<Lanes<T>> { (PhantomData,) }
    2 ['a, T: Summable + Clone] &'a T => fn() -> Choice<Cloning<'a, StdSum<T>>> { (PhantomData,) }
    3 [T: Summable] T => fn() -> Choice<StdSum<T>> { (PhantomData,) }
}

cases! { multiplier:
    0 ['a, T: Multipliable + Clone] &'a T => fn() -> Choice<Cloning<'a, StdProduct<T>>> { (PhantomData,) }
    1 [T: Multipliable] T => fn() -> Choice<StdProduct<T>> { (PhantomData,) }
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
