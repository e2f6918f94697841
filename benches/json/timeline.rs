//! A social network's reply. The types read a quarter of its keys, in an order of their own.

use pipewright::Schema;
use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(PartialEq, Schema, Deserialize)]
pub struct Timeline {
    posts: Vec<Post>,
}

#[derive(PartialEq, Schema, Deserialize)]
struct Post {
    id: u64,
    text: String,
    author: Author,
    created_at: String,
    in_reply_to_id: Option<u64>,
    likes_count: u32,
}

#[derive(PartialEq, Schema, Deserialize)]
struct Author {
    id: u64,
    name: String,
    handle: String,
    verified: bool,
    followers_count: u32,
    profile_image_url: String,
}

const WORDS: [&str; 12] = [
    "the",
    "weather",
    "今日は",
    "ありがとうございます",
    "release",
    "🎉",
    "über",
    "\"new\"",
    "tomorrow",
    "line\n",
    "#rust",
    "and",
];

fn prose(rng: &mut SmallRng, most: usize) -> String {
    (0..rng.random_range(1..=most)).map(|_| WORDS[rng.random_range(0..WORDS.len())]).collect::<Vec<_>>().join(" ")
}

fn url(rng: &mut SmallRng) -> String {
    format!("https://media.example.com/images/{}/{:x}_small.jpeg", rng.random::<u32>(), rng.random::<u64>())
}

fn count(rng: &mut SmallRng) -> u32 {
    rng.random::<u32>() >> rng.random_range(14..32)
}

fn author(rng: &mut SmallRng) -> Value {
    let id = rng.random::<u32>();
    json!({
        "id": id, "id_text": id.to_string(), "name": prose(rng, 2), "handle": format!("user_{}", count(rng)),
        "bio": prose(rng, 20), "location": "", "website": rng.random_bool(0.3).then(|| url(rng)),
        "created_at": "Sun Mar 03 10:15:00 +0000 2024", "language": "ja", "time_zone": null, "utc_offset": null,
        "followers_count": count(rng), "following_count": count(rng), "posts_count": count(rng), "lists_count": count(rng),
        "verified": rng.random_bool(0.1), "private": false, "accepts_messages": rng.random_bool(0.5),
        "profile_image_url": url(rng), "profile_banner_url": url(rng), "profile_text_color": "333333",
        "profile_link_color": "0084B4", "profile_uses_banner": true, "links": {"bio": {"urls": []}},
    })
}

fn post(rng: &mut SmallRng, may_quote: bool) -> Value {
    let id = rng.random::<u64>() >> 5;
    let mention =
        |rng: &mut SmallRng| json!({"handle": "someone", "name": prose(rng, 2), "id": count(rng), "span": [3, 14]});
    let mentions: Vec<_> = (0..rng.random_range(0..3)).map(|_| mention(rng)).collect();
    json!({
        "id": id, "id_text": id.to_string(), "text": prose(rng, 25), "author": author(rng),
        "created_at": "Sun Aug 31 00:29:15 +0000 2025", "language": "ja", "truncated": false,
        "client": "<a href=\"https://app.example.com/download\" rel=\"nofollow\">Example for phones</a>",
        "in_reply_to_id": rng.random_bool(0.2).then_some(id / 2), "in_reply_to_author_id": null, "in_reply_to_handle": null,
        "place": null, "coordinates": null, "likes_count": count(rng), "shares_count": count(rng), "liked": false, "shared": false,
        "ranking": {"kind": "recent", "score": f64::from(rng.random_range(0..1000)) / 8.0},
        "entities": {"tags": [], "urls": [], "mentions": mentions},
        "quoted": (may_quote && rng.random_bool(0.4)).then(|| post(rng, false)),
    })
}

pub fn generate() -> Value {
    let rng = &mut SmallRng::seed_from_u64(4);
    json!({"posts": (0..200).map(|_| post(rng, true)).collect::<Vec<_>>(), "paging": {"next": url(rng), "count": 200}})
}
