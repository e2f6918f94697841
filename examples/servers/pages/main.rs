//! Fetches many pages, a few at a time, and validates each reply: `cargo run --example pages`.

mod server;

use pipewright::prelude::*;
use std::{io, net::SocketAddr, time::Instant};
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::TcpStream,
};

const PAGES: u32 = 40;
const AT_ONCE: usize = 8;

#[derive(Schema)]
struct Page {
    #[rules(min = 1)]
    products: Vec<Product>,
}

#[derive(Schema)]
struct Product {
    #[rules(pattern = r"^P-\d{4}$")]
    sku: String,
    #[rules(gt = 0)]
    price: f64,
}

/// The body of a reply. A real program would use an HTTP client here.
async fn get(server: SocketAddr, number: u32) -> io::Result<String> {
    let mut connection = TcpStream::connect(server).await?;
    connection.write_all(format!("GET /pages/{number} HTTP/1.0\r\n\r\n").as_bytes()).await?;
    let mut reply = String::new();
    connection.read_to_string(&mut reply).await?;
    match reply.split_once("\r\n\r\n") {
        Some((head, body)) if head.split(' ').nth(1) == Some("200") => Ok(body.into()),
        _ => Err(io::Error::other(format!("page {number} could not be fetched"))),
    }
}

/// The good pages, and the faults of the others. A network error stops the lot.
async fn fetch_all(server: SocketAddr) -> io::Result<(Vec<Page>, Vec<(u32, Errors)>)> {
    Ok(chain!(
        1..=PAGES,
        concurrent(AT_ONCE, async { (it, get(server, it).await) }),
        map_values(Page::from_json(&it?)),
        map(|(number, page)| page.map_err(|errors| (number, errors))),
        partition_results,
    ))
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    let (server, start) = (server::start().await?, Instant::now());
    let (pages, rejected) = fetch_all(server).await?;
    println!("Fetched {PAGES} pages, {AT_ONCE} at a time, in {:.0?}.", start.elapsed());
    for (number, errors) in &rejected {
        println!("Page {number} was rejected: {}", chain!(errors.iter(), join("; ")));
    }
    println!("The dearest products on the other {} pages:", pages.len());
    chain!(
        &pages,
        flat_map(&it.products),
        sort_by(desc(it.price)),
        take(3),
        for_each(println!("  {} {:>7.2}", it.sku, it.price)),
    );
    Ok(())
}

#[tokio::test]
async fn faulty_pages_are_set_apart_in_order() {
    let (pages, rejected) = fetch_all(server::start().await.unwrap()).await.unwrap();
    assert_eq!(pages.len(), 37);
    assert_eq!(chain!(&rejected, map((it.0, it.1.len()))), [(13, 2), (26, 2), (39, 2)]);
}
