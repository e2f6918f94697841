//! Matches headers to fields.

use super::{
    problem::{Place, Problem},
    received::header_not_utf8,
};
use crate::{
    calls::state::Received,
    schema::{
        description::{Keys, OtherKeys, Type, header_name},
        error::{Errors, Segment},
    },
};
use ::axum::http::HeaderMap;

/// The headers that a `ty` reads, under its own names. No request could pass if the others were denied.
pub fn select(headers: &HeaderMap, ty: Type) -> Result<Received, Problem> {
    let keys = Keys::of(ty, true);
    let names = keys.named.iter().flat_map(|key| [&key.name].into_iter().chain(key.aliases));
    let names: Vec<_> = names.map(|name| (header_name(name), *name)).collect();
    let mut pairs = Vec::new();
    for (header, value) in headers {
        let name = names.iter().find(|(spelled, _)| spelled == header.as_str()).map(|(_, name)| *name);
        // `x_api_key` is not `x-api-key`, and a proxy that strips the one may pass the other on.
        let is_other = matches!(keys.others, OtherKeys::Mapped(_)) && keys.exact(header.as_str()).is_none();
        if let Some(name) = name.or(is_other.then_some(header.as_str())) {
            let text = str::from_utf8(value.as_bytes())
                .map_err(|_| Problem::from(header_not_utf8(header.as_str())).placed(Place::Header))?;
            pairs.push((name.to_owned(), text.to_owned()));
        }
    }
    Ok(Received::Flat(pairs))
}

/// The problem, with each field's name spelled as its header's.
pub fn problem(errors: Errors) -> Problem {
    let errors = errors.map(|error| {
        let mut path: Vec<_> = error.path().parts().cloned().collect();
        if let Some(&Segment::Name(name)) = path.first() {
            path[0] = Segment::key(&header_name(name));
        }
        error.with_segments(path)
    });
    Problem::from(errors).placed(Place::Header)
}
