//! Checks JSON, TOML or YAML files against a JSON Schema, and shows each fault in its source.
//!
//! ```text
//! cargo run --example check examples/check/pipeline.schema.json examples/check/faulty.yaml
//! ```
//!
//! It exits with 1 if a file has a fault, and with 2 if the schema cannot be loaded.

use pipewright::{dynamic::Validator, files, prelude::*};
use serde_json::Value;
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::ExitCode,
};

fn main() -> ExitCode {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let loaded = match &paths[..] {
        [schema, _, ..] => load(schema),
        _ => Err("usage: check SCHEMA FILE...".to_owned()),
    };
    let validator = match loaded {
        Ok(validator) => validator,
        Err(message) => {
            eprintln!("{message}");
            return ExitCode::from(2);
        }
    };
    if !validator.ignored_formats().is_empty() {
        eprintln!("note: these formats are not checked: {:?}", validator.ignored_formats());
    }
    let mut outcome = ExitCode::SUCCESS;
    for path in &paths[1..] {
        match validator.check_file(path) {
            Ok(()) => println!("{}: ok", path.display()),
            Err(errors) => {
                eprintln!("{}\n", shown(&errors, path));
                outcome = ExitCode::FAILURE;
            }
        }
    }
    outcome
}

fn load(path: &Path) -> Result<Validator, String> {
    let schema: Value = files::read(path).map_err(|errors| shown(&errors, path))?;
    Validator::from_json_schema(&schema).map_err(|error| format!("error: {}: {error}", path.display()))
}

/// The errors in their source, or as a plain list if that is not UTF-8.
fn shown(errors: &Errors, path: &Path) -> String {
    let name = path.display().to_string();
    fs::read_to_string(path)
        .map_or_else(|_| format!("error: {name}:\n{errors}"), |source| errors.report(&name, &source))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_fault_of_the_bundled_file_is_shown_on_its_line() {
        let bundled = |name| Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
        let errors = load(&bundled("pipeline.schema.json")).unwrap().check_file(bundled("faulty.yaml")).unwrap_err();
        let shown = shown(&errors, &bundled("faulty.yaml"));
        for part in [
            "faulty.yaml:1:10",
            "did you mean \"nightly\"?",
            "cache.days: must be at least 1",
            "did you mean \"timeout\"?",
        ] {
            assert!(shown.contains(part), "{shown}");
        }
        assert_eq!(errors.len(), 3);
    }
}
