//! Products: a search by query, and a price list that is uploaded as CSV.

use crate::store::Store;
use axum::{body::Bytes, extract::State, http::StatusCode};
use pipewright::{
    axum::{Json, Problem, Query},
    files::{Format, Options},
    prelude::*,
};
use serde::Serialize;

/// No more rows than this are listed as bad.
const MOST_BAD_ROWS: usize = 100;

#[derive(Serialize, Schema)]
#[rules(utoipa)]
pub struct Product {
    #[rules(trim, upper, pattern = "^P-[0-9]{4}$")]
    pub sku: String,
    #[rules(trim, min = 1, max = 80)]
    pub name: String,
    #[rules(gt = 0, max = 1_000_000)]
    pub price: f64,
}

#[derive(Schema)]
pub struct Search {
    /// A part of the name.
    #[rules(default, max = 80)]
    pub name: String,
    #[rules(default = 20, min = 1, max = 100)]
    pub limit: u8,
}

/// Finds products.
#[utoipa::path(get, path = "/products", params(Query<Search>), responses(
    (status = 200, description = "The products, by SKU", body = Vec<Product>),
    (status = "default", description = "A refusal", body = Problem, content_type = "application/problem+json"),
))]
pub async fn search(State(store): State<Store>, Query(search): Query<Search>) -> Result<Json<Vec<Product>>, Problem> {
    Ok(Json(store.products(search).await?))
}

/// Adds or replaces the products of a table with the columns SKU, Name and Price. With any bad row, it stores none.
#[utoipa::path(put, path = "/products", request_body(content = String, content_type = "text/csv"), responses(
    (status = 204, description = "All rows are stored"),
    (status = "default", description = "The bad rows, by line", body = Problem, content_type = "application/problem+json"),
))]
pub async fn upload(State(store): State<Store>, table: Bytes) -> Result<StatusCode, Problem> {
    let rows = Options::new().format(Format::Csv).rows_from::<Product>(&table[..])?;
    let (products, bad_rows): (Vec<_>, Vec<_>) = rows.partition(Result::is_ok);
    let mut bad_rows = bad_rows.into_iter().filter_map(Result::err).take(MOST_BAD_ROWS);
    if let Some(mut errors) = bad_rows.next() {
        errors.extend(bad_rows.flatten());
        return Err(Problem::from(errors).located());
    }
    store.stock(chain!(products, oks)).await?;
    Ok(StatusCode::NO_CONTENT)
}
