//! Types that are read in a way of their own: OS strings, raw JSON, UTF-8 paths, secrets and the `time` crate's.

use super::scalars::leaves;
use crate::schema::{
    description::Type,
    error::Expected,
    input::Input,
    read::Reader,
    rules::Fingerprint,
    traits::{Parse, Validate},
};
use serde_json::{Value, value::RawValue};
use std::ffi::OsString;

leaves!(OsString: Type::Opaque { may_be_missing: false } => |value| value, value.display().to_string());

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for OsString {
    fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
        // serde has a form for it on these two alone.
        #[cfg(any(unix, windows))]
        if !reader.coerces || reader.input.peek() == crate::schema::input::Token::Object {
            let expected = Expected::Other("an object with a list of code units under the key Unix or Windows");
            return reader.described(expected);
        }
        reader.text().map(|text| text.into_owned().into())
    }

    fn takes_empty_text() -> bool {
        true
    }
}

leaves!(RawValue: Type::Opaque { may_be_missing: false } => |value| value.get(), value.to_string());

#[diagnostic::do_not_recommend]
impl<'de, C: ?Sized> Parse<'de, C> for Box<RawValue> {
    fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
        let start = reader.position();
        let text = if matches!(reader.input, Input::Json(_)) && !reader.is_flattened() {
            reader.skip()?;
            let Input::Json(scanner) = &reader.input else { return None };
            scanner.slice(start..reader.position()).into_owned()
        } else {
            Value::read_from(reader, context)?.to_string()
        };
        RawValue::from_string(text).ok().or_else(|| reader.fail(start, || Expected::Other("JSON").error()))
    }

    fn takes_empty_text() -> bool {
        true
    }
}

#[cfg(feature = "camino")]
mod paths {
    use super::*;
    use crate::schema::description::Scalar;
    use camino::{Utf8Path, Utf8PathBuf};

    leaves!(Utf8Path, Utf8PathBuf: Type::Scalar(Scalar::Text));

    macro_rules! paths {
        ($($type:ty),*) => {$(
            #[diagnostic::do_not_recommend]
            impl<'de, C: ?Sized> Parse<'de, C> for $type {
                fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
                    String::read_from(reader, context).map(|text| Utf8PathBuf::from(text).into())
                }

                fn takes_empty_text() -> bool {
                    true
                }
            }
        )*};
    }
    paths!(Utf8PathBuf, Box<Utf8Path>);
}

#[cfg(feature = "secrecy")]
mod secrets {
    use super::*;
    use crate::schema::{
        description::{Body, Field, Style},
        error::Collector,
    };
    use secrecy::{ExposeSecret, ExposeSecretMut, SecretBox, zeroize::Zeroize};

    impl<T: Validate<C> + Zeroize + ?Sized, C: ?Sized> Validate<C> for SecretBox<T> {
        const SANITISES: bool = T::SANITISES;

        fn describe_wire() -> Type {
            Type::Struct(
                const {
                    &Body {
                        style: Style::Newtype,
                        fields: &[Field { ty: T::describe_wire, is_secret: true, ..Field::BARE }],
                        ..Body::BARE
                    }
                },
            )
        }

        fn run_checks(&self, context: &C, errors: &mut Collector) {
            self.expose_secret().run_checks(context, errors);
        }

        fn run_sanitisers(&mut self, context: &C, errors: &mut Collector) {
            self.expose_secret_mut().run_sanitisers(context, errors);
        }

        fn fingerprint(&self, _: &C, _: &mut Fingerprint) {}
    }

    impl<'de, T: Validate<C> + Zeroize + ?Sized, C: ?Sized> Parse<'de, C> for SecretBox<T>
    where
        Box<T>: Parse<'de, C>,
    {
        fn read_from(reader: &mut Reader<'de>, context: &C) -> Option<Self> {
            Box::read_from(reader, context).map(Self::new)
        }

        fn takes_empty_text() -> bool {
            Box::<T>::takes_empty_text()
        }
    }
}

/// The crate's own `Deserialize` takes text only under one of its features, which would also change how every other
/// user of the crate serialises. So the forms of RFC 3339 are read here, and any other is left to that impl.
#[cfg(feature = "time")]
mod times {
    use super::*;
    use crate::schema::{description::Scalar, input::Token};
    use time::{
        Date, OffsetDateTime, PrimitiveDateTime, Time,
        format_description::well_known::{Iso8601, Rfc3339},
    };

    macro_rules! times {
        ($($type:ty: $scalar:ident, $parse:expr => $expected:literal;)*) => {$(
            leaves!($type: Type::Scalar(Scalar::$scalar));

            #[diagnostic::do_not_recommend]
            impl<'de, C: ?Sized> Parse<'de, C> for $type {
                fn read_from(reader: &mut Reader<'de>, _: &C) -> Option<Self> {
                    let position = reader.position();
                    if reader.input.peek() == Token::Text && let Some(value) = $parse(&reader.text()?) {
                        return Some(value);
                    }
                    reader.input.seek(position);
                    reader.described(Expected::Other($expected))
                }
            }
        )*};
    }

    times! {
        Date: Date, date => "a date in the form YYYY-MM-DD";
        Time: Time, clock => "a time in the form hh:mm:ss";
        PrimitiveDateTime: LocalDateTime, local => "a date and time in the form YYYY-MM-DDThh:mm:ss";
        OffsetDateTime: DateTime, instant => "a date and time in the form YYYY-MM-DDThh:mm:ss with Z or an offset";
    }

    // The crate's parser passes over the parts that a type has no room for, so the form is checked first.
    fn date(text: &str) -> Option<Date> {
        matches!(text.as_bytes(), [_, _, _, _, b'-', _, _, b'-', _, _])
            .then(|| Date::parse(text, &Iso8601::DEFAULT).ok())?
    }

    fn clock(text: &str) -> Option<Time> {
        let is_bare = text.contains(':') && text.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b':' | b'.'));
        is_bare.then(|| Time::parse(text, &Iso8601::DEFAULT).ok())?
    }

    fn local(text: &str) -> Option<PrimitiveDateTime> {
        let (day, time) = text.split_once('T')?;
        Some(date(day)?.with_time(clock(time)?))
    }

    fn instant(text: &str) -> Option<OffsetDateTime> {
        OffsetDateTime::parse(text, &Rfc3339).ok()
    }
}
