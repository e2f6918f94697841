//! Schemas as data: the export, run-time schemas and translation.

#![allow(dead_code, reason = "most fields are only parsed")]

mod agreement;
mod export;
mod fuzz;
mod limits;
mod loading;
mod recipes;
mod rules;
mod spec;
mod stored;
mod support;
mod translation;
