//! Loads settings from layers (a file, an optional local one, the environment) and shows every fault with its source.
//!
//! ```text
//! cargo run --example config
//! SHOP_SERVER__PORT=9000 SHOP_SHIPPING__0__PRICE=3 cargo run --example config
//! SHOP_LOG=loud cargo run --example config examples/config/faulty.toml
//! ```

use pipewright::{files::Layers, prelude::*};
use std::{
    net::IpAddr,
    path::{Path, PathBuf},
    process::ExitCode,
};

#[derive(Debug, Schema)]
#[serde(deny_unknown_fields)]
struct Settings {
    #[rules(trim, min = 1)]
    name: String,
    #[rules(pattern = "^[A-Z]{3}$")]
    currency: String,
    #[rules(default = "info", lower, one_of = ["error", "info", "debug"])]
    log: String,
    /// It may hold a password.
    #[rules(secret, default = "sqlite:shop.db", uri)]
    database: String,
    server: Server,
    #[rules(min = 1)]
    shipping: Vec<Rate>,
}

#[derive(Debug, Schema)]
#[serde(deny_unknown_fields)]
struct Server {
    host: IpAddr,
    #[rules(min = 1)]
    port: u16,
    #[rules(default = 4, min = 1, max = 64)]
    workers: u8,
}

#[derive(Debug, Schema)]
#[serde(deny_unknown_fields)]
struct Rate {
    #[rules(upper, len = 2)]
    country: String,
    #[rules(min = 0)]
    price: f64,
}

/// `shop.toml`, then `shop.local.toml` if it is there, then variables such as `SHOP_SERVER__PORT`.
fn layers(path: &Path) -> Layers {
    let extension = path.extension().unwrap_or_default().display();
    Layers::new().file(path).optional_file(path.with_extension(format!("local.{extension}"))).env("SHOP")
}

fn summary(Settings { name, currency, log, database, server, shipping }: &Settings) -> String {
    let Server { host, port, workers } = server;
    let rates = chain!(shipping, format("{} {:.2} {currency}", it.country, it.price), join(", "));
    let (driver, _) = database.split_once(':').unwrap_or_default();
    format!("{name} on {host}:{port}, {workers} workers\nShipping: {rates}\nDatabase: {driver}\nLog: {log}")
}

fn bundled(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("config").join(name)
}

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).map_or_else(|| bundled("shop.toml"), PathBuf::from);
    match layers(&path).read() {
        Ok(settings) => {
            println!("{}", summary(&settings));
            ExitCode::SUCCESS
        }
        Err(errors) => {
            eprintln!("{errors}");
            ExitCode::FAILURE
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bundled_settings_load() {
        let summary = summary(&layers(&bundled("shop.toml")).read().unwrap());
        assert!(summary.ends_with("PT 4.50 EUR, NO 12.00 EUR\nDatabase: sqlite\nLog: info"), "{summary}");
    }

    #[test]
    fn every_fault_comes_with_its_line() {
        let errors = layers(&bundled("faulty.toml")).read::<Settings>().unwrap_err();
        assert_eq!(
            chain!(errors.iter(), map(it.path().to_string())),
            ["currency", "server.port", "server.wokers", "shipping[0].price"]
        );
        let shown = errors.to_string();
        assert!(shown.contains("faulty.toml:6:8") && shown.contains("did you mean \"workers\"?"), "{shown}");
    }
}
