//! The same order and rules in each peer's own words.

#![allow(dead_code, reason = "the fields are parsed and never used")]

pub use with_eserde::Order as EserdeOrder;
pub use with_garde::Order as GardeOrder;
pub use with_serde_valid::Order as SerdeValidOrder;
pub use with_validator::Order as ValidatorOrder;

mod with_garde {
    #[derive(serde::Deserialize, garde::Validate)]
    pub struct Order {
        #[garde(range(min = 1))]
        id: u64,
        #[garde(email)]
        email: String,
        #[garde(length(chars, min = 2, max = 50))]
        name: String,
        #[garde(pattern("^[0-9]{5}$"))]
        zip: String,
        #[garde(length(min = 1, max = 5), dive)]
        items: Vec<Item>,
    }

    #[derive(serde::Deserialize, garde::Validate)]
    struct Item {
        #[garde(pattern("^[A-Z]{3}-[0-9]{4}$"))]
        sku: String,
        #[garde(range(min = 1, max = 99))]
        qty: u32,
        #[garde(range(min = 0.0, max = 10_000.0))]
        price: f64,
    }
}

mod with_validator {
    use regex::Regex;
    use std::sync::LazyLock;
    use validator::Validate;

    static ZIP: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[0-9]{5}$").unwrap());
    static SKU: LazyLock<Regex> = LazyLock::new(|| Regex::new("^[A-Z]{3}-[0-9]{4}$").unwrap());

    #[derive(serde::Deserialize, Validate)]
    pub struct Order {
        #[validate(range(min = 1))]
        id: u64,
        #[validate(email)]
        email: String,
        #[validate(length(min = 2, max = 50))]
        name: String,
        #[validate(regex(path = *ZIP))]
        zip: String,
        #[validate(length(min = 1, max = 5), nested)]
        items: Vec<Item>,
    }

    #[derive(serde::Serialize, serde::Deserialize, Validate)]
    struct Item {
        #[validate(regex(path = *SKU))]
        sku: String,
        #[validate(range(min = 1, max = 99))]
        qty: u32,
        #[validate(range(min = 0.0, max = 10_000.0))]
        price: f64,
    }
}

mod with_serde_valid {
    use serde_valid::Validate;

    #[derive(serde::Deserialize, Validate)]
    pub struct Order {
        #[validate(minimum = 1)]
        id: u64,
        // It has no rule for email addresses.
        #[validate(pattern = r"^[A-Za-z0-9.!#$%&'*+/=?^_`{|}~-]+@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)*$")]
        email: String,
        #[validate(min_length = 2)]
        #[validate(max_length = 50)]
        name: String,
        #[validate(pattern = "^[0-9]{5}$")]
        zip: String,
        #[validate(min_items = 1)]
        #[validate(max_items = 5)]
        #[validate]
        items: Vec<Item>,
    }

    #[derive(serde::Deserialize, Validate)]
    struct Item {
        #[validate(pattern = "^[A-Z]{3}-[0-9]{4}$")]
        sku: String,
        #[validate(minimum = 1)]
        #[validate(maximum = 99)]
        qty: u32,
        #[validate(minimum = 0.0)]
        #[validate(maximum = 10_000.0)]
        price: f64,
    }
}

mod with_eserde {
    #[derive(eserde::Deserialize)]
    pub struct Order {
        id: u64,
        email: String,
        name: String,
        zip: String,
        items: Vec<Item>,
    }

    #[derive(eserde::Deserialize)]
    struct Item {
        sku: String,
        qty: u32,
        price: f64,
    }
}
