//! Forms, the environment, files, reports and web requests.

mod descriptions;
mod documents;
mod encodings;
mod environment;
mod forms;
mod fuzz;
mod headers;
mod json_rows;
mod numbers;
mod records;
mod report;
mod streaming;
mod support;
mod web;
