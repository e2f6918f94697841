//! A shop's web service: `cargo run --example shop [PORT]`. `docs/web.md` walks through it.
//!
//! Its data is in the SQLite file that `SHOP_DATABASE` names, or else in `pipewright-shop.db` in the temporary folder.

mod members;
mod pages;
mod products;
mod store;
#[cfg(test)]
mod tests;

use axum::{
    Router,
    extract::DefaultBodyLimit,
    routing::{get, post},
};
use pipewright::{
    Catalog,
    axum::{Json, Languages},
};
use std::{env, error::Error, net::Ipv4Addr, process::ExitCode};
use store::Store;
use tokio::net::TcpListener;
use utoipa::OpenApi;

const MAX_BODY_BYTES: usize = 1 << 20;

#[derive(OpenApi)]
#[openapi(
    info(title = "Shop", description = "Members and products."),
    paths(members::create, members::show, members::change, products::search, products::upload)
)]
struct Api;

/// The built-in messages, and the shop's own in German.
fn languages() -> Languages {
    let german = Catalog::built_in("de")
        .unwrap_or_default()
        .with("taken", "ist schon vergeben")
        .with("unknown", "gibt es nicht");
    Languages::built_in().with("de", german)
}

fn app(store: Store) -> Router {
    Router::new()
        .route("/members", post(members::create))
        .route("/members/{id}", get(members::show).patch(members::change))
        .route("/products", get(products::search).put(products::upload))
        .route("/signup", get(pages::blank).post(pages::sign_up))
        .route("/openapi.json", get(async || Json(Api::openapi())))
        .layer(languages())
        .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
        .with_state(store)
}

async fn serve() -> Result<(), Box<dyn Error>> {
    let port = env::args().nth(1).map_or(Ok(3000), |port| port.parse()).map_err(|_| "PORT must be 0 to 65535")?;
    let path = env::var_os("SHOP_DATABASE").map_or_else(|| env::temp_dir().join("pipewright-shop.db"), Into::into);
    let store = Store::open(&path).map_err(|error| format!("cannot open {}: {error}", path.display()))?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .await
        .map_err(|error| format!("cannot listen on port {port}: {error}"))?;
    let address = listener.local_addr()?;
    println!("Listening on http://{address}, with its data in {}. Try:", path.display());
    println!("  http://{address}/signup in a browser");
    println!("  curl http://{address}/openapi.json");
    println!(r#"  curl http://{address}/members -H 'Accept-Language: de' --json '{{"email": "nobody", "age": 7}}'"#);
    Ok(axum::serve(listener, app(store)).await?)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    let Err(error) = serve().await else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
