//! Translates each problem by the request's `Accept-Language`.

use super::problem::Problem;
use crate::schema::error::Translate;
use ::axum::{
    http::{
        HeaderMap, HeaderValue, Request,
        header::{ACCEPT_LANGUAGE, CONTENT_LANGUAGE, CONTENT_LENGTH, VARY},
    },
    response::Response,
};
use alloc::sync::Arc;
use core::{
    fmt,
    pin::Pin,
    task::{Context, Poll},
};
use tower_layer::Layer;
use tower_service::Service;

/// Each is held against every other. Browsers send a handful.
const MOST_RANGES: usize = 64;
/// The language of the messages as they are.
const ENGLISH: &str = "en";

/// The translator for a request, among its extensions.
#[derive(Clone)]
pub struct Chosen(pub Arc<dyn Translate + Send + Sync>);

/// A layer that translates the errors of each [`Problem`], and of each [`Submitted`](super::Submitted) form, into the
/// language that the request's `Accept-Language` prefers.
///
/// ```
/// use axum::Router;
/// use pipewright::{Catalog, axum::Languages};
///
/// let dutch = Catalog::new().with("required", "is verplicht");
/// let app: Router = Router::new().layer(Languages::new().with("nl", dutch));
/// ```
///
/// `de-AT` finds `de`, and `pt` finds `pt-BR`. English is always there, and is used if nothing else fits. Add this
/// layer before any that compresses the body.
#[derive(Clone, Default)]
#[must_use]
pub struct Languages {
    known: Arc<Vec<(String, Chosen)>>,
}

impl Languages {
    /// No language but English.
    pub fn new() -> Self {
        Self::default()
    }

    /// Every language of [`Catalog::built_in`](crate::Catalog::built_in). Needs the feature `locales`.
    #[cfg(feature = "locales")]
    pub fn built_in() -> Self {
        let catalogs = crate::Catalog::BUILT_IN.iter().filter_map(|tag| Some((tag, crate::Catalog::built_in(tag)?)));
        catalogs.fold(Self::new(), |all, (tag, catalog)| all.with(*tag, catalog))
    }

    /// Sets the messages for a language tag such as `de` or `pt-BR`, in place of any that it had.
    pub fn with(mut self, language: impl Into<String>, messages: impl Translate + Send + Sync + 'static) -> Self {
        let (language, known) = (language.into(), Arc::make_mut(&mut self.known));
        known.retain(|(other, _)| !other.eq_ignore_ascii_case(&language));
        known.push((language, Chosen(Arc::new(messages))));
        self
    }

    fn choose(&self, headers: &HeaderMap) -> Option<&(String, Chosen)> {
        let values = headers.get_all(ACCEPT_LANGUAGE).into_iter().filter_map(|value| value.to_str().ok());
        let mut wanted: Vec<_> =
            values.flat_map(|value| value.split(',')).take(MOST_RANGES).filter_map(weighted).collect();
        wanted.sort_by(|(_, a), (_, b)| b.total_cmp(a));
        let is_refused =
            |tag: &str| wanted.iter().any(|(range, weight)| *weight == 0.0 && range.eq_ignore_ascii_case(tag));
        for (range, _) in wanted.iter().filter(|(_, weight)| *weight > 0.0) {
            let alike = self
                .known
                .iter()
                .filter(|(tag, _)| primary(tag).eq_ignore_ascii_case(primary(range)) && !is_refused(tag));
            let nearest = alike.min_by_key(|(tag, _)| (!tag.eq_ignore_ascii_case(range), tag.len()));
            if nearest.is_some() || primary(range).eq_ignore_ascii_case(ENGLISH) || *range == "*" {
                return nearest;
            }
        }
        self.known.iter().find(|(tag, _)| tag.eq_ignore_ascii_case(ENGLISH))
    }
}

/// The range and the weight of `de-AT;q=0.8`.
fn weighted(item: &str) -> Option<(&str, f32)> {
    let Some((range, weight)) = item.split_once(';') else { return Some((item.trim(), 1.0)) };
    let weight = weight.trim().strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse().ok()?;
    (0.0..=1.0).contains(&weight).then_some((range.trim(), weight))
}

fn primary(tag: &str) -> &str {
    tag.split('-').next().unwrap_or_default()
}

impl fmt::Debug for Languages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Languages").field(&self.known.iter().map(|(tag, _)| tag).collect::<Vec<_>>()).finish()
    }
}

impl<S> Layer<S> for Languages {
    type Service = Translated<S>;

    fn layer(&self, inner: S) -> Translated<S> {
        Translated { inner, languages: self.clone() }
    }
}

/// The service that [`Languages`] makes.
#[derive(Clone, Debug)]
pub struct Translated<S> {
    inner: S,
    languages: Languages,
}

impl<S: Service<Request<B>, Response = Response, Future: Send + 'static>, B> Service<Request<B>> for Translated<S> {
    type Response = Response;
    type Error = S::Error;
    type Future = Pin<Box<dyn Future<Output = Result<Response, S::Error>> + Send>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), S::Error>> {
        self.inner.poll_ready(context)
    }

    fn call(&mut self, mut request: Request<B>) -> Self::Future {
        let chosen = self.languages.choose(request.headers()).cloned();
        if let Some((_, translator)) = &chosen {
            request.extensions_mut().insert(translator.clone());
        }
        let response = self.inner.call(request);
        Box::pin(async move { response.await.map(|response| translated(response, chosen)) })
    }
}

fn translated(response: Response, chosen: Option<(String, Chosen)>) -> Response {
    let (mut parts, mut body) = response.into_parts();
    if let Some(problem) = parts.extensions.get::<Problem>() {
        parts.headers.append(VARY, HeaderValue::from_static("accept-language"));
        if let Some((language, Chosen(translator))) = chosen {
            body = problem.translate(&*translator).body().into();
            parts.headers.remove(CONTENT_LENGTH);
            parts.headers.extend(HeaderValue::try_from(language).ok().map(|language| (CONTENT_LANGUAGE, language)));
        }
    }
    Response::from_parts(parts, body)
}
