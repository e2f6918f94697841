//! Builds the pages for the browser, and serves them on 127.0.0.1.
//!
//! `cargo run -p pipewright-browser-example [PORT]`. The port is 8080 unless one is given, and 0 takes a free one.

mod pages;

use anyhow::{Context, Result};
use axum::{
    Router,
    body::Bytes,
    http::header::CONTENT_TYPE,
    routing::{MethodRouter, get},
};
use pipewright_browser_example::toolchain;
use std::{env, fs, net::Ipv4Addr};
use tokio::net::TcpListener;

fn file(media_type: &'static str, content: impl Into<Bytes>) -> MethodRouter {
    get(([(CONTENT_TYPE, media_type)], content.into()))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<()> {
    let port: u16 = env::args().nth(1).map_or(Ok(8080), |port| port.parse()).context("the argument is not a port")?;
    let site = toolchain::bundle("pages", &["-p", env!("CARGO_PKG_NAME"), "--no-default-features", "-F", "pages"])?;
    let app = Router::new()
        .route("/", get(pages::tasks))
        .route("/signup", get(pages::blank_form).post(pages::sign_up))
        .route("/style.css", file("text/css", include_str!("style.css")))
        .route("/pages.js", file("text/javascript", fs::read(site.join("pages.js"))?))
        .route("/pages_bg.wasm", file("application/wasm", fs::read(site.join("pages_bg.wasm"))?));

    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).await;
    let listener = listener.with_context(|| format!("cannot listen on port {port}; give another as the argument"))?;
    println!("Open http://{}", listener.local_addr()?);
    Ok(axum::serve(listener, app).await?)
}
