//! Options, pointers and tuples.

#[cfg(feature = "files")]
use crate::schema::input::{Cell, Cells};
use crate::{
    plain::with_tuples,
    schema::{
        description::Type,
        error::Collector,
        read::Reader,
        rules::Fingerprint,
        traits::{Parse, Patching, Validate},
    },
};
use alloc::{borrow::Cow, rc::Rc, sync::Arc};
use core::hash::Hash;

impl<T: Validate<C>, C: ?Sized> Validate<C> for Option<T> {
    const SANITISES: bool = T::SANITISES;
    const __PATCHING: Patching = T::__PATCHING.owned();

    fn describe_wire() -> Type {
        Type::Optional(T::describe_wire)
    }

    #[inline]
    fn run_checks(&self, context: &C, errors: &mut Collector) {
        if let Some(value) = self {
            value.run_checks(context, errors);
        }
    }

    fn run_sanitisers(&mut self, context: &C, errors: &mut Collector) {
        if let Some(value) = self {
            value.run_sanitisers(context, errors);
        }
    }

    fn fingerprint(&self, context: &C, hasher: &mut Fingerprint) {
        self.is_some().hash(hasher);
        self.iter().for_each(|value| value.fingerprint(context, hasher));
    }

    fn spell_as_key(&self, context: &C) -> Option<String> {
        self.as_ref()?.spell_as_key(context)
    }
}

impl<'de, T: Parse<'de, C>, C: ?Sized> Parse<'de, C> for Option<T> {
    #[cfg(feature = "files")]
    #[inline(always)]
    fn __from_cell(cell: &Cell, row: &Cells<'de>) -> Option<Self> {
        if matches!(cell, Cell::Blank) { Some(None) } else { T::__from_cell(cell, row).map(Some) }
    }

    #[inline]
    fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
        if reader.take_null() || !T::takes_empty_text() && reader.take_blank() {
            Some(None)
        } else if reader.is_flattened() {
            reader.if_it_parses(|reader| T::read_from(reader, context))
        } else if reader.is_at_blank_group() {
            reader.if_it_is_valid(|reader| T::read_from(reader, context))
        } else {
            T::read_from(reader, context).map(Some)
        }
    }

    fn __read_patch(old: Option<Self>, reader: &mut Reader<'de>, context: &C) -> Option<Self> {
        match old {
            _ if reader.take_null() || !T::takes_empty_text() && reader.take_blank() => Some(None),
            Some(Some(old)) => T::__read_patch(Some(old), reader, context).map(Some),
            Some(None) if reader.passes_over(T::describe_wire()) => Some(None),
            _ if reader.is_flattened() => reader.if_it_parses(|reader| T::__read_patch(None, reader, context)),
            _ => T::__read_patch(None, reader, context).map(Some),
        }
    }

    #[inline]
    fn when_missing() -> Option<Self> {
        Some(None)
    }

    #[inline]
    fn takes_empty_text() -> bool {
        T::takes_empty_text()
    }
}

/// `$owned` is the value behind the pointer, if it can be changed.
macro_rules! pointers {
    ($([$($bound:tt)*] $pointer:ty => $patching:ident, |$this:ident| $owned:expr;)*) => {$(
        impl<T: Validate<C> + ?Sized $($bound)*, C: ?Sized> Validate<C> for $pointer {
            const SANITISES: bool = T::SANITISES;
            const __PATCHING: Patching = T::__PATCHING.$patching();

            fn describe_wire() -> Type {
                T::describe_wire()
            }

            #[inline]
            fn run_checks(&self, context: &C, errors: &mut Collector) {
                T::run_checks(self, context, errors);
            }

            fn run_sanitisers(&mut self, context: &C, errors: &mut Collector) {
                let $this = self;
                if let Some(value) = $owned {
                    Validate::<C>::run_sanitisers(value, context, errors);
                }
            }

            fn fingerprint(&self, context: &C, hasher: &mut Fingerprint) {
                T::fingerprint(self, context, hasher);
            }

            fn spell_as_key(&self, context: &C) -> Option<String> {
                T::spell_as_key(self, context)
            }
        }
    )*};
}
pointers! {
    [] &T => shared, |_this| None::<&mut T>;
    [] &mut T => shared, |this| Some(&mut **this);
    [] Box<T> => owned, |this| Some(&mut **this);
    [] Rc<T> => shared, |this| Rc::get_mut(this);
    [] Arc<T> => shared, |this| Arc::get_mut(this);
    [+ ToOwned<Owned: Validate<C>>] Cow<'_, T> => owned, |this| T::SANITISES.then(|| this.to_mut());
}

macro_rules! owners {
    ($([$($bound:tt)*] $pointer:ty => $new:path, $inner:ty, $owned:expr;)*) => {$(
        impl<'de, T: $($bound)*, C: ?Sized> Parse<'de, C> for $pointer {
            #[inline]
            fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                reader.behind_pointer(|reader| <$inner>::read_from(reader, context)).map($new)
            }

            fn __read_patch(old: Option<Self>, reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                if old.is_some() && reader.passes_over(Self::describe_wire()) {
                    return old;
                }
                reader.behind_pointer(|reader| <$inner>::__read_patch(old.and_then($owned), reader, context)).map($new)
            }

            fn when_missing() -> Option<Self> {
                <$inner>::when_missing().map($new)
            }

            fn takes_empty_text() -> bool {
                <$inner>::takes_empty_text()
            }
        }
    )*};
}
owners! {
    [Parse<'de, C>] Box<T> => Box::new, T, |old| Some(*old);
    [Parse<'de, C>] Rc<T> => Rc::new, T, |old| T::__cloned(&old);
    [Parse<'de, C>] Arc<T> => Arc::new, T, |old| T::__cloned(&old);
    [Validate<C> + ToOwned<Owned: Parse<'de, C>> + ?Sized] Cow<'_, T> => Cow::Owned, T::Owned, |old| Some(old.into_owned());
}

macro_rules! tuple {
    ($($name:ident $index:tt)*) => {
        #[diagnostic::do_not_recommend]
        impl<$($name: Validate<Context>,)* Context: ?Sized> Validate<Context> for ($($name,)*) {
            const SANITISES: bool = $($name::SANITISES)||*;

            fn describe_wire() -> Type {
                Type::Tuple(&[$($name::describe_wire),*])
            }

            fn run_checks(&self, context: &Context, errors: &mut Collector) {$(
                let mark = errors.mark();
                self.$index.run_checks(context, errors);
                errors.under(mark, $index);
            )*}

            fn run_sanitisers(&mut self, context: &Context, errors: &mut Collector) {$(
                let mark = errors.mark();
                self.$index.run_sanitisers(context, errors);
                errors.under(mark, $index);
            )*}

            fn fingerprint(&self, context: &Context, hasher: &mut Fingerprint) {
                $(self.$index.fingerprint(context, hasher);)*
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'de, $($name: Parse<'de, Context>,)* Context: ?Sized> Parse<'de, Context> for ($($name,)*) {
            fn read_from(reader: &mut Reader<'de>, context: &Context) -> Option<Self> {
                let mut members = ($(None::<$name>,)*);
                let mut list = reader.list()?;
                while let Some(index) = list.next(reader) {
                    match index {
                        $($index => members.$index = $name::read_from(reader, context),)*
                        _ => list.skip(reader),
                    }
                }
                let length = [$($index),*].len();
                list.close(reader, length, length)?;
                // One pattern, since a `?` for each member compiles to a quadratic amount of code.
                #[allow(non_snake_case)]
                let ($(Some($name),)*) = members else { return None };
                Some(($($name,)*))
            }
        }
    };
}
with_tuples!(tuple);
