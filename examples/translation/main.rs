//! Checks a form, and gives its faults in the language of a catalog file.
//!
//! `cargo run --example translation -- [CATALOG [FORM]]`

use pipewright::{Catalog, files, prelude::*};
use std::{
    path::{Path, PathBuf},
    process::ExitCode,
};

const FAULTY_FORM: &str = "name=A&email=ana&age=16&children=two";

#[derive(Schema)]
struct Booking {
    #[rules(trim, min = 2)]
    name: String,
    #[rules(trim, email)]
    email: String,
    #[rules(min = 18)]
    age: u8,
    #[rules(default)]
    children: u8,
    #[rules(default, assert(it, code = "terms", message = "must be accepted"))]
    terms: bool,
}

/// A catalog in JSON or TOML.
#[derive(Schema)]
struct CatalogFile(#[rules(opaque)] Catalog);

fn answer(form: &str, catalog: &Catalog) -> String {
    match Booking::from_form(form) {
        Ok(Booking { name, email, children, .. }) => format!("{name} <{email}>: 1 + {children}"),
        Err(errors) => errors.translate(catalog).to_string(),
    }
}

fn bundled() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("translation/pt.toml")
}

fn main() -> ExitCode {
    let mut arguments = std::env::args_os().skip(1);
    let path = arguments.next().map_or_else(bundled, PathBuf::from);
    let form = arguments.next().unwrap_or(FAULTY_FORM.into());
    match files::read(&path) {
        Ok(CatalogFile(catalog)) => {
            println!("{}", answer(&form.to_string_lossy(), &catalog));
            ExitCode::SUCCESS
        }
        Err(errors) => {
            eprintln!("{}: {errors}", path.display());
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_fault_is_in_portuguese() {
        let CatalogFile(catalog) = files::read(bundled()).unwrap();
        assert_eq!(
            answer(FAULTY_FORM, &catalog).lines().collect::<Vec<_>>(),
            [
                "terms: é preciso aceitar os termos",
                "name: tem de ter pelo menos 2 letras",
                "email: tem de ser um endereço de e-mail",
                "age: tem de ser pelo menos 18",
                "children: tem de ser um número inteiro",
            ]
        );
    }
}
