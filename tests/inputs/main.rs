//! Forms, the environment, files, reports and web requests.

mod cells;
mod dates;
mod descriptions;
mod dialects;
mod documents;
mod encodings;
mod environment;
mod form_controls;
mod forms;
mod fuzz;
mod generated_tables;
mod headers;
mod json_dialects;
mod json_rows;
mod numbers;
mod parallel;
mod records;
mod report;
mod streaming;
mod support;
mod web;
mod workbooks;
mod yaml;
