//! This module's types in other crates' documents.

use super::problem::Problem;
#[cfg(feature = "utoipa")]
pub use open_api::PatchOf;

#[cfg(feature = "schemars")]
impl schemars::JsonSchema for Problem {
    fn schema_name() -> alloc::borrow::Cow<'static, str> {
        "Problem".into()
    }

    fn schema_id() -> alloc::borrow::Cow<'static, str> {
        core::any::type_name::<Self>().into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        Self::json_schema().try_into().unwrap_or_default()
    }
}

#[cfg(feature = "utoipa")]
mod open_api {
    use super::Problem;
    use crate::{
        axum::extractors::{Headers, Path, Query},
        calls::{described::Described, patch::SaysPatch},
        json_schema::{export::open_api, keywords::keywords},
    };
    use core::marker::PhantomData;
    use utoipa::{
        __dev::ComposeSchema,
        IntoParams, ToSchema,
        openapi::{
            RefOr, Schema,
            path::{Parameter, ParameterIn},
        },
    };

    impl ComposeSchema for Problem {
        fn compose(_: Vec<RefOr<Schema>>) -> RefOr<Schema> {
            open_api::converted(keywords(Self::json_schema()))
        }
    }

    impl ToSchema for Problem {}

    /// Stands for the schema of a merge patch of `T` in utoipa's macros:
    /// `request_body(content = PatchOf<Product>, content_type = "application/merge-patch+json")`.
    ///
    /// Needs the feature `utoipa`.
    #[derive(Debug)]
    pub struct PatchOf<T>(PhantomData<T>);

    impl<T: SaysPatch + Described> ComposeSchema for PatchOf<T> {
        fn compose(_: Vec<RefOr<Schema>>) -> RefOr<Schema> {
            open_api::schema(T::__describe(), true)
        }
    }

    impl<T: SaysPatch + Described> ToSchema for PatchOf<T> {
        fn schemas(schemas: &mut Vec<(String, RefOr<Schema>)>) {
            schemas.extend(open_api::components(T::__describe(), true));
        }
    }

    macro_rules! parameters {
        ($($extractor:ident: $place:ident;)*) => {$(
            /// Lets `params(..)` say where the parameters are.
            impl<T: Described> IntoParams for $extractor<T> {
                fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
                    open_api::parameters(T::__describe(), Some(ParameterIn::$place))
                }
            }
        )*};
    }

    parameters! {
        Path: Path;
        Query: Query;
        Headers: Header;
    }
}
