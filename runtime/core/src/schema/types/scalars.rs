//! Numbers, text, booleans and units.

#[cfg(feature = "files")]
use crate::schema::input::{Cell, Cells};
use crate::{
    plain::with_integers,
    schema::{
        description::{Scalar, Type},
        error::Expected,
        input::Token,
        num::Num,
        read::Reader,
        rules::Fingerprint,
        traits::{Parse, Validate},
    },
};
use alloc::{borrow::Cow, rc::Rc, sync::Arc};
use core::{marker::PhantomData, num::NonZero};
use std::path::{Path, PathBuf};

/// Implements `Validate` for types with no rules inside, given their description, and how one is hashed and spelled.
macro_rules! leaves {
    ($($type:ty),*: $described:expr) => {
        leaves!($($type),*: $described => |value| value, value.to_string());
    };
    ($($type:ty),*: $described:expr => |$value:ident| $hashed:expr, $spelled:expr) => {$(
        #[diagnostic::do_not_recommend]
        impl<C: ?Sized> Validate<C> for $type {
            const SANITISES: bool = false;

            fn describe_wire() -> Type {
                $described
            }

            fn fingerprint(&self, _: &C, hasher: &mut Fingerprint) {
                let $value = self;
                core::hash::Hash::hash(&$hashed, hasher);
            }

            fn spell_as_key(&self, _: &C) -> Option<String> {
                let $value = self;
                Some($spelled)
            }
        }
    )*};
}
pub(super) use leaves;

leaves!(bool: Type::Scalar(Scalar::Bool));
leaves!(char: Type::Scalar(Scalar::Char));
leaves!(str, String: Type::Scalar(Scalar::Text));
// Adding zero makes -0.0 into 0.0, which it equals.
leaves!(f32: Type::Scalar(Scalar::F32) => |value| (value + 0.0).to_bits(), value.to_string());
leaves!(f64: Type::Scalar(Scalar::F64) => |value| (value + 0.0).to_bits(), value.to_string());
leaves!(Path, PathBuf: Type::Scalar(Scalar::Text) => |value| value, value.display().to_string());
leaves!((): Type::Unit => |_value| (), String::new());

macro_rules! integers {
    ($($type:ty)*) => {$(
        leaves!($type: integer(Self::MIN as i128, Self::MAX as u128, false));
        leaves!(NonZero<$type>: integer(Self::MIN.get() as i128, Self::MAX.get() as u128, <$type>::MIN != 0));

        #[diagnostic::do_not_recommend]
        impl<'de, C: ?Sized> Parse<'de, C> for $type {
            const FROM_BYTE: Option<fn(u8) -> Self> =
                if <$type>::MAX as u128 >= u8::MAX as u128 { Some(|byte| byte as $type) } else { None };

            #[cfg(feature = "files")]
            #[inline(always)]
            fn __from_cell(cell: &Cell, _: &Cells<'de>) -> Option<Self> {
                if let Cell::Integer(whole) = *cell { whole.try_into().ok() } else { None }
            }

            #[inline]
            fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
                reader.short_integer().or_else(|| narrow(reader.integer(Self::MIN.into(), Self::MAX.into())?))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'de, C: ?Sized> Parse<'de, C> for NonZero<$type> {
            fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
                let position = reader.position();
                let whole = narrow(reader.integer(Self::MIN.get().into(), Self::MAX.get().into())?)?;
                Self::new(whole).or_else(|| reader.fail(position, || Expected::Other("an integer other than 0").error()))
            }
        }
    )*};
}
with_integers!(integers);

fn integer(min: i128, max: u128, excludes_zero: bool) -> Type {
    Type::Scalar(Scalar::Integer { range: Some((min, max)), excludes_zero })
}

fn narrow<T: TryFrom<i128> + TryFrom<u128>>(whole: Num) -> Option<T> {
    match whole {
        Num::Int(whole) => whole.try_into().ok(),
        Num::Big(whole) => whole.try_into().ok(),
        Num::Float(_) | Num::Single(_) => None,
    }
}

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for f64 {
    #[cfg(feature = "files")]
    #[inline(always)]
    fn __from_cell(cell: &Cell, _: &Cells<'de>) -> Option<Self> {
        match *cell {
            Cell::Float(number) => Some(number),
            Cell::Integer(whole) => Some(whole as Self),
            _ => None,
        }
    }

    #[inline]
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.plain_float().or_else(|| reader.float(Self::MAX.into()).map(Num::to_f64))
    }
}

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for f32 {
    #[inline]
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.plain_single().or_else(|| reader.float(Self::MAX.into()).map(Num::to_f32))
    }
}

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for bool {
    #[cfg(feature = "files")]
    #[inline(always)]
    fn __from_cell(cell: &Cell, row: &Cells<'de>) -> Option<Self> {
        match *cell {
            Cell::Bool(truth) => Some(truth),
            _ => row.text_of(*cell)?.parse().ok(),
        }
    }

    #[inline]
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.boolean()
    }
}

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for char {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        let position = reader.position();
        reader.text()?.parse().ok().or_else(|| reader.fail(position, || Expected::Other("a single character").error()))
    }
}

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for () {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.unit()
    }
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized, C: ?Sized> Validate<C> for PhantomData<T> {
    const SANITISES: bool = false;

    fn describe_wire() -> Type {
        Type::Unit
    }

    fn fingerprint(&self, _: &C, _: &mut Fingerprint) {}
}

#[diagnostic::do_not_recommend]
impl<'de, T: ?Sized, C: ?Sized> Parse<'de, C> for PhantomData<T> {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        reader.unit().map(|()| Self)
    }
}

macro_rules! texts {
    ($($type:ty => $from:expr, |$reader:ident| $read:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'de, C: ?Sized> Parse<'de, C> for $type {
            #[cfg(feature = "files")]
            #[inline(always)]
            fn __from_cell(cell: &Cell, row: &Cells<'de>) -> Option<Self> {
                let text = if matches!(cell, Cell::Blank) { "" } else { row.text_of(*cell)? };
                Some($from(text))
            }

            #[inline]
            fn read_from($reader: &mut Reader<'de>, _: &C) -> Option<Self> {
                Some($read.into())
            }

            #[inline]
            fn takes_empty_text() -> bool {
                true
            }
        }
    )*};
}
texts! {
    String => Self::from, |reader| reader.owned_text()?;
    Box<str> => Self::from, |reader| reader.owned_text()?;
    Rc<str> => Self::from, |reader| reader.text()?;
    Arc<str> => Self::from, |reader| reader.text()?;
    PathBuf => Self::from, |reader| reader.owned_text()?;
    Box<Path> => |text| Path::new(text).into(), |reader| PathBuf::from(reader.owned_text()?);
}

#[diagnostic::do_not_recommend]
impl<'de: 'a, 'a, C: ?Sized> Parse<'de, C> for &'a str {
    #[inline]
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        const UNBORROWABLE: &str = "text that can be borrowed, in UTF-8 and without escapes; `Cow<str>` takes any";
        let position = reader.position();
        match reader.text()? {
            Cow::Borrowed(text) => Some(text),
            Cow::Owned(_) => reader.fail(position, || Expected::Other(UNBORROWABLE).error()),
        }
    }

    fn takes_empty_text() -> bool {
        true
    }
}

#[diagnostic::do_not_recommend]
impl<'de: 'a, 'a, C: ?Sized> Parse<'de, C> for &'a Path {
    fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
        <&str>::read_from(reader, context).map(Path::new)
    }
}

/// The parser of a `Cow` under `#[serde(borrow)]`.
pub trait Borrowed<'de>: Sized {
    /// Borrows from the input where it can.
    fn read(reader: &mut Reader<'de>) -> Option<Self>;
}

impl<'de: 'a, 'a> Borrowed<'de> for Cow<'a, str> {
    fn read(reader: &mut Reader<'de>) -> Option<Self> {
        reader.text()
    }
}

impl<'de: 'a, 'a> Borrowed<'de> for Cow<'a, [u8]> {
    fn read(reader: &mut Reader<'de>) -> Option<Self> {
        // Under `coerce`, text is a list's only item.
        if reader.input.peek() != Token::Text || reader.coerces {
            return reader.take_bytes().or_else(|| Vec::read_from(reader, &()).map(Cow::Owned));
        }
        Some(match reader.text()? {
            Cow::Borrowed(text) => text.as_bytes().into(),
            Cow::Owned(text) => text.into_bytes().into(),
        })
    }
}
