//! A merge patch as a request's body.

use super::{media_type::MediaType, problem::Problem, received};
use crate::{
    calls::patch::{SaysPatch, patched},
    schema::{input::decode, traits::Parse},
};
use ::axum::extract::{FromRequest, Request};
use core::fmt;

/// A body of type `application/merge-patch+json` or `application/json`, to apply to a value that says
/// `#[rules(patch)]`.
///
/// ```
/// use pipewright::{axum::{MergePatch, Problem}, prelude::*};
///
/// #[derive(Clone, Schema)]
/// #[rules(patch)]
/// struct Profile {
///     #[rules(min = 1)]
///     name: String,
/// }
///
/// async fn change(patch: MergePatch) -> Result<String, Problem> {
///     let stored = Profile { name: "Ann".into() };
///     Ok(patch.apply(&stored)?.name)
/// }
/// ```
#[derive(Clone)]
pub struct MergePatch {
    text: String,
}

impl MergePatch {
    /// A copy of `value` with the patch applied, as its `patched` gives.
    ///
    /// # Errors
    /// Those of that call: a problem of status 422, or 400 for bad syntax.
    pub fn apply<'de, T: SaysPatch + Parse<'de> + Clone>(&'de self, value: &T) -> Result<T, Problem> {
        self.apply_with(value, &())
    }

    /// [`apply`](Self::apply) with a context.
    ///
    /// # Errors
    /// Those of that call.
    pub fn apply_with<'de, T: SaysPatch + Parse<'de, C> + Clone, C: ?Sized>(
        &'de self,
        value: &T,
        context: &C,
    ) -> Result<T, Problem> {
        Ok(patched(value.clone(), &self.text, context)?)
    }

    /// The JSON, for a type with async rules: `value.patched_async(patch.as_str(), &context).await?`.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl<S: Send + Sync> FromRequest<S> for MergePatch {
    type Rejection = Problem;

    async fn from_request(request: Request, _: &S) -> Result<Self, Problem> {
        Ok(Self { text: decode(&received::body(request, MediaType::MergePatch).await?)?.into_owned() })
    }
}

/// The text may hold a secret, so it is left out.
impl fmt::Debug for MergePatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MergePatch").finish_non_exhaustive()
    }
}
