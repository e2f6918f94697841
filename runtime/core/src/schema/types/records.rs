//! The standard library's types that serde writes as structs: durations, instants and ranges.

use crate::schema::{
    description::{Body, Field, Type},
    error::{Collector, Expected},
    input::{PlainKey, Token},
    read::{Fields, Reader, Slot},
    rules::Fingerprint,
    traits::{Parse, Validate},
};
use core::{
    hash::Hash,
    ops::{Range, RangeFrom, RangeInclusive, RangeTo},
    time::Duration,
};
use std::time::SystemTime;

/// The description of a struct with these fields.
macro_rules! describe {
    ($($name:ident: $type:ty),*) => {
        Type::Struct(const {
            &Body {
                fields: &[$(Field { name: stringify!($name), ty: <$type as Validate<C>>::describe_wire, ..Field::BARE }),*],
                denies_unknown: true,
                ..Body::BARE
            }
        })
    };
}

/// Reads a tuple from an object with these fields or, as serde does, from a list.
macro_rules! read {
    ($reader:ident, $context:ident, $($index:tt $name:ident: $type:ty),*) => {
        if $reader.input.peek() == Token::List {
            <($($type,)*)>::read_from($reader, $context)
        } else {
            let start = $reader.position();
            let mut slots = ($(Slot::<$type>::absent(start),)*);
            let mut object = $reader.object(&const {
                // These keys are not laid out, so they are found through the table.
                let keys = &[$(PlainKey { name: stringify!($name), start: [u64::MAX; 2], mask: [u64::MAX; 2] }),*];
                Fields::new(keys, &[], true, false)
            })?;
            while let Some(index) = object.next($reader) {
                $(if index == $index {
                    slots.$index = Slot::read($reader, |reader| <$type>::read_from(reader, $context));
                })*
            }
            $(slots.$index.or_require($reader, stringify!($name), || None);)*
            object.close($reader)?;
            Some(($(slots.$index.take()?,)*))
        }
    };
}

macro_rules! times {
    ($($type:ty: $seconds:ident, $nanoseconds:ident => $from_duration:expr, $expected:literal;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<C: ?Sized> Validate<C> for $type {
            const SANITISES: bool = false;

            fn describe_wire() -> Type {
                describe!($seconds: u64, $nanoseconds: u32)
            }

            fn fingerprint(&self, _: &C, hasher: &mut Fingerprint) {
                self.hash(hasher);
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'de, C: ?Sized> Parse<'de, C> for $type {
            fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                let position = reader.position();
                let (seconds, nanoseconds) = read!(reader, context, 0 $seconds: u64, 1 $nanoseconds: u32)?;
                let duration = Duration::from_secs(seconds).checked_add(Duration::from_nanos(nanoseconds.into()));
                duration.and_then($from_duration).or_else(|| reader.fail(position, || Expected::Other($expected).error()))
            }
        }
    )*};
}

times! {
    Duration: secs, nanos => Some, "a shorter duration";
    SystemTime: secs_since_epoch, nanos_since_epoch => |since| SystemTime::UNIX_EPOCH.checked_add(since), "an earlier time";
}

/// After each range stand its ends, how it is built from them, and how they are borrowed.
macro_rules! ranges {
    ($($range:ident: $($index:tt $end:ident),* => $built:expr, |$this:ident| $ends:expr $(, $ends_mut:expr)?;)*) => {$(
        impl<T: Validate<C>, C: ?Sized> Validate<C> for $range<T> {
            const SANITISES: bool = T::SANITISES;

            fn describe_wire() -> Type {
                describe!($($end: T),*)
            }

            fn run_checks(&self, context: &C, errors: &mut Collector) {
                let $this = self;
                for (end, name) in $ends.into_iter().zip([$(stringify!($end)),*]) {
                    let mark = errors.mark();
                    T::run_checks(end, context, errors);
                    errors.under(mark, name);
                }
            }

            $(fn run_sanitisers(&mut self, context: &C, errors: &mut Collector) {
                let $this = self;
                $ends_mut.into_iter().for_each(|end| T::run_sanitisers(end, context, errors));
            })?

            fn fingerprint(&self, context: &C, hasher: &mut Fingerprint) {
                let $this = self;
                $ends.into_iter().for_each(|end| T::fingerprint(end, context, hasher));
            }
        }

        impl<'de, T: Parse<'de, C>, C: ?Sized> Parse<'de, C> for $range<T> {
            fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                read!(reader, context, $($index $end: T),*).map(|($($end,)*)| $built)
            }
        }
    )*};
}

ranges! {
    Range: 0 start, 1 end => start..end, |range| [&range.start, &range.end], [&mut range.start, &mut range.end];
    RangeFrom: 0 start => start.., |range| [&range.start], [&mut range.start];
    RangeTo: 0 end => ..end, |range| [&range.end], [&mut range.end];
    // Its ends cannot be changed in place.
    RangeInclusive: 0 start, 1 end => start..=end, |range| [range.start(), range.end()];
}
