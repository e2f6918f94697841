//! Seeded JSON documents, and mutations of them.

use rand::{RngExt, SeedableRng, rngs::SmallRng};
use serde_json::{Value, json};

/// `usual`, times the `FUZZ_FACTOR` in the environment.
pub fn rounds(usual: usize) -> usize {
    usual * std::env::var("FUZZ_FACTOR").map_or(1, |factor| factor.parse().unwrap())
}

pub struct Mutator {
    pub rng: SmallRng,
    /// Values and keys to graft in: some of every type, and all that the samples have.
    values: Vec<Value>,
    keys: Vec<String>,
}

impl Mutator {
    pub fn new(samples: &[Value]) -> Self {
        let stock =
            json!([null, true, 0, 1, -1, 255, 256, u64::MAX, i64::MIN, 0.5, -2.5e-9, "", "x", "1", "é\n\"😀", [], {}]);
        let mut mutator =
            Self { rng: SmallRng::seed_from_u64(1), values: Vec::new(), keys: vec!["x".into(), "7".into()] };
        samples.iter().chain(stock.as_array().unwrap()).for_each(|sample| mutator.gather(sample));
        mutator
    }

    fn gather(&mut self, value: &Value) {
        self.values.push(value.clone());
        self.keys.extend(value.as_object().into_iter().flat_map(|object| object.keys().cloned()));
        value.as_object().into_iter().flatten().for_each(|(_, inner)| self.gather(inner));
        value.as_array().into_iter().flatten().for_each(|inner| self.gather(inner));
    }

    pub fn pick<T: Clone>(rng: &mut SmallRng, all: &[T]) -> T {
        all[rng.random_range(0..all.len())].clone()
    }

    /// Replaces, removes or adds one value somewhere in `value`.
    pub fn mutate(&mut self, value: &mut Value) {
        let (graft, key) = (Self::pick(&mut self.rng, &self.values), Self::pick(&mut self.rng, &self.keys));
        let (choice, at) = (self.rng.random_range(0..10), self.rng.random_range(0..1 << 16));
        match (value, choice) {
            (Value::Object(object), 0..2) => drop(object.insert(key, graft)),
            (Value::Array(items), 0..2) => items.push(graft),
            (Value::Object(object), 2..9) if !object.is_empty() => {
                let key = object.keys().nth(at % object.len()).unwrap().clone();
                if choice < 4 { drop(object.remove(&key)) } else { self.mutate(&mut object[&key]) }
            }
            (Value::Array(items), 2..9) if !items.is_empty() => {
                let at = at % items.len();
                if choice < 4 { drop(items.remove(at)) } else { self.mutate(&mut items[at]) }
            }
            (value, _) => *value = graft,
        }
    }

    /// Spells `value` with its keys in any order, and with or without spaces and escapes.
    pub fn spell(&mut self, value: &Value) -> String {
        let space = Self::pick(&mut self.rng, &["", "", "", " ", "\r\n\t"]);
        let (opener, mut parts, closer) = match value {
            Value::Array(items) => ('[', items.iter().map(|item| self.spell(item)).collect::<Vec<_>>(), ']'),
            Value::Object(object) => {
                let entries =
                    object.iter().map(|(key, value)| format!("{}:{}", self.spell(&json!(key)), self.spell(value)));
                ('{', entries.collect(), '}')
            }
            // serde_json takes a number as a key only if it has no escapes.
            Value::String(text)
                if text.starts_with(char::is_alphabetic) && text != "true" && self.rng.random_bool(0.05) =>
            {
                return format!("\"{}\"", text.encode_utf16().map(|unit| format!("\\u{unit:04X}")).collect::<String>());
            }
            scalar => return format!("{space}{scalar}{space}"),
        };
        if opener == '{' {
            (0..parts.len()).for_each(|at| parts.swap(at, self.rng.random_range(0..=at)));
        }
        format!("{space}{opener}{}{space}{closer}", parts.join(","))
    }

    /// Inserts, replaces or removes a few characters, or cuts the text short.
    pub fn garble(&mut self, text: &str) -> String {
        const PIECES: [&str; 28] = [
            "",
            "",
            "\"",
            "\\",
            ",",
            ":",
            "[",
            "]",
            "{",
            "}",
            "0",
            "9",
            "-",
            "+",
            ".",
            "e",
            "E400",
            " ",
            "\n",
            "\0",
            "é",
            "null",
            "\\u",
            "\\ud83d",
            "\\ude00",
            "\\/",
            "12345678901234567890",
            "\u{feff}",
        ];
        let mut pieces: Vec<_> = text.split_inclusive(|_| true).collect();
        for _ in 0..self.rng.random_range(1..3) {
            let at = self.rng.random_range(0..=pieces.len());
            let end = pieces.len().min(at + Self::pick(&mut self.rng, &[0, 0, 0, 0, 1, 1, 1, 2, 9999]));
            pieces.splice(at..end, [Self::pick(&mut self.rng, &PIECES)]);
        }
        pieces.concat()
    }
}
