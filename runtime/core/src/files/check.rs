//! Checks a file against a run-time schema.

use super::{document, format::Format, settings::Settings, text::Text};
use crate::{
    json_schema::dynamic::{Checked, Validator},
    schema::error::Errors,
};
use std::path::Path;

impl Validator {
    /// As [`check_json`](Self::check_json), for any file that [`files::read`](super::read) reads.
    ///
    /// # Errors
    /// Those of both calls.
    pub fn check_file(&self, path: impl AsRef<Path>) -> Result<(), Errors> {
        let path = path.as_ref();
        document::read(&mut Text::open(path, Settings::DEFAULT)?, Format::of_path(path), self.as_context())
            .map(|Checked| ())
    }
}
