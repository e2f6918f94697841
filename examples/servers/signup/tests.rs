//! Each status, over a real connection.

use super::*;
use std::time::Duration;
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::TcpStream,
};

const JSON: &str = "application/json";

struct Answer {
    status: u16,
    head: String,
    body: Value,
}

impl Answer {
    /// Each fault as `path:code`, from what must be a problem document of this status.
    fn faults(&self, status: u16) -> Vec<String> {
        assert_eq!((self.status, &self.body["status"]), (status, &json!(status)));
        assert!(self.head.contains("content-type: application/problem+json"), "{}", self.head);
        let fault = |error: &Value| format!("{}:{}", error["path"].as_str().unwrap(), error["code"].as_str().unwrap());
        self.body["errors"].as_array().unwrap().iter().map(fault).collect()
    }
}

async fn send(target: &str, content_type: &str, body: &str) -> Answer {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(async { axum::serve(listener, app()).await });
    let headers = format!("Host: {address}\r\nConnection: close\r\nContent-Type: {content_type}");
    let request = format!("{target} HTTP/1.1\r\n{headers}\r\nContent-Length: {}\r\n\r\n{body}", body.len());
    let (mut stream, mut response) = (TcpStream::connect(address).await.unwrap(), String::new());
    stream.write_all(request.as_bytes()).await.unwrap();
    let reading = tokio::time::timeout(Duration::from_secs(60), stream.read_to_string(&mut response));
    // A server that refuses a body may reset the connection once it has answered.
    let ending = reading.await.unwrap();
    let (head, body) = response.split_once("\r\n\r\n").unwrap_or_else(|| panic!("no answer: {ending:?}"));
    Answer { status: head[9..12].parse().unwrap(), head: head.to_owned(), body: serde_json::from_str(body).unwrap() }
}

#[tokio::test]
async fn a_valid_signup_is_cleaned_and_created() {
    let password = "twelve or more";
    let body =
        json!({"emailAddress": " Shop1@Example.com", "password": password, "confirmPassword": password, "age": 30});
    let answer = send("POST /signup", JSON, &body.to_string()).await;
    assert_eq!((answer.status, answer.body), (201, json!({"emailAddress": "shop1@example.com", "interests": []})));
}

#[tokio::test]
async fn faults_answer_422_all_at_once_and_without_the_values() {
    let body =
        r#"{"emailAddress": "nobody", "password": "s3cret", "confirmPassword": "x", "age": "old", "admin": true}"#;
    let answer = send("POST /signup", JSON, body).await;
    let expected = ["emailAddress:email", "password:min", "confirmPassword:same_as", "age:type", "admin:unknown_field"];
    assert_eq!(answer.faults(422), expected);
    assert!(!answer.body.to_string().contains("s3cret"));
}

#[tokio::test]
async fn bad_syntax_answers_400() {
    assert_eq!(send("POST /signup", JSON, "{\"age\": ").await.faults(400), [":syntax"]);
}

#[tokio::test]
async fn another_content_type_answers_415() {
    assert_eq!(send("POST /signup", "text/plain", "{}").await.faults(415), [":type"]);
}

#[tokio::test]
async fn an_oversized_body_answers_413() {
    assert_eq!(send("POST /signup", JSON, &" ".repeat(MAX_BODY_BYTES + 1)).await.faults(413), [":limit"]);
}

#[tokio::test]
async fn the_schema_is_served() {
    let Answer { status, body, .. } = send("GET /signup/schema", JSON, "").await;
    assert_eq!((status, &body["properties"]["age"]["minimum"]), (200, &json!(18)));
    assert_eq!(body["properties"]["emailAddress"]["description"], "Where the confirmation is sent.");
}
