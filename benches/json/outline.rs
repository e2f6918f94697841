//! A coast as GeoJSON: 100,000 points of 17 digits, in one long ring and many short ones.

use pipewright::Schema;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::Deserialize;

const POINTS: usize = 100_000;

type Rings = Vec<Vec<[f64; 2]>>;

#[derive(Schema, Deserialize)]
pub struct Polygon {
    coordinates: Rings,
}

#[derive(Schema, Deserialize)]
#[serde(tag = "type")]
pub enum Geometry {
    Point { coordinates: [f64; 2] },
    Polygon { coordinates: Rings },
}

impl From<Geometry> for Polygon {
    fn from(geometry: Geometry) -> Self {
        match geometry {
            Geometry::Point { coordinates } => Self { coordinates: vec![vec![coordinates]] },
            Geometry::Polygon { coordinates } => Self { coordinates },
        }
    }
}

/// serde_json's floats may be one step off.
pub fn is_close<T: Into<Polygon>>(a: T, b: T) -> bool {
    let [a, b] = [a, b].map(|shape| shape.into().coordinates.concat().into_flattened());
    a.len() == 2 * POINTS && a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.to_bits().abs_diff(b.to_bits()) <= 2)
}

pub fn generate() -> String {
    let rng = &mut SmallRng::seed_from_u64(2);
    let (mut rings, mut left, mut at) = (Vec::new(), POINTS, (-65.6_f64, 43.4_f64));
    while left > 0 {
        let length = if rings.is_empty() { POINTS / 4 } else { (4 << rng.random_range(0..8)).min(left) };
        let points = (0..length).map(|_| {
            at = (at.0 + rng.random_range(-0.3..0.3), (at.1 + rng.random_range(-0.1..0.1)).clamp(12.3, 83.1));
            format!("[{:.15},{:.15}]", at.0, at.1)
        });
        rings.push(format!("[{}]", points.collect::<Vec<_>>().join(",")));
        left -= length;
    }
    format!(r#"{{"type":"Polygon","coordinates":[{}]}}"#, rings.join(","))
}
