//! Times debug builds of generated programs that use pipewright, and of their twins that do not.
//!
//! `cargo run -p pipewright-benches --bin build_time -- [WORD...] [--rounds=N]`
//!
//! Words pick rows. The programs are written to `target/build_time`, where they can be profiled.

mod programs;

use pipewright_benches::{Row, heading, median};
use programs::Program;
use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process::Command,
    time::Instant,
};

/// What is left of the build before.
#[derive(Clone, Copy)]
enum Start {
    /// Only the downloads.
    Cold,
    /// The dependencies.
    Rebuild,
    /// The dependencies and the incremental cache.
    Edit,
}

struct Package {
    folder: PathBuf,
    source: String,
}

fn main() -> io::Result<()> {
    let rounds = env::args().find_map(|word| word.strip_prefix("--rounds=")?.parse().ok()).unwrap_or(3_usize).max(1);
    let derives = "serde + serde_json + garde + schemars";
    heading("Build time");
    for (work, baseline, target, start, programs) in [
        ("cold build, one struct", derives, 1.0, Start::Cold, programs::structs(1)),
        ("rebuild, 100 structs", derives, 1.0, Start::Rebuild, programs::structs(100)),
        ("one edit, 100 structs", derives, 1.0, Start::Edit, programs::structs(100)),
        ("rebuild, 200 chains", "std adaptors", 0.5, Start::Rebuild, programs::chains(200)),
        ("one edit, 200 chains", "std adaptors", 0.75, Start::Edit, programs::chains(200)),
    ] {
        let row = Row { work, baseline, target };
        if row.is_selected() {
            let [theirs, ours] = programs.map(Package::create);
            let [theirs, ours] = time(&[theirs?, ours?], start, rounds)?;
            row.print(theirs, ours);
        }
    }
    Ok(())
}

/// The median seconds of each package, over rounds that take them in turn.
fn time(packages: &[Package; 2], start: Start, rounds: usize) -> io::Result<[f64; 2]> {
    let mut samples = [Vec::new(), Vec::new()];
    for package in packages {
        package.cargo(if matches!(start, Start::Cold) { "fetch" } else { "build" })?;
    }
    for round in 0..rounds {
        for (package, samples) in packages.iter().zip(&mut samples) {
            package.prepare(start, round)?;
            let clock = Instant::now();
            package.cargo("build")?;
            samples.push(clock.elapsed().as_secs_f64());
        }
    }
    let [theirs, ours] = [packages[0].cargo("run")?, packages[1].cargo("run")?];
    if theirs == ours { Ok(samples.map(median)) } else { Err(io::Error::other("the programs' outputs differ")) }
}

impl Package {
    fn create(Program { name, dependencies, source }: Program) -> io::Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let folder = root.join("target/build_time").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let package = format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]");
        // Cargo keeps an incremental cache for a path dependency, and none for one from a registry or from git.
        let profile = "[profile.dev.package.\"*\"]\nincremental = false";
        fs::write(folder.join("Cargo.toml"), format!("{package}\n{profile}\n[dependencies]\n{dependencies}\n"))?;
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock"))?;
        fs::write(folder.join("src/main.rs"), &source)?;
        Ok(Self { folder, source })
    }

    fn prepare(&self, start: Start, round: usize) -> io::Result<()> {
        let stale = match start {
            Start::Cold => Some(self.folder.join("target")),
            Start::Rebuild => Some(self.folder.join("target/debug/incremental")),
            Start::Edit => None,
        };
        stale.filter(|folder| folder.exists()).map_or(Ok(()), fs::remove_dir_all)?;
        fs::write(self.folder.join("src/main.rs"), self.source.replace(programs::EDITED, &format!("{:4}", round + 1)))
    }

    /// Runs cargo with its defaults, and gives what it printed.
    fn cargo(&self, action: &str) -> io::Result<Vec<u8>> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args([action, "--quiet"]).current_dir(&self.folder).env("CARGO_TARGET_DIR", self.folder.join("target"));
        let output = cargo.env_remove("CARGO_INCREMENTAL").output()?;
        let complaint = || io::Error::other(format!("cargo {action}: {}", String::from_utf8_lossy(&output.stderr)));
        if output.status.success() { Ok(output.stdout) } else { Err(complaint()) }
    }
}
