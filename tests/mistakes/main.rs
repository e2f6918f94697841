//! Each mistake gets one error, on the user's own token. `TRYBUILD=overwrite` renews the snapshots.
//!
//! rustc's own notes change with its version, and quote the standard library where that is installed. So the snapshots
//! are compared whole only on the toolchain that wrote them. On any other, each error must be on the same line.

use std::{env, fs, path::Path, process::Command};

const SNAPSHOT_VERSION: &str = "rustc 1.95.";
const FOLDER: &str = env!("CARGO_MANIFEST_DIR");

#[test]
fn mistakes_get_clear_errors() {
    let has_source = Path::new(rustc("--print=sysroot").trim()).join("lib/rustlib/src/rust").exists();
    if rustc("--version").starts_with(SNAPSHOT_VERSION) && !has_source {
        trybuild::TestCases::new().compile_fail("*/*.rs");
    } else {
        compare_lines();
    }
}

fn rustc(flag: &str) -> String {
    let output = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into())).arg(flag).output().unwrap();
    String::from_utf8(output.stdout).unwrap()
}

/// Checks all the programs as the binaries of one package, and compares where their errors are.
fn compare_lines() {
    let package = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes");
    let mut manifest = format!(
        "[package]\nname = 'mistakes'\nedition = '2024'\n[workspace]\n[dependencies]\n\
         pipewright = {{ path = '{FOLDER}/../../runtime', features = ['async', 'par', 'reactive'] }}\n\
         serde = {{ version = '1', features = ['derive'] }}\n"
    );
    let mut expected = Vec::new();
    for group in ["chain", "schema"] {
        for path in fs::read_dir(Path::new(FOLDER).join(group)).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().display();
            if path.extension().unwrap() == "rs" {
                manifest += &format!("[[bin]]\nname = '{group}_{name}'\npath = '{}'\n", path.display());
            } else {
                expected.extend(error_lines(&fs::read_to_string(&path).unwrap()));
            }
        }
    }
    fs::create_dir_all(&package).unwrap();
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::copy(Path::new(FOLDER).join("../../Cargo.lock"), package.join("Cargo.lock")).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--offline", "--keep-going", "--color=never", "--target-dir=target"]).current_dir(&package);
    let printed = String::from_utf8(cargo.output().unwrap().stderr).unwrap();
    let mut found = error_lines(&printed.replace(FOLDER, "").replace('\\', "/").replace("--> /", "--> "));
    expected.sort();
    found.sort();
    assert_eq!(found, expected, "{printed}");
}

/// The `file:line` of each error.
fn error_lines(printed: &str) -> Vec<String> {
    let (mut found, mut is_in_error) = (Vec::new(), false);
    for line in printed.lines() {
        if line.starts_with("error") || line.starts_with("warning") {
            is_in_error = line.starts_with("error");
        } else if let Some(place) = line.trim_start().strip_prefix("--> ").filter(|_| is_in_error) {
            found.extend(place.rsplit_once(':').map(|(line, _)| line.to_owned()));
            is_in_error = false;
        }
    }
    found
}
