//! A sign-up endpoint that also serves its JSON Schema: `cargo run --example signup [PORT]`.

#[cfg(test)]
mod tests;

use axum::{
    Router,
    extract::DefaultBodyLimit,
    http::StatusCode,
    routing::{get, post},
};
use pipewright::{axum::Json, prelude::*};
use serde_json::{Value, json};
use std::{error::Error, net::Ipv4Addr, process::ExitCode};
use tokio::net::TcpListener;

const MAX_BODY_BYTES: usize = 16 << 10;

/// A request for a new account.
#[derive(Schema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Signup {
    /// Where the confirmation is sent.
    #[rules(trim, lower, email)]
    email_address: String,
    #[rules(min = 12, max = 128)]
    password: String,
    #[rules(same_as = password)]
    confirm_password: String,
    #[rules(min = 18, max = 120)]
    age: u8,
    /// Topics for the newsletter.
    #[rules(default, max = 5, unique, each(pattern = "^[a-z]+$"))]
    interests: Vec<String>,
}

/// Runs only for a request with no faults.
async fn sign_up(Json(signup): Json<Signup>) -> (StatusCode, Json<Value>) {
    (StatusCode::CREATED, Json(json!({ "emailAddress": signup.email_address, "interests": signup.interests })))
}

fn app() -> Router {
    Router::new()
        .route("/signup", post(sign_up))
        .route("/signup/schema", get(async || Json(Signup::json_schema())))
        .layer(DefaultBodyLimit::max(MAX_BODY_BYTES))
}

async fn serve() -> Result<(), Box<dyn Error>> {
    let port = std::env::args().nth(1).map_or(Ok(3000), |port| port.parse()).map_err(|_| "PORT must be 0 to 65535")?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
        .await
        .map_err(|error| format!("cannot listen on port {port}: {error}"))?;
    let address = listener.local_addr()?;
    println!("Listening on http://{address}. Try:");
    println!("  curl http://{address}/signup/schema");
    println!(r#"  curl http://{address}/signup --json '{{"emailAddress": "nobody", "age": 7}}'"#);
    Ok(axum::serve(listener, app()).await?)
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> ExitCode {
    let Err(error) = serve().await else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}
