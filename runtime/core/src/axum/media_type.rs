//! Whether a request's headers announce a body that an extractor can read.

use ::axum::http::{
    HeaderMap,
    header::{CONTENT_ENCODING, CONTENT_TYPE},
};

#[derive(Clone, Copy)]
pub enum MediaType {
    Json,
    Form,
    MergePatch,
}

impl MediaType {
    pub fn name(self) -> &'static str {
        match self {
            Self::Json => "application/json",
            Self::MergePatch => "application/merge-patch+json",
            Self::Form => "application/x-www-form-urlencoded",
        }
    }

    pub fn accepts(self, headers: &HeaderMap) -> bool {
        let is_identity =
            |coding: &[u8]| matches!(coding.trim_ascii().to_ascii_lowercase().as_slice(), b"" | b"identity");
        let mut codings =
            headers.get_all(CONTENT_ENCODING).iter().flat_map(|list| list.as_bytes().split(|byte| *byte == b','));
        let is_compressed = !codings.all(is_identity);
        let written = headers.get(CONTENT_TYPE).and_then(|value| value.to_str().ok()).unwrap_or_default();
        // The charset is not read: some clients name Latin-1 and send ASCII, and bad bytes get an error of their own.
        let essence = written.split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
        let is_built_on_json = essence.starts_with("application/") && essence.ends_with("+json");
        let is_alike = match self {
            Self::Json => is_built_on_json,
            // `application/json-patch+json` is another format.
            Self::MergePatch => essence == Self::Json.name(),
            Self::Form => false,
        };
        !is_compressed && (essence == self.name() || is_alike)
    }
}
