//! A venue's programme: ids, short and empty lists and nulls, of which most bytes are indentation.

use pipewright::Schema;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::{Deserialize, Serialize};
use serde_json::{Serializer, ser::PrettyFormatter};
use std::collections::BTreeMap;

#[derive(PartialEq, Schema, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Catalogue {
    shows: BTreeMap<u32, Show>,
    dates: Vec<Date>,
}

#[derive(PartialEq, Schema, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Show {
    blurb: Option<String>,
    id: u32,
    poster: Option<String>,
    title: String,
    genre_ids: Vec<u32>,
}

#[derive(PartialEq, Schema, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Date {
    show_id: u32,
    fares: Vec<Fare>,
    tiers: Vec<Tier>,
    floor_plan: Option<String>,
    starts_at: u64,
    hall: String,
}

#[derive(PartialEq, Schema, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Fare {
    cents: u32,
    concession_group_id: u32,
    tier_id: u32,
}

#[derive(PartialEq, Schema, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Tier {
    zones: Vec<Zone>,
    tier_id: u32,
}

#[derive(PartialEq, Schema, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Zone {
    zone_id: u32,
    closed_rows: Vec<u32>,
}

fn id(rng: &mut SmallRng) -> u32 {
    rng.random_range(100_000_000..400_000_000)
}

fn some<T>(rng: &mut SmallRng, most: usize, mut item: impl FnMut(&mut SmallRng) -> T) -> Vec<T> {
    (0..rng.random_range(1..=most)).map(|_| item(rng)).collect()
}

pub fn generate() -> String {
    let rng = &mut SmallRng::seed_from_u64(3);
    let show = |rng: &mut SmallRng| Show {
        blurb: None,
        id: id(rng),
        poster: rng.random_bool(0.5).then(|| format!("/posters/{:x}.jpg", rng.random::<u64>())),
        title: format!("Soirée de quatuors, n° {}", rng.random_range(1..99)),
        genre_ids: some(rng, 5, id),
    };
    let zone = |rng: &mut SmallRng| Zone {
        zone_id: id(rng),
        closed_rows: if rng.random_bool(0.05) { vec![7] } else { vec![] },
    };
    let date = |rng: &mut SmallRng| Date {
        show_id: id(rng),
        fares: some(rng, 6, |rng| Fare {
            cents: rng.random_range(10..1500) * 100,
            concession_group_id: id(rng),
            tier_id: id(rng),
        }),
        tiers: some(rng, 6, |rng| Tier { zones: some(rng, 18, zone), tier_id: id(rng) }),
        floor_plan: None,
        starts_at: rng.random_range(1_700_000..1_800_000) * 1_000_000,
        hall: "MAIN_HALL".to_owned(),
    };
    let shows = (0..200).map(|_| show(rng)).map(|show| (show.id, show)).collect();
    let catalogue = Catalogue { shows, dates: (0..250).map(|_| date(rng)).collect() };
    let mut text = Vec::new();
    catalogue.serialize(&mut Serializer::with_formatter(&mut text, PrettyFormatter::with_indent(b"    "))).unwrap();
    String::from_utf8(text).unwrap()
}
