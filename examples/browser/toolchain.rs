//! Builds a program of this workspace for the browser.

use anyhow::{Context, Result, bail, ensure};
use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};
use wasm_bindgen_cli_support::Bindgen;

const TARGET: &str = "wasm32-unknown-unknown";
const PROFILE: &str = "browser";
const DEBIAN_FILES: [&str; 4] =
    ["/usr/bin/cargo", "/usr/bin/rustc", "/usr/bin/wasm-ld-22", "/usr/lib/rustlib/src/rust/library"];

/// Apart from the host's, since the compiler may be another.
fn target_directory() -> PathBuf {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| workspace.join("target"), PathBuf::from).join("wasm")
}

fn has_rustup_target() -> bool {
    let asked = Command::new("rustc").args(["--print", "target-libdir", "--target", TARGET]).output();
    asked.is_ok_and(|answer| Path::new(String::from_utf8_lossy(&answer.stdout).trim()).is_dir())
}

/// Runs `cargo build` or `cargo clippy` for WebAssembly, with rustup's target or else Debian's compiler.
pub fn cargo(subcommand: &str, arguments: &[&str]) -> Result<()> {
    let mut cargo = if has_rustup_target() {
        let mut cargo = Command::new("cargo");
        cargo.arg(subcommand);
        cargo
    } else if DEBIAN_FILES.iter().all(|file| Path::new(file).exists()) {
        // `/usr/bin/cargo clippy` would find rustup's clippy first.
        let mut cargo = Command::new(if subcommand == "clippy" { "/usr/bin/cargo-clippy" } else { "/usr/bin/cargo" });
        cargo.args([subcommand, "-Zbuild-std=std,panic_abort"]).envs([
            ("CARGO", "/usr/bin/cargo"),
            ("RUSTC", "/usr/bin/rustc"),
            ("RUSTC_BOOTSTRAP", "1"),
            ("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", "wasm-ld-22"),
        ]);
        cargo
    } else {
        bail!(
            "no compiler for {TARGET} was found. Run `rustup target add {TARGET}`, or on Debian 12 \
             `apt-get install --no-install-recommends rustc-web cargo-web rust-web-src lld-22`"
        );
    };
    cargo.args(["--locked", "--target", TARGET, "--profile", PROFILE, "--target-dir"]).arg(target_directory());
    let status = cargo.args(arguments).status().with_context(|| format!("cannot start {:?}", cargo.get_program()))?;
    ensure!(status.success(), "`cargo {subcommand}` failed for {TARGET}");
    Ok(())
}

/// Builds the binary `name`, and gives the directory that now has `name.js` and `name_bg.wasm`.
pub fn bundle(name: &str, cargo_arguments: &[&str]) -> Result<PathBuf> {
    cargo("build", &[&["--bin", name], cargo_arguments].concat())?;
    let (built, site) = (target_directory().join(TARGET).join(PROFILE), target_directory().join("site"));
    Bindgen::new()
        .input_path(built.join(name).with_extension("wasm"))
        .web(true)?
        .omit_default_module_path(false)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(&site)?;
    Ok(site)
}
