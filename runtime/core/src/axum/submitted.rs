//! A form that reaches its handler with its errors.

use super::{languages::Chosen, problem::Problem, received, with_state::WithState};
use crate::{
    calls::state::FromState,
    schema::{
        error::{Errors, kinds},
        traits::Parse,
    },
};
use ::axum::extract::{FromRequest, Request};
use core::fmt;

/// As [`Form`](super::Form), but the handler also runs for a form with errors, so that it can show the form again.
///
/// It still rejects another content type, a body over the limit, and a failed `?` in an async rule. Under the layer
/// [`Languages`](super::Languages), the errors are translated.
#[derive(Clone)]
pub struct Submitted<T> {
    result: Result<T, Errors>,
    body: String,
}

impl<T> Submitted<T> {
    /// The clean value, or every error.
    ///
    /// # Errors
    /// Those of [`from_form`](crate::Schema::from_form).
    pub fn result(&self) -> Result<&T, &Errors> {
        self.result.as_ref()
    }

    /// As [`result`](Self::result), by value.
    ///
    /// # Errors
    /// Those of that call.
    pub fn into_result(self) -> Result<T, Errors> {
        self.result
    }

    /// What was typed, as the browser encoded it. `html::Form::submitted` takes this.
    #[must_use]
    pub fn body(&self) -> &str {
        &self.body
    }

    async fn read<S>(request: Request, state: &S) -> Result<Self, Problem>
    where
        T: FromState<S>,
    {
        let chosen = request.extensions().get::<Chosen>().cloned();
        let bytes = received::form(request).await?;
        let result = match received::form_text(&bytes) {
            Ok(text) => T::__read(text, state).await,
            Err(error) => Err(error.into()),
        };
        let result = match (result, chosen) {
            (Err(errors), _) if errors.iter().any(|error| error.is(&kinds::UNAVAILABLE)) => return Err(errors.into()),
            (Err(errors), Some(Chosen(translator))) => Err(errors.translate(&*translator)),
            (result, _) => result,
        };
        Ok(Self { result, body: String::from_utf8_lossy(&bytes).into_owned() })
    }
}

impl<T: for<'de> Parse<'de>, S: Send + Sync> FromRequest<S> for Submitted<T> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        Self::read(request, state).await
    }
}

impl<T: FromState<S>, S: Send + Sync> FromRequest<S> for WithState<Submitted<T>> {
    type Rejection = Problem;

    async fn from_request(request: Request, state: &S) -> Result<Self, Problem> {
        Submitted::read(request, state).await.map(Self)
    }
}

/// What was typed may hold a secret, so it is left out.
impl<T: fmt::Debug> fmt::Debug for Submitted<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Submitted").field("result", &self.result).finish_non_exhaustive()
    }
}
