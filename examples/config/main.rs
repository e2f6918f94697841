//! Loads settings from a TOML file and from the environment, and shows every fault of both at once.
//!
//! ```text
//! cargo run --example config
//! SHOP_DATABASE__POOL_SIZE=0 SHOP_LOG=loud cargo run --example config examples/config/faulty.toml
//! ```

use pipewright::{files, prelude::*};
use std::{
    net::IpAddr,
    path::{Path, PathBuf},
    process::ExitCode,
};

/// What is the same wherever the shop runs.
#[derive(Schema)]
#[serde(deny_unknown_fields)]
struct Settings {
    #[rules(trim, min = 1)]
    name: String,
    #[rules(pattern = "^[A-Z]{3}$")]
    currency: String,
    server: Server,
    #[rules(min = 1)]
    shipping: Vec<Rate>,
}

#[derive(Schema)]
#[serde(deny_unknown_fields)]
struct Server {
    host: IpAddr,
    #[rules(min = 1)]
    port: u16,
    #[rules(default = 4, min = 1, max = 64)]
    workers: u8,
}

#[derive(Schema)]
#[serde(deny_unknown_fields)]
struct Rate {
    #[rules(upper, len = 2)]
    country: String,
    #[rules(min = 0)]
    price: f64,
}

/// What differs by machine: `SHOP_LOG`, `SHOP_DATABASE__URL` and `SHOP_DATABASE__POOL_SIZE`.
#[derive(Schema)]
struct Deployment {
    #[rules(default = "info", lower, one_of = ["error", "info", "debug"])]
    log: String,
    #[rules(default)]
    database: Database,
}

#[derive(Schema)]
#[serde(default)]
struct Database {
    #[rules(uri)]
    url: String,
    #[rules(min = 1, max = 100)]
    pool_size: u32,
}

impl Default for Database {
    fn default() -> Self {
        Self { url: "sqlite:shop.db".to_owned(), pool_size: 8 }
    }
}

/// A summary of the configuration, or the report of all that is wrong with it.
fn load(path: &Path, deployment: Result<Deployment, Errors>) -> Result<String, String> {
    let settings = files::read::<Settings>(path).map_err(|errors| {
        // A file that is not UTF-8 is reported without its lines.
        errors.report(path.display(), &std::fs::read_to_string(path).unwrap_or_default())
    });
    match (settings, deployment.map_err(|errors| errors.report("the environment", ""))) {
        (Ok(settings), Ok(deployment)) => Ok(summary(&settings, &deployment)),
        (settings, deployment) => Err(chain!([settings.err(), deployment.err()], compact, join("\n\n"))),
    }
}

fn summary(
    Settings { name, currency, server, shipping }: &Settings,
    Deployment { log, database }: &Deployment,
) -> String {
    let Server { host, port, workers } = server;
    let rates = chain!(shipping, format("{} {:.2} {currency}", it.country, it.price), join(", "));
    // The rest of the address may hold a password.
    let (driver, _) = database.url.split_once(':').unwrap_or_default();
    let database = format!("{driver}, {} connections", database.pool_size);
    format!("{name} on {host}:{port}, {workers} workers\nShipping: {rates}\nDatabase: {database}\nLog: {log}")
}

fn bundled(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("config").join(name)
}

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).map_or_else(|| bundled("shop.toml"), PathBuf::from);
    match load(&path, Deployment::from_env("SHOP")) {
        Ok(summary) => {
            println!("{summary}");
            ExitCode::SUCCESS
        }
        Err(report) => {
            eprintln!("{report}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bundled_settings_load() {
        let summary = load(&bundled("shop.toml"), Deployment::from_pairs([("log", "DEBUG")])).unwrap();
        assert!(
            summary.ends_with("PT 4.50 EUR, NO 12.00 EUR\nDatabase: sqlite, 8 connections\nLog: debug"),
            "{summary}"
        );
    }

    #[test]
    fn the_faults_of_both_sources_come_at_once() {
        let report = load(&bundled("faulty.toml"), Deployment::from_pairs([("database.pool_size", "0")])).unwrap_err();
        let titles = chain!(report.lines(), filter(it.starts_with("error")), map(it.split(": ").nth(1).unwrap()));
        assert_eq!(titles, ["currency", "server.port", "server.wokers", "shipping[0].price", "database.pool_size"]);
        assert!(report.contains("faulty.toml:6:8") && report.contains("did you mean \"workers\"?"), "{report}");
    }
}
