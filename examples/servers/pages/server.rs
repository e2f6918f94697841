//! A slow catalogue on loopback, in which every thirteenth page has faults.

use axum::{Router, extract::Path, routing::get};
use serde_json::{Value, json};
use std::{
    io,
    net::{Ipv4Addr, SocketAddr},
    time::Duration,
};
use tokio::net::TcpListener;

async fn page(Path(number): Path<u32>) -> String {
    tokio::time::sleep(Duration::from_millis(20 + u64::from(number % 3) * 10)).await;
    let product = |id: u32| json!({ "sku": format!("P-{id:04}"), "price": f64::from(id * 37 % 1000 + 1) / 4.0 });
    let mut products: Vec<Value> = (0..5).map(|at| product(number % 2000 * 5 + at)).collect();
    if number.is_multiple_of(13) {
        products[2] = json!({ "sku": "unknown", "price": "free" });
    }
    json!({ "products": products }).to_string()
}

/// Serves until the program ends.
pub async fn start() -> io::Result<SocketAddr> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let address = listener.local_addr()?;
    tokio::spawn(axum::serve(listener, Router::new().route("/pages/{number}", get(page))).into_future());
    Ok(address)
}
