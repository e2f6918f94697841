use pipewright::prelude::*;
use std::{collections::HashMap, sync::Arc};

#[derive(Clone, Schema)]
struct Address {
    city: String,
}

#[derive(Clone, Schema)]
#[rules(patch)]
struct Account {
    addresses: Option<HashMap<String, Address>>,
    labels: Arc<HashMap<String, String>>,
    #[rules(read_only)]
    first: Address,
    #[rules(keep_null)]
    note: Option<String>,
}

#[derive(Schema)]
#[rules(patch)]
struct NotClone {
    qty: u8,
}

#[derive(Clone, Schema)]
#[rules(patch, validate_only)]
struct NoParser {
    qty: u8,
}

#[derive(Schema)]
#[rules(constructor)]
struct NoNewtype {
    qty: u8,
}

#[derive(Schema)]
#[rules(constructor, context = u8)]
struct WithContext(u8);

#[derive(Schema)]
#[rules(use_deserialize)]
struct NoImpl(u8);

#[derive(Schema)]
#[rules(use_deserialize, deserialize)]
struct Circular(u8);

#[derive(Schema)]
struct Misplaced {
    #[rules(each(secret))]
    keys: Vec<String>,
    #[rules(patch)]
    qty: u8,
}

#[derive(Schema)]
#[rules(utoipa)]
struct FeatureIsOff(u8);

fn main() {}
