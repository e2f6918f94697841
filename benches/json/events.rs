//! A log of small, internally tagged objects.

use pipewright::Schema;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::Deserialize;

#[derive(PartialEq, Schema, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Event {
    Click { x: u16, y: u16, at: u64 },
    PageView(PageView),
    Heartbeat,
}

#[derive(PartialEq, Schema, Deserialize)]
pub struct PageView {
    path: String,
    at: u64,
}

pub fn generate(is_tag_first: bool) -> String {
    let rng = &mut SmallRng::seed_from_u64(5);
    let events = (1_750_000_000_000_u64..).step_by(37).take(20_000).map(|at| {
        let (name, fields) = match rng.random_range(0..10) {
            0 => ("heartbeat", String::new()),
            1..4 => ("page_view", format!(r#""path":"/items/{}","#, rng.random_range(1..5000))),
            _ => ("click", format!(r#""x":{},"y":{},"#, rng.random_range(0..1920), rng.random_range(0..1080))),
        };
        let (tag, fields) = (format!(r#""type":"{name}""#), format!(r#"{fields}"at":{at}"#));
        if is_tag_first { format!("{{{tag},{fields}}}") } else { format!("{{{fields},{tag}}}") }
    });
    format!("[{}]", events.collect::<Vec<_>>().join(","))
}
